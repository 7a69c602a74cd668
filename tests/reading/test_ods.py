"""OpenDocument spreadsheets."""

import pytest
from lotproof import LimitError
from lotproof.reading.formats.cells import UNCALCULATED, as_shown

from tests.workbooks import cells, ods, sheets


def tag(name, settings="", *content):
    return f"<table:{name} {settings}>{''.join(content)}</table:{name}>"


def number(value, settings="", kind="float"):
    return tag("table-cell", f'office:value-type="{kind}" office:value="{value}" {settings}')


def row(*content, settings=""):
    return tag("table-row", settings, *content)


def book(*content, styles=""):
    return ods(tag("table", 'table:name="Data"', *content), styles)


@pytest.mark.parametrize(
    ("settings", "content", "text"),
    [
        ('office:value-type="percentage" office:value="0.060000000000000005"', "<text:p>6,0 %</text:p>", "6%"),
        ('office:value-type="currency" office:value="1200.5"', "<text:p>$1,200.50</text:p>", "1200.5"),
        ('office:value-type="date" office:date-value="2026-03-01"', "", "2026-03-01"),
        ('office:value-type="date" office:date-value="2026-03-01T14:30:00"', "", "2026-03-01 14:30:00"),
        ('office:value-type="time" office:time-value="PT36H05M00S"', "", "36:05:00"),
        ('office:value-type="boolean" office:boolean-value="false"', "", "False"),
        ('office:value-type="float" office:value="0" calcext:value-type="error"', "<text:p>#N/A</text:p>", "#N/A"),
        ('table:formula="of:=4+5"', "", UNCALCULATED),
        ('table:formula="of:=[.A2]"', "<text:p/>", ""),
        ("", '<text:p>a<text:s text:c="2"/><text:span>b</text:span>c</text:p><text:p>d</text:p>', "a  bc\nd"),
        ("", "<office:annotation><text:p>a comment</text:p></office:annotation><text:p>a</text:p>", "a"),
    ],
)
def test_each_type_of_cell(settings, content, text):
    assert cells(book(row(tag("table-cell", settings, content), number(1)))) == {1: [text, "1"]}


@pytest.mark.parametrize(
    ("kind", "parts", "value", "text", "shown"),
    [
        ("number", '<number:number number:decimal-places="0" number:min-integer-digits="5"/>', 42, "00042", "42"),
        ("number", '<number:number number:decimal-places="1"/><number:text>‰</number:text>', 0.14, "0.14‰", "0.1‰"),
        ("number", '<number:number number:decimal-places="0" number:display-factor="1000"/>', 1600, "1600", "2e+3"),
        ("number", '<number:number number:min-integer-digits="1"/>', 0.125, "0.125", "0.125"),
        ("number", '<number:scientific-number number:decimal-places="1"/>', 0.125, "0.125", "1.3e-01"),
        ("percentage", '<number:number number:decimal-places="2"/><number:text>%</number:text>', 0.5, "50%", "50.00%"),
        ("number", '<style:map style:condition="value()&gt;=0" style:apply-style-name="P"/>', 0.5, "50%", "50%"),
    ],
)
def test_a_format_that_a_column_inherits(kind, parts, value, text, shown):
    styles = (
        f'<number:{kind}-style style:name="N">{parts}</number:{kind}-style><number:percentage-style style:name="P"/>'
        '<style:style style:name="parent" style:family="table-cell" style:data-style-name="N"/>'
        '<style:style style:name="child" style:family="table-cell" style:parent-style-name="parent"/>'
    )
    column = tag("table-column", 'table:default-cell-style-name="child"')
    (read,) = cells(book(column, row(number(value)), styles=styles))[1]
    assert (read, as_shown(read)) == (text, shown)


def test_repeated_rows_and_columns():
    gap = tag("table-cell", 'table:number-columns-repeated="1000000000"')
    twice = row(number(7, 'table:number-columns-repeated="2"'), gap, settings='table:number-rows-repeated="2"')
    blank = row(gap, settings='table:number-rows-repeated="1000000000" table:visibility="collapse"')
    assert cells(book(twice, blank, row(number(1)))) == {1: ["7", "7"], 2: ["7", "7"], 1_000_000_003: ["1"]}
    with pytest.raises(LimitError, match="filled cells"):
        cells(
            book(row(number(7, 'table:number-columns-repeated="1000"'), settings='table:number-rows-repeated="10001"'))
        )


def test_merged_cells():
    covered = tag("covered-table-cell")
    corner = number(7, 'table:number-columns-spanned="2" table:number-rows-spanned="2"')
    read = cells(book(row(corner, covered, number(1)), row(covered, covered, number(2))))
    assert read == {1: ["7", "7", "1"], 2: ["7", "7", "2"]}


def test_the_layout():
    styles = (
        '<style:style style:name="off" style:family="table"><style:table-properties table:display="false"/>'
        '</style:style><style:style style:name="flat" style:family="table-row">'
        '<style:table-row-properties style:row-height="0cm"/></style:style>'
    )
    columns = tag("table-column") + tag("table-column", 'table:visibility="collapse" table:number-columns-repeated="2"')
    ways = ("", 'table:visibility="filter"', 'table:visibility="collapse"', 'table:style-name="flat"')
    rows = tag("table-row-group", "", *(row(number(1), settings=way) for way in ways))
    totals = row(
        number(4, 'table:formula="of:=SUM([.A1:.A3];[.A4])"'), number(0, 'table:formula="=SUM([$Old.B1:.B4])"')
    )
    old = tag("table", 'table:name="Old" table:style-name="off"')
    first, second = sheets(ods(tag("table", 'table:name="Data"', columns, rows, totals) + old, styles))
    assert first.layout() == ({2, 3, 4}, {1, 2}, {5: {0: ("=SUM(A1:A3,A4)", 4)}}, {})
    assert (first.is_hidden, second.is_hidden, second.worksheet) == (False, True, "Old")


@pytest.mark.parametrize(("repeats", "is_read"), [(50_010, True), (50_011, False), (10**6, False)])
def test_a_row_that_is_repeated_past_the_limit_is_refused_before_it_is_made(repeats, is_read):
    content = book(row(number(1), number(2), settings=f'table:number-rows-repeated="{repeats}"'))
    if is_read:
        assert sum(1 for _ in sheets(content)[0].lines()) == repeats
    else:
        with pytest.raises(LimitError, match="100,000 cells by repeating"):
            sheets(content)


def test_a_cell_that_is_struck_through():
    style = (
        '<style:style style:name="void" style:family="table-cell">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
    )
    content = book(row(number(1), number(2, 'table:style-name="void"')), styles=style)
    assert sheets(content)[0].layout().struck == {1: {1}}
