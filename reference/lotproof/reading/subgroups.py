"""The counts of a control chart's subgroups."""

from collections.abc import Sequence

from ..charts.signals import Subgroup
from ..exact import parse
from ..exact.errors import InputError
from .headers import Wanted
from .sheet import Row

WANTED = Wanted(["count"], ["subgroup", "n"])


def subgroups_of(rows: Sequence[Row], n: int, any_size: bool) -> list[Subgroup]:
    """`n` is the chart's size, which a file with no column of sizes takes."""
    subgroups: list[Subgroup] = []
    for row in rows:
        count = row.parsed("count", parse.count)
        size = row.parsed("n", lambda text, name: parse.count(text, name, 1)) if "n" in row.sheet.places else n
        with row.blamed():
            if size != n and not any_size:
                raise InputError(
                    f"the subgroup has {size} units, but the chart's limit holds for n = {n}; "
                    "with --p1 and --p2, each size gets its own limit"
                )
            if count > size:
                raise InputError(f"the count {count} is above the subgroup size n = {size}")
        subgroups.append(Subgroup(row.text("subgroup") or str(len(subgroups) + 1), size, count))
    return subgroups
