"""Measured values by lot and sample: a row a sample or a lot, with its values across; or a row a value."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ..exact import parse
from ..exact.errors import InputError
from . import headers
from .headers import TESTS, Wanted
from .lines import Spanned, WithUnitLabel
from .sheet import Row, Sheet

LIMITS = ("lower", "upper")
WANTED = Wanted([f"value|{TESTS}"], ["lot", "sample", *LIMITS], lone="value")

_SAYS = {"tests": r"(test|rep|replicate|trial)(\d+|[a-j])", "pieces": r"(piece|pc|part|unit|item|sample|specimen)\d+"}


@dataclass
class Measured:
    limits: dict[str, str | None]
    samples: dict[str | int, list[Fraction]] = field(default_factory=dict)  # by label, or by row where there is none
    lines: list[int] = field(default_factory=list)

    def values(self) -> list[Fraction]:
        return [value for sample in self.samples.values() for value in sample]


def settle_columns(sheet: Sheet) -> None:
    """Where the file has both layouts, the user's choice decides, and the other is not read."""
    if "value" in sheet.places and sheet.tests:
        if ("value" in sheet.chosen) == (TESTS in sheet.chosen):
            raise InputError(
                "the file has a column of values and columns of tests; choose with --tests or --column value=HEADER"
            )
        sheet.pass_over(TESTS if "value" in sheet.chosen else "value")


def repeats_by_header(sheet: Sheet) -> str | None:
    """What the values across a row are, if their headers or the user say."""
    keys = [headers.key(sheet.heading(place)) for place in sheet.tests]
    said = (kind for kind, form in _SAYS.items() if keys and all(re.fullmatch(form, key) for key in keys))
    return next(said, "tests" if TESTS in sheet.chosen and len(keys) > 1 else None)


def lots_of(rows: Sequence[Row], limits: Mapping[str, str | None]) -> dict[str, Measured]:
    """Each lot by its name. The columns `lower` and `upper`, where filled, take the place of `limits`.

    Within a lot, rows with the same sample label make one sample.
    """
    sheet, lots = rows[0].sheet, dict[str, Measured]()
    tests = sheet.tests or [sheet.place("value")]
    untested: list[tuple[int, list[Fraction]]] = []  # each empty row, with the results of its sample
    for row in rows:
        stated = {name: row.numeral(name) or limits[name] for name in LIMITS}
        lot = lots.setdefault(name := row.label("lot"), Measured(stated))
        sample = (row.label("sample") if len(tests) == 1 else row.text("sample")) or row.line
        if len(tests) > 1 and sample in lot.samples:
            again = f"row {row.line} has the sample {parse.quoted(sample)} again, so its tests join that sample's"
            sheet.doubt("sample", f"{again}; if each row is a sample of its own, add --column sample=")
        values = [_measured(row, place, lot.limits) for place in tests]
        with row.blamed():
            if any(row.numeral(side) not in (None, lot.limits[side]) for side in LIMITS):
                raise InputError(f"its limits differ from those in the first row of lot {parse.quoted(name)}")
        lot.samples.setdefault(sample, []).extend(value for value in values if value is not None)
        lot.lines.append(row.line)
        if all(value is None for value in values):
            untested.append((row.line, lot.samples[sample]))
    for line, results in untested:
        if not results:
            raise InputError(f"row {line}: its sample has no test result")
        sheet.doubt(f"row {line}", f"row {line} has no test result, so its sample has one test fewer")
    return lots


def _measured(row: Row, place: int, limits: Mapping[str, str | None]) -> Fraction | None:
    """A header's unit of % counts only if the limits have it too: 4.5 under "Air (%)" is above a limit of 4."""
    if (numeral := row.numeral(place)) is None:
        return None
    with row.blamed(place):
        if isinstance(cell := row.text(place), Spanned):
            raise InputError("one merged cell covers several tests; write each result in a cell of its own")
        if not any(limit.endswith(parse.UNITS) for limit in limits.values() if limit):
            if cell.endswith(parse.UNITS) and not isinstance(cell, WithUnitLabel):
                raise InputError(f"{parse.quoted(numeral)} has a unit, so write the limits with it too")
            numeral = numeral.rstrip("".join(parse.UNITS))
        return parse.measurement(numeral, "the value")
