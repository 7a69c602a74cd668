"""The levels that a user gives: two with their risks, or those of a curve."""

import re
from collections.abc import Sequence
from fractions import Fraction

from ..exact.errors import InputError
from ..exact.parse import Number, bounded, number, probability
from ..plans.problem import ALPHA, BETA
from .asker import Asker
from .question import Question
from .words import percent


class TwoLevels(Question):
    p1: Number | None = None
    p2: Number | None = None
    alpha: Number = ALPHA
    beta: Number = BETA

    @property
    def has_levels(self) -> bool:
        return (self.p1, self.p2) != (None, None)


def consumers_risk(beta: Number | None, confidence: Number | None) -> Fraction:
    if confidence is None:
        return probability(BETA if beta is None else beta, "beta", "()")
    risk = 1 - probability(confidence, "confidence", "()")
    if beta is not None and number(beta, "beta") != risk:
        raise InputError("beta and the confidence disagree; give one of them, as beta is 1 less the confidence")
    return risk


def chosen_levels(given: Sequence[Number], asker: Asker, is_rate: bool = False) -> list[Fraction]:
    """Each is a number, or a list with commas. A bare number is a fraction, and is named where that may surprise."""
    for value in (value for value in given if isinstance(value, str) and re.fullmatch(r"0,\d+%?", value)):
        number(value, "--p")  # 0,05 is a decimal comma and no list; this names the cause
    items = [item for value in given for item in (value.split(",") if isinstance(value, str) else [value])]
    levels = [bounded(item, "--p", least=0) for item in items]
    bare = [item for item in items if re.fullmatch(r"\s*[\d.]+\s*", str(item)) and number(item)]
    has_unit = any(re.search(r"%|‰|ppm", str(item)) for item in items)
    if bare and (has_unit or (min(filter(None, levels)) == 1 and not is_rate)):
        asker.warn(
            f"--p {bare[0]} has no % sign, so it is read as a fraction, {percent(number(bare[0]))}; "
            f"for {bare[0]} percent, write {bare[0]}%" + ", and for a decimal, a point" * (len(items) > len(given))
        )
    return levels
