"""Open a file or standard input, and find its format from its content."""

import io
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any

from lotproof.exact.errors import LimitError
from lotproof.reading.formats import json_table, text
from lotproof.reading.formats.cells import CellGrid, Line
from lotproof.reading.values import jsonio

MAX_BYTES = 100 * 10**6
_NOT_UTF_8 = "the file is not UTF-8, so it is read as Windows-1252; if labels come out garbled, save it as UTF-8"

Warn = Callable[[str], None]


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
            while chunk := stream.read(text.CHUNK):
                copy.write(chunk)
                if copy.tell() > MAX_BYTES:
                    raise too_large("the input")
            copy.seek(0)
            yield copy


def grids_of(stream: IO[bytes], warn: Warn) -> list[CellGrid]:
    """A grid for each worksheet; or for text, one for each delimiter that it may have. A later stage chooses."""
    start = stream.read(8)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from lotproof.reading.formats.workbooks.book import worksheets

        return [
            CellGrid(sheet.lines, worksheet=sheet.title, is_hidden=sheet.is_hidden, layout=sheet.layout)
            for sheet in worksheets(stream, MAX_BYTES, warn)
        ]
    encoding = text.encoding_of(stream)
    if encoding == text.FALLBACK_ENCODING and text.looks_garbled(stream):
        warn(_NOT_UTF_8)
    if (lines := _json_lines(stream, encoding)) is not None:
        return [CellGrid(lambda: iter(lines), encoding=encoding)]
    return [
        CellGrid(partial(text.delimited_lines, stream, encoding, delimiter), delimiter, encoding=encoding)
        for delimiter in text.DELIMITERS
    ]


def _json_lines(stream: IO[bytes], encoding: str) -> list[Line] | None:
    """None unless the file starts as JSON does. A title in brackets, such as [Lots], does not."""
    stream.seek(0)
    if not re.match(r'\s*(\[\s*[\[{\]]|\{\s*["}])', stream.read(4096).decode(encoding, "ignore")):
        return None
    stream.seek(0)
    content = stream.read().decode(encoding, "backslashreplace")
    lines = [line for line in content.splitlines() if line.strip()]
    has_one_record_per_line = len(lines) > 1 and lines[0].lstrip().startswith("{") and lines[0].rstrip().endswith("}")
    if has_one_record_per_line:
        content = f"[{','.join(lines)}]"
    return json_table.lines_of(jsonio.loads(content))


def lines_of_text(stream: IO[bytes], warn: Warn) -> Iterator[str]:
    """For a file that is no table, and so has no account of how it was read."""
    encoding = text.encoding_of(stream)
    if encoding == text.FALLBACK_ENCODING:
        warn(_NOT_UTF_8)
    return text.text_lines(stream, encoding)


def json_in(path: str, warn: Warn) -> Any:
    with opened(path) as stream:
        return jsonio.loads("".join(lines_of_text(stream, warn)))
