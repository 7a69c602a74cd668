"""How a row's labels compare with those of the other rows, and what they call it."""

import itertools
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from functools import lru_cache

from lotproof.reading.roles import names
from lotproof.reading.roles.vocabulary import Concept, concepts_of, has_word, words_of
from lotproof.reading.rows.sheet import Row, Sheet

_DIGITS = re.compile(r"\d+")
_LETTERS = re.compile(r"[^\W\d]+")
_LAST_ROWS = 12  # a blank line before so many last rows, or fewer, sets them apart

# What a row may be called that holds no data. The patterns are written as in `vocabulary`.
TOTAL = "a total"
MEAN = "a mean"
EXTREME = "an extreme"  # the least or the greatest value, or else a limit
STATISTIC = "another statistic"
SPECIFICATION = "the specification"
OTHER_FIGURE = "a figure of another kind"
_CALLED = {
    SPECIFICATION: "nominal* nom target spec specs specification* toleran* tol usl lsl ucl lcl limit* required "
    "requirement soll* nenn* *grenz* utg otg ugw ogw cible consigne objetivo especificacion lie lse",
    OTHER_FIGURE: "cp cpk pp ppk cv rsd q ql qu k aql yield rate percent result verdict lot_size batch_size "
    "losgrosse date datum fecha page seite",
    EXTREME: "min minimum max maximum lowest highest mini maxi minimo maximo",
    TOTAL: "total* subtotal* sum summe *summe gesamt* somme suma",
    MEAN: "mean average avg ave xbar x_bar mittel* durchschnitt mw moyenne media promedio",
    STATISTIC: "median* sd s std stdev stddev dev deviation sigma standardabw* stdabw ecart desv* range r spannweite "
    "etendue rango count n anzahl variance",
}
_FILLERS = (
    "grand sub sous sample lot batch overall week month year weekly monthly upper lower standard type of to the size"
)


class Label(IntEnum):
    """From the most like the other rows to the least."""

    USUAL = 0
    NONE = 1  # the table has no labels to go by
    OTHER_PATTERN = 2  # such as 7A or Q1, among 1, 2, 3
    MISSING = 3  # or the row stands apart, below a blank line
    WORD = 4  # where the other rows are numbered


def label_places(sheet: Sheet) -> tuple[set[int], set[int]]:
    """The columns that have the role of a label; and the others that stand before the numbers."""
    labels = {place for name, place in sheet.places.items() if name in names.LABELS}
    before_the_numbers = set(range(min(sheet.judged_places(), default=0)))
    return labels, before_the_numbers - labels - set(sheet.places.values())


def compare_labels(sheet: Sheet, rows: Sequence[Row]) -> dict[int, Label]:
    """By line. Other columns count only for a row whose own label does not show it to be like the rest."""
    labels = dict.fromkeys((row.line for row in rows), Label.NONE)
    for places in label_places(sheet):
        settled = {line for line, label in labels.items() if label is Label.USUAL}
        if len(settled) == len(rows):
            break
        for place in places:
            for line, label in _labels_in(rows, place):
                if line not in settled:
                    labels[line] = label if labels[line] is Label.NONE else max(label, labels[line])
    for row in _rows_set_apart(rows):
        if labels[row.line] is not Label.USUAL:
            labels[row.line] = max(labels[row.line], Label.MISSING)
    return labels


def _labels_in(rows: Sequence[Row], place: int) -> Iterator[tuple[int, Label]]:
    """L7 and K12 have one pattern. Words with no digit all look alike, and so tell nothing."""
    texts = [_DIGITS.sub("0", row.text(place)) for row in rows]
    pattern_of = {text: _pattern(text) for text in set(texts)}
    counts = Counter(pattern_of[text] for text in texts)
    # A numbered pattern counts double, since a short table may have as many rows of statistics as of data.
    weights = {pattern: 2 * count if "0" in pattern else count for pattern, count in counts.items() if pattern}
    if 2 * counts[""] >= len(rows):  # as when only a block's first row is filled
        return
    usual = max(weights, key=weights.__getitem__)
    if 3 * counts[usual] < len(rows):
        return
    for row, text in zip(rows, texts, strict=True):
        pattern = pattern_of[text]
        if pattern != usual:
            yield row.line, {"a": Label.WORD, "": Label.MISSING}.get(pattern, Label.OTHER_PATTERN)
        elif "0" in usual:
            yield row.line, Label.USUAL


def _pattern(text: str) -> str:
    if "0" in text:
        return _LETTERS.sub("a", text)
    return "a" if text else ""


def _rows_set_apart(rows: Sequence[Row]) -> Sequence[Row]:
    last_rows = rows[-_LAST_ROWS:]
    gaps = [k for k, (above, row) in enumerate(itertools.pairwise(last_rows), 1) if row.line > above.line + 1]
    return last_rows[gaps[-1] :] if gaps and len(last_rows) - gaps[-1] <= 6 else ()


def what_rows_are_called(sheet: Sheet, rows: Sequence[Row], labels: Mapping[int, Label]) -> dict[int, str]:
    """By line: one of the names above, such as TOTAL, where a label says so."""
    called = {}
    of_people_or_things = {Concept.PERSON, Concept.SOURCE, Concept.REMARK, Concept.DEFECT, Concept.RISK}
    for place in sorted(set[int]().union(*label_places(sheet))):
        is_about_other_things = not concepts_of(sheet.heading(place)).isdisjoint(of_people_or_things) and place > 0
        holds_words = 2 * sum(not _DIGITS.search(row.text(place)) for row in rows[:40]) > len(rows[:40])
        for row in rows:
            text = row.text(place)
            label = labels[row.line]
            if label >= Label.OTHER_PATTERN:
                what = _called(text, is_strict=label is Label.OTHER_PATTERN and "otal" not in text.lower())
            elif is_about_other_things or len(text) < 2 or text[-1].isdigit():
                what = None
            else:
                what = _called(text, is_strict=True)
                # Among other words, Yield or Target may well name a test or a customer.
                if holds_words and what not in (None, TOTAL, MEAN):
                    is_a_suspect = label is Label.NONE and "value" in sheet.wanted.names
                    what = (what if what == EXTREME else STATISTIC) if is_a_suspect else None
            if what:
                called[row.line] = what
    return called


@lru_cache(1024)
def _called(text: str, is_strict: bool) -> str | None:
    """If strict, every word of the text must belong to such a name. A lone letter counts only if it is all."""
    words = words_of(text.replace("x\N{COMBINING MACRON}", "mean").replace("X\N{COMBINING MACRON}", "mean"))
    if len(words) > 1 and words[:2] != ("x", "bar"):
        words = tuple(word for word in words if len(word) > 1 and not word.isdigit())
    if is_strict and not all(has_word([word], " ".join([*_CALLED.values(), _FILLERS, "x bar"])) for word in words):
        return None
    if has_word(words, "total* subtotal* *summe"):
        return TOTAL
    return next((what for what, patterns in _CALLED.items() if has_word(words, patterns)), None)
