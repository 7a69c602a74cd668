"""A file of lots."""

import pytest
from lotproof.reading.reader import read_sheet
from lotproof.reading.subjects import lots


@pytest.mark.parametrize(
    ("content", "count"),
    [("lot,found\nA,0\nA,1\n", 1), ("date,found\nA,0\nA,1\n", 0), ("lot,found,resubmitted\nA,3,no\nA,1,yes\n", 0)],
)
def test_a_lot_that_comes_again_is_in_doubt_unless_explained(file, warnings, content, count):
    with read_sheet(file(content), lots.wanted([])) as sheet:
        assert (len(lots.lots_of(list(sheet))), len(warnings)) == (2, count)
