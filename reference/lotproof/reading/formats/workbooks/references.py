"""The cells that a formula names, in the A1 style. Rows are numbered from 1, and columns from 0."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_PART = re.compile(
    r'"[^"]*"|\[[^\]]*\](?![\w.]+!)'  # text and the columns of tables name no cell
    r"|(?<![\w.$])(?P<sheet>(?:'(?:[^']|'')+'|[\w.:\[\]]+)!)?"
    rf"(?P<area>{_CELL}(?::{_CELL})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}})(?![\w.(!\[])"
    r"|'[^']*'",
    re.IGNORECASE,
)
_CORNER = re.compile(r"(\$?)([A-Za-z]+)(\$?)(\d*)")
_EVERY_ROW = range(1, 1 + (1 << 20))


class Area(NamedTuple):
    rows: range
    columns: range


@lru_cache(1024)
def column_of(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha()):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * 26**k for k, letter in enumerate(reversed(letters.upper()))) - 1


def letters_of(column: int) -> str:
    return (letters_of(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def area(text: str) -> Area:
    """Of B2, $B$2:C8 or B:B."""
    corners = _CORNER.findall(text)
    columns = [column_of(letters) for _, letters, _, _ in corners]
    rows = [int(digits) for *_, digits in corners if digits]
    return Area(range(min(rows), max(rows) + 1) if rows else _EVERY_ROW, range(min(columns), max(columns) + 1))


def areas(formula: str, title: str) -> Iterator[Area]:
    """Those that lie in the worksheet with this title."""
    for part in _PART.finditer(formula):
        if part["area"] and (not part["sheet"] or part["sheet"][:-1].strip("'").replace("''", "'") == title):
            yield area(part["area"])


def outline(formula: str) -> str:
    """A formula without its references."""
    return _PART.sub(lambda part: "" if part["area"] else part[0], formula)


def moved(formula: str, down: int, right: int) -> str:
    """A formula as it reads when copied to another cell."""

    def corner(found: re.Match[str]) -> str:
        column_fixed, letters, row_fixed, digits = found.groups()
        letters = letters if column_fixed else letters_of(column_of(letters) + right)
        return f"{column_fixed}{letters}{row_fixed}{digits if row_fixed or not digits else int(digits) + down}"

    def part(found: re.Match[str]) -> str:
        return (found["sheet"] or "") + _CORNER.sub(corner, found["area"]) if found["area"] else found[0]

    return _PART.sub(part, formula)
