"""Words that many answers share."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING

from ..exact.errors import LotproofError
from ..exact.parse import number, shown
from ..writing.tables import Cell, in_percent, text

if TYPE_CHECKING:
    from ..exact.real import Real

# Under these names a number is a fraction for a program, and a percent for a person.
SHARES = frozenset(
    (
        *("p", "p1", "p2", "aql", "aoql", "aoq", "process_average", "accepted_level", "rejected_level", "expected"),
        *("alpha", "beta", "confidence", "reliability", "detection", "max_fraction", "accepted"),
        *("producer_risk", "consumer_risk", "producer_margin", "consumer_margin", "p_marginal", "p_bad"),
    )
)


def percent(value: Real | Fraction, digits: int = 4) -> str:
    """An input in full, a computed value to so many digits."""
    return (shown(100 * value) if isinstance(value, Fraction) else (100 * value).digits(digits)) + "%"


def as_stated(value: object) -> Cell:
    """The same however a number was spelt."""
    with suppress(LotproofError):
        return shown(number(value))
    return value if isinstance(value, bool) else str(value)


def is_same(first: object, second: object) -> bool:
    return str(as_stated(first)).casefold() == str(as_stated(second)).casefold()


def restated(asked: Mapping[str, Cell]) -> str:
    values = (in_percent(cell) if name in SHARES else text(cell) for name, cell in asked.items())
    return f"Asked: {', '.join(map('{} = {}'.format, asked, values)).replace('_', ' ')}."


def of_an_endless_lot(model: str, lot_size: object) -> list[str]:
    """A note, where a lot size is given and the model is not the finite one."""
    if lot_size is None or model == "hypergeometric":
        return []
    advice = "; --model hypergeometric takes the lot as finite" * (model == "binomial")
    return [f"The lot size does not choose the model here: the chances are those of an endless lot{advice}."]
