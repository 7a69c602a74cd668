"""Cases for MIL-STD-105E: every resolved cell, both ends of each range of lots, and the scheme's curves."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any

from ...standards import tables
from ...standards.plan import StandardPlan, mil105e_plan
from ...standards.tables import AQLS, CODE_LETTERS, LEVELS, SAMPLINGS, SEVERITIES
from .family import Choice, Family, decimal, everyday, extreme, hard, invalid

LETTERS = tables.LETTERS[:-1]
RANGES = list(zip(CODE_LETTERS, [*(least - 1 for least in list(CODE_LETTERS)[1:]), 10**9], strict=True))


def _plans() -> Iterator[Choice]:
    for lot, level in product((end for ends in RANGES for end in ends), LEVELS):
        yield hard("range-end", _telling_aql(tables.code_letter(lot, level)), lot, level)
    for sampling, severity, letter, aql in product(SAMPLINGS, SEVERITIES, LETTERS, AQLS):
        plan = mil105e_plan(aql, letter=letter, severity=severity, sampling=sampling)
        if not plan.unresolved:
            values = aql, *(_a_lot_of(letter) if sampling == "single" else (None, None, letter)), severity, sampling
            yield hard(tags, *values) if (tags := _tags(plan, sampling)) else everyday(*values)
    yield from (invalid(*values) for values in (("1.2", 1200), (0, 1200), ("1.0", 1), ("1.0", 1200, "IV")))
    yield from (invalid("1.0", None, None, letter) for letter in "IOS")


def _telling_aql(letter: str) -> str:
    """An AQL at which this letter and its neighbours each have a plan of their own."""
    return "25" if letter <= "F" else "2.5" if letter <= "L" else "0.25"


def _a_lot_of(letter: str) -> tuple[int, str, None]:
    """Most calculators take a lot and a level, and no letter."""
    level = "III" if letter == "R" else "II"
    low, high = next(ends for ends in RANGES if tables.code_letter(ends[0], level) == letter)
    return min((low + high) // 2, 10**6), level, None


def _tags(plan: StandardPlan, sampling: str) -> str:
    cells = [(plan.severity, letter, plan.aql) for letter in (plan.letter_asked, plan.letter_used)]
    holds = {
        "arrow": plan.letter_used != plan.letter_asked,
        "table-exception": any(tables.printed(*cell) != tables.on_diagonal(*cell) for cell in cells),
        "reduced-gap": plan.reject[-1] > plan.accept[-1] + 1,
        "stand-in": plan.sampling_used != sampling,
    }
    return " ".join(tag for tag, is_so in holds.items() if is_so)


def _schemes() -> Iterator[Choice]:
    for reduced in ("no", "yes"):
        for aql, letter in (("1.0", "K"), ("0.25", "M"), ("2.5", "G"), ("4.0", "J"), ("25", "D")):
            for times in (Fraction(1, 2), 1, 2):
                yield everyday(aql, Fraction(aql) * times / 100, None, None, letter, reduced)
        yield from (everyday("1.0", "0.015625", 1200, "II", None, reduced, model) for model in (None, "poisson"))
        yield everyday("1.0", "0.015", 1200, "II", None, reduced, "hypergeometric")
        yield from (everyday("2.5", "0.03125", None, None, "J", reduced, None, each) for each in SAMPLINGS[1:])
        yield from (hard("edge", "1.0", p, None, None, "K", reduced) for p in "01")
        yield hard("arrow", "0.25", "0.00390625", None, None, "K", reduced)
        yield hard("singular", "1.0", Fraction(1, 2**20), None, None, "K", reduced)
        yield extreme("lost-tail", "1.0", "0.5", None, None, "K", reduced)
    yield from (invalid(aql, p, None, None, "K") for aql, p in (("1.2", "0.01"), ("1.0", "1.5")))


def _draw_plan(random: Random) -> tuple[Any, ...]:
    lot = random.randint(26, 10 ** random.randint(2, 6))
    return random.choice(AQLS[4:16]), lot, random.choice(LEVELS[4:]), None, random.choice(SEVERITIES)


def _draw_scheme(random: Random) -> tuple[Any, ...]:
    letter, reduced = random.choice("GHJK"), random.choice(("no", "yes"))
    return random.choice(AQLS[10:15]), decimal(random, 1, 99, 3), None, None, letter, reduced


FAMILIES = (
    Family("mil105e_plan", "aql_percent lot_size level letter severity sampling", _plans, _draw_plan),
    Family("mil105e_scheme", "aql_percent p lot_size level letter reduced model sampling", _schemes, _draw_scheme),
)
