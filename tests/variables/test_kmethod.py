from fractions import Fraction

import pytest
from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st
from lotproof import (
    LimitError,
    Real,
    VariablesPlan,
    acceptability_constant,
    max_percent_defective,
    tolerance_factor,
    variables_oc,
    variables_plan,
)
from lotproof.exact.real import at
from lotproof.variables import design
from lotproof.variables.kmethod import constant

from tests.oracles import kmethod as oracle
from tests.oracles.balls import ball, encloses, sign, tightly
from tests.oracles.noncentral import tail
from tests.oracles.tails import normal_quantile
from tests.strategies import inner_probabilities, over

sigmas = st.sampled_from(["unknown", "known"])


@given(st.integers(2, 12) | st.integers(2, 400), over(100, -300, 400), inner_probabilities, st.integers(8, 120))
def test_the_noncentral_t_agrees_with_arbs_integration(n, k, p, bits):
    low, high = variables_oc(n, k, p).bounds(bits)
    true = tightly(lambda: oracle.variables_oc(n, k, p), bits + 100)
    # A ball cannot show that 1 - 1e-1000 is below 1, so there overlap must do.
    assert encloses(low, high, true) or (high == 1 and true.contains(1))


@given(st.integers(2, 100), over(10, -10, 30), over(100, 0, 99), sigmas)
def test_acceptance_falls_with_p_and_with_k(n, k, p, sigma):
    here = variables_oc(n, k, p, sigma)
    assert variables_oc(n, k, p + Fraction(1, 100), sigma) < here >= variables_oc(n, k + Fraction(1, 10), p, sigma)


@settings(max_examples=settings.default.max_examples // 6)
@given(over(100, 1, 60), over(100, 12, 39), over(100, 2, 30), over(100, 2, 30))
def test_the_range_of_k_serves_and_no_k_serves_with_one_unit_less(p1, apart, alpha, beta):
    plan = variables_plan(p1, p1 + apart, alpha, beta)
    assert oracle.some_k_serves(plan.n, p1, p1 + apart, alpha, beta)
    assert plan.n == 2 or not oracle.some_k_serves(plan.n - 1, p1, p1 + apart, alpha, beta)
    assert variables_oc(plan.n, plan.k_min.digits(30), p1 + apart).decimals(20) == f"{float(beta):.2f}" + "0" * 18
    assert variables_oc(plan.n, plan.k_max.digits(30), p1).decimals(20) == f"{float(1 - alpha):.2f}" + "0" * 18


def test_a_size_that_is_exactly_whole_is_decided():
    assert variables_plan("0.05", "0.5", "0.05", "0.05", "known").n == 4
    assert variables_plan("0.1", "0.95", "0.05", "0.1", "known").n == 1


@given(over(100, -110, 110), st.integers(3, 50), sigmas)
def test_k_and_m_convert_both_ways(k, n, sigma):
    assert Fraction(acceptability_constant(max_percent_defective(k, n, sigma).digits(40), n, sigma).decimals(20)) == k


@pytest.mark.parametrize(
    ("n", "k", "p"), [(2500, 4, "0.9"), (3000, 4, "0.9"), (100_000, 2, "0.9"), (20_000, 8, "1e-12")]
)
def test_a_far_tail_agrees_with_arb(n, k, p):
    assert encloses(*variables_oc(n, k, p).bounds(70), tightly(lambda: chance(n, k, Fraction(p)), 130))


def chance(n, k, p):
    root = arb(n).sqrt()
    return tail(n - 1, ball(k) * root / arb(n - 1).sqrt(), -ball(tightly(lambda: normal_quantile(p), 400)) * root)


@pytest.mark.long
@pytest.mark.parametrize(
    "levels", [("1e-12", "2e-12", "0.05", "0.1"), ("1e-30", "1e-29", "0.05", "0.1"), ("1e-12", "0.5", "1e-12", "1e-12")]
)
def test_a_plan_for_tiny_levels_is_the_least(levels):
    """By Arb, one k meets both risks at n, and one k misses both at n - 1."""
    p1, p2, alpha, beta = map(Fraction, levels)
    size = variables_plan(*levels).n
    for n, way in ((size, -1), (size - 1, 1)):
        ends = constant(n, p1, 1 - alpha, known=False), constant(n, p2, beta, known=False)
        k = sum(at(end, 36).ends()[0] for end in ends) / 2
        assert sign(lambda n=n, k=k: 1 - chance(n, k, p1) - ball(alpha)) == way
        assert sign(lambda n=n, k=k: chance(n, k, p2) - ball(beta)) == way


def test_limits_are_refused():
    with pytest.raises(LimitError, match="10,000,000,000"):
        variables_plan("0.01", "0.0100001", sigma="known")


def test_a_short_k_may_be_either_end_of_its_range():
    for low, high in (("0", "0.004"), ("-0.004", "0")):
        assert design.VariablesRange(9, Real(low), Real(high), "known").plan.k == 0


def test_a_plan_of_one_unit(cli):
    found = cli("plan --p1 0.001 --p2 0.9 --sigma known --json").json()
    assert found["n"] == 1 and "max_percent_defective" not in found
    assert variables_oc(n=1, k=1, p=0.5, sigma="known").digits(6) == "0.158655"  # Phi(-1)


def test_the_rule_names_its_deviation():
    assert "2 sigma inside" in VariablesPlan(9, 2, "known").rule() and "2 s inside" in VariablesPlan(9, 2).rule()


@pytest.mark.parametrize(
    ("call", "last", "past"),
    [
        (lambda k: VariablesPlan(3, k).quality_at("0.5"), "100", "100.1"),
        (lambda chance: VariablesPlan(3, 1).quality_at(chance), "1e-30", "0.9e-30"),
        (lambda coverage: tolerance_factor(3, coverage, "0.5"), "1e-30", "0.9e-30"),
        (lambda p1: variables_plan(p1, "0.5").n, "1e-30", "0.9e-30"),
    ],
)
def test_a_limit_is_itself_allowed(call, last, past):
    assert call(last) != 0
    with pytest.raises(LimitError):
        call(past)
