"""The one type of plan, through each kind."""

import itertools
import math
from fractions import Fraction
from pathlib import Path

import lotproof
import pytest
import sympy
from flint import arb, ctx
from hypothesis import given, settings
from hypothesis import strategies as st
from lotproof import (
    CurtailedPlan,
    InputError,
    LimitError,
    MultistagePlan,
    SamplingPlan,
    SinglePlan,
    VariablesPlan,
    kinds,
)
from lotproof.exact.powersum import PowerSum
from lotproof.kinds import plan_of
from lotproof.plans import worst
from lotproof.plans.sides import consumer_side, producer_side
from lotproof.questions.commands.plan.options import METHODS
from lotproof.sylvester import methods

from tests.plans.test_multistage import outcome, plans
from tests.strategies import over

LOT = 9


def averages(plan, p, finite):
    """The AOQ and the ATI over every order of the lot's units."""
    aoq = ati = whole = 0
    for units in itertools.product((0, 1), repeat=LOT):
        weight = int(sum(units) == LOT * p) if finite else p ** sum(units) * (1 - p) ** (LOT - sum(units))
        _, accepted, drawn = outcome(units, *plan)
        aoq += weight * sum(units[drawn:]) * accepted
        ati, whole = ati + weight * (drawn if accepted else LOT), whole + weight
    return (Fraction(aoq, whole * LOT), Fraction(ati, whole)) if finite else (aoq / LOT, ati)


@given(plans(), over(LOT, 0, LOT), st.booleans())
def test_aoq_and_ati_equal_enumeration(stages, p, finite):
    plan = MultistagePlan(*stages, "hypergeometric" if finite else "binomial", LOT)
    assert (plan.aoq(p).fraction, plan.ati(p).fraction) == averages(stages, p, finite)


@given(plans())
def test_a_finite_lots_aoql_is_the_first_greatest_of_all(stages):
    values = [averages(stages, Fraction(bad, LOT), finite=True)[0] for bad in range(LOT + 1)]
    found = MultistagePlan(*stages, "hypergeometric", LOT).aoql()
    assert (found.value.fraction, found.p * LOT) == (max(values), values.index(max(values)))


@settings(max_examples=settings.default.max_examples // 3)
@given(plans())
def test_the_aoql_is_the_greatest_value_at_a_root_of_the_enumerated_slope(stages):
    p = sympy.Poly(sympy.Symbol("p"), domain="QQ")
    curve = polynomial(stages, p)
    points = [root.evalf(50) for root in sympy.real_roots(curve.diff()) if 0 < root < 1] + [1]
    greatest = max(curve.as_expr().subs("p", point) for point in points)
    assert abs(sympy.Float(MultistagePlan(*stages, lot_size=LOT).aoql().value.digits(40), 50) - greatest) < 1e-38


def polynomial(stages, p):
    escaped = [0] * (LOT + 1)
    for units in itertools.product((0, 1), repeat=LOT):
        _, accepted, drawn = outcome(units, *stages)
        escaped[sum(units)] += sum(units[drawn:]) * accepted
    return sum((sympy.Rational(count, LOT) * p**d * (1 - p) ** (LOT - d) for d, count in enumerate(escaped)), p * 0)


@pytest.mark.parametrize("level", [Fraction(1, 101), Fraction(1, 6)])
def test_the_higher_of_two_peaks_is_found_from_either(level):
    """p (q^100 + w q^5) has a peak near 1/101 and one near 1/6; which is higher turns on w."""
    for weight, is_first in ((Fraction(1, 16), True), (Fraction(1, 15), False)):
        passed = PowerSum({(0, 100): Fraction(1), (0, 5): weight})
        best = max(map(float, worst.peaks(passed, level)), key=lambda p: p * ((1 - p) ** 100 + weight * (1 - p) ** 5))
        grid = max(range(10_001), key=lambda k: k * ((1 - k / 1e4) ** 100 + weight * (1 - k / 1e4) ** 5)) / 1e4
        assert abs(best - grid) < 1e-4 and (best < 0.05) == is_first


def test_a_poisson_double_plans_aoql():
    """With (10, 20), accept (0, 1), reject (2, 2): the AOQ is p (e^-10p + 10 p e^-30p)."""
    p = sympy.Symbol("p")
    curve = p * (sympy.exp(-10 * p) + 10 * p * sympy.exp(-30 * p))
    peak = sympy.nsolve(curve.diff(p), p, 0.09, prec=50)
    found = MultistagePlan([10, 20], [0, 1], [2, 2], "poisson").aoql()
    assert abs(sympy.Float(found.p.digits(40), 50) - peak) < 1e-39
    assert abs(sympy.Float(found.value.digits(40), 50) - curve.subs(p, peak)) < 1e-39


def test_a_variables_plans_aoql_is_where_the_slope_changes_sign():
    """With sigma known, the AOQ is Phi(-z) Phi(3 (z - 1.5)) (1 - 9/90), whose slope Arb encloses."""
    found = VariablesPlan(9, 1.5, "known", lot_size=90).aoql()
    with ctx.workprec(300):

        def curve(p):
            z = arb(2).sqrt() * (2 * p).erfcinv()
            return p * (-3 * (z - 1.5) / arb(2).sqrt()).erfc() / 2 * 9 / 10

        p, hair = arb(found.p.digits(30)), arb("1e-28")
        assert curve(p - hair) < curve(p) > curve(p + hair)
        assert abs(curve(p) - arb(found.value.digits(30))) < arb("1e-30")


@pytest.mark.parametrize(
    "plan",
    [SinglePlan(80, 2), SinglePlan(5, 9, "poisson"), MultistagePlan([50, 100], [1, 3], [4, 4]), VariablesPlan(12, 1.6)],
    ids=str,
)
def test_the_quality_at_a_probability_inverts_the_curve(plan):
    for probability in (Fraction(19, 20), Fraction(1, 10)):
        level, hair = Fraction(plan.quality_at(probability).digits(25)), Fraction(1, 10**23)
        if level <= 1:
            assert (
                plan.probability_of_acceptance(level + hair)
                < probability
                < plan.probability_of_acceptance(level - hair)
            )


def test_in_a_finite_lot_the_quality_is_the_first_that_is_rare_enough():
    """One unit of 10 is accepted with the chance 1 - p."""
    plan = SinglePlan(1, 0, "hypergeometric", 10)
    assert (plan.quality_at("0.7"), plan.quality_at("0.69")) == (Fraction(3, 10), Fraction(4, 10))
    with pytest.raises(InputError, match="every quality"):
        SinglePlan(3, 3).quality_at("0.1")


def test_a_risk_equal_to_its_limit_is_met_and_each_risk_counts():
    plan = SinglePlan(1, 0)
    assert plan.judge("0.01", "0.99", "0.01", "0.01").feasible
    assert not plan.judge("0.01", "0.99", "0.009", "0.01").feasible
    assert not plan.judge("0.01", "0.99", "0.01", "0.009").feasible


def test_an_aoql_that_is_not_proved_is_not_claimed(cli):
    outcome = cli("oc --sizes 50,100 --accept 1,3 --reject 4,4 --model hypergeometric --lot-size 1e9 --p 1% --json")
    assert outcome.json()["aoql"] == [] and "no AOQL is claimed" in outcome.json()["notes"][0]
    with pytest.raises(LimitError, match="no AOQL"):
        AnyGood(2).aoql()


class AnyGood(SamplingPlan):
    """A kind of the tests' own: accept unless every one of m units is defective."""

    def __init__(self, m, model="binomial", lot_size=None):
        super().__init__(model, lot_size)
        self._size = int(m)

    def __str__(self):
        return f"any good of {self._size}"

    def rule(self):
        return "accept if any unit is good."

    def _accepted(self, quality):
        return 1 - quality.sample(self._size).pmf(self._size)


def test_a_new_kind_takes_one_registration(cli, monkeypatch):
    monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, AnyGood])
    (row,) = cli("oc --plan m=2 --p 1/2 --lot-size 8 --digits 5 --plot kind.png --json").json()["rows"]
    assert list(row.values()) == ["any good of 2", "0.5", "0.75000", "0.28125", "3.5000"]
    assert Path("kind.png").read_bytes().startswith(b"\x89PNG")
    judged = cli("plan --p1 20% --p2 95% --plan m=2 --digits 3 --json").json()
    assert (judged["feasible"], judged["producer_risk"], judged["consumer_risk"]) == (True, "0.0400", "0.0975")
    assert AnyGood(2).quality_at("0.5").digits(15) == f"{math.sqrt(0.5):.15f}"


def test_each_kind_is_exported_and_each_method_is_a_choice():
    assert all(getattr(lotproof, kind.__name__) is kind for kind in kinds.KINDS)
    assert set(METHODS) == {"minimum", "all", *methods.METHODS}


def test_the_rules_in_words():
    staged = MultistagePlan([2, 3, 4], [-1, 0, 2], [2, 3, 3])
    assert str(staged) == "3 stages: 2 (#/2) + 3 (0/3) + 4 (2/3)"
    assert staged.rule() == (
        "sample 2; reject with 2 or more defectives. "
        "Otherwise sample 3 more; accept with no defectives in all, reject with 3 or more. "
        "Otherwise sample 4 more; accept with 2 or fewer defectives in all, reject with 3 or more."
    )
    both = CurtailedPlan(10, 2, "both")
    assert str(both).endswith("both ways") and both.rule().endswith("number 3, and accept at good unit number 8.")


def test_one_risk_may_equal_its_limit_and_only_a_finite_lot_is_rounded():
    assert producer_side(SinglePlan(1, 0), Fraction(1, 10), Fraction(1, 10)).is_met
    p, plans = Fraction(1, 4), [SinglePlan(1, 0, model, 10) for model in ("hypergeometric", "binomial")]
    assert [producer_side(plan, p, p).p for plan in plans] == [Fraction(2, 10), p]
    assert [consumer_side(plan, p, p).p for plan in plans] == [Fraction(3, 10), p]


def test_a_plan_may_state_every_part_of_its_kind():
    assert plan_of({"n": "5", "c": "1", "lot_size": "10"}, None, None).lot_size == 10
