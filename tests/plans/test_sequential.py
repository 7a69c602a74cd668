"""Sequential plans, against every path that a sample can take."""

from fractions import Fraction
from itertools import product

import pytest
from lotproof import InputError, LimitError, SequentialPlan, sequential_oc
from lotproof.plans import walk
from lotproof.plans.wald import Lines

from tests.oracles import sequential as oracle
from tests.oracles.balls import ball, tightly
from tests.plans.paths import P, curves, over_every_path

POINTS = [
    tuple(map(Fraction, points))
    for points in (("0.1", "0.5", "0.1", "0.2"), ("1/3", "2/3", "1/5", "1/5"), ("0.6", "0.95", "0.2", "0.1"))
]


@pytest.mark.parametrize(("points", "truncate"), list(product(POINTS, (1, 6, 11))))
def test_a_truncated_sequential_plan_is_the_sum_over_its_paths(points, truncate):
    def decide(n, d):
        return oracle.decision(n, d, *points, truncate) if n else None

    assert curves(SequentialPlan(*points, truncate, lot_size=20)) == over_every_path(truncate, decide, 20)


@pytest.mark.parametrize(
    ("points", "truncate"), list(product([*POINTS, (Fraction(1, 100), *POINTS[0][::2], POINTS[0][3])], (None, 37)))
)
def test_the_inspectors_table_is_the_likelihood_ratio_test(points, truncate):
    rows = SequentialPlan(*points, truncate).table(80)
    by_size = [row for row in rows for _ in range(row.first, row.last + 1)]
    assert len(by_size) == (truncate or 80)
    for n, row in enumerate(by_size, 1):
        decisions = [oracle.decision(n, d, *points, truncate) for d in range(n + 1)]
        assert row.accept == max((d for d, end in enumerate(decisions) if end), default=None)
        assert row.reject == min((d for d, end in enumerate(decisions) if end is False), default=None)


@pytest.mark.parametrize(("points", "bits"), list(product(POINTS, (1, 4, 12))))
def test_the_undecided_mass_of_an_open_plan_is_inside_the_enclosure(points, bits):
    """So early a stop leaves much undecided, and no guard bit hides it."""
    true, one = tightly(lambda: oracle.sequential_oc(P, *points), 100), 1 << 60
    at_p = walk.Walk(Lines(*points), None, P)
    stopped = walk._carried(at_p, one, one >> bits, lambda chance: int(chance * one))
    bounds = walk._accepted(0, stopped), walk._average_sample(P, walk.most_units_to_go(at_p.lines), stopped)
    assert one >> bits + 8 < stopped.missing < one >> bits - 1
    assert all(ball(low) < true[name] < ball(high) for name, (low, high) in zip(true, bounds, strict=True))
    low, high = walk._rejected(stopped)
    assert ball(low) < 1 - true["value"] < ball(high)


def test_walds_plan_can_miss_its_beta_or_meet_it_exactly():
    assert not SequentialPlan("1%", "5%").judge("1%", "5%").feasible
    no_overshoot = "1/3", "2/3", "1/9", "1/9"
    risks = SequentialPlan(*no_overshoot).judge(*no_overshoot)
    assert risks.feasible and risks.producer_risk.fraction == risks.consumer_risk.fraction == Fraction(1, 9)


def test_a_sequential_plan_past_its_limits_is_refused():
    for arguments in (("1%", "1%", "1.01%"), ("1e-13", "1e-13", "5e-13")):
        with pytest.raises(LimitError, match="limit"):
            sequential_oc(*arguments)
    with pytest.raises(LimitError, match="1e-2400"):
        sequential_oc("0." + "9" * 400, "1%", "5%").value.digits(3)
    with pytest.raises(InputError, match="binomial"):
        SequentialPlan("1%", "5%", model="poisson")


def test_a_sequential_plan_in_a_short_lot_and_in_a_far_tail():
    """It first accepts at unit 55."""
    assert SequentialPlan("1%", "5%", lot_size=55).aoq("1%") == 0
    assert [SequentialPlan("1%", "5%", lot_size=100).ati(p) for p in (0, 1)] == [55, 100]
    assert sequential_oc("0.9", "1%", "5%").value.digits(5) == "1.0000e-55"


def test_a_plan_that_ends_by_itself_settles_a_tie():
    """It accepts only four good units in a row, and 0.95^4 is 0.81450625."""
    found = sequential_oc("5%", "0.1%", "50%")
    assert (found.value.digits(7), found.value.fraction) == ("0.8145062", Fraction(19, 20) ** 4)
    assert found.asn.fraction == sum(Fraction(19, 20) ** k for k in range(4))


@pytest.mark.parametrize("truncate", ["1e7", "1e12"])
def test_a_table_too_long_to_read_is_cut_and_says_so(cli, truncate):
    outcome = cli(f"plan --aql 1% --ltpd 5% --kind sequential --truncate {truncate} --json")
    last = outcome.json()["table"][-1]
    assert f"only up to n = {last['last']}" in outcome.err and len(outcome.json()["table"]) < 11_000
    with pytest.raises(LimitError, match="1,000,000 rows"):
        SequentialPlan("1%", "5%", truncate="1e12").table(10**12)
