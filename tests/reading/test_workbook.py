"""What all workbooks share: numbers and their formats, summing formulas, limits and errors."""

import io
import subprocess
import sys
import tracemalloc
import zipfile

import pytest
from lotproof import InputError, LimitError
from lotproof.reading.formats.cells import Spanned, WithUnitLabel, as_shown, every_digit
from lotproof.reading.formats.workbooks.book import worksheets
from lotproof.reading.formats.workbooks.formulas import Sums
from lotproof.reading.formats.workbooks.number_format import section_for
from lotproof.reading.values import numerals

from tests.workbooks import cells, ods, sheets, workbook, xlsx, zipped


def cell(stored, number_format):
    return numerals.tidy(cells(xlsx(f'<row><c s="1"><v>{stored}</v></c></row>', formats=[number_format]))[1][0])


@pytest.mark.parametrize(
    ("stored", "number_format", "text", "whole", "shown"),
    [
        ("84.00000000000001", 0, "84", "84.00000000000001", "84"),
        ("0.30000000000000004", "General", "0.3", "0.30000000000000004", "0.3"),
        ("1.0000000000000001E-5", 0, "1e-05", "1e-05", "1e-05"),
        ("12345678901234567", 1, "12345678901234567", "12345678901234567", "12345678901234567"),
        ("0.060000000000000005", 9, "6%", "6.0000000000000005%", "6%"),
        ("0.374812", "0.0000", "0.374812", "0.374812", "0.3748"),
        ("0.374812", 10, "37.4812%", "37.4812%", "37.48%"),
        ("0.374812", 11, "0.374812", "0.374812", "3.75e-01"),
        ("0.09999", 11, "0.09999", "0.09999", "1.00e-01"),
        ("12345.6", 48, "12345.6", "12345.6", "12.3e+03"),
        ("0", 11, "0", "0", "0.00e+00"),
        ("1234.125", "#,##0.00", "1234.125", "1234.125", "1234.13"),
        ("2.6749999999999998", 2, "2.675", "2.675", "2.68"),
        ("-0.001", "0.00;(0.00)", "-0.001", "-0.001", "0.00"),
        ("0.5004", "0.0##", "0.5004", "0.5004", "0.5"),
        ("0.5126", "0.0##", "0.5126", "0.5126", "0.513"),
        ("1234567", "#,##0,", "1234567", "1234567", "1.235e+6"),
        ("0.75", "# ?/?", "0.75", "0.75", "0.75"),
        ("42", "00000", "00042", "42", "42"),
        ("42", "00000.0", "42", "42", "42.0"),
        ("0.14", '0.0"‰"', "0.14‰", "0.14‰", "0.1‰"),
        ("0.14", "0.0‰", "0.14‰", "0.14‰", "0.1‰"),
        ("0.00654", '0.0,"‰"%%%', "0.654%", "0.654%", "0.65%"),
        ("2.5", '0.0 "mm"', "2.5", "2.5", "2.5"),
        ("2.5", "0.0 mm", "2.5", "2.5", "2.5"),
    ],
)
def test_a_number_in_three_spellings(stored, number_format, text, whole, shown):
    read = cell(stored, number_format)
    assert (read, every_digit(read), as_shown(read)) == (text, whole, shown)


def test_a_unit_that_is_only_written_after_the_number():
    assert [isinstance(cell(1, form), WithUnitLabel) for form in ('0"‰"', '0"%"', "0%")] == [True, True, False]


def test_text_is_itself():
    assert every_digit("0.10") == as_shown("0.10") == "0.10"


@pytest.mark.parametrize(
    ("stored", "number_format", "text"),
    [
        (46082, 14, "2026-03-01"),
        (46082, "[$-409]d\\-mmm;@", "2026-03-01"),
        (46082.604166666664, 22, "2026-03-01 14:30:00"),
        (46081.9999999999, 14, "2026-03-01"),
        (59, 14, "1900-02-28"),
        (61, 14, "1900-03-01"),
        (0.75, "h:mm:ss.00", "18:00:00"),
        (1.5, 46, "36:00:00"),
        (-1, 14, "-1"),
        (3000000, 14, "3000000"),
    ],
)
def test_a_date(stored, number_format, text):
    assert cell(stored, number_format) == text


def test_which_section_of_a_format_shows_zero():
    assert [section_for(form, 0).percents for form in ("0%;0", "0%;0%;0", "@")] == [1, 0, 0]


def test_a_merged_number_keeps_its_format_and_ends_with_its_rows():
    rows = (
        '<row><c s="1"><v>0.126</v></c></row>' + '<row><c r="C2"><v>1</v></c></row><row><c/><c/><c><v>2</v></c></row>'
    )
    read = cells(xlsx(rows, formats=[2], after='<mergeCells><mergeCell ref="A1:B2"/></mergeCells>'))
    assert read == {1: ["0.126", "0.126"], 2: ["0.126", "0.126", "1"], 3: ["", "", "2"]}
    assert isinstance(read[2][1], Spanned) and as_shown(read[2][1]) == "0.13"


def summing(*formulas):
    """The rows that sum up, of formulas in B9, B10 and so on."""
    sums = Sums("Lot's")
    for row, formula in enumerate(formulas, 9):
        sums.add(row, 1, formula)
    return list(sums.found)


@pytest.mark.parametrize(
    "formula",
    [
        *(f"{name}(B2:B8)" for name in ("SUM", "average", "_xlfn.STDEV.S", "MIN", "MAX", "COUNTA", "MEDIAN")),
        *("SUBTOTAL(109,$B$2:$B$8)", "B2+B3", "SUM(B2:B8)/7", "SUM(B2:B8)/C9", "SUM(A2:C8)", "SUM('Lot''s'!B2:B8)"),
    ],
)
def test_a_formula_that_sums_up(formula):
    assert summing(formula) == [9]


@pytest.mark.parametrize(
    "formula",
    [
        *("B2+1", "B2*B2", "B8+A9", "SUM(C9:F9)", "SUM(A$2:A9)", "SUM(B8:B9)", "SUM(AB2:AB8)", "SUM(Other!B2:B8)"),
        *("SUM('B2 B3'!B2:B8)", '"SUM(B2:B8)"', "VLOOKUP(A9,A2:B8,2)", "SUM([1]Other!B2:B8)"),
    ],
)
def test_a_formula_that_does_not(formula):
    assert summing(formula) == []


def test_a_running_total_is_no_summary():
    assert summing("SUM(B$2:B8)+A9", "SUM(B$2:B9)+A10", "SUM(B$2:B10)+A11") == []
    assert summing("B8+$B$1", "B9+$B$1", "SUM(B2:B10)") == [11]
    assert summing("B10+B11", "B11+B12") == []


def test_summaries_one_below_the_other():
    assert summing("SUM(B2:B8)", "AVERAGE(B2:B9)") == [9, 10]
    assert summing("SUMIF(A$2:A$8,A9,B$2:B$8)", "SUMIF(A$2:A$8,A10,B$2:B$8)") == [9, 10]
    assert summing("SUBTOTAL(9,B2:B8)", "SUBTOTAL(9,B2:B9)") == [9, 10]
    assert summing("SUM(B6:B8)", "SUM(B2:B9)") == [9, 10]


def test_the_size_of_an_unpacked_workbook():
    book = io.BytesIO(workbook(["c"], [1]))
    size = sum(part.file_size for part in zipfile.ZipFile(book).infolist())
    assert len(worksheets(book, size, print)) == 2
    with pytest.raises(LimitError):
        worksheets(book, size - 1, print)


def test_cells_far_to_the_right_count_with_the_gaps_before_them():
    book = xlsx("".join(f'<row><c r="XFD{k}"><v>1</v></c></row>' for k in (1, 2)))
    assert worksheets(io.BytesIO(book), 2 * 16384, print)[0].layout()
    with pytest.raises(LimitError):
        worksheets(io.BytesIO(book), 2 * 16384 - 1, print)[0].layout()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (xlsx("")[:200], "damaged"),
        (xlsx("<row>"), "xlsx workbook"),
        (xlsx('<row><c t="s"><v>7</v></c></row>'), "damaged"),
        (xlsx('<row r="2"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row>'), "damaged"),
        (xlsx('<row><c r="XFE1"><v>1</v></c></row>'), "damaged"),
        (zipped({"lots.csv": "1"}), "no xlsx or ods"),
        (zipped({"_rels/.rels": '<a><b Id="1" Type="/officeDocument" Target="xl/workbook.bin"/></a>'}), "xlsb"),
        (ods("<table:table>"), "ods workbook"),
        (ods("", body="text"), "no spreadsheet"),
        (ods("", manifest="<encryption-data/>"), "without a password"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "without a password"),
        (b"\xd0\xcf\x11\xe0", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read(content, message):
    with pytest.raises(InputError, match=message):
        cells(content)


def test_two_readers_of_a_long_worksheet_do_not_disturb_each_other():
    sheet = sheets(xlsx("".join(f"<row><c><v>{k}</v></c></row>" for k in range(1, 5001))))[0]
    assert list(zip(sheet.lines(), sheet.lines(), strict=True)) == [((k, [str(k)]),) * 2 for k in range(1, 5001)]


def test_memory_does_not_grow_with_the_rows():
    def peak(rows):
        book = xlsx(f"<row><c t='str'><v>{'x' * 200}</v></c></row>" * rows)
        tracemalloc.start()
        try:
            assert sum(1 for _ in sheets(book)[0].lines()) == rows
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(20_000) < 1.3 * peak(5_000)


@pytest.mark.parametrize(("content", "absent"), [(b"c\n1\n", "workbooks"), (xlsx(""), "xlrd")], ids=["csv", "xlsx"])
def test_a_file_loads_only_its_own_reader(content, absent):
    code = (
        "import io, sys; from lotproof.reading.formats import source;"
        "source.grids_of(io.BytesIO(sys.stdin.buffer.read()), print); print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], input=content, capture_output=True, check=True
    ).stdout.decode()
    assert absent not in loaded and "openpyxl" not in loaded
