"""Workbooks of Excel 97 to 2003."""

import io
import struct

import pytest
import xlwt
from lotproof.reading.formats.cells import UNCALCULATED, as_shown, every_digit

from tests.workbooks import cells, sheets

NO_VALUE = b"\x03\0\0\0\0\0\xff\xff"  # what xlwt saves with a formula


@pytest.fixture
def book():
    return xlwt.Workbook()


def content(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(("from_1904", "days"), [(False, 46082), (True, 44620)])
def test_each_type_of_cell(book, from_1904, days):
    book.dates_1904, sheet = from_1904, book.add_sheet("Data")
    written = [(0.01 + 0.05, "0.0%"), (42, "00000"), (days, "d/m/yy"), (1200, "General"), (True, "General"), ("é", "@")]
    for column, (value, number_format) in enumerate(written):
        sheet.write(0, column, value, xlwt.easyxf(num_format_str=number_format))
    sheet.row(0).set_cell_error(6, "#NUM!")
    sheet.write_merge(0, 0, 7, 8, "wide")
    read = cells(content(book))[1]
    assert read == ["6%", "00042", "2026-03-01", "1200", "True", "é", "#NUM!", "wide", "wide"]
    assert (every_digit(read[0]), as_shown(read[0])) == ("6.0000000000000005%", "6.0%")


def test_the_layout(book):
    book.add_sheet("Old").visibility = 1
    sheet = book.add_sheet("Data")
    sheet.row(1).hidden, sheet.row(2).height, sheet.col(2).hidden, sheet.col(3).width = True, 0, True, 0
    sheet.write(4, 0, xlwt.Formula("AVERAGE(A1:A4)"))
    sheet.write(4, 1, xlwt.Formula("B4+1"))
    old, data = sheets(content(book))
    assert (old.is_hidden, data.is_hidden) == (True, False)
    assert data.layout() == ({2, 3}, {2, 3}, {5: {0: ("=AVERAGE(A1:A4)", 4)}}, {})


def test_formulas_with_and_without_values(book):
    sheet = book.add_sheet("Data")
    sheet.write(0, 0, xlwt.Formula("4+5"))
    sheet.write(0, 1, xlwt.Formula("C1"))
    assert cells(content(book)) == {1: [UNCALCULATED] * 2}
    assert cells(content(book).replace(NO_VALUE, struct.pack("<d", 9), 1)) == {1: ["9"]}


def test_a_formula_that_gives_no_text(book):
    book.add_sheet("Data").write(0, 0, xlwt.Formula('IF(B1>0,B1,"")'))
    assert cells(content(book)) == {}


def record(kind, data):
    return struct.pack("<HH", kind, len(data)) + data


def with_records(book, records):
    """xlwt has no way to write these, so they go before the end of the last worksheet."""
    stream, end = book.get_biff_data(), record(0x0A, b"")
    xlwt.CompoundDoc.XlsDoc().save(file := io.BytesIO(), stream.removesuffix(end) + records + end)
    return file.getvalue()


def formula(row, column, value, tokens):
    return record(0x06, struct.pack("<HHHdHLH", row, column, 15, value, 0, 0, len(tokens)) + tokens)


def test_a_shared_formula(book):
    book.add_sheet("Data")
    pointer = struct.pack("<BHH", 1, 4, 0)
    sum_of_four_above = struct.pack("<BhhHH", 0x2D, -4, -1, 0xC000, 0xC000) + b"\x19\x10\0\0"
    shared = record(0x4BC, struct.pack("<HHBBBBH", 4, 4, 0, 1, 0, 2, len(sum_of_four_above)) + sum_of_four_above)
    file = with_records(book, formula(4, 0, 1, pointer) + shared + formula(4, 1, 1, pointer))
    assert sheets(file)[0].layout().summing == {5: {0: ("=SUM(A1:A4)", 4), 1: ("=SUM(B1:B4)", 4)}}


def test_a_worksheet_marked_as_not_calculated(book, warnings):
    book.add_sheet("Data")
    nine = struct.pack("<BH", 0x1E, 9)
    file = with_records(book, record(0x5E, b"\0\0") + formula(0, 0, 0, nine) + formula(0, 1, 9, nine))
    assert cells(file, warnings.append) == {1: [UNCALCULATED, "9"]} and len(warnings) == 1


def test_a_cell_that_is_struck_through(book):
    sheet = book.add_sheet("Data")
    sheet.write(0, 0, 1)
    sheet.write(0, 1, 2, xlwt.easyxf("font: struck_out on"))
    assert sheets(content(book))[0].layout().struck == {1: {1}}
