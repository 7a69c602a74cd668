"""The rows on which a rejection may rest, although they may not belong to the sample."""

from collections.abc import Iterator, Mapping, Sequence

from lotproof.exact import parse
from lotproof.questions.commands.estimate.options import EstimateOptions as Options
from lotproof.questions.readings.alternatives import skipping
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.reading.roles import scale
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.rows.remarks import remarks_on
from lotproof.reading.rows.sheet import Row
from lotproof.reading.subjects.measurements import Measured
from lotproof.reading.wording import numbered
from lotproof.writing.shell import typed

# Pieces may well differ by these, and still be of one lot.
_WITHIN_A_LOT = {
    Concept.PERSON,
    Concept.PROCESS,
    Concept.PIECE,
    Concept.DATE,
    Concept.REMARK,
    Concept.RESULT,
    Concept.GOOD,
}


def lines_that_stand_out(lot: Measured) -> list[int]:
    """The rows with a value outside the limits, or far from the others."""
    spread = scale.Spread.of([float(value) for value in lot.values()])
    lower, upper = scale.limits_as_numbers(lot.limits["lower"], lot.limits["upper"])

    def stands_out(value: float) -> bool:
        is_outside = (lower is not None and value < lower) or (upper is not None and value > upper)
        return is_outside or abs(value - spread.centre) > 3 * spread.deviation

    return [line for line, values in lot.by_line.items() if any(stands_out(float(value)) for value in values)]


def without_odd_rows(
    rows: Sequence[Row], odd_lines: Sequence[int], lots: Mapping[str, Measured]
) -> Iterator[AlternativeReading]:
    """A rejection may rest on a row that has a remark, or on a value of another size, such as 250.3 among 25.03."""
    odd = set(odd_lines)
    reasons = {}
    candidates = set()
    for lot in lots.values():
        lines = odd.intersection(lot.by_line)
        if len(lot.by_line) < 4 or not lines:
            continue
        candidates |= lines
        spread = scale.Spread.of([float(value) for value in lot.values()])
        for line in lines:
            for value in lot.by_line[line]:
                if scale.is_of_another_size(float(value), spread):
                    reasons[line] = f"has the value {parse.shown(value)}, among values near {spread.centre:g}"
    for line, remark in remarks_on(rows[0].sheet, [row for row in rows if row.line in candidates]).items():
        reasons[line] = f"has the remark {parse.quoted(remark)}"
    if not reasons:
        return
    first, *others = sorted(reasons)
    reason = f"Row {first} {reasons[first]}"
    if others:
        reason += f", and {numbered(others)} {'stands' if len(others) == 1 else 'stand'} out too"
    yield skipping(reasons.keys(), reason)._replace(is_minor=True)


def by_columns_that_separate(rows: Sequence[Row], lot: Measured) -> Iterator[AlternativeReading]:
    """A column such as Type or Size may name different products, if their measurements do not overlap."""
    sheet = rows[0].sheet
    for place in sheet.unread():
        if not concepts_of(sheet.heading(place)).isdisjoint(_WITHIN_A_LOT):
            continue
        groups: dict[str, list[float]] = {}
        for row in rows:
            groups.setdefault(row.text(place), []).extend(map(float, lot.by_line.get(row.line, ())))
        if "" in groups or len(groups) < 2 or min(map(len, groups.values())) < 3:
            continue
        ranges = sorted((min(values), max(values)) for values in groups.values())
        if scale.has_gap(ranges, 0):
            by = sheet.names_of([place])
            yield AlternativeReading(
                f"The measurements differ plainly by {sheet.label(place)}",
                f"{Options.by} {typed(by)}",
                changes={"by": by},
                is_minor=True,
                compares_rejections=False,
            )
