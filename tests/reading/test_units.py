"""A file of inspected units."""

from lotproof.reading.reader import read_sheet
from lotproof.reading.subjects.units import WANTED, units_of


def test_a_unit_has_its_own_label_or_else_its_place(file):
    with read_sheet(file("unit,defective\nA7,1\n,0\n"), WANTED) as sheet:
        assert list(units_of(list(sheet))) == [("A7", True), ("2", False)]
