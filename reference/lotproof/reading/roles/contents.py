"""What a column holds, so that one which is not read can be told from a remark or a row number."""

import re
from dataclasses import dataclass

from lotproof.reading.formats.cells import UNCALCULATED
from lotproof.reading.roles import headers, names
from lotproof.reading.values import numerals
from lotproof.reading.values.error_values import is_error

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
        if cell.lower() in ("true", "false"):
            self.flags += 1
        elif cell.isascii() and cell.isdigit() and len(cell) < 20:
            self.numbers += 1
            self.whole += 1
            self._rises = self._rises and int(cell) > self._last
            self._last = int(cell)
        elif cell == UNCALCULATED or is_error(cell) or _OTHER_RESULT.fullmatch(cell):
            is_a_golden_tag = cell == "invalid"
            if not _DATE.fullmatch(cell) and not is_a_golden_tag:
                self.numbers += 1

    def all_whole(self) -> bool:
        return self.whole == self.filled

    def holds_numbers(self, header: str, place: int) -> bool:
        """Whether half or more of the filled cells are numbers that do more than label their rows."""
        if self.all_whole():
            is_index = place == 0 and self._rises and headers.key(header) in ("", "unnamed0", "x")
            if is_index or set(headers.words(header)[-1:]) & set(names.NUMBERINGS.split()):
                return False
        return 2 * self.numbers >= self.filled > 0
