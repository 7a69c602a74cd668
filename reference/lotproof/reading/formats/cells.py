"""A grid of cells, which every file format gives; and the cells of a workbook that are more than their text."""

from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import NamedTuple, Protocol

Line = tuple[int, list[str]]  # the row's number as an editor shows it, and its cells

UNCALCULATED = "a formula with no saved value"


class SummingFormula(NamedTuple):
    """A formula over other rows of its own column."""

    text: str
    last_row: int  # the lowest row that it refers to in that column


class Layout(NamedTuple):
    """What a worksheet knows beside its cells. Rows are numbered as in a Line, and columns from 0."""

    hidden_rows: Set[int] = frozenset()
    hidden_columns: Set[int] = frozenset()
    summing: Mapping[int, Mapping[int, SummingFormula]] = {}  # by row and column
    struck: Mapping[int, Set[int]] = {}  # by row: the columns whose cells are struck through


@dataclass(frozen=True)
class CellGrid:
    """One way to split a file into cells: by one delimiter, or one worksheet. `lines` starts from the top each time."""

    lines: Callable[[], Iterator[Line]]
    delimiter: str = ""
    worksheet: str = ""
    is_hidden: bool = False
    layout: Callable[[], Layout] = Layout
    encoding: str = ""


class Stored(Protocol):
    """A workbook's number with its format, to be spelt out only on demand."""

    def every_digit(self) -> str: ...

    def as_shown(self) -> str: ...


class Cell(str):
    """The text of a workbook's cell, with the number that it came from."""

    stored: Stored | None = None
    covered: str = ""  # where this is the text of a merged cell: another value that lies beneath it


class Spanned(Cell):
    """The text of a merged cell, in a column after its first."""


class WithUnitLabel(Cell):
    """A workbook's number with a unit that its format merely writes after it, as a header might."""


def every_digit(cell: str) -> str:
    """A workbook's number as it is stored, with the digits past a spreadsheet's 15. Any other cell is itself."""
    return cell.stored.every_digit() if isinstance(cell, Cell) and cell.stored else cell


def as_shown(cell: str) -> str:
    """A workbook's number to the places that its format shows. Any other cell is itself."""
    return cell.stored.as_shown() if isinstance(cell, Cell) and cell.stored else cell


def covered_value(cell: str) -> str:
    """The value that a merged cell hides here, if any."""
    return cell.covered if isinstance(cell, Cell) else ""
