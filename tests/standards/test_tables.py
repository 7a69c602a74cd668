"""The tables, by routes that do not read them cell by cell. tests/golden holds each cell against the full grids."""

from fractions import Fraction
from itertools import product

import pytest
from lotproof import InputError, SamplingPlan, mil105e_plan
from lotproof.standards.tables import AQLS, LETTERS, SAMPLINGS, SEVERITIES
from scipy import stats

from tests.oracles import standard as oracle

CELLS = list(product(LETTERS[:-1], AQLS))


def numbers(plan):
    return plan.sizes, plan.accept, plan.reject


def distinct_pairs(*kinds):
    """For each cell, its plans of two kinds, each a severity and a sampling."""
    pairs = ([mil105e_plan(aql, None, "II", letter, *kind) for kind in kinds] for letter, aql in CELLS)
    return {tuple(map(numbers, pair)): pair for pair in pairs}.values()


def accepted(sizes, accept, reject, p):
    """In doubles, in the Poisson model, with a count in the last gap accepted."""
    undecided, total = {0: 1.0}, 0.0
    for size, low, high in zip(sizes, [*accept[:-1], reject[-1] - 1], reject, strict=True):
        mass = stats.poisson.pmf(range(high), size * p)
        reached = [sum(chance * mass[d - j] for j, chance in undecided.items() if j <= d) for d in range(high)]
        total, undecided = total + sum(reached[: low + 1]), dict(list(enumerate(reached))[low + 1 :])
    return total


def gap_to_the_single_plan(plan, single):
    levels = [single.reject[0] / single.sizes[0] * k / 10 for k in range(1, 26)]
    return max(abs(accepted(*numbers(plan), p) - accepted(*numbers(single), p)) for p in levels)


# By the single plan's n and Ac. Here the stages' sizes, being whole, are far from their usual share of n.
FAR_FROM_THE_SINGLE_PLAN = {
    "normal": {"double": {3: {7, 21, 30, 44}, 5: {44}}, "multiple": {13: {10, 14, 21, 30, 44}}},
    "tightened": {"double": {3: {27, 41}, 5: {27, 41}}, "multiple": {13: {8, 12, 18, 27, 41}}},
    "reduced": {"double": {}, "multiple": {}},
}


@pytest.mark.parametrize(("severity", "sampling"), list(product(SEVERITIES, SAMPLINGS[1:])))
@pytest.mark.long
def test_a_double_or_multiple_plan_has_nearly_the_curve_of_its_single_plan(severity, sampling):
    far = {}
    for plan, single in distinct_pairs((severity, sampling), (severity, "single")):
        gap = gap_to_the_single_plan(plan, single)
        assert gap < 0.22
        if plan.sampling_used == sampling and gap > (0.18 if severity == "reduced" else 0.1):
            far.setdefault(single.sizes[0], set()).add(single.accept[0])
    assert far == FAR_FROM_THE_SINGLE_PLAN[severity][sampling]


def test_a_tightened_single_plan_is_never_laxer_than_the_normal_one():
    """A sample that is no smaller, with an Ac that is no larger, accepts no lot more often, in any model."""
    for tightened, normal in distinct_pairs(("tightened", "single"), ("normal", "single")):
        assert tightened.sizes >= normal.sizes and tightened.accept <= normal.accept
        assert numbers(tightened) != numbers(normal)


@pytest.mark.parametrize("sampling", SAMPLINGS[1:])
def test_a_tightened_plan_of_several_stages_is_not_laxer_either(sampling):
    laxer = set()
    for tightened, normal in distinct_pairs(("tightened", sampling), ("normal", sampling)):
        levels = [float(normal.aql_level) * 2 ** (k / 2) for k in range(-8, 10)]
        if any(accepted(*numbers(tightened), p) > accepted(*numbers(normal), p) + 1e-12 for p in levels):
            laxer.add((normal.letter_asked, normal.aql))
    assert laxer == set()


@pytest.mark.parametrize(
    ("arguments", "letters", "plan"),
    [
        ({"aql_percent": 1.0, "lot_size": 1200}, "JJ", (80, 2, 3)),
        ({"aql_percent": "1%", "lot_size": 1201, "level": "gii"}, "KK", (125, 3, 4)),
        ({"aql_percent": 6.5, "lot_size": 20_000, "level": 2}, "ML", (200, 21, 22)),
        ({"aql_percent": "250ppm", "letter": "q", "severity": "Tightened"}, "QS", (3150, 1, 2)),
        ({"aql_percent": 10, "letter": "A"}, "AC", (5, 1, 2)),
        ({"aql_percent": 0.015, "letter": "R"}, "RP", (800, 0, 1)),
        ({"aql_percent": 2.5, "lot_size": 10**6, "level": "s4", "severity": "reduced"}, "KK", (50, 3, 6)),
    ],
)
def test_an_arrow_brings_its_own_sample_size(arguments, letters, plan):
    found = mil105e_plan(**arguments)
    assert isinstance(found, SamplingPlan) and found.letter_asked + found.letter_used == letters
    assert numbers(found) == tuple((each,) for each in plan)


def test_the_result_says_what_stands_in_and_what_is_unresolved():
    assert [mil105e_plan(aql, letter="C", sampling="multiple").sampling_used for aql in (2.5, 10)] == [
        "single",
        "double",
    ]
    unresolved = {
        (severity, letter, aql)
        for (letter, aql), severity in product(CELLS, SEVERITIES)
        if mil105e_plan(aql, letter=letter, severity=severity, sampling="double").unresolved
    }
    assert unresolved == {("normal", "A", "10"), ("normal", "A", "15")}
    assert not mil105e_plan(10, letter="A").unresolved


def test_a_sample_that_reaches_the_lot_inspects_the_lot():
    assert [mil105e_plan(1.0, lot).inspects_all for lot in (12, 13, 14)] == [True, True, False]
    plan = mil105e_plan(1.0, 12)
    assert plan.sizes == (13,) and plan.average_sample(0) == 12 and plan.aoq("10%") == 0
    assert plan.probability_of_acceptance("10%") == Fraction(9, 10) ** 12


def test_a_stage_that_uses_up_the_lot_is_the_last():
    plan, q = mil105e_plan(10, 9, sampling="double", severity="tightened"), Fraction(1, 2)
    assert plan.sizes == (5, 5) and plan.probability_of_acceptance(q) == q**5 + 5 * q**5 * q**4


def test_a_stage_that_uses_up_the_lot_takes_the_last_ac_if_that_is_below_its_own_re():
    """Letter H at 2.5 is printed as 1/4 on reduced inspection, and as 1/4 and then 4/5 in normal double sampling."""
    assert mil105e_plan("2.5", 2, letter="H", severity="reduced").numbers() == "2 (1/4)"
    assert mil105e_plan("2.5", 20, letter="H", sampling="double").numbers() == "20 (3/4)"


def test_a_count_in_the_gap_accepts_and_an_aql_above_10_counts_defects():
    plan = mil105e_plan(1.0, letter="K", severity="reduced")
    assert numbers(plan) == ((50,), (1,), (4,))
    assert float(plan.probability_of_acceptance("3%")) == pytest.approx(stats.binom.cdf(3, 50, 0.03), rel=1e-13)
    assert float(plan.above_accept_number("3%")) == pytest.approx(stats.binom.sf(1, 50, 0.03), rel=1e-13)
    assert [mil105e_plan(aql, letter="D").model for aql in (10, 15)] == ["binomial", "poisson"]
    rate = mil105e_plan(150, letter="D").probability_of_acceptance("150%")
    assert float(rate) == pytest.approx(stats.poisson.cdf(21, 12), rel=1e-13)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"aql_percent": 1.2, "lot_size": 100}, "neighbours are 1.0 and 1.5"),
        ({"aql_percent": 0.001, "lot_size": 100}, "from 0.010 to 1000"),
        ({"aql_percent": 1, "lot_size": 1}, "at least 2"),
        ({"aql_percent": 1}, "give lot_size"),
        ({"aql_percent": 1, "letter": "S"}, "letter must be"),
        ({"aql_percent": 1, "letter": "AB"}, "letter must be"),
        ({"aql_percent": 1, "lot_size": 100, "level": "S-5"}, "level must be"),
        ({"aql_percent": 1, "lot_size": 1200, "level": "I", "letter": "K"}, "has the letter G"),
        ({"aql_percent": 15, "letter": "D", "model": "binomial"}, "counts defects"),
    ],
)
def test_a_question_outside_the_tables_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        mil105e_plan(**arguments)


def test_each_single_plan_is_that_of_the_full_grid():
    for (letter, aql), severity in product(CELLS, SEVERITIES):
        true = oracle.mil105e_plan(Fraction(aql), letter=letter, severity=severity)
        assert numbers(mil105e_plan(aql, letter=letter, severity=severity)) == tuple(map(tuple, true.values()))


def test_the_rule_and_the_curve_fit_the_plan():
    plan = mil105e_plan(1.0, letter="J")
    assert plan.rule() == "sample 80; accept with 2 or fewer defectives, reject with 3 or more."
    assert not plan.inspects_all and list(plan.curve([0])[0]) == ["p", "accepted", "aoq"]
    assert mil105e_plan(10, 5, sampling="double", severity="tightened").numbers() == "5 (1/2)"
