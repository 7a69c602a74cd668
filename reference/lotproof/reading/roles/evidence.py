"""The roles that no header names exactly, inferred from the words of the headers, the cells and the question.

Each role has a rule, which lists the columns that fit it. One column is taken. Several are left to the user.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from lotproof.reading.roles import findings, names, value_columns
from lotproof.reading.roles.column import MOST, Column
from lotproof.reading.roles.vocabulary import NONCONFORMING, Concept, concepts_of
from lotproof.reading.roles.wanted import TESTS, Places, Wanted
from lotproof.reading.table.body import DerivedColumn

# A whole number under one of these words is no count of units.
_NO_COUNT = (
    Concept.RATE,
    Concept.IDENTIFIER,
    Concept.CUMULATIVE,
    Concept.STATISTIC,
    Concept.LIMIT,
    Concept.REMARK,
)
_CIRCUMSTANCES = (Concept.DATE, Concept.PERSON, Concept.PROCESS, Concept.AUXILIARY, Concept.SOURCE)
_SMALL = 0.3  # a count under an unknown word is taken for one of defectives only up to this share of the sample
_COUNT_ROLES = ("found", "count")
_LEVEL_WORDS = {
    "p1": [Concept.AQL],
    "aql_percent": [Concept.AQL],
    "p2": [Concept.LTPD],
    "alpha": [Concept.PRODUCER, Concept.RISK],
    "beta": [Concept.CONSUMER, Concept.RISK],
    "confidence": [Concept.CONFIDENCE],
    "reliability": [Concept.RELIABILITY],
    "lower": [Concept.LOWER],
    "upper": [Concept.UPPER],
}


@dataclass
class Roles:
    """The columns of each role; and for a role that has none, the candidates among which the user may choose."""

    places: Places
    candidates: dict[str, list[Sequence[Column]]] = field(default_factory=dict)
    derived: list[DerivedColumn] = field(default_factory=list)  # their places follow those of the header
    values_are_inferred: bool = False
    is_transposed: bool = False


def infer_roles(columns: Sequence[Column], width: int, named: Places, chosen: set[str], wanted: Wanted) -> Roles:
    """`named` has the columns that the headers name, or that the user has `chosen`. `width` is the header's."""
    return _Inference(columns, width, named, chosen, wanted).roles()


class _Inference:
    def __init__(self, columns: Sequence[Column], width: int, named: Places, chosen: set[str], wanted: Wanted) -> None:
        self.columns = columns
        self.width = width
        self.chosen = chosen
        self.wanted = wanted
        self.found = Roles(dict(named))

    def roles(self) -> Roles:
        misfits = self._drop_misfits()
        rules: dict[str, Callable[[str], None]] = {
            **dict.fromkeys(_LEVEL_WORDS, self._level),
            "value": self._values,
            "defective": self._findings,
            "time": self._time,
            "n": self._sample_size,
            "lot_size": self._lot_size,
            **dict.fromkeys(_COUNT_ROLES, self._count),
        }
        for name in self.wanted.inferred:
            if name not in rules and name not in names.LABELS and self._is_open(name):
                self._class_of_defect(name)
        for name, rule in rules.items():
            if self._is_open(name):
                rule(name)
        if self._is_open("n"):
            self._sample_size_by_elimination("n")
        self._other_sample_sizes()
        for name in filter(self._is_open, sorted(names.LABELS)):
            self._label(name)
        # Where nothing better was found, the named column is read after all, so that an error can name its cell.
        for name, places in misfits.items():
            if self._is_open(name) and name not in self.found.candidates and set(places) <= self._free_places():
                self.found.places[name] = places
        return self.found

    def _is_open(self, name: str) -> bool:
        equivalent = {"value": {"value", TESTS}, "defective": {"defective", "good"}}.get(name, {name})
        return name in self.wanted.inferred and equivalent.isdisjoint({*self.found.places, *self.chosen})

    def _free_places(self) -> set[int]:
        taken = {place for places in self.found.places.values() for place in places}
        return set(range(len(self.columns))) - taken

    def _free(self) -> list[Column]:
        return [self.columns[place] for place in sorted(self._free_places())]

    def _column_of(self, *roles: str) -> Column | None:
        places = [place for name in roles for place in self.found.places.get(name, [])]
        return self.columns[places[0]] if places and places[0] < len(self.columns) else None

    def _take(self, name: str, candidates: Sequence[Column]) -> None:
        if len(candidates) == 1:
            self.found.places[name] = [candidates[0].place]
        elif candidates:
            self._offer(name, candidates)

    def _offer(self, name: str, candidates: Sequence[Column]) -> None:
        self.found.candidates[name] = [(column,) for column in candidates]

    def _derive(self, name: str, column: DerivedColumn) -> None:
        if len(self.columns) == self.width:  # or else other cells stand where it would go
            self.found.places[name] = [self.width + len(self.found.derived)]
            self.found.derived.append(column)

    def _drop_misfits(self) -> Places:
        """Take a role from a column that has its name but not its content, such as "Defect" over kinds of defect."""
        misfits: Places = {}
        for name, places in list(self.found.places.items()):
            is_inferred = name in self.wanted.inferred or (name == TESTS and "value" in self.wanted.inferred)
            if name in self.chosen or not is_inferred or max(places) >= len(self.columns):
                continue
            columns = [self.columns[place] for place in places]
            fitting = [column for column in columns if self._fits(name, column)]
            if name == TESTS and len(fitting) > 1 and not value_columns.are_repeats(fitting):
                fitting = []
            if name == "value" and len(fitting) > 1:
                fitting = []  # they may be blocks of one sample
            if fitting:
                self.found.places[name] = [column.place for column in fitting]
                continue
            del self.found.places[name]
            is_plainly_wrong = columns[0].holds_words if name == "value" else columns[0].says(Concept.CUMULATIVE)
            if name not in (TESTS, *names.LABELS) and not is_plainly_wrong:
                misfits[name] = places
        return misfits

    def _fits(self, name: str, column: Column) -> bool:
        if not column.filled:
            return name != "defective"
        if name == "defective":
            return _share_of_findings(column) > 0.5 or _is_a_result_in_own_words(column)
        if name == "value":
            return column.holds_numbers and not (column.numbers_the_rows and len(self.columns) > 1)
        if name == "subgroup":  # "Sample" over 200, 200, 200 is a size
            return not (column.says(Concept.SAMPLE) and column.holds_counts and not column.is_distinct)
        if name == "n":  # and over 1, 2, 3 it is a label
            is_a_label = column.words == ("sample",) and column.numbers_the_rows
            return column.holds_numbers and not is_a_label and not column.says(Concept.CUMULATIVE)
        if name == "lot" and column.says(Concept.DATE):  # a date names a lot only for want of anything better
            return not any(
                other.says(Concept.LOT) and other.holds_words and not other.holds_dates for other in self.columns
            )
        if name in _COUNT_ROLES and column.says(Concept.CUMULATIVE):  # as in "Rejects (running total)"
            return False
        return name in names.LABELS or column.holds_numbers

    # One rule for each role.

    def _level(self, name: str) -> None:
        """A quality level, a risk or a specification limit."""
        fitting = [
            column
            for column in self._free()
            if column.holds_numbers and all(column.says(concept) for concept in _LEVEL_WORDS[name])
        ]
        if name in ("lower", "upper"):
            fitting = [column for column in fitting if column.says(Concept.LIMIT) and "tol" not in column.words]
            fitting = [column for column in fitting if column.is_constant or not column.says(Concept.STATISTIC)]
        if name in ("p1", "aql_percent"):
            fitting = [column for column in fitting if not column.says(Concept.LTPD, Concept.RISK, *NONCONFORMING)]
        self._take(name, [column for column in fitting if name != "p2" or not column.says(Concept.RISK)])

    def _values(self, name: str) -> None:
        free = self._free() if len(self.columns) > 1 else self.columns
        candidates = value_columns.characteristics(free, self.columns, self.wanted)
        if len(candidates) == 1:
            role = name if len(candidates[0]) == 1 else TESTS
            self.found.places[role] = [column.place for column in candidates[0]]
            self.found.values_are_inferred = True
        elif candidates:
            self.found.candidates[name] = list(candidates)

    def _findings(self, name: str) -> None:
        """Words such as PASS and FAIL speak for themselves. Yes and no need a header that says of what."""
        stated = []
        flagged = []
        for column in self._free():
            if _share_of_findings(column) < MOST or column.says(Concept.PERSON, Concept.PROCESS, Concept.REMARK):
                continue
            says_good = any(findings.stated_finding(cell) is False for cell in column.filled)
            has_words = max(map(len, column.filled)) > 1
            is_p_or_f = {cell.lower() for cell in column.filled} <= {"p", "f"}
            if says_good and (has_words or is_p_or_f or column.says(Concept.RESULT, Concept.GOOD, *NONCONFORMING)):
                stated.append(column)
            elif not says_good and not column.says(Concept.INSPECTED):
                flagged.append(column)
        if not stated and not flagged:
            stated = [column for column in self._free() if _is_a_result_in_own_words(column)]
        with_polarity = [column for column in flagged if column.says(Concept.GOOD) != column.says(*NONCONFORMING)]
        candidates = stated or with_polarity
        candidates = [column for column in candidates if column.says(Concept.RESULT)] or candidates
        if len(candidates) == 1:
            means_good = not stated and candidates[0].says(Concept.GOOD)
            is_mostly_yes = 2 * sum(bool(findings.flag_of(cell)) for cell in candidates[0].filled) >= len(
                candidates[0].filled
            )
            if stated or means_good == is_mostly_yes:
                self._take("good" if means_good else name, candidates)
            else:  # most units would be defective, so the header may have been misunderstood
                self._offer(name, candidates)
        elif candidates or flagged:
            self._offer(name, candidates or flagged)

    def _time(self, name: str) -> None:
        durations = [column for column in self._free() if column.holds_numbers and column.says(Concept.DURATION)]
        durations = [column for column in durations if not column.says(Concept.RATE, Concept.STATISTIC, Concept.LIMIT)]
        # Beside a number of units, the hours may be those of each unit.
        counts_units = any(
            column.holds_counts and column.says(Concept.QUANTITY, Concept.INSPECTED) and not column.says(*NONCONFORMING)
            for column in self.columns
            if column not in durations
        )
        totals = [column for column in durations if column.says_total_time]
        if totals or not counts_units:
            self._take(name, totals or durations)
        elif durations:
            self._offer(name, durations)

    def _count_columns(self) -> list[Column]:
        return [
            column
            for column in self._free()
            if column.holds_counts and not column.says(*_NO_COUNT) and not self._is_rejection_number(column)
        ]

    def _is_rejection_number(self, column: Column) -> bool:
        """ "Reject" beside "Accept", and greater by one in each row, is the plan's Re."""
        before = self.columns[column.place - 1]
        if column.place == 0 or not before.says(Concept.GOOD, Concept.LIMIT):
            return False
        return [count + 1 for count in before.whole_numbers] == column.whole_numbers

    def _sizes(self) -> list[Column]:
        """The columns that may be the size of a sample or of a lot."""
        sizes = [column for column in self._count_columns() if not column.says(Concept.GOOD, *NONCONFORMING)]
        return [column for column in sizes if column.median >= 1 and not column.numbers_the_rows]

    def _sample_size(self, name: str) -> None:
        candidates = [column for column in self._sizes() if column.says(Concept.INSPECTED, Concept.SAMPLE)]
        candidates = [column for column in candidates if not column.says(Concept.DATE, Concept.PERSON)]
        if "count" in self.wanted.inferred:  # defects may be counted on an area, which need not be whole
            extents = [column for column in self._free() if column.holds_numbers and column.says(Concept.EXTENT)]
            extents = [column for column in extents if not column.says(Concept.RATE, *NONCONFORMING)]
            if name in self.wanted.needed or any(column.says(Concept.INSPECTED) for column in extents):
                candidates = candidates or [column for column in extents if column.says(Concept.INSPECTED)] or extents
        self._take(name, candidates)

    def _sample_size_by_elimination(self, name: str) -> None:
        """The one column that is larger than the count; or else the good units and the defective ones together."""
        count = self._column_of(*_COUNT_ROLES)
        if count is None or name in self.found.candidates:
            return
        larger = [column for column in self._sizes() if count.is_at_most(column) and not _is_circumstance(column)]
        good = self._good_counts()
        if not larger and len(good) == 1 and "lot" not in self.wanted.names:
            self._derive(name, DerivedColumn([good[0].place, count.place]))
        elif self.wanted.cannot_do_without(name):
            self._take(name, larger)
        elif larger:
            self._offer(name, larger)

    def _lot_size(self, name: str) -> None:
        sizes = [column for column in self._sizes() if not column.says(Concept.INSPECTED, Concept.SAMPLE, Concept.DATE)]
        if sample_size := self._column_of("n"):
            sizes = [column for column in sizes if sample_size.is_at_most(column)]
        of_the_lot = [column for column in sizes if column.says(Concept.LOT) and column.says(Concept.QUANTITY)]
        received = [column for column in sizes if column.says(Concept.RECEIVED)]
        received = [column for column in received if not any(word.startswith("order") for word in column.words)]
        candidates = of_the_lot or received
        if not candidates and self.wanted.cannot_do_without(name):
            unnamed = [column for column in sizes if not _is_circumstance(column) and not column.says(Concept.LOT)]
            candidates = [column for column in sizes if column.says(Concept.QUANTITY)] or unnamed
            if sample_size is None and not any(column.says(Concept.QUANTITY) for column in candidates):
                self._offer(name, candidates)
                return
        self._take(name, candidates)

    def _count(self, name: str) -> None:
        if _runs_across(self.columns):
            self.found.is_transposed = True
            return
        self._sample_size_beside_good_units()
        counts = self._count_columns()
        sample_size = self._column_of("n")
        unnamed = [
            column
            for column in counts
            if not column.says(Concept.GOOD, Concept.LOT, Concept.RECEIVED, Concept.SAMPLE, Concept.INSPECTED)
            and not _is_circumstance(column)
            and not (column.numbers_the_rows and len(self.columns) > 1)
        ]
        named = [column for column in counts if column.says(*NONCONFORMING) and column not in self._good_counts()]
        bound = sample_size or self._column_of("lot_size") or max(unnamed, key=lambda each: each.median, default=None)
        # A count under a word of its own, such as Leakers, is a small part of the sample. Germinated is not.
        small = [
            column for column in unnamed if bound and column is not bound and column.is_at_most(bound, share=_SMALL)
        ]
        if sample_size:
            named = [column for column in named if column.is_at_most(sample_size)] or named
        candidates = _without_running_totals(named or small, counts)
        is_the_only_count = len(unnamed) == 1 and (bound is unnamed[0] or self._column_of("time") is not None)
        if not candidates and is_the_only_count and not self._good_counts():
            limit = self.wanted.sample_size
            candidates = unnamed if limit is None or unnamed[0].median <= _SMALL * limit else []
        totals = [column for column in counts if column.says(Concept.TOTAL) and column in (*named, *small)]
        totals = [
            total for total in totals if total.is_sum_of([each for each in {*named, *small} if each is not total])
        ]
        good = self._good_counts()
        if not named and sample_size and len(good) == 1 and good[0].is_at_most(sample_size):
            self._derive(name, DerivedColumn([sample_size.place], [good[0].place]))
        elif candidates:
            self._take(name, totals or candidates)
        elif unnamed and not sample_size:
            self._offer(name, unnamed)

    def _sample_size_beside_good_units(self) -> None:
        """Beside "Germinated", the one column that is a little larger, such as "Sown", is the sample size."""
        good = self._good_counts()
        if self._is_open("n") and len(good) == 1 and "lot_size" not in self.wanted.inferred:
            larger = [column for column in self._sizes() if good[0].is_at_most(column) and not _is_circumstance(column)]
            self._take("n", [column for column in larger if not good[0].is_at_most(column, share=0.5)])

    def _good_counts(self) -> list[Column]:
        """Most units are good. A small count under such a word may be negated in a language that is not known."""
        good = [
            column
            for column in self._count_columns()
            if column.says(Concept.GOOD) and not column.says(Concept.DEFECTIVE)
        ]
        if sample_size := self._column_of("n"):
            return [column for column in good if not column.is_at_most(sample_size, share=0.5)]
        count = self._column_of(*_COUNT_ROLES)
        return [column for column in good if count is None or count.is_at_most(column)]

    def _other_sample_sizes(self) -> None:
        """Beside "Sample size", a column such as "Actually tested" may have the units that were inspected."""
        if (named := self._column_of("n")) and "n" in self.wanted.inferred and "n" not in self.chosen:
            others = [
                column for column in self._sizes() if column.says(Concept.INSPECTED) and not _is_circumstance(column)
            ]
            others = [
                column for column in others if column.counts != named.counts and not column.is_at_most(named, share=0.5)
            ]
            if others:
                self._offer("n", others)

    def _class_of_defect(self, name: str) -> None:
        start = name.lower()[:3]
        # A lone "Min." is no limit here.
        counts = [column for column in self._free() if column.holds_counts and len(column.words) == 1]
        counts += [column for column in self._count_columns() if column not in counts]
        candidates = [column for column in counts if any(word.startswith(start) for word in column.words)]
        exact = [column for column in candidates if any(word.startswith(name.lower()) for word in column.words)]
        self._take(name, exact or candidates)

    def _label(self, name: str) -> None:
        free = [column for column in self._free() if column.filled and not column.says(Concept.REMARK, Concept.PERSON)]
        lots = [column for column in free if column.says(Concept.LOT) and not column.says(Concept.QUANTITY)]
        lots = [column for column in lots if not column.holds_dates and not column.says(Concept.RESULT, Concept.DATE)]
        if "value" in self.wanted.inferred:
            # Here a label divides the measurements, so it must leave a sample in each lot.
            values_in_a_row = len(self.found.places.get(TESTS, [0]))
            self._take(name, [column for column in lots if _rows_per_label(column) * values_in_a_row >= 3][:1])
            return
        # A supplier or a part is no name for a row, even if each row has another: it groups the rows.
        has_a_history = (Concept.SOURCE, Concept.CHARACTERISTIC, Concept.PROCESS)
        free = [column for column in free if column.is_distinct and not column.says(Concept.RESULT, *has_a_history)]
        identifiers = [column for column in free if column.says(Concept.IDENTIFIER)]
        first = [column for column in free if column.place == 0 and (column.holds_words or column.numbers_the_rows)]
        if name == "lot":
            numbered = [column for column in first if any(map(str.isdigit, column.filled[0]))]
            self._take(name, [*lots, *numbered, *identifiers][:1])
        else:
            dated = [column for column in free if column.holds_dates]
            in_order = [*identifiers, *first] if name == "unit" else [*first, *identifiers, *dated]
            self._take(name, [*in_order, *lots][:1])


def _without_running_totals(candidates: Sequence[Column], counts: Sequence[Column]) -> list[Column]:
    running_totals = [
        list(itertools.accumulate(other.whole_numbers)) for other in counts if any(other.whole_numbers[:-1])
    ]
    return [column for column in candidates if column.whole_numbers not in running_totals]


def _runs_across(columns: Sequence[Column]) -> bool:
    """Whether the first column has the names that belong in a header, as on a paper form with a column for each day."""
    if len(columns) < 4 or len(columns[0].cells) > 12:
        return False
    concepts = [concepts_of(cell) for cell in columns[0].filled]
    names_a_count = any(each.intersection(NONCONFORMING) and Concept.RATE not in each for each in concepts)
    names_a_size = any(
        each & {Concept.INSPECTED, Concept.SAMPLE, Concept.QUANTITY} and each.isdisjoint(NONCONFORMING)
        for each in concepts
    )
    names_a_rate = any(Concept.RATE in each for each in concepts)
    return (names_a_count and names_a_size) or (names_a_rate and len(concepts) <= 5)


def _is_circumstance(column: Column) -> bool:
    return column.says(*_CIRCUMSTANCES) and not column.says(Concept.QUANTITY, Concept.RECEIVED)


def _is_a_result_in_own_words(column: Column) -> bool:
    return column.says(Concept.RESULT) and column.holds_words and findings.rare_word(column.filled) is not None


def _share_of_findings(column: Column) -> float:
    return sum(map(findings.looks_like_a_finding, column.filled)) / len(column.filled) if column.filled else 0


def _rows_per_label(column: Column) -> int:
    """How many rows a label usually has. An empty cell belongs to the label above it."""
    rows_of: dict[str, int] = {}
    label = ""
    for cell in column.cells:
        label = cell or label
        rows_of[label] = rows_of.get(label, 0) + 1
    counts = sorted(rows_of.values())
    return counts[len(counts) // 2]
