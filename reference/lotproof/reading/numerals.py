"""Decimal commas and thousands separators: resolved where the file shows its habit, refused where not."""

import re
import unicodedata

from ..exact.errors import InputError
from ..exact.parse import quoted

_BLANKS = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_PLAIN = re.compile(r"[0-9]+|0\.[0-9]+")
_SPACED = re.compile(r"[+-]?\d{1,3}(?:[ '\u2019]\d{3})+(?:[.,]\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}\s*(?:%|‰|ppm)?")
_DECIMAL = re.compile(r"[+-]?\d*([.,])\d+(?:[eE][+-]?\d+)?\s*(?:%|‰|ppm)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")

MISSING = {"", "na", "n/a", "#n/a", "null", "none", "<na>", "-"}
FLAGS = {
    **dict.fromkeys(
        ("1", "yes", "y", "true", "t", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "prawda", "истина"),
        True,
    ),
    **dict.fromkeys(("0", "no", "n", "false", "f", "falsch", "faux", "falso", "onwaar", "fałsz", "ложь"), False),
}


def tidy(cell: str) -> str:
    """Without padding, invisible marks, or the quoting that keeps a number as text in a spreadsheet."""
    if cell.isascii() and cell == cell.strip() and '"' not in cell:
        return cell
    given = cell
    if not cell.isascii():
        cell = _BLANKS.sub("", cell).replace("\N{MINUS SIGN}", "-")
        # Full-width digits and odd spaces become plain; a superscript must not, or 10^3 would be 103.
        cell = "".join(unicodedata.normalize("NFKC", c) if c.isspace() or c >= "\uff01" else c for c in cell)
    cell = cell.strip()
    cell = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
    return given if cell == given else type(given)(cell)


def is_plain(cell: str) -> bool:
    """Whether this is a number like 52 or 0.125, which reads the same whatever the file's habits."""
    return _PLAIN.fullmatch(cell) is not None


def decimal_mark(cell: str) -> str | None:
    """The mark that this cell shows beyond doubt to be a decimal one."""
    if is_plain(cell):
        return "." if "." in cell else None
    found = _DECIMAL.fullmatch(cell)
    return found[1] if found and not _EITHER.fullmatch(cell) else None


def plain(cell: str, marks: set[str], whole: bool, semicolons: bool) -> str:
    """The cell with a decimal point and no separators. `marks` are the decimal marks of the file."""
    cell = cell.removeprefix("'")
    if _SPACED.fullmatch(cell):
        return re.sub(r"[ '\u2019]", "", cell).replace(",", ".")
    if either := _EITHER.fullmatch(cell):
        mark = either[1]
        # In a count, three decimals are a strange thing to write, so there the mark must be the plain point.
        is_decimal = (marks == {mark} or (mark == "." and not marks)) and not (whole and (semicolons or mark == ","))
        if is_decimal:
            return cell.replace(",", ".")
        if whole and _marks_thousands(cell, mark, marks, semicolons):
            return cell.replace(mark, "")
        raise InputError(
            f"{quoted(cell)} is ambiguous, as the '{mark}' may mark decimals or thousands; "
            f"write {cell.replace(mark, '')}, or give it a fourth decimal"
        )
    if grouped := _GROUPED.fullmatch(cell):
        return cell.replace(grouped[1], "").replace(",", ".")
    return cell.replace(",", ".") if _DECIMAL.fullmatch(cell) else cell


def _marks_thousands(count: str, mark: str, marks: set[str], semicolons: bool) -> bool:
    """1,200 is whole in one way only. 2,000 is whole in both, so it needs a file with no sign of a decimal comma."""
    if marks and mark not in marks:
        return True
    if count.endswith("000"):
        return mark == "," and not marks and not semicolons
    return count[-1].isdigit() and (mark == "," or not marks)


def is_numeric(cell: str) -> bool:
    return bool(re.fullmatch(r"[+-]?[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?\s*[%‰]?", cell))
