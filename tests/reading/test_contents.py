"""Whether a column holds numbers."""

import pytest
from lotproof.reading.roles.contents import Contents


def column_of(cells):
    contents = Contents()
    for line, cell in enumerate(cells.split(), 2):
        contents.add(cell, line)
    return contents


@pytest.mark.parametrize(
    ("cells", "holds_numbers"),
    [
        ("1 2 3", False),  # row numbers
        ("1 1 2", True),
        ("2 1 3", True),
        (f"1 {'9' * 19}", False),
        (f"1 {'9' * 20}", True),
        ("0.5 a", True),
        ("0.5 a b", False),
        ("0.5 a NA NA", True),
        ("#N/A", True),
    ],
)
def test_a_first_column_with_no_header(cells, holds_numbers):
    assert column_of(cells).holds_numbers("", 0) == holds_numbers


def test_an_empty_column_holds_no_numbers():
    assert not Contents().holds_numbers("note", 1)
