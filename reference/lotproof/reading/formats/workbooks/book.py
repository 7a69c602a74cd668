"""The worksheets of a workbook, in whichever format its bytes show."""

import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO

from lotproof.exact.errors import InputError, LimitError, LotproofError
from lotproof.exact.parse import quoted
from lotproof.exact.remembered import cached_property
from lotproof.reading.formats.cells import Layout, Line
from lotproof.reading.formats.workbooks.grid import Grid, Tab


class Worksheet:
    """It is parsed once, when it is first asked for."""

    def __init__(self, tab: Tab, kind: str, warn: Callable[[str], None]) -> None:
        self.title, self.is_hidden, self._parse = tab
        self._kind, self._warn = kind, warn

    def lines(self) -> Iterator[Line]:
        return self._grid.lines()

    def layout(self) -> Layout:
        return self._grid.layout

    @cached_property
    def _grid(self) -> Grid:
        with _read_as(self._kind):
            grid = self._parse()
        if grid.may_be_stale:
            self._warn(
                f"the workbook is marked as not yet calculated, so the formulas of worksheet {quoted(self.title)} "
                "may be out of date; their saved values are read"
            )
        return grid


def worksheets(stream: IO[bytes], most_bytes: int, warn: Callable[[str], None]) -> list[Worksheet]:
    """Of a file that starts as a zip archive or as a compound file does."""
    stream.seek(0)
    kind, tabs = _zipped(stream, most_bytes) if stream.read(2) == b"PK" else _compound(stream, most_bytes)
    return [Worksheet(tab, kind, warn) for tab in tabs]


def _zipped(stream: IO[bytes], most_bytes: int) -> tuple[str, list[Tab]]:
    from lotproof.reading.formats.workbooks import ods, xlsx

    with _read_as("xlsx or ods"):
        archive = zipfile.ZipFile(stream)
    if sum(part.file_size for part in archive.infolist()) > most_bytes:
        raise LimitError(f"the unpacked workbook is past the limit of {most_bytes // 10**6} MB")
    kind, tabs = ("ods", ods.tabs) if "META-INF/manifest.xml" in archive.namelist() else ("xlsx", xlsx.tabs)
    with _read_as(kind):
        return kind, tabs(archive, most_bytes)


def _compound(stream: IO[bytes], most_bytes: int) -> tuple[str, list[Tab]]:
    from lotproof.reading.formats.workbooks import xls

    stream.seek(0)
    with _read_as("xls"):
        return "xls", xls.tabs(stream.read(), most_bytes)


@contextmanager
def _read_as(kind: str) -> Iterator[None]:
    try:
        yield
    except LotproofError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        cause = type(error).__name__
        raise InputError(f"the file cannot be read as an {kind} workbook ({cause}); it may be damaged") from None
