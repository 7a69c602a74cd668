"""A plan as it is typed: "132,3", or named parts such as "n=55 k=1.95"."""

import re
from collections.abc import Mapping
from typing import Any

from lotproof.exact.errors import InputError
from lotproof.exact.parse import Number, quoted
from lotproof.kinds import plan_of
from lotproof.plans.plan import SamplingPlan
from lotproof.reading.values.lists import from_cell


def parts_of(text: str) -> dict[str, str]:
    if "=" in text:
        return dict(part.partition("=")[::2] for part in re.split(r"[\s,]+(?=[a-z][a-z\d_]*=)", text.strip()))
    if text.count(",") != 1:
        raise InputError(f'write a plan as "n,c", such as 132,3, not {quoted(text)}')
    return dict(zip("nc", text.split(","), strict=True))


def typed_plan(parts: Mapping[str, Any], model: str | None, lot_size: Number | None) -> SamplingPlan:
    return plan_of({name: from_cell(name, text) for name, text in parts.items()}, model, lot_size)
