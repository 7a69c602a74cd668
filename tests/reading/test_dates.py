"""Dates as people spell them."""

import pytest
from lotproof.reading.values.dates import moments


@pytest.mark.parametrize(
    "text",
    [
        *("2026-03-05", "05.03.26", "5. März 2026", "5 mars 2026", "5 de março de 2026", "2026年3月5日"),
        *("Thursday, March 5th, 2026", "Thu 5-Mar-26", "2026-03-05T00:00:00+01:00", "5/3/2026 12:00 AM"),
    ],
)
def test_spellings(text):
    assert moments([text]) == [(2026, 3, 5, 0, 0, 0)]


@pytest.mark.parametrize("text", ["", "1.5", "2026-03", "L 5", "Set 1", "1/2/abcd", "1-2-345", "32.1.2026", "13/13/26"])
def test_what_is_no_date(text):
    assert moments([text]) is None


@pytest.mark.parametrize(
    ("cells", "days"),
    [
        (["", "2026-03-05", "", "2026-03-07"], [(2026, 3, 5)] * 3 + [(2026, 3, 7)]),
        (["Okt 2026", "févr. 2027"], [(2026, 10, 1), (2027, 2, 1)]),
        (["30-Dec", "Jan 2", "3 Feb"], [(0, 12, 30), (1, 1, 2), (1, 2, 3)]),
        (["2-Jan", "30-Dec"], [(0, 1, 2), (-1, 12, 30)]),
        (["1/9/26", "2/1/26", "2/3/26"], [(2026, 1, 9), (2026, 2, 1), (2026, 2, 3)]),
    ],
)
def test_what_a_date_leaves_out_comes_from_its_neighbours(cells, days):
    assert [moment[:3] for moment in moments(cells)] == days
