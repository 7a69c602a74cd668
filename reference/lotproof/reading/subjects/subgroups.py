"""The counts of a control chart's subgroups."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from lotproof.charts.shewhart import size_of
from lotproof.charts.signals import Subgroup
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.parse import Number
from lotproof.reading.roles import headers, names
from lotproof.reading.roles.vocabulary import Concept, concepts_of, words_of
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.sheet import Row, Sheet

EITHER = ("binomial", "poisson")
_OF_DEFECTS = ("nonconformities", "flaws", "blemishes")
_OF_EITHER = ("defects", "defect", "nonconformances", "faults", "errors")  # people say these of units too
_SECOND_NAMES = {
    "count": " ".join([names.SECOND_NAMES["count"], *_OF_DEFECTS, *_OF_EITHER, "number_of_defects"]),
    "n": f"{names.SECOND_NAMES['n']} area",
}


def wanted(n: Fraction | None, has_a_design: bool) -> Wanted:
    """`n` is the subgroup size that was typed. A design has a size too, so the file need give none."""
    needed = ["n"] if n is None and not has_a_design else []
    return Wanted(
        ["count"],
        ["subgroup", "n"],
        _SECOND_NAMES,
        inferred=["count", "n", "subgroup"],
        needed=needed,
        sample_size=None if n is None else float(min(n, Fraction(10**100))),
    )


def models_by_header(sheet: Sheet) -> tuple[str, ...]:
    """Whether the count is of defective units, of defects, or may be of either."""
    heading = sheet.heading("count")
    concepts = concepts_of(heading)
    is_on_an_extent = "n" in sheet.places and Concept.EXTENT in concepts_of(sheet.heading("n"))
    if not set(words_of(heading)).isdisjoint(_OF_DEFECTS) or (is_on_an_extent and Concept.DEFECTIVE not in concepts):
        return ("poisson",)
    if Concept.DEFECTIVE in concepts or headers.key(heading) in ("count", "np", "d") or sheet.parts_of_derived:
        return ("binomial",)
    return EITHER if Concept.DEFECT in concepts or "count" not in sheet.chosen else ("binomial",)


def are_no_units(rows: Sequence[Row], n: Number | None) -> bool:
    """Whether a size is not whole, or a count is above its size."""
    if "n" not in rows[0].sheet.places and n is None:
        return False
    sizes = (row.parsed("n", parse.number) if "n" in row.sheet.places else parse.number(n, "n") for row in rows)
    return any(
        size.denominator > 1 or row.parsed("count", parse.count) > size for row, size in zip(rows, sizes, strict=True)
    )


def subgroups_of(rows: Sequence[Row], n: int | Fraction, any_size: bool, model: str) -> list[Subgroup]:
    """`n` is the chart's size, which a file with no column of sizes takes."""
    subgroups: list[Subgroup] = []
    counts: dict[str, int] = {}  # a long chart has few different cells, and each is parsed once
    sizes: dict[str, int | Fraction] = {}
    for row in rows:
        if (count_text := row.text("count")) not in counts:
            counts[count_text] = row.parsed("count", parse.count)
        if (size_text := row.text("n")) not in sizes:
            sizes[size_text] = row.parsed("n", partial(size_of, model=model)) if "n" in row.sheet.places else n
        count = counts[count_text]
        size = sizes[size_text]
        with row.blamed():
            if size != n and not any_size:
                raise InputError(
                    f"the subgroup has {size} units, but the chart's limit holds for n = {n}; "
                    "with --p1 and --p2, each size gets its own limit"
                )
            if count > size and model == "binomial":
                raise InputError(
                    f"the count {count} is above the subgroup size n = {size}; for defects, add --model poisson"
                )
        subgroups.append(Subgroup(row.text("subgroup") or str(len(subgroups) + 1), size, count))
    return subgroups


def double_entries(rows: Sequence[Row]) -> set[int]:
    """The lines that repeat an earlier row in every cell, where the labels otherwise tell the rows apart."""
    if "subgroup" not in rows[0].sheet.places:
        return set()
    labels = Counter(row.text("subgroup") for row in rows)
    if not 0.7 * len(rows) <= len(labels) < len(rows):
        return set()
    first_lines: dict[tuple[str, ...], int] = {}
    return {row.line for row in rows if first_lines.setdefault(tuple(row.cells), row.line) != row.line}
