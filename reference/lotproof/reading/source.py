"""A file as lines of cells: standard input, workbooks, and delimited text in the usual encodings."""

import codecs
import csv
import io
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import IO, Any

from ..exact.errors import InputError, LimitError
from . import jsonio, records
from .lines import Layout, Line

MAX_BYTES = 100 * 10**6
MAX_LINE = 10**6
_CHUNK = 1 << 16

Warn = Callable[[str], None]


@dataclass(frozen=True)
class Reading:
    """One way to split a file: by one delimiter, or one worksheet. `lines` starts from the top each time."""

    lines: Callable[[], Iterator[Line]]
    delimiter: str = ""
    worksheet: str = ""
    is_hidden: bool = False
    layout: Callable[[], Layout] = Layout


def too_large(name: str) -> LimitError:
    return LimitError(f"{name} is past the limit of {MAX_BYTES // 10**6} MB")


@contextmanager
def opened(path: str) -> Iterator[IO[bytes]]:
    """The bytes of a file, or of standard input for "-", ready to be read more than once."""
    with sys.stdin.buffer if path == "-" else open(path, "rb") as stream:
        if path != "-" and stream.seekable() and (size := stream.seek(0, io.SEEK_END)):
            if size > MAX_BYTES:
                raise too_large(path)
            stream.seek(0)
            yield stream
            return
        with tempfile.TemporaryFile() as copy:
            while chunk := stream.read(_CHUNK):
                copy.write(chunk)
                if copy.tell() > MAX_BYTES:
                    raise too_large("the input")
            copy.seek(0)
            yield copy


def encoding_of(stream: IO[bytes], warn: Warn) -> str:
    stream.seek(0)
    start = stream.read(4096)
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 4, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    if 0 in start:
        raise InputError("the file is neither text nor xlsx; save it as CSV or xlsx")
    stream.seek(0)
    try:
        for _ in codecs.iterdecode(iter(partial(stream.read, _CHUNK), b""), "utf-8"):
            pass
    except UnicodeDecodeError:
        warn("the file is not UTF-8, so it is read as Windows-1252; if labels come out garbled, save it as UTF-8")
        return "cp1252"
    return "utf-8-sig"


def text_lines(stream: IO[bytes], encoding: str) -> Iterator[str]:
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding, errors="backslashreplace", newline="")  # labels that differ still do
    try:
        while line := text.readline(MAX_LINE):
            if len(line) == MAX_LINE:
                raise LimitError(f"a line is past the limit of {MAX_LINE:,} characters")
            yield line.rstrip("\x1a")  # the end-of-file mark of DOS
    finally:
        if not stream.closed:
            text.detach()


def readings(stream: IO[bytes], warn: Warn) -> list[Reading]:
    """The ways in which the file might be split. The header decides between them."""
    start = stream.read(8)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from .workbooks.book import worksheets

        sheets = worksheets(stream, MAX_BYTES, warn)
        return [Reading(sheet.lines, "", sheet.title, sheet.is_hidden, sheet.layout) for sheet in sheets]
    encoding = encoding_of(stream, warn)
    if (lines := _of_json(stream, encoding)) is not None:
        return [Reading(lambda: iter(lines))]
    return [Reading(partial(_delimited, stream, encoding, delimiter), delimiter) for delimiter in ",;\t| "]


def _of_json(stream: IO[bytes], encoding: str) -> list[Line] | None:
    """None unless the file starts as JSON does. A title in brackets, such as [Lots], does not."""
    stream.seek(0)
    if not re.match(r'\s*(\[\s*[\[{\]]|\{\s*["}])', stream.read(4096).decode(encoding, "ignore")):
        return None
    stream.seek(0)
    first, *others = (text := stream.read().decode(encoding, "backslashreplace")).strip().splitlines()
    is_one_a_line = bool(others) and first.startswith("{") and first.rstrip().endswith("}")
    return records.lines_of(
        jsonio.loads(f"[{','.join(filter(str.strip, (first, *others)))}]" if is_one_a_line else text)
    )


def _delimited(stream: IO[bytes], encoding: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(text_lines(stream, encoding), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number:
                _check_quote(cells, delimiter, number)
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"row {number}: {error}; is a quotation mark left open?") from None


def _check_quote(cells: list[str], delimiter: str, number: int) -> None:
    """An open quotation mark would swallow the rows below it without a word."""
    for cell in cells:
        for inner in cell.splitlines()[1:]:
            if inner.count(delimiter) >= max(len(cells) - 1, 1) and re.search(r"\d", inner):
                raise InputError(
                    f"row {number}: a quoted cell holds what looks like further rows; close its quotation mark"
                )


def json_in(path: str, warn: Warn) -> Any:
    with opened(path) as stream:
        return jsonio.loads("".join(text_lines(stream, encoding_of(stream, warn))))
