"""A file of lots."""

import pytest
from lotproof.reading.reader import read_sheet
from lotproof.reading.subjects import lots


@pytest.mark.parametrize(
    ("content", "found", "resubmitted"),
    [
        ("lot,found\nA,0\nA,1\n", [0, 1], [False, False]),
        ("date,found\n2026-01-05,0\n2026-01-05,1\n", [0, 1], [False, False]),
        ("lot,found,resubmitted\nA,3,no\nA,1,yes\n", [3, 1], [False, True]),
        ("lot,found,note\nA,3,to be resubmitted\nA,1,resubmitted\n", [3, 1], [False, True]),
        ("lot,found\nL7,3\nL7-R,1\nL7B,0\n", [3, 1, 0], [False, True, False]),
        ("lot,found,Defect type\nA,2,dent\nA,1,burr\nB,1,dent\n", [3, 1], [False, False]),
    ],
)
def test_a_lot_that_comes_again_is_what_the_file_says(file, content, found, resubmitted):
    with read_sheet(file(content), lots.wanted([])) as sheet:
        read = lots.lots_of(list(sheet))
    assert ([lot.found for lot in read], [lot.is_resubmitted for lot in read]) == (found, resubmitted)
