import math
from fractions import Fraction
from itertools import product

import numpy
import pytest
from lotproof import InputError, LimitError, least_inspection_plan
from lotproof.design import least_inspection
from scipy import stats

from tests.oracles import least_inspection as oracle
from tests.oracles import tails
from tests.oracles.amado import times
from tests.oracles.balls import ball, is_rounding, sign, tightly
from tests.oracles.plans import minus

HALF = Fraction(1, 2)

AVERAGES = [Fraction(k, 100) for k in (0, 2, 10, 30, 100)]


def by_brute_force(lot, average, protects):
    plans = ((n, c) for n in range(1, lot + 1) for c in range(n) if protects(n, c))
    return min((n + (lot - n) * tails.binomial_sf(c, n, average), c, n) for n, c in plans)


@pytest.mark.parametrize(("lot", "ltpd"), list(product((1, 7, 30, 45), (Fraction(1, 10), Fraction(1, 3), Fraction(1)))))
def test_under_an_ltpd_it_is_the_best_of_every_plan(lot, ltpd):
    def protects(n, c):
        return tails.hypergeometric_cdf(c, n, lot, math.ceil(ltpd * lot)) <= Fraction(1, 10)

    for average in AVERAGES:
        found = least_inspection_plan(lot, average, ltpd)
        assert (found.ati.fraction, found.c, found.n) == by_brute_force(lot, average, protects)


@pytest.mark.parametrize(("lot", "aoql"), [(5, Fraction(1, 5)), (24, Fraction(1, 20)), (24, Fraction(1, 6))])
def test_under_an_aoql_it_is_the_best_of_every_plan(lot, aoql):
    protecting = {
        (n, c)
        for n in range(1, lot + 1)
        for c in range(n)
        if sign(lambda n=n, c=c: minus(times(oracle.worst_outgoing(n, c), Fraction(lot - n, lot)), aoql)) <= 0
    }
    for average in AVERAGES:
        found = least_inspection_plan(lot, average, aoql=aoql)
        assert (found.ati.fraction, found.c, found.n) == by_brute_force(lot, average, lambda *plan: plan in protecting)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({}, InputError, "ltpd or aoql"),
        ({"aoql": "1%", "beta": "5%"}, InputError, "beta goes with ltpd"),
        ({"aoql": "0.9%"}, LimitError, "1,000 defectives"),
        ({"ltpd": "1.1%", "lot_size": 10**7}, LimitError, "20,000 defectives"),
    ],
)
def test_a_question_that_is_unclear_or_too_large_is_refused(arguments, error, words):
    with pytest.raises(error, match=words):
        least_inspection_plan(**{"lot_size": 10**6, "process_average": "1%", **arguments})


def test_least_inspection_may_reach_its_limits(monkeypatch):
    monkeypatch.setattr(least_inspection, "MAX_DEFECTIVES", {HALF: 10})
    for lot, average in ((200, "5%"), (100, "6%")):
        assert least_inspection_plan(lot, average, ltpd="10%").n < lot


@pytest.mark.parametrize(
    ("lot", "average", "protection"), [(1200, "0.05", "ltpd"), (3000, "0.1", "aoql"), (900, "0.3", "ltpd")]
)
def test_a_long_search_is_that_of_each_number_in_turn(lot, average, protection):
    level = {"ltpd": Fraction(1, 20), "beta": Fraction(1, 10)} if protection == "ltpd" else {"aoql": Fraction(1, 10)}
    found, true = (
        least_inspection_plan(lot, average, **level),
        oracle.least_inspection_plan(lot, Fraction(average), **level),
    )
    assert (found.n, found.c) == (true["n"], true["c"])


@pytest.mark.long
@pytest.mark.parametrize(("protection", "plan"), [("aoql", (8527, 202)), ("ltpd", (139_782, 2733))])
def test_a_process_average_at_the_protected_level_in_a_lot_of_a_million(protection, plan):
    """SciPy's doubles try each c, and Arb gives the digits."""
    lot, found, c = (
        10**6,
        least_inspection_plan(10**6, "2%", **{protection: "2%"}),
        numpy.arange(600 if protection == "aoql" else 20_000),
    )

    def protects(n):
        if protection == "ltpd":
            return stats.hypergeom.cdf(c, lot, 20_000, n) <= 0.1
        p = numpy.minimum((c + 1 - numpy.linspace(0, 3, 1500)[:, None] * numpy.sqrt(c + 1)).clip(0) / n, 1)
        return (p * stats.binom.cdf(c, n, p)).max(axis=0) * (lot - n) / lot <= 0.02

    low, n = c, numpy.full_like(c, lot)
    while (n - low > 1).any():
        middle = (low + n + 1) // 2
        low, n = numpy.where(passes := protects(middle), low, middle), numpy.where(passes, middle, n)
    best = int(numpy.argmax((lot - n) * stats.binom.cdf(c, n, 0.02)))
    assert (found.n, found.c) == (n[best], best) == plan
    true = tightly(lambda: found.n + (lot - found.n) * ball(tails.binomial_sf(found.c, found.n, Fraction(1, 50))))
    assert is_rounding(found.ati.digits(20), true, 20)
