"""Which rows and cells of a table are read, and what is said of the others."""

import pytest
from lotproof import InputError
from lotproof.reading.reader import read_sheet
from lotproof.reading.roles.wanted import Wanted

from tests.workbooks import workbook


@pytest.fixture
def rows(file):
    """The columns c and n of a table."""

    def read(content, **columns):
        with read_sheet(file(content, **columns), Wanted(["c"], ["n"])) as sheet:
            sheet.warn_of_unread()
            return [(row.numeral("c"), row.numeral("n")) for row in sheet]

    return read


@pytest.mark.parametrize(
    "content",
    [
        "Plans\nc,n\n1,10\n2,20\n",
        "c n\n1 10\n2 20\n",
        "c,n\n1,1,10\n2,2,20\n",  # R's row names
        "c and n\nfrom 3 to 5 units\nc n\n1 10\n2 20\n",
        'c,n,note\n1,10,"seen on\n3 May"\n2,20,\n',
        workbook(["c", None, "n"], [1, None, 10], [2, None, 20], merged=["A1:B1", "A2:B2", "A3:B3"]),
        workbook(["c", "n"], [1, 10], [2, 20], formats={"D3": "0.00"}),
    ],
    ids=range(7),
)
def test_a_plain_table_is_read_without_a_word(rows, warnings, content):
    assert (rows(content), warnings) == ([("1", "10"), ("2", "20")], [])


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("0,5\n7,5\nc,n\n1,10\n", "row 1 holds numbers but stands above the header"),
        ("c n\n1 10\n2\n", "row 3 is short of a cell"),
        ("c,,n\n1,,10\n2,7,20\n3,b,30\n", "#2 (no header; first filled in row 3)"),
        (",c,n\n0.5,1,10\n", "#1 (no header; first filled in row 2)"),
    ],
)
def test_what_is_not_read_is_named(rows, warnings, content, warning):
    assert rows(content)[0] == ("1", "10")
    assert [warning in each for each in warnings] == [True]


@pytest.mark.parametrize("content", ["c,n\n3,1,10\n", "c,n\n3,10,late\n", "c;n\n3;10;5\n", "c,n\na,1,10\na,2,20\n"])
def test_a_cell_too_many_is_refused(rows, content):
    with pytest.raises(InputError, match="3 cells, but the header has 2"):
        rows(content)


def test_a_chosen_column_past_the_header_shifts_nothing(rows):
    assert rows("c\n1,10\n2,20\n", n="#2") == [("1", "10"), ("2", "20")]


def test_a_row_with_only_a_headed_note_is_still_a_row(rows):
    assert rows("c,n,note\n1,10,a\n,,b\n") == [("1", "10"), (None, None)]
