"""The counts of a control chart's subgroups."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ..charts.shewhart import size_of
from ..charts.signals import Subgroup
from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number
from . import headers, names
from .headers import Wanted
from .sheet import Row, Sheet

EITHER = ("binomial", "poisson")
_OF_DEFECTS = {"nonconformities", "flaws", "blemishes"}
_OF_EITHER = {"defects", "defect", "nonconformances", "faults", "errors"}  # people say these of units too

WANTED = Wanted(
    ["count"],
    ["subgroup", "n"],
    {
        "count": " ".join([names.SECOND_NAMES["count"], *_OF_DEFECTS, *_OF_EITHER, "number_of_defects"]),
        "n": f"{names.SECOND_NAMES['n']} area",
    },
)


def models_by_header(sheet: Sheet) -> tuple[str, ...]:
    words = set(headers.words(sheet.heading("count")))
    return ("poisson",) if words & _OF_DEFECTS else EITHER if words & _OF_EITHER else ("binomial",)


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
    for row in rows:
        count = row.parsed("count", parse.count)
        size = row.parsed("n", partial(size_of, model=model)) if "n" in row.sheet.places else n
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
