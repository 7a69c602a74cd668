"""What a column's header says, and what its first cells hold. Roles are inferred from this."""

import itertools
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from lotproof.exact.remembered import cached_property
from lotproof.reading.formats.cells import UNCALCULATED, Line, Spanned
from lotproof.reading.roles.vocabulary import Concept, concepts_of, words_of
from lotproof.reading.values import dates, numerals

MOST = 0.8  # the share of rows in which a rule must hold, since a total or a slip may break it


@dataclass(eq=False)
class Column:
    place: int
    header: str
    cells: Sequence[str]  # one for each row that was looked at

    def says(self, *concepts: Concept) -> bool:
        """Whether the header has a word for one of these."""
        return not concepts_of(self.header).isdisjoint(concepts)

    @property
    def words(self) -> Sequence[str]:
        return words_of(self.header)

    @property
    def says_total_time(self) -> bool:
        """As "Total hours" and "Device hours" do."""
        return self.says(Concept.TOTAL, Concept.CUMULATIVE) or self.words[:1] in (("unit",), ("device",), ("fleet",))

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell.lower() not in numerals.MISSING and cell != UNCALCULATED]

    @cached_property
    def values(self) -> list[float]:
        return [value for value in map(numerals.rough_value, self.filled) if value is not None]

    @cached_property
    def counts(self) -> list[int | None]:
        """By row, the cell as a whole number, if it is one."""
        counts: list[int | None] = []
        for cell in self.cells:
            value = numerals.rough_value(cell, thousands=True)
            is_count = value is not None and value >= 0 and value.is_integer() and not cell.endswith("%")
            counts.append(int(value) if value is not None and is_count else None)
        return counts

    @cached_property
    def whole_numbers(self) -> list[int]:
        return [count for count in self.counts if count is not None]

    @property
    def holds_numbers(self) -> bool:
        return 2 * len(self.values) >= len(self.filled) > 0

    @property
    def holds_counts(self) -> bool:
        return self.holds_numbers and len(self.whole_numbers) >= MOST * len(self.values)

    @property
    def holds_words(self) -> bool:
        return bool(self.filled) and not self.holds_numbers

    @cached_property
    def holds_dates(self) -> bool:
        first_cells = self.filled[:10]
        return bool(first_cells) and 2 * sum(dates.moments([cell]) is not None for cell in first_cells) > len(
            first_cells
        )

    @property
    def is_constant(self) -> bool:
        return len(self.values) > 1 and len(set(self.values)) == 1

    @property
    def is_distinct(self) -> bool:
        """Whether nearly every row has a cell of its own."""
        return len(set(self.filled)) >= MOST * len(self.cells)

    @cached_property
    def numbers_the_rows(self) -> bool:
        """Whether it runs 1, 2, 3 or the like, upward or downward, and perhaps starts again."""
        steps = [after - before for before, after in itertools.pairwise(self.whole_numbers)]
        if not self.holds_counts or not steps:
            return False
        if len(steps) == 1:
            return self.whole_numbers == [1, 2]
        share = max(steps.count(1), steps.count(-1)) / len(steps)
        return share >= (0.6 if min(self.whole_numbers) == 1 else 0.9) and min(self.whole_numbers) > 0

    @property
    def median(self) -> float:
        return statistics.median(self.values)

    def is_at_most(self, other: "Column", share: float = 1) -> bool:
        """Whether in most rows this count is at most that share of the other."""
        pairs = [
            (own, bound) for own, bound in zip(self.counts, other.counts, strict=True) if own is not None and bound
        ]
        return sum(own <= share * bound for own, bound in pairs) >= MOST * len(pairs)

    def is_sum_of(self, others: Sequence["Column"]) -> bool:
        rows = zip(self.counts, *(other.counts for other in others), strict=True)
        agreements = [total == sum(filter(None, parts)) for total, *parts in rows if total is not None]
        return len(others) > 1 and sum(agreements) >= MOST * len(agreements)


def columns_of(header: Sequence[str], rows: Sequence[Line]) -> list[Column]:
    """The columns of a table's first rows. A merged cell counts only in its first column."""
    width = max([len(header), *(len(cells) for _, cells in rows)])
    columns = []
    for place in range(width):
        cells = [cells[place] if place < len(cells) else "" for _, cells in rows]
        cells = ["" if isinstance(cell, Spanned) else cell for cell in cells]
        columns.append(Column(place, header[place] if place < len(header) else "", cells))
    return columns
