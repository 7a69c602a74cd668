"""Three-class plans, against enumeration and Arb."""

import math
from fractions import Fraction
from itertools import product

import pytest
from flint import arb
from lotproof import InputError, three_class_oc
from lotproof.plans.three_class import three_class_plan

from tests.oracles.balls import ball, is_rounding, tightly
from tests.oracles.tails import normal_cdf

PLAN = "three-class --n 5 --c 2 --m 100 --M 1000"


@pytest.mark.parametrize("n", range(1, 6))
def test_every_sample_is_enumerated_in_exact_rationals(n):
    """The counts 1, 2 and 3 are good, marginal and bad, so the decision is tried too."""
    for c, (marginal, bad) in product(range(n + 1), ((2, 1), (0, 3), (5, 0), (4, 3), (0, 7))):
        plan, chances = three_class_plan(n, c, 1, 2), {1: 7 - marginal - bad, 2: marginal, 3: bad}
        passing = [each for each in product((1, 2, 3), repeat=n) if 3 not in each and each.count(2) <= c]
        assert passing == [
            each for each in product((1, 2, 3), repeat=n) if plan.accepts(list(map(plan.class_of, each)))
        ]
        true = sum(math.prod(Fraction(chances[count], 7) for count in each) for each in passing)
        assert three_class_oc(n, c, Fraction(marginal, 7), Fraction(bad, 7)) == true


def accepted(m, big_m, mean, sd):
    good, not_bad = (normal_cdf((arb(limit).log() / arb(10).log() - ball(mean)) / ball(sd)) for limit in (m, big_m))
    return sum(math.comb(5, j) * math.prod([not_bad - good] * j) * good ** (5 - j) for j in range(3))


@pytest.mark.parametrize(("m", "big_m", "mean"), [(100, 1000, "1.5"), (30, 500, "-1"), (30, 500, "9"), (30, 30, "1")])
def test_the_curve_for_lognormal_counts(m, big_m, mean):
    plan, sd = three_class_plan(5, 2, m, big_m), Fraction(4, 5)
    assert is_rounding(
        plan.accepted(Fraction(mean), sd).digits(20), tightly(lambda: accepted(m, big_m, Fraction(mean), sd)), 20
    )
    point = Fraction(plan.log_mean_at(Fraction(1, 20), sd).digits(12))
    assert abs(accepted(m, big_m, point, sd) - 0.05) < 1e-10


def test_the_table_tells_the_two_means_apart(cli):
    (row,) = cli(f"{PLAN} --log-mean 1.5 --digits 7 --json --plot curve.svg").json()["rows"]
    assert (row["accepted"], row["geometric_mean"]) == ("0.7745005", "31.62278")
    assert float(row["p_bad"]) == pytest.approx(math.erfc(1.5 / 0.8 / math.sqrt(2)) / 2, rel=1e-6)
    assert float(row["arithmetic_mean"]) == pytest.approx(10**1.5 * math.exp((0.8 * math.log(10)) ** 2 / 2))
    rows = cli(f"{PLAN} --json").json()["rows"]
    assert float(rows[0]["accepted"]) > 0.95 and float(rows[-1]["accepted"]) < 0.05 and len(rows) < 18


@pytest.mark.parametrize(
    ("counts", "verdict"),
    [
        ("100,100,100,1000,1000", "accept"),
        ("0,0,101,101,101", "reject"),
        ("0,0,0,0,1001", "reject"),
        ("<100,<10,1,2,3", "accept"),
        ("1,2,3,4,>1000", "reject"),
    ],
)
def test_the_verdict_on_counts(cli, counts, verdict):
    assert cli(f"{PLAN} --json --counts {counts}").json()["verdict"] == verdict


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("three-class --n 5 --c 2 --m 1000 --M 100", "m = 1000 must not be above M = 100"),
        ("three-class --n 5 --c 2 --p-marginal 70% --p-bad 40%", "add up to 1.1"),
        ("three-class --n 5 --c 6 --m 1 --M 2", "c = 6 must not be above n = 5"),
        ("three-class --n 5 --c 2 --m 0 --M 2", "m above 0"),
        ("three-class --n 5 --c 2 --p-bad 1%", "both"),
        ("three-class --m 1 --M 2", "give the plan"),
        (f"{PLAN} --log-sd 0", "at least 0.01"),
        (f"{PLAN} --log-mean 300", "log10 of a count"),
        (f"{PLAN} --counts 1,2,3,4", "takes n = 5 counts, but --counts has 4"),
        (f"{PLAN} --counts 1,2,3,4,000", "thousands separator"),
        (f"{PLAN} --counts 1,2,3,4,-5", "at least 0"),
        (f"{PLAN} --counts 1,2,3,4,<101", "class is not known"),
        (f"{PLAN} --counts 1,2,3,4,>999", "class is not known"),
    ],
)
def test_bad_input_names_its_cause(cli, line, words):
    assert cli(line).refused(words)


def test_chances_that_add_up_to_1_are_allowed():
    assert three_class_oc(2, 2, "0.5", "0.5") == Fraction(1, 4)
    with pytest.raises(InputError):
        three_class_oc(2, 2, "0.5", "0.5000001")
