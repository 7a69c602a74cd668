"""Which columns hold the measurements: one column, or a series such as Piece 1, Piece 2 and Piece 3."""

import itertools
import re
from collections.abc import Callable, Sequence

from lotproof.reading.roles import scale
from lotproof.reading.roles.column import Column
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.values import numerals

Characteristic = tuple[Column, ...]  # the columns that hold one measured quantity


def characteristics(free: Sequence[Column], every_column: Sequence[Column], wanted: Wanted) -> list[Characteristic]:
    """The candidates that the evidence leaves among the `free` columns. Of several, only the user can choose."""
    numeric = [column for column in free if may_hold_measurements(column, is_alone=len(every_column) == 1)]
    candidates = _grouped(numeric, every_column)
    lower, upper = wanted.limits
    on_scale = [each for each in candidates if scale.may_be_on_scale(_cells(each), lower, upper)]
    preferences: list[Callable[[Characteristic], bool]] = [
        lambda each: each in on_scale or (None in wanted.limits and _is_of_the_same_size(each, on_scale)),
        lambda each: len(each) > 1 or not each[0].is_constant,
        lambda each: not each[0].says(Concept.STATISTIC, Concept.LIMIT),
        lambda each: not each[0].says(Concept.AUXILIARY, Concept.DATE, Concept.PERSON, Concept.PROCESS, Concept.LOT),
    ]
    if all(candidate[0].says(Concept.LOT) for candidate in candidates):
        preferences.pop()
    for prefers in preferences:
        candidates = list(filter(prefers, candidates)) or candidates
    return _at_the_limit(candidates, wanted) or candidates


def may_hold_measurements(column: Column, is_alone: bool = False) -> bool:
    if not column.holds_numbers or column.says(Concept.REMARK):
        return False
    if is_alone or _series_number(column) is not None:
        return True
    return not (column.holds_counts and (column.numbers_the_rows or _names_a_label(column)))


def _names_a_label(column: Column) -> bool:
    if column.says(Concept.QUANTITY) and column.says(Concept.LOT, Concept.RECEIVED, Concept.SAMPLE):
        return True
    is_one_word = len(column.words) == 1
    return column.says(Concept.IDENTIFIER) or (is_one_word and column.says(Concept.PIECE, Concept.LOT, Concept.DATE))


def _cells(characteristic: Characteristic) -> list[str]:
    return [cell for column in characteristic for cell in column.filled]


def _is_of_the_same_size(candidate: Characteristic, others: Sequence[Characteristic]) -> bool:
    """One limit draws no sharp line, so it does not part two columns whose values are much alike."""
    size = candidate[0].median
    return any(abs(size - other[0].median) <= abs(other[0].median) / 3 for other in others)


def _at_the_limit(candidates: Sequence[Characteristic], wanted: Wanted) -> list[Characteristic]:
    """The one candidate that lies close to a limit, if all the others are very far from it."""
    limits = scale.limits_without_units(*wanted.limits)
    if len(candidates) < 2 or not limits.given:
        return []
    spreads = [scale.Spread.of([value for column in each for value in column.values]) for each in candidates]
    distances = [spread.distance_to(limits) for spread in spreads]
    nearest, second_nearest, *_ = sorted(distances)
    return [candidates[distances.index(nearest)]] if nearest <= 8 and second_nearest > 25 else []


def _grouped(numeric: Sequence[Column], every_column: Sequence[Column]) -> list[Characteristic]:
    families: dict[tuple[str, ...], list[Column]] = {}
    for column in numeric:
        families.setdefault(_stem(column), []).append(column)
    candidates: list[Characteristic] = []
    for family in families.values():
        if len(family) > 1 and (are_repeats(family) or are_blocks(family, every_column)):
            candidates.append(tuple(family))
        else:
            candidates += [(column,) for column in family]
    return candidates


def _number_word(column: Column) -> int | None:
    """The position in the header's words of its last number, or of a last letter from A to J."""
    words = column.words
    numbers = [position for position, word in enumerate(words) if word.isdigit() and len(word) < 4]
    outside_brackets = [k for k in numbers if words[k] in re.sub(r"(?<=\S)\s*[(\[].*", "", column.header)]
    if outside_brackets:
        return outside_brackets[-1]
    letter = re.search(r"\w[ _-]([A-J])(\s*[(\[].*)?$", column.header)
    return words.index(letter[1].lower()) if letter and letter[1].lower() in words else None


def _stem(column: Column) -> tuple[str, ...]:
    position = _number_word(column)
    return tuple(word for k, word in enumerate(column.words) if k != position)


def _series_number(column: Column) -> int | None:
    if (position := _number_word(column)) is None:
        return None
    word = column.words[position]
    return int(word) if word.isdigit() else "abcdefghij".index(word) + 1


def are_repeats(columns: Sequence[Column]) -> bool:
    """Whether numbered columns repeat one measurement. Both their headers and their values must suggest it.

    Day 7 and Day 28 do not count 1, 2, 3; and Dim 1 and Dim 2 have values that lie apart.
    """
    if not any(column.header for column in columns):
        return not _lie_apart(columns, gap=1)
    numbers = [_series_number(column) for column in columns]
    if None in numbers:
        return False
    if all(column.says(Concept.PIECE, Concept.TEST, Concept.LOT) for column in columns):
        return len(set(numbers)) == len(numbers) and not _lie_apart(columns, gap=3)
    first = numbers[0] or 0
    counts_up = first <= 1 and numbers == list(range(first, first + len(numbers)))
    names_other_things = columns[0].says(Concept.CHARACTERISTIC) or "dim" in columns[0].words
    return counts_up and not names_other_things and not _lie_apart(columns, gap=1 if columns[0].words[0] != "x" else 3)


def _lie_apart(columns: Sequence[Column], gap: float) -> bool:
    """Whether some columns lie above all the others, by more than `gap` times the widest range within a column."""
    ranges = sorted((min(column.values), max(column.values)) for column in columns if column.values)
    if min(len(column.values) for column in columns) < 3:
        centres = [abs(low + high) / 2 for low, high in ranges]
        return len(columns[0].values) == 2 and max(centres) > 3 * min(centres) > 0 and scale.has_gap(ranges, 10)
    return scale.has_gap(ranges, gap)


def are_blocks(columns: Sequence[Column], every_column: Sequence[Column]) -> bool:
    """Whether columns with one header continue each other, as the numbers of the pieces beside them show."""
    if len({column.header for column in columns}) > 1 or any(column.place == 0 for column in columns):
        return False
    labels = [every_column[column.place - 1] for column in columns]
    if len({label.header for label in labels}) > 1 or not all(label.holds_counts for label in labels):
        return False
    return all(min(after.whole_numbers) > max(before.whole_numbers) for before, after in itertools.pairwise(labels))


def names_lots(headers: Sequence[str]) -> bool:
    """Whether each column is a lot of its own, as under Lot 1 and Lot 2."""
    return len(headers) > 1 and all(Concept.LOT in concepts_of(header) for header in headers)


def holds_units(column: Column) -> bool:
    return bool(column.filled) and all(map(numerals.is_unit, set(column.filled)))
