"""A plan of any kind as `lotproof oc` takes it: a label, and its quantities at each level."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..exact.errors import InputError
from ..exact.parse import quoted
from ..exact.real import Real
from ..plans.curves import Maximum, single_plan


@dataclass(frozen=True)
class Described:
    label: str
    quantities: Callable[[Fraction], dict[str, Real]]
    aoql: Maximum | None = None

    def accepted(self, p: Fraction) -> Real:
        return self.quantities(p)["accepted"]


def spec_of(text: str) -> dict[str, Any]:
    """ "132,3", or named parts such as "n=132 c=3"."""
    if "=" in text:
        return dict(part.strip(",").partition("=")[::2] for part in re.split(r"[\s,]+(?=[a-z]+=)", text.strip()))
    if text.count(",") != 1:
        raise InputError(f'write a plan as "n,c", such as 132,3, not {quoted(text)}')
    return dict(zip("nc", text.split(","), strict=True))


def described(spec: dict[str, Any], model: str, lot_size: str | None) -> Described:
    if set(spec) == {"n", "c"}:
        return _single(model=model, lot_size=lot_size, **spec)
    raise InputError(f"a plan is given by n and c, not by {', '.join(spec)}")


def _single(**given: Any) -> Described:
    plan = single_plan(**given)

    def quantities(p: Fraction) -> dict[str, Real]:
        return {"accepted": plan.accepted(p), "aoq": plan.aoq(p)} | ({"ati": plan.ati(p)} if plan.lot_size else {})

    return Described(f"n = {plan.n}, c = {plan.c}", quantities, plan.aoql())
