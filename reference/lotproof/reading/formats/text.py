"""Delimited text, in the usual encodings."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from typing import IO

from lotproof.exact.errors import InputError, LimitError
from lotproof.reading.formats.cells import Line
from lotproof.reading.values import numerals

MAX_LINE = 10**6
CHUNK = 1 << 16
DELIMITERS = ",;\t| "
FALLBACK_ENCODING = "cp1252"


def encoding_of(stream: IO[bytes]) -> str:
    stream.seek(0)
    start = stream.read(4096)
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even_zeros = start[::2].count(0)
    odd_zeros = start[1::2].count(0)
    if max(even_zeros, odd_zeros) > max(len(start) // 4, 4 * min(even_zeros, odd_zeros)):
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if 0 in start:
        raise InputError("the file is neither text nor xlsx; save it as CSV or xlsx")
    stream.seek(0)
    try:
        for _ in codecs.iterdecode(iter(partial(stream.read, CHUNK), b""), "utf-8"):
            pass
    except UnicodeDecodeError:
        return FALLBACK_ENCODING
    return "utf-8-sig"


def looks_garbled(stream: IO[bytes]) -> bool:
    """Whether text that is not UTF-8 is unlike Western European too, where few accented letters stand in a row."""
    stream.seek(0)
    return re.search(rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]|(?:[\x81-\x9f][\x40-\xfc]){2}", stream.read(CHUNK)) is not None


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


def delimited_lines(stream: IO[bytes], encoding: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(text_lines(stream, encoding), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number:
                _check_for_an_open_quote(cells, delimiter, number)
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"row {number}: {error}; is a quotation mark left open?") from None


def _check_for_an_open_quote(cells: list[str], delimiter: str, number: int) -> None:
    """An open quotation mark would swallow the rows below it. Those have numbers where this row has them."""
    for place, cell in enumerate(cells):
        numeric_places = [before for before in range(place) if numerals.is_numeric(cells[before].strip())]
        for inner_line in cell.splitlines()[1:]:
            parts = inner_line.split(delimiter)
            if len(parts) < max(len(cells), 2) or not re.search(r"\d", inner_line):
                continue
            if not numeric_places or numerals.is_numeric(parts[numeric_places[0]].strip()):
                raise InputError(
                    f"row {number}: a quoted cell holds what looks like further rows; close its quotation mark"
                )
