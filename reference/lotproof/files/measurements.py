"""Test results by lot and sample: a row a sample and a column a test, or a row a test."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ..exact import parse
from ..exact.errors import InputError
from .sheet import Row, read_sheet
from .source import Warn

LIMITS = ("lower", "upper")


@dataclass
class Measured:
    limits: dict[str, str | None]
    samples: dict[str, list[Fraction]] = field(default_factory=dict)


def read_lots(
    path: str, named_tests: Sequence[str], limits: Mapping[str, str | None], warn: Warn
) -> dict[str, Measured]:
    """Each lot by its name. The columns `lower` and `upper`, where filled, take the place of `limits`."""
    lots: dict[str, Measured] = {}
    untested: list[tuple[int, list[Fraction]]] = []  # each empty row, with the results of its sample
    with read_sheet(path, named_tests or ["value|test1"], ["lot", "sample", *LIMITS], warn) as sheet:
        sheet.warn_of_unread(warn)
        is_long = "value" in sheet.places and not named_tests
        tests = [sheet.place(name) for name in named_tests] or sheet.tests
        if is_long and tests:
            raise InputError("the file has both a column of values and columns of tests; choose with --tests")
        for row in sheet:
            stated = {name: row.numeral(name) or limits[name] for name in LIMITS}
            lot = lots.setdefault(name := _label(row, "lot") or "", Measured(stated))
            sample = (_label(row, "sample") if is_long else None) or f"row {row.line}"
            values = [_measured(row, place, lot.limits) for place in tests or [sheet.place("value")]]
            with row.blamed():
                if any(row.numeral(side) not in (None, lot.limits[side]) for side in LIMITS):
                    raise InputError(f"its limits differ from those in the first row of lot {parse.quoted(name)}")
            lot.samples.setdefault(sample, []).extend(value for value in values if value is not None)
            if all(value is None for value in values):
                untested.append((row.line, lot.samples[sample]))
    for line, results in untested:
        if not results:
            raise InputError(f"row {line}: its sample has no test result")
        warn(f"row {line} has no test result, so its sample has one test fewer")
    return lots


def _label(row: Row, column: str) -> str | None:
    if column in row.sheet.places and not row.text(column):
        with row.blamed(column):
            raise InputError("the cell is empty; fill it in each row")
    return row.text(column)


def _measured(row: Row, place: int, limits: Mapping[str, str | None]) -> Fraction | None:
    """A header's unit of % counts only if the limits have it too: 4.5 under "Air (%)" is above a limit of 4."""
    if (numeral := row.numeral(place)) is None:
        return None
    with row.blamed(place):
        if not any(limit.endswith(("%", "ppm")) for limit in limits.values() if limit):
            if row.text(place).endswith(("%", "ppm")):
                raise InputError(f"{parse.quoted(numeral)} has a unit, so write the limits with it too")
            numeral = numeral.removesuffix(row.sheet.units[place])
        return parse.measurement(numeral, "the value")
