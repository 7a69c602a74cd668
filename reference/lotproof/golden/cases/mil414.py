"""Cases for MIL-STD-414: every cell, and both ends of each range of lots."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import Any

from ...standards.tables import SEVERITIES
from ...variables import mil414_tables as tables
from .family import Choice, Family, everyday, hard, invalid


def _plans() -> Iterator[Choice]:
    least_lots = list(tables.CODE_LETTERS)
    for lot, level in product(sorted([*least_lots, *(least - 1 for least in least_lots[1:])]), tables.LEVELS):
        yield hard("range-end", "4.0", lot, level)
    for severity, letter in product(SEVERITIES, tables.LETTERS):
        for aql in tables.aqls_of(severity):
            values = aql, None, None, letter, severity
            yield everyday(*values) if tables.followed(severity, letter, aql) == letter else hard("arrow", *values)
    yield from (everyday(aql, lot) for aql, lot in product(("1.0", "2.5"), (40, 100, 1000)))
    yield from (invalid(*values) for values in (("1.2", 100), ("1.0", 2), ("1.0", 100, "S-1"), ("25", 100)))
    yield from (invalid("0.04", 100, None, None, "tightened"), invalid("15", 100, None, None, "reduced"))
    yield from (invalid("1.0", None, None, letter) for letter in "AR")


def _draw(random: Random) -> tuple[Any, ...]:
    lot = random.randint(26, 10 ** random.randint(2, 6))
    return random.choice(tables.AQLS[1:-1]), lot, random.choice(tables.LEVELS), None, random.choice(SEVERITIES)


FAMILIES = (Family("mil414_plan", "aql_percent lot_size level letter severity", _plans, _draw),)
