"""What a SciPy user expects."""

import math
import pickle
import pickletools
import random
from decimal import Decimal
from fractions import Fraction

import lotproof
import numpy
import pandas
import pytest
from lotproof import InputError, MultistagePlan, Real, SamplingPlan, SinglePlan, binomial_cdf, binomial_sf
from lotproof.catalogue import CATALOGUE
from lotproof.distributions.doubles import nearest
from lotproof.exact import interval
from lotproof.testing import golden_cases

from tests.test_edges import PLANS


def test_arrays_broadcast_and_hold_reals():
    found = binomial_cdf(numpy.array([[0], [1]]), n=2, p=[0.1, "1/2", Fraction(1, 3)])
    true = [[Fraction(81, 100), Fraction(1, 4), Fraction(4, 9)], [Fraction(99, 100), Fraction(3, 4), Fraction(8, 9)]]
    assert found.shape == (2, 3) and [[each.fraction for each in row] for row in found] == true
    assert numpy.asarray(found, float).tolist() == [list(map(float, row)) for row in true]
    assert found[1, 2].digits(30) == "0." + "8" * 29 + "9" and found[:, 0].digits(2).tolist() == ["0.81", "0.99"]
    assert pickle.loads(pickle.dumps(found))[1, 2] == "8/9" and repr(found[0, :2]) == "Reals([0.81 0.25])"


def test_arithmetic_on_them_stays_exact():
    accepted = binomial_cdf(0, 1, numpy.array([1e-30, 0.5]))
    assert numpy.asarray(accepted).tolist() == [1, 0.5] and numpy.asarray(1 - accepted).tolist() == [1e-30, 0.5]
    assert (accepted < 1).tolist() == [True, True] and (numpy.array([2, 4]) * -accepted)[1] == -2


@pytest.mark.parametrize(("c", "n"), [(0, 5), (3, 132), (20, 300), (70, 80), (5, 5), (-1, 5)])
def test_each_double_of_a_curve_is_correctly_rounded(c, n):
    draw = random.Random(n)
    levels = numpy.array([0, 1, 0.5, 0.25, 1e-40, 1 - 1e-16, *(draw.random() ** 4 for _ in range(25))])
    exact = [Fraction(repr(p)) for p in levels.tolist()]
    true = [sum(math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(c + 1)) for p in exact]
    assert numpy.asarray(binomial_cdf(c, n, levels), float).tolist() == list(map(float, true))
    assert numpy.asarray(binomial_sf(c, n, levels), float).tolist() == [float(1 - each) for each in true]
    if c >= 0:
        curve = SinglePlan(n, c).curve_as_doubles(levels)
        assert curve["aoq"].tolist() == [float(p * each) for p, each in zip(exact, true, strict=True)]
        assert curve["accepted"].tolist() == list(map(float, true)) and curve["p"].tolist() == levels.tolist()


def test_bounds_that_straddle_two_doubles_decide_nothing():
    assert nearest(2**54 + 1, 2**54 + 3, 2**54) is None and nearest(2**54 - 1, 2**54 + 1, 2**54) == 1


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: binomial_cdf(1, 5, numpy.array([0.1, 1.5])), "p must lie in"),
        (lambda: binomial_cdf(1, 5, [0.1, float("nan")]), "finite number"),
        (lambda: binomial_cdf([1, 2], 5, [0.1, 0.2, 0.3]), r"\(2,\), \(3,\) do not broadcast"),
        (lambda: SinglePlan(5, 1).curve_as_doubles([0.1, -0.1]), "p must lie in"),
        (lambda: SinglePlan(5, 1).curve_as_doubles(numpy.array([])), "must not be empty"),
        (lambda: CATALOGUE["binomial_cdf"]({"c": 1, "n": 5, "p": [0.1]}), "must be one value"),
    ],
)
def test_a_bad_element_is_refused_at_the_call(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_an_array_that_is_changed_later_changes_no_result():
    found = binomial_cdf(0, 1, levels := numpy.array([0.25]))
    levels[0] = 0.5
    assert found[0] == "3/4"


@pytest.mark.parametrize("name", [name for name, entry in CATALOGUE.items() if hasattr(entry.function, "__wrapped__")])
def test_a_function_on_arrays_is_the_function_on_each(name):
    case = next(case for case in golden_cases(name) if not case.invalid)
    first, *_ = case.arguments
    found = getattr(lotproof, name)(**{**case.arguments, first: pandas.Series([case.arguments[first]] * 2)})
    assert found.digits(50).tolist() == [case.expected["value"]] * 2


def test_a_curve_goes_into_a_dataframe():
    plan, levels = MultistagePlan([1, 1], [0, 1], [2, 2], lot_size=4), numpy.linspace(0, 1, 3)
    doubles = pandas.DataFrame(plan.curve_as_doubles(levels))
    assert doubles.describe().loc["mean", ["p", "accepted"]].tolist() == [0.5, 1.75 / 3]
    exact = pandas.DataFrame(plan.curve(levels))
    assert exact.describe().loc["count", "p"] == 3 and exact.astype(float).equals(doubles)
    assert numpy.asarray(plan.probability_of_acceptance(levels)).tolist() == [1, 0.75, 0]


DESIGNS = [name for name in CATALOGUE if name.endswith(("_plan", "_design"))]
NOT_WHOLE = ["stephens_plan", "normal_plan", "arcsine_plan", "life_test_plan"]


@pytest.mark.parametrize("name", [name for name in DESIGNS if name not in NOT_WHOLE])
def test_each_design_leads_to_a_plan(name):
    for case in [case for case in golden_cases(name) if case.grade == "everyday"][::15][:4]:
        result = getattr(lotproof, name)(**case.arguments)
        assert isinstance(result.plan, SamplingPlan) and result.plan.curve([0])[0]["accepted"] == 1
        assert result.plan.model == case.arguments.get("model", result.plan.model)
        assert getattr(result.plan, "n", None) == getattr(result, "n", None)


@pytest.mark.parametrize(("kind", "arguments"), PLANS)
def test_plans_are_equal_by_value(kind, arguments):
    used, fresh = kind(**arguments), kind(**arguments)
    used.curve([0])
    assert len({used, fresh, pickle.loads(pickle.dumps(used))}) == 1 and used != arguments
    assert sum(used == other(**given) for other, given in PLANS) == 1


@pytest.mark.parametrize(
    "name", [name for name, entry in CATALOGUE.items() if {"model", "lot_size"} <= {*entry.arguments}]
)
def test_a_lot_size_implies_the_finite_model_where_it_could_mean_nothing_else(name):
    entry, cases = CATALOGUE[name], golden_cases(name)
    for case in [case for case in cases if case.arguments.get("model") == "hypergeometric" and not case.invalid][:1]:
        try:
            entry({**case.arguments, "model": "binomial"})
        except InputError:
            assert entry({**case.arguments, "model": None}) == entry(case.arguments)
        else:
            assert entry({**case.arguments, "model": None}) == entry({**case.arguments, "model": "binomial"})


def test_the_minimum_plan_in_a_lot():
    assert lotproof.minimum_plan("1%", "5%", lot_size=130).plan == SinglePlan(58, 1, "hypergeometric", 130)


def test_a_format_pads_with_no_false_zero_and_keeps_a_sign():
    assert f"{Real(10**25 + 1) / 3:f}" == "3" * 24 + "4" and f"{Real(10**19 + 1) / 3:%}" == "3" * 19 + "67%"
    for spec in (".2f", "8.2f", "z.2f", ".0%", "+.1f"):
        assert format(Real("-0.001"), spec) == format(Decimal("-0.001"), spec)


class mpz(int):
    """Stands for gmpy2's, which mpmath holds in the place of an int where that is installed."""


def test_a_pickle_has_pythons_own_integers_and_is_read_into_mpmaths(monkeypatch):
    monkeypatch.setattr(interval.libmp, "MPZ", mpz)
    data = pickle.dumps(interval.Interval((0, mpz(3), -2, 2), (0, mpz(7), -3, 3), 10))
    assert "mpz" not in [argument for _, argument, _ in pickletools.genops(data)]
    assert type(pickle.loads(data).low[1]) is mpz and pickle.loads(data).ends() == (Fraction(3, 4), Fraction(7, 8))


def test_the_errors_that_are_pythons_own():
    for error, call in (
        (TypeError, lambda: binomial_cdf(1, 2)),
        (ZeroDivisionError, lambda: Real(1) / 0),
        (OverflowError, lambda: float(Real("1e400"))),
        (TypeError, lambda: Real(2) ** 0.5),
        (IndexError, lambda: binomial_cdf(0, 1, [0.5])[1]),
    ):
        with pytest.raises(error):
            call()
