"""What Coq is told to do, checked without Coq. `make coq` shows that it is enough."""

from dataclasses import replace
from fractions import Fraction

import pytest
from lotproof import Real, minimum_plan
from lotproof.plans.quality import Quality
from lotproof.proving import files, minimum
from lotproof.proving.effort import Load, bits_to_decide, effort_for

HALF = Fraction(1, 2)


def test_only_a_margin_of_0_asks_for_exact_sums():
    assert 20 < bits_to_decide([Real("0.5"), Real("-1e-6")]) < 30 and bits_to_decide([Real(1), Real(0)]) is None


@pytest.mark.parametrize(
    ("quality", "n", "reach"),
    [
        (Quality(Fraction(0)), 50, 0),
        (Quality(Fraction(1)), 50, 0),
        (Quality(HALF), 5, 5),
        (Quality(HALF), 40_000, 538),
        (Quality(HALF, "poisson"), 20_000, 538),
        (Quality(Fraction(1), "poisson"), 1, 17),
    ],
)
def test_the_reach_is_bernsteins_or_the_whole_support(quality, n, reach):
    """At 20 bits that is sqrt(27.7 variance) + 9.24, rounded up, and 2 more."""
    assert effort_for(Load(((quality, n),), 1), 20).reach == reach


def test_the_ratios_of_a_finite_lot_are_as_long_as_the_lot():
    assert effort_for(Load(((Quality(HALF, "hypergeometric", 1024), 3),), 1), 20).ratio_bits == 2 + 11


@pytest.mark.parametrize(
    ("lots", "rests_on", "words"),
    [
        (("poisson",), ["the standard real numbers"], "a lot at p1 = 0.1 in the poisson model"),
        (("hypergeometric", 100), [], "each lot of 100 whose fraction"),
    ],
)
def test_the_file_says_what_its_numbers_are_and_what_it_rests_on(lots, rests_on, words):
    proof = minimum.certified(minimum_plan("0.1", "0.4", "0.05", "0.1", *lots).certificate)
    text = files.one_file(proof)
    assert proof.rests_on == rests_on and words in text and "by_good_units := false; bound := (" in text


def test_each_step_has_the_margins_of_its_version():
    """From (2, 0) to (3, 0), where beta = 1/8 is met exactly."""
    certificate = replace(minimum_plan(0, HALF, "0.05", "0.125").certificate, bound=(1, 0), steps=((2, 0), (3, 0)))
    assert sum(not margin for margin in minimum._margins(certificate)) == 2


def test_a_level_may_have_as_many_digits_as_the_limit(monkeypatch):
    monkeypatch.setattr(minimum, "MAX_INPUT_DIGITS", 2)
    assert minimum.certified(minimum_plan("0.01", "0.5").certificate).seconds < 1
