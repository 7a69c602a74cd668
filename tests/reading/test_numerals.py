"""The number that a cell's text stands for."""

from fractions import Fraction

import pytest
from lotproof import InputError, LimitError
from lotproof.exact import parse
from lotproof.reading.roles import headers
from lotproof.reading.values import numerals


@pytest.mark.parametrize(
    ("cell", "marks", "whole", "semicolons", "read"),
    [
        ("1.250", "", False, False, "1.250"),
        ("1.250", "", False, True, "1.250"),
        ("1.250", ",", False, False, None),
        ("1,250", "", False, False, None),
        ("1,250", "", False, True, "1.250"),
        ("1,250", ",", False, True, "1.250"),
        ("2.000", ".", True, False, "2.000"),
        ("2.000", ".", True, True, None),
        ("2,000", ",", True, False, None),
        ("2,000", ".", True, False, "2000"),
        ("2,000", "", True, False, "2000"),
        ("2,000", "", True, True, None),
        ("2.000", "", True, True, "2000"),
        ("1,200", "", True, False, "1200"),
        ("1,200", ",", True, True, "1200"),
        ("1,200", ".,", True, False, "1200"),
        ("1.200", "", True, True, "1200"),
        ("1.200", ".", True, True, None),
        ("1.200", ".", True, False, "1.200"),
        ("1,200%", "", True, False, None),
        ("0,5‰", ",", False, True, "0.5‰"),
    ],
)
def test_a_mark_before_three_digits(cell, marks, whole, semicolons, read):
    if read:
        assert numerals.plain(cell, set(marks), whole, semicolons) == read
    else:
        with pytest.raises(InputError, match="ambiguous"):
            numerals.plain(cell, set(marks), whole, semicolons)


def test_a_cell_loses_its_padding_and_no_more():
    cells = ["7 ", '="007"', 'pipe 12"', "#NUM\N{FULLWIDTH EXCLAMATION MARK}"]
    assert list(map(numerals.tidy, cells)) == ["7", "007", 'pipe 12"', "#NUM!"]


def test_commas_in_a_whole_number_mark_thousands():
    assert [parse.integer(text, "n") for text in ("1,200", "2,000", " -1,234,567 ")] == [1200, 2000, -1234567]
    for text in ("1,20", "0,200", "1,2000", "1200,000", "1,200.5"):
        with pytest.raises(InputError):
            parse.integer(text, "n")
    with pytest.raises(InputError, match="thousands separator"):
        parse.number("1,200")
    with pytest.raises(LimitError):
        parse.count("1,200", "n", most=1000)


def test_per_mille():
    assert parse.number("0.1 ‰") == Fraction(1, 10_000)
    assert parse.percentage("25‰", "the AQL") == Fraction(5, 2)


@pytest.mark.parametrize("header", ["AQL (‰)", "AQL ‰", "‰ AQL", "AQL in per mille", "AQL [‰ defective]"])
def test_per_mille_in_a_header(header):
    assert (headers.key(header), headers.unit(header)) == ("aql", "‰")
