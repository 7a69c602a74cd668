"""A file of measurements, in either layout."""

import pytest
from lotproof import InputError
from lotproof.reading.reader import read_sheet
from lotproof.reading.subjects import measurements


@pytest.fixture
def samples(file):
    def read(content, **columns):
        with read_sheet(file(content, **columns), measurements.wanted()) as sheet:
            measurements.settle_columns(sheet)
            lot = measurements.lots_of(list(sheet), {"lower": "0", "upper": None})[""]
        return list(lot.samples.values())

    return read


@pytest.mark.parametrize("content", ["sample,value\na,1\na,2\nb,3\nb,4\n", "sample,test1,test2\na,1,2\n,3,4\n"])
def test_both_layouts_of_tests_are_read_without_a_word(samples, warnings, content):
    assert (samples(content), warnings) == ([[1, 2], [3, 4]], [])


def test_a_test_in_a_row_of_its_own_needs_its_label(samples):
    with pytest.raises(InputError, match="the cell is empty"):
        samples("sample,value\na,1\n,2\n")


def test_of_both_layouts_in_one_file_the_chosen_one_is_read(samples):
    both = "value,test1,test2\n9,1,2\n"
    assert (samples(both, value="value"), samples(both, test1="test1", test2="test2")) == ([[9]], [[1, 2]])
    with pytest.raises(InputError, match="columns of tests"):
        samples(both)
