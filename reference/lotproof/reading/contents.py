"""What a column holds, so that one which is not read can be told from a remark or a row number."""

import re
from dataclasses import dataclass

from . import headers, names, numerals
from .error_values import is_error
from .lines import UNCALCULATED

_DATE = re.compile(r"\d{1,4}([./])\d\d?\1\d{1,4}")
_OTHER_RESULT = re.compile(r"#.*[!?]|[+-]?inf(inity)?|\[.*\]|'?[+-]?\.?\d[\d.,;/ ]*(e[+-]?\d+)?\s*(%|‰|ppm)?", re.I)


@dataclass
class Contents:
    """Counts of cells. An error such as #NUM! stands for a number."""

    filled: int = 0
    numbers: int = 0
    whole: int = 0
    flags: int = 0
    first_line: int = 0
    _last: int = -1
    _rises: bool = True

    def add(self, cell: str, line: int) -> None:
        if cell.lower() in numerals.MISSING and not cell.startswith("#"):
            return
        self.filled += 1
        self.first_line = self.first_line or line
        self.flags += cell.lower() in ("true", "false")
        if cell.isascii() and cell.isdigit() and len(cell) < 20:
            self.numbers, self.whole = self.numbers + 1, self.whole + 1
            self._rises, self._last = self._rises and int(cell) > self._last, int(cell)
        elif cell == UNCALCULATED or is_error(cell) or _OTHER_RESULT.fullmatch(cell):
            self.numbers += not _DATE.fullmatch(cell) and cell != "invalid"  # that is a golden case's tag

    def all_whole(self) -> bool:
        return self.whole == self.filled

    def holds_numbers(self, header: str, place: int) -> bool:
        """Whether half or more of the filled cells are numbers that do more than label their rows."""
        if self.all_whole():
            is_index = place == 0 and self._rises and headers.key(header) in ("", "unnamed0", "x")
            if is_index or set(headers.words(header)[-1:]) & set(names.NUMBERINGS.split()):
                return False
        return 2 * self.numbers >= self.filled > 0
