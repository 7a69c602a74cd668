"""AOQLs that lie on a point of a bisection, above a rate of 1, or next to 0 or 1; and those of the whole standard."""

import itertools
import math
from fractions import Fraction

import numpy
import pytest
from flint import arb, ctx
from lotproof import ChainPlan, MultistagePlan, SinglePlan, VariablesPlan, mil105e_plan
from lotproof.exact.powersum import PowerSum
from lotproof.standards import tables
from scipy import stats

from tests.oracles.balls import ball, encloses, halved, is_rounding, root, tightly
from tests.oracles.multistage import multistage_oc


def test_a_peak_on_a_point_of_the_bisection():
    """Both have p (exp(-2p) + 2p exp(-4p)), whose slope is 0 at p = 1/2."""
    true = tightly(lambda: ((-arb(1)).exp() + (-arb(2)).exp()) / 2)
    for plan in (mil105e_plan(15, letter="B", sampling="double"), ChainPlan(2, 1, "poisson")):
        assert is_rounding(plan.aoql().value.digits(40), true, 40) and plan.aoql().p == "1/2"


def test_a_rate_does_not_stop_at_1():
    def slope(p):
        return 11 * (-2 * p).exp() * (2 * p) ** 11 / math.factorial(11) - (2 * p).gamma_upper(11, regularized=1)

    with ctx.workprec(300):
        p = root(slope, 0, 10, halved(slope, 1, 10))
        true = p * (2 * p).gamma_upper(11, regularized=1)
    for plan in (mil105e_plan(250, letter="A"), SinglePlan(2, 10, "poisson")):
        assert is_rounding(plan.aoql().value.digits(30), true, 30) and is_rounding(plan.aoql().p.digits(30), p, 30)


@pytest.mark.parametrize("k", [-20, -300, 10_000, 0])
def test_a_variables_plan_whose_peak_is_next_to_0_or_1(k):
    def tail(z):
        return (z / arb(2).sqrt()).erfc() / 2

    def slope(z):
        w = arb(10).sqrt() * (z - k)
        return (w * w - z * z) / 2 - tail(z).log() + tail(-w).log() - arb(10).sqrt().log()

    with ctx.workprec(400):
        z = root(slope, -400, 11_000, halved(slope, -400, 11_000))
        worst = VariablesPlan(10, k, "known").aoql()
        assert is_rounding(worst.value.digits(20), tail(z) * tail(arb(10).sqrt() * (k - z)), 20)
        assert is_rounding((1 - worst.p if k < 0 else worst.p).digits(20), tail(abs(z)), 20)


def test_a_large_double_plan():
    stages = [2000, 2000], [100, 240], [140, 241]
    worst = MultistagePlan(*stages).aoql()
    p = Fraction(worst.p.digits(12))
    here, before, after = (
        tightly(lambda p=p + step: ball(p) * ball(multistage_oc(*stages, ball(p))["value"]))
        for step in (0, Fraction(-1, 10**9), Fraction(1, 10**9))
    )
    assert before < here > after and is_rounding(worst.value.digits(15), here, 15)


def test_a_term_is_bounded_at_its_turn():
    assert encloses(*PowerSum({(1, 1): Fraction(1)}).over(Fraction(1, 10), Fraction(9, 10)).as_mpf(), Fraction(1, 4))


def in_doubles(plan):
    """The greatest AOQ on a fine grid, by carrying the undecided counts from stage to stage."""
    top = 4 * (plan.reject[-1] + 1) / plan.sizes[0]
    p = numpy.linspace(0, top if plan.model == "poisson" else min(top, 1), 2001)[:, None]
    counts, chances, accepted = numpy.arange(plan.reject[-1]), {0: 1}, 0
    for size, low, high in zip(plan.sizes, (*plan.accept[:-1], plan.reject[-1] - 1), plan.reject, strict=True):
        masses = stats.poisson.pmf(counts, size * p) if plan.model == "poisson" else stats.binom.pmf(counts, size, p)
        totals = {t: sum(chance * masses[:, t - d] for d, chance in chances.items() if d <= t) for t in range(high)}
        accepted += sum(chance for t, chance in totals.items() if t <= low)
        chances = {t: chance for t, chance in totals.items() if t > low}
    return max(p[:, 0] * accepted)


@pytest.mark.parametrize("sampling", tables.SAMPLINGS)
@pytest.mark.parametrize("share", [10, pytest.param(1, marks=pytest.mark.long)], ids=["a tenth", "all"])
def test_every_plan_of_the_standard_has_its_aoql(sampling, share):
    cells = itertools.product(tables.AQLS, tables.LETTERS[:-1], tables.SEVERITIES, (None, "poisson"))
    plans = (
        mil105e_plan(aql, letter=letter, severity=severity, sampling=sampling, model=model)
        for aql, letter, severity, model in cells
    )
    distinct = {(plan.sizes, plan.accept, plan.reject, plan.model): plan for plan in plans}
    for plan in list(distinct.values())[::share]:
        assert 1 - 1e-11 < float(plan.aoql().value) / in_doubles(plan) < 1.001, plan
