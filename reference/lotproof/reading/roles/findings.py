"""The words that say whether a unit was good or defective."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from lotproof.reading.formats.cells import Line
from lotproof.reading.roles.vocabulary import has_word, words_of
from lotproof.reading.table.header import looks_like_a_value
from lotproof.reading.values.numerals import FLAGS, MISSING

_DEFECTIVE = (
    "defective defect d fail failed fails failure bad nok ng nogo notok notgood reject rejected rej r scrap "
    "nonconforming nonconform nc nio fehler fehlerhaft schlecht ausschuss defekt nichtbestanden nonconforme "
    "defectueux defectueuse mauvais rebut refuse rejete ko noconforme defectuoso defectuosa malo mala rechazado "
    "rechazada falla fallo noapto nopasa nocumple"
)
_GOOD = (
    "nondefective p pass passed good g ok okay go accept accepted acc a approved conforming conform c io gut "
    "bestanden conforme bon bonne accepte bueno buena aceptado aceptada aprobado aprobada apto pasa cumple"
)
_WORDS = dict.fromkeys(_DEFECTIVE.split(), True) | dict.fromkeys(_GOOD.split(), False)
_SIGNS = dict.fromkeys("✗✘❌", True) | dict.fromkeys("✓✔✅", False)
_NO_RESULT = "pend* hold open retest* abort* void* invalid* error unknown tbd offen not"
_NOT_INSPECTED = {
    "ni",
    "nt",
    "skip",
    "skipped",
    "notinspected",
    "nottested",
    "notchecked",
    "notsampled",
    "untested",
    "uninspected",
}


@lru_cache(256)
def stated_finding(cell: str) -> bool | None:
    """True if the cell says that the unit is defective, False if good, and None if it does not say so by itself.

    A reason may follow a word for defective, as in "FAIL - leak".
    """
    if cell in _SIGNS:
        return _SIGNS[cell]
    word = "".join(words_of(cell))
    if word in _WORDS:
        return _WORDS[word]
    first_word = "".join(words_of(re.split(r" ?[(:,]| - ", cell)[0]))
    if len(first_word) > 1 and _WORDS.get(first_word) and not re.search(r"(?i)\b(pass|ok|good|re-?test|false)", cell):
        return True
    return None


def flag_of(cell: str) -> bool | None:
    """The cell as yes or no, in which 1.0 is 1. What that says of the unit depends on the header."""
    return FLAGS.get(re.sub(r"[.,]0*(e\+?0+)?$", "", cell.lower()))


@lru_cache(256)
def says_not_inspected(cell: str) -> bool:
    return "".join(words_of(cell)) in _NOT_INSPECTED


def f_means_fail(cells: Iterable[str]) -> bool:
    """F is short for fail beside P, and for false beside T."""
    return "p" in {cell.lower() for cell in cells}


@lru_cache(256)
def looks_like_a_finding(cell: str) -> bool:
    return stated_finding(cell) is not None or flag_of(cell) is not None or says_not_inspected(cell)


def recogniser_of_data(rows: Sequence[Line]) -> Callable[[str], bool]:
    """For a table of findings: whether a cell is data. "Passed" over yes and no is a header, and so is "Defective"."""
    stated = Counter(cell for _, cells in rows for cell in cells if stated_finding(cell) is not None)
    flags = max(
        Counter(k for _, cells in rows for k, cell in enumerate(cells) if flag_of(cell) is not None).values(), default=0
    )
    are_in_words = stated.total() >= flags

    def is_data(cell: str) -> bool:
        if cell not in stated:
            return looks_like_a_value(cell) or looks_like_a_finding(cell)
        return are_in_words and (stated[cell] > 1 or cell.lower() not in ("defective", "defect", "nonconforming"))

    return is_data


def rare_word(cells: Sequence[str]) -> str | None:
    """In a column of two words, such as tight and leaking, the one that is rare enough to be the defective finding."""
    counts = Counter(cell.casefold() for cell in cells).most_common()
    if len(counts) != 2 or 4 * counts[1][1] > len(cells):
        return None
    (usual, _), (rare, _) = counts
    is_another_status = looks_like_a_finding(rare) or has_word(words_of(rare), _NO_RESULT) or rare in MISSING
    return None if is_another_status or stated_finding(usual) or flag_of(usual) is not None else rare
