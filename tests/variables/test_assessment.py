"""The assessment of a lot: its estimates, its warnings and its verdict."""

from fractions import Fraction

import pytest
from lotproof.variables.assessment import assessed
from lotproof.variables.estimate import summarised


def lot(*tests, freedom=None):
    exact = [list(map(Fraction, each)) for each in tests]
    return assessed(summarised(exact), exact, "0", None, None, freedom)


@pytest.mark.parametrize(
    ("tests", "words"),
    [
        ([(9, 11), (19, 21), (29, 31)], ""),
        ([(9, 11), (19, 21), (29, 30, 31)], "unequal replicates"),
        # The variance of the tests is 2, so that of the product is 1 less than that of the means.
        ([(6, 8), (9, 11), (12, 14)], ""),  # 8, which is just 4 times 2
        ([(8, 10), (9, 11), (10, 12)], "above half"),  # 0
        ([(9, 11), (9, 11), (10, 12)], "came out negative"),
    ],
)
def test_the_warnings_of_an_estimate(tests, words):
    assert [words in each for each in lot(*tests).warnings] == [True] * bool(words)


def test_the_other_estimates_are_given_only_when_asked_for_and_possible():
    twice, once = [(9, 11), (19, 21), (29, 31)], [(9,), (19,), (29,)]
    assert lot(*twice).values.keys() == lot(*once, freedom="printed").values.keys() == lot(*once).values.keys()


def test_an_estimate_that_equals_the_aql_meets_it():
    assert lot((-1,), (0,), (1,)).meets(Fraction(1, 2)) == {"standard": True}
