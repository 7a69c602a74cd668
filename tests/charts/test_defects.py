"""Charts of defects. The limits are those of n p -/+ 3 sqrt(n p), worked in doubles."""

import math

import pytest
from scipy import stats

COUNTS = "".join(f"50,{count}\n" for count in (20, 22, 18, 33, 17, 19, 21, 18))
ROLLS = "size,defects\n8,11\n12,15\n9.5,31\n10,12\n"


def outside(found):
    return [each["subgroup"] for each in found["shewhart"]["outside"]]


def test_a_header_that_may_mean_either_gets_no_verdict_where_the_two_differ(cli, saved):
    line = f"chart {saved(f'size,defects{chr(10)}{COUNTS}')} --n 50 --c 35"
    assert cli(line).refused("--model poisson or --model binomial") and "7.25 and 34.75: none" in cli(line).out
    found = cli(f"{line} --model poisson --digits 6 --json").json()
    (limits,) = found["shewhart"]["sizes"]
    assert (limits["lower"], limits["upper"], outside(found)) == ("7.25227", "34.7477", [])
    assert float(limits["false_alarm"]) == pytest.approx(stats.poisson.cdf(7, 21) + stats.poisson.sf(34, 21), rel=1e-5)
    assert outside(cli(f"{line} --model binomial --json").json()) == ["4"]


@pytest.mark.parametrize(("header", "model"), [("defectives", "binomial"), ("count", "binomial"), ("Flaws", "poisson")])
def test_a_clear_header_chooses_the_model(cli, saved, header, model):
    found = cli("chart --n 50 --c 35 --json", saved(f"size,{header}\n{COUNTS}")).json()
    assert found["model"] == model and "other_readings" not in found


def test_where_the_two_agree_a_note_is_enough(cli, saved):
    outcome = cli("chart --n 50 --c 9", saved("defects\n1\n2\n1\n"))
    assert outcome.status == 0 and "with --model poisson the verdict is the same" in outcome.out


def test_sizes_that_vary_and_are_not_whole(cli, saved):
    found = cli("chart --n 10 --c 25 --digits 7 --json --plot u.svg", saved(ROLLS)).json()
    assert (found["model"], found["shewhart"]["p"], outside(found)) == ("poisson", "1.746835", ["3"])
    upper = next(each["upper_per_unit"] for each in found["shewhart"]["sizes"] if each["n"] == "9.5")
    assert float(upper) == pytest.approx(69 / 39.5 + 3 * math.sqrt(69 / 39.5 / 9.5), abs=1e-6)
    assert [(each["n"], each["c"]) for each in found["sizes"]] == [(8, 20), ("9.5", 24), (10, 25), (12, 30)]


def test_a_design_gives_each_size_its_own_limit(cli, saved):
    for each in cli("chart --p1 1.5 --p2 3 --json", saved(ROLLS)).json()["sizes"]:
        n = float(each["n"])
        assert each["c"] == stats.poisson.ppf(0.95, 1.5 * n)
        assert float(each["consumer_risk"]) == pytest.approx(stats.poisson.cdf(each["c"], 3 * n), rel=1e-5)


def test_a_count_above_its_size_is_of_defects_or_is_refused(cli, saved):
    assert cli("chart --n 5 --c 9 --json", saved("defects\n7\n2\n")).json()["model"] == "poisson"
    assert cli("chart --n 5 --c 4", saved("count\n7\n2\n")).refused("--model poisson")


def test_shewharts_limits_alone(cli, saved):
    file = saved("count\n" + "4\n" * 9 + "14\n")
    assert outside(cli("chart --model poisson --json --plot c.svg", file).json()) == ["10"]  # above 5 + 3 sqrt(5)
    assert cli("chart", file).refused("--n") and outside(cli("chart --n 100 --json", file).json()) == ["10"]


def test_with_no_file(cli):
    (design,) = cli("chart --p1 1% --p2 5% --model poisson --json").json()["rows"]
    assert (design["method"], design["n"], design["c"]) == ("poisson", 134, 3)
    rows = cli("chart --p1 1 --p2 3 --n 2.5 --c 5 --model poisson --json").json()["rows"]
    assert [row["poisson"] for row in rows] == [f"{stats.poisson.cdf(5, mean):.5f}" for mean in (2.5, 7.5)]
    assert cli("chart --p1 1% --p2 5% --model poisson --method normal").refused("approximates the binomial")
    assert cli("chart --p1 1 --p2 3 --n 0 --c 5 --model poisson").refused("above 0")
