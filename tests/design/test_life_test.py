"""Life tests and bounds on the MTBF, against Arb."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lotproof import LimitError, life_test_plan

from tests.oracles import life_test as oracle
from tests.oracles.balls import ball, confirmed, is_rounding, tightly

TEST = "plan --upper-mtbf 2000 --lower-mtbf 1000 --alpha 10%"
RISKS = st.integers(1, 45).map(lambda k: Fraction(k, 100))


@settings(max_examples=settings.default.max_examples // 3)
@given(st.integers(16, 200), RISKS, RISKS)
def test_no_smaller_c_serves_at_any_time(upper, alpha, beta):
    found = life_test_plan(upper, 10, alpha, beta)
    oracle.life_test_plan(Fraction(upper), Fraction(10), alpha, beta, {"c": found.c, "time": found.time.digits(15)})
    confirmed(found.longest_time.digits(15), lambda time: ball(1 - alpha) - oracle.passes(found.c, time, upper))


def test_13_failures_just_miss():
    found = life_test_plan(2000, 1000, 0.1, 0.1)
    assert (found.c, found.time.digits(10)) == (14, "20128.01187")
    looser = life_test_plan(2000, 1000, "0.1007", 0.1)
    risk = tightly(lambda: 1 - oracle.passes(13, Fraction(looser.time.digits(20)), 2000), 30)
    assert looser.c == 13 and is_rounding("0.1006", risk, 4) and looser.producer_risk.digits(4) == "0.1006"


def test_a_tie_with_no_failures_is_feasible(cli):
    assert [life_test_plan(2, 1, alpha, 0.25).c for alpha in ("0.5", "0.4999999999")] == [0, 1]
    assert cli("plan --upper-mtbf 2 --lower-mtbf 1 --alpha 50% --beta 25%").refused("only one time")


def test_mtbfs_too_near_are_refused():
    with pytest.raises(LimitError, match="failures"):
        life_test_plan("1.00000001", 1)


def test_the_time_to_use_meets_both_risks(cli):
    found = cli(f"{TEST} --digits 1 --json --plot oc.svg").json()
    assert (found["time_to_use"], found["evidence"]["status"]) == ("20200", "proved")
    assert "Any time from 20128.1 to 20599.2 meets both" in cli(TEST).out
    assert "total time of 2302.59; accept with no failure" in cli("plan --mtbf 1000 --confidence 90%").out


def test_the_true_risks_of_a_handbooks_test(cli):
    found = cli(f"{TEST} --hours 18800 --c 13 --json").json()
    good, bad = (tightly(lambda mtbf=mtbf: oracle.passes(13, Fraction(18800), mtbf)) for mtbf in (2000, 1000))
    assert is_rounding(found["producer_risk"], 1 - good, 6) and is_rounding(found["consumer_risk"], bad, 6)
    assert not found["feasible"] and cli(f"{TEST} --hours 20200 --c 14 --json").json()["feasible"]


@pytest.mark.parametrize(("stopped", "counted"), [("time", 4), ("failure", 3)])
def test_bounds_on_the_mtbf(cli, stopped, counted):
    found = cli(f"bound --failures 4 --hours 5000 --confidence 60% --sides both --stopped-at {stopped} --json").json()
    confirmed(found["lower"], lambda mtbf: oracle.passes(counted, Fraction(5000), mtbf) - ball(Fraction(1, 5)))
    confirmed(found["upper"], lambda mtbf: oracle.passes(3, Fraction(5000), mtbf) - ball(Fraction(4, 5)))


def test_the_bound_in_words_rounds_outward_and_names_the_other_way_to_stop(cli):
    shown = cli("bound --failures 4 --hours 5000 --confidence 60%").out
    assert "the MTBF is at least 954.8 hours, at 60%" in shown and "failure gives at least 1197 hours" in shown


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("plan --upper-mtbf 1000 --lower-mtbf 2000", "must be above"),
        ("plan --upper-mtbf 1000 --lower-mtbf 2000 --time 5 --c 1", "must be above"),
        ("plan --upper-mtbf 1000 --lower-mtbf 1000", "must be above"),
        ("plan --upper-mtbf 1000", "--lower-mtbf"),
        ("plan --lower-mtbf 0", "above 0"),
        (f"{TEST} --beta 95%", "below 1"),
        (f"{TEST} --time 100", "--c"),
        (f"{TEST} --kind double", "--kind double cannot be used for a life test"),
        ("bound --failures 0 --hours 100 --stopped-at failure", "cannot have stopped"),
        ("bound --failures 0 --hours 100 --sides upper", "no upper bound"),
        ("bound --failures 1 --hours -1", "above 0"),
        ("bound --failures 1 --hours 100 --n 20", "--n 20 cannot be used for the bound on an MTBF"),
        ("bound --hours 100", "--failures"),
    ],
)
def test_bad_input_names_its_cause(cli, line, words):
    assert cli(line).refused(words)
