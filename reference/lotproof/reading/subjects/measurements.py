"""Measured values by lot and sample: a row a sample or a lot, with its values across; or a row a value."""

import bisect
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.reading.formats.cells import Spanned, WithUnitLabel
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import headers, scale, value_columns
from lotproof.reading.roles.scale import LIMITS, WrittenLimits
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.roles.wanted import TESTS, Wanted
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.values import dates, numerals


@dataclass
class Measured:
    """One lot's values."""

    limits: dict[str, str | None]
    has_a_unit: bool  # such as %, in the cells or in their header
    samples: dict[str | int, list[Fraction]] = field(default_factory=dict)  # by label, or by row where there is none
    by_line: dict[int, list[Fraction]] = field(default_factory=dict)

    def values(self) -> list[Fraction]:
        return [value for sample in self.samples.values() for value in sample]


def wanted(lower: str | None = None, upper: str | None = None) -> Wanted:
    """Columns of limits are looked for under other headers only if no limit is typed."""
    inferred = ["value", "lot"] if lower or upper else ["value", "lot", *LIMITS]
    return Wanted([f"value|{TESTS}"], ["lot", "sample", *LIMITS], inferred=inferred, limits=(lower, upper))


def settle_columns(sheet: Sheet) -> None:
    """Where the file has both layouts, the user's choice decides, and the other is not read."""
    if "value" in sheet.places and sheet.tests:
        if ("value" in sheet.chosen) == (TESTS in sheet.chosen):
            tests = ",".join(f"#{place + 1}" for place in sheet.tests)
            candidates = [
                Candidate("the tests", f'--tests "{tests}"'),
                Candidate(sheet.label("value"), headers.option("value", sheet.header, sheet.place("value"))),
            ]
            raise OpenChoice("the file has a column of values and columns of tests", candidates)
        sheet.pass_over(TESTS if "value" in sheet.chosen else "value")
    if "sample" in sheet.places and len(sheet.tests) > 1 and len(set(map(sheet.heading, sheet.tests))) == 1:
        sheet.pass_over("sample")  # it labels only the first of the blocks
    _settle_the_decimal_mark(sheet)


def value_places(sheet: Sheet) -> list[int]:
    return sheet.tests or [sheet.place("value")]


def _settle_the_decimal_mark(sheet: Sheet) -> None:
    """4,520 is near a limit of 4000 in one reading, and near a limit of 4 in the other."""
    limits = scale.limits_without_units(*sheet.wanted.limits)
    columns = [column for column in sheet.evidence if column.place in value_places(sheet)]
    cells = [numerals.split_unit(cell)[0] for column in columns for cell in column.filled]
    ambiguous = [cell for cell in cells if numerals.is_ambiguous(cell)]
    marks = {"," if "," in cell else "." for cell in ambiguous}
    is_text = not sheet.grid.worksheet
    if sheet.decimal or len(marks) != 1 or not any(limits.given) or marks & set(map(numerals.decimal_mark, cells)):
        return
    (mark,) = marks
    if mark == "." and not (is_text and (sheet.grid.delimiter == ";" or "," in sheet.marks)):
        return  # nothing suggests that this point is not a decimal point

    def fits(thousands: bool) -> bool:
        values = [value for cell in ambiguous if (value := numerals.rough_value(cell, thousands)) is not None]
        return scale.is_on_scale(scale.Spread.of(values), limits)

    if fits(thousands=False) and not fits(thousands=True):
        sheet.decimal = mark
    elif fits(thousands=True) and not fits(thousands=False):
        sheet.decimal = "." if mark == "," else ","


def repeats_by_header(sheet: Sheet) -> str | None:
    """What the values across a row are, if their headers or the user say: "tests" or "pieces"."""
    headings = [sheet.heading(place) for place in sheet.tests]
    if not headings:
        return None
    if all(re.fullmatch(r"(test|rep|replicate|trial)(\d+|[a-j])", headers.key(heading)) for heading in headings):
        return "tests"
    is_one_header = len(set(headings)) == 1 and len(headings) > 1  # blocks side by side, or no header at all
    if is_one_header or all(Concept.PIECE in concepts_of(heading) for heading in headings) or _has_lots_across(sheet):
        return "pieces"
    return "tests" if TESTS in sheet.chosen and len(headings) > 1 else None


def _has_lots_across(sheet: Sheet) -> bool:
    return "lot" not in sheet.places and value_columns.names_lots([sheet.heading(place) for place in sheet.tests])


def lots_of(rows: Sequence[Row], limits: WrittenLimits) -> dict[str, Measured]:
    """Each lot by its name. The columns `lower` and `upper`, where filled, take the place of `limits`.

    Within a lot, rows with the same sample label make one sample. A lot's name may stand only in its first row.
    """
    sheet = rows[0].sheet
    places = value_places(sheet)
    _check_units(rows, places)
    if _has_lots_across(sheet):
        filled = {place: [row for row in rows if row.text(place)] for place in places}
        return {sheet.heading(place): _lot_of(filled[place], [place], limits, "") for place in places if filled[place]}
    if sheet.headings:
        return {name: _lot_of(own_rows, places, limits, name) for name, own_rows in _under_headings(rows).items()}
    is_named_in_each_row = any(a.text("lot") == b.text("lot") != "" for a, b in itertools.pairwise(rows))
    for row in rows if is_named_in_each_row else rows[:1]:
        row.label("lot")
    rows_of_lot: dict[str, list[Row]] = {}
    for row, name in zip(rows, dates.filled_down(row.text("lot") for row in rows), strict=True):
        rows_of_lot.setdefault(name, []).append(row)
    return {name: _lot_of(own_rows, places, limits, name) for name, own_rows in rows_of_lot.items()}


def _under_headings(rows: Sequence[Row]) -> dict[str, list[Row]]:
    """The rows by the heading above them, such as "Lot B310". Those above the first are named by their first row."""
    headings = rows[0].sheet.headings
    lines = sorted(headings)
    rows_of_lot: dict[str, list[Row]] = {}
    for row in rows:
        above = bisect.bisect(lines, row.line)
        name = (
            re.sub(r"(?i)^(lot|batch)\b[ :#]*(?=\w)", "", headings[lines[above - 1]])
            if above
            else f"from row {rows[0].line}"
        )
        rows_of_lot.setdefault(name, []).append(row)
    return rows_of_lot


def _lot_of(rows: Sequence[Row], places: Sequence[int], typed_limits: WrittenLimits, name: str) -> Measured:
    sheet = rows[0].sheet
    limits = {side: limit_in(rows[0], side) or typed_limits[side] for side in LIMITS}
    has_own_limits = not sheet.places.keys().isdisjoint(LIMITS)
    numerals_by_line = {row.line: [(place, _numeral(row, place)) for place in places] for row in rows}
    written = [numeral for cells in numerals_by_line.values() for _, numeral in cells if numeral]
    cells = (row.text(place) for row in rows for place in places)
    is_in_the_cells = any(cell.endswith(parse.UNITS) and not isinstance(cell, WithUnitLabel) for cell in cells)
    keeps_units, limits_on_scale = _reconcile_units(written, limits, is_in_the_cells)

    lot = Measured(limits_on_scale, has_a_unit=any(numeral.endswith(parse.UNITS) for numeral in written))
    untested = []
    for row in rows:
        sample = (row.label("sample") if len(places) == 1 else row.text("sample")) or row.line
        if len(places) > 1 and sample in lot.samples:
            sheet.warn_once(
                "sample",
                f"row {row.line} has the sample {parse.quoted(sample)} again, so its tests join that sample's; "
                "if each row is a sample of its own, add --column sample=",
            )
        if has_own_limits and any(limit_in(row, side) not in (None, limits[side]) for side in LIMITS):
            where = f"lot {parse.quoted(name)}" if name else "the lot"
            raise InputError(f"row {row.line}: its limits differ from those in the first row of {where}")
        values = []
        for place, numeral in numerals_by_line[row.line]:
            if numeral is not None:
                with row.blamed(place):
                    values.append(
                        parse.measurement(numeral if keeps_units else scale.without_share_unit(numeral), "the value")
                    )
        lot.samples.setdefault(sample, []).extend(values)
        lot.by_line[row.line] = values
        if not values:
            untested.append((row.line, sample))
    for line, sample in untested:
        if not lot.samples[sample]:
            raise InputError(f"row {line}: its sample has no test result; to judge the others, add --skip-rows {line}")
        sheet.warn_once(f"row {line}", f"row {line} has no test result, so its sample has one test fewer")
    return lot


def limit_in(row: Row, side: str) -> str | None:
    return row.numeral(side, _without_unit)


def twin_columns(sheet: Sheet) -> list[int]:
    """All the columns that have the header of the one column of values, if it is not alone."""
    if "value" not in sheet.places or not sheet.heading("value"):
        return []
    twins = [place for place, heading in enumerate(sheet.header) if heading == sheet.heading("value")]
    return twins if len(twins) > 1 else []


def _without_unit(cell: str) -> str:
    return numerals.split_unit(cell)[0]


def _numeral(row: Row, place: int) -> str | None:
    numeral = row.numeral(place, _without_unit)
    if numeral is not None and isinstance(row.text(place), Spanned):
        with row.blamed(place):
            raise InputError("one merged cell covers several tests; write each result in a cell of its own")
    return numeral


def _reconcile_units(
    written: Sequence[str], limits: WrittenLimits, is_in_the_cells: bool
) -> tuple[bool, dict[str, str | None]]:
    """Whether the values keep a unit such as %, and the limits on their scale.

    A header's unit counts only if the limits have it too: 4.5 under "Air (%)" is above a limit of 4. A unit that
    `is_in_the_cells`, or only in the limits, is kept or dropped as brings the two together.
    """
    values_have_a_unit = any(numeral.endswith(parse.UNITS) for numeral in written)
    limits_have_a_unit = any(limit.endswith(parse.UNITS) for limit in limits.values() if limit)
    sizes = [size for numeral in written[:200] if (size := numerals.rough_value(numeral)) is not None]
    if values_have_a_unit == limits_have_a_unit or not sizes:
        return True, dict(limits)
    spread = scale.Spread.of(sizes)
    if limits_have_a_unit:
        return True, scale.limits_for(spread, limits)
    if not is_in_the_cells:
        return False, dict(limits)
    bare = scale.limits_as_numbers(limits["lower"], limits["upper"])
    if scale.factor_between(spread, bare) <= scale.PLAINLY_NEAR:
        return False, dict(limits)
    if written[0].endswith("%") and scale.factor_between(spread, bare.times(100)) <= scale.PLAINLY_NEAR:
        return True, dict(limits)
    raise InputError(f"the values have a unit, as in {parse.quoted(written[0])}, so write the limits with it too")


def _check_units(rows: Sequence[Row], places: Sequence[int]) -> None:
    """All the values must be in one unit, whether that stands in their cells or in a column of its own."""
    sheet = rows[0].sheet
    unit_columns = [
        column.place
        for column in sheet.evidence
        if column.place in sheet.unread() and column.says(Concept.UNIT) and value_columns.holds_units(column)
    ]
    first_unit = ""
    for row in rows:
        in_cells = [numerals.split_unit(row.text(place))[1] for place in places]
        for unit in filter(None, (*in_cells, *map(row.text, unit_columns[:1]))):
            first_unit = first_unit or unit
            if unit.casefold().rstrip(".s") != first_unit.casefold().rstrip(".s"):
                raise InputError(
                    f"row {row.line} is in {unit}, and an earlier row in {first_unit}; "
                    "convert the values to the unit of the limits"
                )
