"""The tables of MIL-STD-414, and the decision by either form."""

import hashlib
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lotproof import InputError, SamplingPlan, mil414_plan
from lotproof.variables import mil414_tables as tables
from lotproof.variables.decision import working
from lotproof.variables.sample import Sample, measured
from scipy import stats

from tests.oracles import kmethod, weed
from tests.oracles import mil414 as oracle
from tests.oracles.balls import ball, is_rounding, sign, tightly

SEVERITIES = "normal", "tightened", "reduced"
CELLS = [(each, letter, aql) for each, letter in product(SEVERITIES, tables.LETTERS) for aql in tables.aqls_of(each)]


def plan_at(severity, letter, aql):
    return mil414_plan(aql, letter=letter, severity=severity)


def test_all_640_cells_are_those_of_the_transcriptions():
    """The digest was taken from the transcriptions' own rows, with each arrow followed."""
    lines = []
    for severity, letter, aql in CELLS:
        plan = plan_at(severity, letter, aql)
        numbers = {"n": plan.n, "k": plan.k.fraction, "max_percent_defective": plan.max_percent_defective.fraction}
        assert numbers == oracle.mil414_plan(Fraction(aql), letter=letter, severity=severity)
        lines.append(" ".join(map(str, (severity, letter, Fraction(aql), plan.letter_used, *numbers.values()))))
    digest = hashlib.sha256("\n".join(sorted(lines)).encode()).hexdigest()
    assert (len(lines), digest) == (640, "8fb73775ce4e47061cf415d01c7236e0b7b0751032217f10ed917cdc431aa225")


def half_a_unit(text):
    return Fraction(1, 2 * 10 ** len(text.partition(".")[2]))


def is_consistent(n, k, most):
    """Whether some k that rounds to the printed one has an estimate that rounds to the printed M."""

    def excess(way):
        estimate = weed.percent_defective(Fraction(k) + way * half_a_unit(k), n)
        return ball(estimate) - ball(Fraction(most) + way * half_a_unit(most))

    return sign(lambda: excess(1)) <= 0 <= sign(lambda: excess(-1))


def test_each_pair_of_k_and_m_fits_the_exact_relation():
    pairs = {(plan.n, plan.printed_k, plan.printed_m) for plan in (plan_at(*cell) for cell in CELLS)}
    assert len(pairs) == 195 and [pair for pair in pairs if not is_consistent(*pair)] == []
    assert not is_consistent(75, "2.90", "1.147") and not is_consistent(5, "1.55", "3.32")


def test_an_arrow_changes_the_sample_size():
    plan = mil414_plan("0.04", 8)
    assert (plan.letter_asked, plan.letter_used, plan.n, plan.inspects_all) == ("B", "G", 15, True)
    assert [mil414_plan("0.04", lot).inspects_all for lot in (15, 16)] == [True, False]


def test_the_two_forms_are_two_plans_of_the_common_type():
    plan, p = mil414_plan(10, letter="Q"), Fraction(15, 100)
    assert isinstance(plan, SamplingPlan) and isinstance(plan.form_2, SamplingPlan) and plan != plan.form_2
    assert plan == mil414_plan("10%", letter="q") and plan.form_2 == mil414_plan(10, letter="Q").form_2
    by_k = tightly(lambda: kmethod.accepted_by_tail(200, Fraction("1.07"), p), 40)
    assert is_rounding(plan.probability_of_acceptance(p).digits(8), by_k, 8)
    k = Fraction((1 - 2 * stats.beta.ppf(0.1412, 99, 99)) * 199 / 200**0.5)
    by_m = tightly(lambda: kmethod.accepted_by_tail(200, k, p), 40)
    assert is_rounding(plan.form_2.probability_of_acceptance(p).digits(8), by_m, 8) and 0.019 < by_k - by_m < 0.02
    assert [plan.form_2.probability_of_acceptance(level) for level in (0, 1)] == [1, 0]
    level = plan.form_2.quality_at("10%").digits(12)
    assert abs(tightly(lambda: kmethod.accepted_by_tail(200, k, Fraction(level)), 40) - 0.1) < 1e-9


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (
            {"aql_percent": 1.2, "lot_size": 100},
            "MIL-STD-414 has no AQL of 1.2 percent; its neighbours are 1.0 and 1.5",
        ),
        ({"aql_percent": 0.04, "lot_size": 100, "severity": "tightened"}, "no tightened plan at AQL 0.04"),
        ({"aql_percent": 15, "lot_size": 100, "severity": "reduced"}, "from 0.04 to 10"),
        ({"aql_percent": 1, "lot_size": 2}, "at least 3"),
        ({"aql_percent": 1, "lot_size": 100, "level": "S-1"}, "I, II, III, IV, V"),
        ({"aql_percent": 1, "lot_size": 100, "level": "V", "letter": "B"}, "has the letter H"),
    ],
)
def test_what_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        mil414_plan(**arguments)


def unit_sample(n):
    return Sample(n, Fraction(0), Fraction(1))


def test_a_mean_beyond_its_limit_fails_either_form():
    found = working(Sample(5, Fraction(95), Fraction(4)), 105, None)
    assert not found.passes_k(Fraction(3, 2)) and not found.passes_m(Fraction(99)) and found.passes_k(Fraction(-5))
    assert not found.passes_k(Fraction(-49, 10))


def test_equality_passes():
    assert working(unit_sample(7), "-1.33", 50).passes_k(Fraction("1.33"))
    assert not working(unit_sample(7), "-1.32999", None).passes_k(Fraction("1.33"))
    four = working(unit_sample(4), "-1.2", "1.2")  # with four samples the estimate is 50 - 100 Q/3
    assert four.passes_m(Fraction(20)) and not four.passes_m(Fraction("19.999"))
    assert four.passes_k(Fraction("0.9")) and not four.passes_k(Fraction("0.901"))


def test_two_limits_are_not_two_tests_of_k():
    assert all(working(unit_sample(35), *limits).passes_k(Fraction("1.89")) for limits in ((-2, None), (None, 2)))
    assert not working(unit_sample(35), -2, 2).passes_k(Fraction("1.89"))


def test_a_k_whose_estimate_is_0_still_counts():
    found = working(unit_sample(4), -2, 2)
    assert found.total == 0 and found.passes_k(Fraction(2)) and not found.passes_k(Fraction(3))


@given(st.lists(st.integers(-30, 30), min_size=3, max_size=9).filter(lambda v: len(set(v)) > 1), st.integers(-40, 40))
def test_the_working_is_that_of_the_definition(values, lower):
    sample = measured(list(map(Fraction, values)), 3)
    true = tightly(lambda: weed.lot_estimate([[Fraction(v)] for v in values], lower, lower + 45)["standard"], 60)
    assert is_rounding(working(sample, lower, lower + 45).total.digits(10), true, 10)


def test_the_risk_at_the_aql(cli):
    true = tightly(lambda: 1 - kmethod.accepted_by_tail(5, Fraction("1.53"), Fraction(1, 100)), 30)
    assert is_rounding(cli("standard --variables --lot-size 40 --aql 1.0 --json").json()["producer_risk"], true, 4)
