"""A user's table, before it is read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Outline(NamedTuple):
    """What a user may choose among: the names that are wanted, and the file's columns as --column takes them."""

    names: Sequence[str]
    headers: Sequence[str]
    worksheets: Sequence[str]


@dataclass(frozen=True)
class TableFile:
    """A file, and what its user has said about it. `columns` are pairs of NAME and HEADER, and `by` are headers."""

    path: str
    warn: Callable[[str], None]
    columns: Sequence[tuple[str, str]] = ()
    worksheet: str | None = None
    hidden_rows: str | None = None  # read or skip
    summary_rows: str | None = None  # read or skip
    decimal: str | None = None  # point or comma
    by: Sequence[str] = ()
    outlined: Callable[[Outline], None] = lambda _: None  # told even if the file is then refused
