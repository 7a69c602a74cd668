"""Numbers as people write them: with a decimal comma, separators of thousands, or a unit."""

import re
import unicodedata
from functools import lru_cache

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted

_BLANKS = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_PLAIN = re.compile(r"[0-9]+|0\.[0-9]+")
_NUMERIC = re.compile(r"[+-]?[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?\s*[%‰]?")
_SPACED = re.compile(r"[+-]?\d{1,3}(?:[ '\u2019]\d{3})+(?:[.,]\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}\s*(?:%|‰|ppm)?")
_DECIMAL = re.compile(r"[+-]?\d*([.,])\d+(?:[eE][+-]?\d+)?\s*(?:%|‰|ppm)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")

_DIGITS = r"[+-]?(?:\d{1,3}(?:[ '\u2019]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d{1,3})?"
# Units of measurement, in lower case. A product or a quotient of them, such as N/mm2, is one too.
_SI_UNITS = "[pnµμumcdhk]?(m|g|l|n|pa|bar|s|v|a|w|ohms?|ω|hz|f|h|ah|j|mol|tex|gf)|gpa|ghz|dan"
_OTHER_UNITS = (
    "microns?|mils?|thou|in|inch|inches|ft|yd|t|oz|lbs?|cc|gal|lbf|ozf|psi|ksi|psf|pcf|sec|min|hrs?|hours|deg|[°º][cf]?|c|k"
    '|hrc|hrb|hv|hbw?|gsm|den|db|rpm|cps?|cst|brix|°?bx|cfu|iu|ppb|ppm|kp|lm|%|‰|"'
)
_UNIT_OF_COUNTS = re.compile(
    r"\s*(pcs?|pieces?|ea|each|units?|stk|stück|st|uds|pçs?|pzas|pzs|pces|nos)\.?$", re.IGNORECASE
)
_REMARK_AFTER_A_COUNT = re.compile(r"(?<=\d) +\([^\d()]+\)$")  # as in "1 (bent pin)"
_ZEROS = ("nil", "zero", "keine", "ras", "néant", "aucun", "ninguno")
_WITH_SUFFIX = re.compile(rf"({_DIGITS})\s*([^\d\s.,+-].{{0,14}})")
# What a person would still take for a number, though it may not be readable: <0.5, Ø12.7, 9.90*, 25.1 mm (retest).
_LOOSE = re.compile(rf"['<>≤≥~Øø⌀$€£=]{{0,2}} ?({_DIGITS})\s*(?:[^\d\s.,;:|/+-][^\d;|\t]{{0,12}}[23]?)?")

MISSING = {"", "na", "n/a", "#n/a", "null", "none", "<na>", "-"}
_TRUE = "1 yes y true t ja oui si sí sim wahr vrai verdadero verdadeiro vero waar prawda истина"
_FALSE = "0 no n false f nein non não falsch faux falso onwaar fałsz ложь"
FLAGS = dict.fromkeys(_TRUE.split(), True) | dict.fromkeys(_FALSE.split(), False)


def tidy(cell: str) -> str:
    """Without padding, invisible marks, or the quoting that keeps a number as text in a spreadsheet."""
    if cell.isascii() and cell == cell.strip() and '"' not in cell:
        return cell
    text = cell
    if not text.isascii():
        text = _BLANKS.sub("", text).replace("\N{MINUS SIGN}", "-")
        # Full-width digits and odd spaces become plain; a superscript must not, or 10^3 would be 103.
        text = "".join(unicodedata.normalize("NFKC", c) if c.isspace() or c >= "\uff01" else c for c in text)
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    return cell if text == cell else type(cell)(text)


def is_plain(cell: str) -> bool:
    """Whether this is a number like 52 or 0.125, which reads the same whatever the file's habits."""
    return _PLAIN.fullmatch(cell) is not None


def is_numeric(cell: str) -> bool:
    return _NUMERIC.fullmatch(cell) is not None


def is_ambiguous(cell: str) -> bool:
    """Whether this is a number like 1,250, whose mark may separate decimals or thousands."""
    return _EITHER.fullmatch(cell) is not None


def decimal_mark(cell: str) -> str | None:
    """The mark that this cell shows beyond doubt to be a decimal one."""
    if is_plain(cell):
        return "." if "." in cell else None
    found = _DECIMAL.fullmatch(cell)
    return found[1] if found and not is_ambiguous(cell) else None


def plain(cell: str, marks: set[str], whole: bool, semicolons: bool, decimal: str | None = None) -> str:
    """The cell with a decimal point and no separators.

    `marks` are the decimal marks that the file shows elsewhere, `whole` says that the number is a count, and
    `semicolons` that the file is delimited by them. `decimal` is the decimal mark, where that is settled.
    """
    cell = cell.removeprefix("'")
    if whole and cell.lower() in _ZEROS:
        return "0"
    if whole:
        cell = _REMARK_AFTER_A_COUNT.sub("", cell)
        if count := _UNIT_OF_COUNTS.sub("", cell):
            if count != cell and is_ambiguous(count):  # pieces have no decimals
                return count.replace(",", "").replace(".", "")
            cell = count
    if _SPACED.fullmatch(cell):
        return re.sub(r"[ '\u2019]", "", cell).replace(",", ".")
    if either := _EITHER.fullmatch(cell):
        mark = either[1]
        is_decimal = mark == decimal if decimal else _is_decimal_mark(cell, mark, marks, whole, semicolons)
        return cell.replace(",", ".") if is_decimal else cell.replace(mark, "")
    if grouped := _GROUPED.fullmatch(cell):
        return cell.replace(grouped[1], "").replace(",", ".")
    return cell.replace(",", ".") if _DECIMAL.fullmatch(cell) else cell


class AmbiguousNumber(InputError):
    """A mark before three digits, where nothing tells whether it separates decimals or thousands."""


def _is_decimal_mark(cell: str, mark: str, marks: set[str], whole: bool, semicolons: bool) -> bool:
    is_the_files_mark = marks == {mark} or (not marks and (mark == "." or semicolons))
    # In a count, three decimals are a strange thing to write, so there the mark must be the plain point.
    if is_the_files_mark and not (whole and (semicolons or mark == ",")):
        return True
    if whole and _separates_thousands(cell, mark, marks, semicolons):
        return False
    raise AmbiguousNumber(
        f"{quoted(cell)} is ambiguous, as the '{mark}' may mark decimals or thousands; "
        f"write {cell.replace(mark, '')}, or give it a fourth decimal"
    )


def _separates_thousands(count: str, mark: str, marks: set[str], semicolons: bool) -> bool:
    """1,200 is whole in one way only. 2,000 is whole in both, so it needs a file with no sign of a decimal comma."""
    if marks and mark not in marks:
        return True
    if count.endswith("000"):
        return not marks and mark == ("." if semicolons else ",")
    return count[-1].isdigit() and (mark == "," or not marks)


@lru_cache(256)
def is_unit(text: str) -> bool:
    """Whether this is a unit of measurement, such as mm, N/mm2 or %."""
    parts = re.split(r"[/·. -]+", text.lower().rstrip("."))
    return all(re.fullmatch(f"({_SI_UNITS}|{_OTHER_UNITS})[23²³]?", part) for part in parts)


def split_unit(cell: str) -> tuple[str, str]:
    """A measurement and its unit, which is empty if it has none. The units %, ‰ and ppm are part of a number.

    >>> split_unit("25,1 mm"), split_unit("9.90*"), split_unit("5%")
    (('25,1', 'mm'), ('9.90*', ''), ('5%', ''))
    """
    if cell[-1:].isdigit() and is_numeric(cell):
        return cell, ""
    found = _WITH_SUFFIX.fullmatch(cell)
    if found and found[2] not in ("%", "‰", "ppm") and is_unit(found[2]):
        return found[1], found[2]
    return cell, ""


def rough_value(cell: str, thousands: bool = False) -> float | None:
    """The size of what looks like a number, without any unit. It serves as evidence, and never enters a result.

    With `thousands`, a number like 1,250 is taken for 1250.
    """
    if len(cell) > 40:
        return None
    if is_plain(cell):
        return float(cell)
    if not (found := _LOOSE.fullmatch(cell)):
        return None
    digits = found[1]
    if thousands and is_ambiguous(digits):
        return float(digits.replace(",", "").replace(".", ""))
    try:
        return float(plain(digits, set(), whole=False, semicolons=True))
    except ValueError:
        return None
