"""The rows on which a rejection may rest, although they may not belong to the sample."""

import itertools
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
    reasons = {}
    odd = set(odd_lines)
    for lot in lots.values():
        if len(lot.by_line) < 4 or odd.isdisjoint(lot.by_line):
            continue
        spread = scale.Spread.of([float(value) for value in lot.values()])
        for line, values in lot.by_line.items():
            for value in values if line in odd else ():
                if scale.is_of_another_size(float(value), spread):
                    reasons[line] = f"has the value {parse.shown(value)}, among values near {spread.centre:g}"
        own_rows = [row for row in rows if row.line in odd and row.line in lot.by_line]
        reasons |= {
            line: f"has the remark {parse.quoted(text)}" for line, text in remarks_on(rows[0].sheet, own_rows).items()
        }
    if reasons:
        first = min(reasons)
        others = (
            f", and {numbered(reasons.keys() - {first})} {'stands' if len(reasons) == 2 else 'stand'} out too"
            if len(reasons) > 1
            else ""
        )
        yield skipping(reasons.keys(), f"Row {first} {reasons[first]}{others}")._replace(is_minor=True)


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
        if any(above[0] > below[1] for below, above in itertools.pairwise(ranges)):
            by = f"#{place + 1}" if "," in sheet.name_of(place) else sheet.name_of(place)
            yield AlternativeReading(
                f"The measurements differ plainly by {sheet.label(place)}",
                f"{Options.by} {typed(by)}",
                changes={"by": by},
                is_minor=True,
                compares_rejections=False,
            )
