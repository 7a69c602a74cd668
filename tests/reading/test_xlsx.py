"""The ways in which programs write xlsx."""

import io

import openpyxl
import pytest
from lotproof.reading.formats.cells import UNCALCULATED

from tests.workbooks import cells, sheets, xlsx

MARKS = ['fullCalcOnLoad="1"', 'fullCalcOnLoad="true"', 'calcCompleted="0"', 'calcMode="manual" calcOnSave="0"']
FORMULAS = (
    '<row><c><v>0</v></c><c><f>4+5</f><v>0</v></c><c t="str"><f>A2</f><v/></c><c><f>1</f></c><c><v>1</v></c></row>'
)


@pytest.mark.parametrize("mark", MARKS)
def test_placeholders_in_a_workbook_that_awaits_calculation(mark):
    assert cells(xlsx(FORMULAS, settings=f"<calcPr {mark}/>"))[1] == ["0", *[UNCALCULATED] * 3, "1"]


@pytest.mark.parametrize("settings", ["", 'fullCalcOnLoad="0"', 'calcMode="manual"', 'calcOnSave="0"'])
def test_a_calculated_zero(settings):
    assert cells(xlsx(FORMULAS, settings=f"<calcPr {settings}/>"))[1] == ["0", "0", "", UNCALCULATED, "1"]


def test_any_other_value_in_such_a_workbook_is_read_with_a_warning(warnings):
    rows = '<row><c><f>4+5</f><v>9</v></c><c t="s"><f>A2</f><v>0</v></c></row>'
    book = xlsx(rows, settings=f"<calcPr {MARKS[0]}/>", strings="<si><t>a</t></si>")
    assert cells(book, warnings.append) == {1: ["9", "a"]}
    assert len(warnings) == 1 and "out of date" in warnings[0]


@pytest.mark.parametrize("strict", [False, True])
def test_each_type_of_cell(strict):
    strings = "<si><t>a_x000D_\nb</t></si><si><r><t>A</t></r><r><rPr/><t>QL</t></r><rPh><t>guide</t></rPh></si>"
    row = (
        '<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><r><t>_x005F_x000D_</t></r></is></c>'
        '<c t="str"><v>_xD83D__xDE00__xD83D_</v></c><c t="b"><v>0</v></c><c t="e"><v>#NUM!</v></c>'
        '<c t="d"><v>2026-03-01T00:00:00Z</v></c><c t="d"><v>14:30:00</v></c><c s="1"><v>0.05</v></c>'
    )
    read = cells(xlsx(f"<row>{row}</row>", strings=strings, formats=[9], strict=strict))[1]
    assert read == ["a\r\nb", "AQL", "_x000D_", "\U0001f600\ufffd", "False", "#NUM!", "2026-03-01", "14:30:00", "5%"]


def test_rows_and_cells_that_do_not_say_where_they_are():
    one = "<c><v>1</v></c>"
    rows = f'<row>{one}</row><row r="4"><c r="B4"/>{one}</row><row>{one}</row><row><c r="B8"><v>1</v></c></row>'
    assert cells(xlsx(rows)) == {1: ["1"], 4: ["", "", "1"], 5: ["1"], 8: ["", "1"]}


def test_dates_from_1904():
    book = xlsx('<row><c s="1"><v>44620</v></c></row>', formats=[14], settings='<workbookPr date1904="1"/>')
    assert cells(book) == {1: ["2026-03-01"]}


def test_hidden_rows_and_columns():
    columns = '<cols><col min="1" max="1" width="9"/><col min="2" max="3" hidden="1"/><col min="5" max="5" width="0"/>'
    sheet = sheets(xlsx('<row hidden="false" ht="15"/><row hidden="1"/><row ht="0"/>', before=f"{columns}</cols>"))[0]
    assert sheet.layout() == ({2, 3}, {1, 2, 4}, {}, {})
    assert sheet.layout() is sheet.layout()


def test_hidden_worksheets_and_a_chart():
    book = openpyxl.Workbook()
    book.create_chartsheet("Chart")
    for state in ("hidden", "veryHidden"):
        book.create_sheet(state).sheet_state = state
    book.save(stream := io.BytesIO())
    listed = [(sheet.worksheet, sheet.is_hidden) for sheet in sheets(stream.getvalue())]
    assert listed == [("Sheet", False), ("hidden", True), ("veryHidden", True)]


def test_shared_formulas():
    rows = (
        '<row r="9"><c><f t="shared" si="0" ref="A9:B10">SUM(A2:A$8)/$A$1</f></c><c><f t="shared" si="0"/></c></row>'
        '<row><c/><c><f t="shared" si="0"/></c></row>'
    )
    found = sheets(xlsx(rows))[0].layout().summing
    assert found == {9: {0: ("=SUM(A2:A$8)/$A$1", 8), 1: ("=SUM(B2:B$8)/$A$1", 8)}, 10: {1: ("=SUM(B3:B$8)/$A$1", 8)}}


@pytest.mark.parametrize(
    ("formula", "sums"),
    [
        ("SUBTOTAL(109,Lots[found '#])", True),
        ("SUBTOTAL(109,[Found '#])", True),
        ("SUM(Lots[[#Data],[found '#]])", True),
        ("SUBTOTAL(109,Lots[lot])", False),
        ("SUM(Lots[[#This Row],[found '#]])", False),
        ("SUM(Others[found '#])", False),
    ],
)
def test_the_totals_of_a_table(formula, sums):
    columns = '<tableColumns><tableColumn name="lot"/><tableColumn name="found #"/></tableColumns>'
    table = f'<table displayName="Lots" ref="B1:C4" totalsRowCount="1">{columns}</table>'
    book = xlsx(f'<row r="4"><c r="C4"><f>{formula}</f><v>1</v></c></row>', table=table)
    assert sheets(book)[0].layout().summing == ({4: {2: (f"={formula}", 3)}} if sums else {})


def test_rows_out_of_order_or_in_two_parts_and_a_duration():
    rows = (
        '<row r="2"><c r="A2"><v>3</v></c></row><row r="1"><c r="A1"><v>1</v></c></row>'
        '<row r="2"><c r="B2" t="d"><v>PT1H11M</v></c></row>'
    )
    assert list(sheets(xlsx(rows))[0].lines()) == [(1, ["1"]), (2, ["3", "01:11:00"])]
