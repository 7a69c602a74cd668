from fractions import Fraction
from pathlib import Path

import pytest

from tests.oracles import amado, tails

COUNTS = "Sample,Sample size,Defectives\nMon $1$,175,5\nTue,175,6\nWed,175,0\n"


@pytest.mark.parametrize(("name", "start"), [("c.png", b"\x89PNG"), ("c.svg", b"<?xml"), ("c.PDF", b"%PDF")])
def test_a_count_above_c_is_a_signal_and_the_chart_is_drawn(cli, saved, name, start):
    data = cli(f"chart --p1 1.5% --p2 5.25% --json --plot {name}", saved(COUNTS)).json()
    assert (data["n"], data["limit"], data["signals"]) == (175, "5.5", [{"subgroup": "Tue", "count": 6}])
    assert Path(name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("4,170,2", "170 units"),
        ("4,175,176", "above the subgroup size"),
        ("4,175,", "no value"),
        ("4,175,2.5", "whole"),
        ("4,175,-1", "at least 0"),
    ],
)
def test_a_bad_subgroup_is_refused_by_its_row(cli, saved, rows, words):
    assert cli("chart --n 175 --c 5", saved(COUNTS + rows)).refused("row 5", words)


def test_each_size_gets_its_own_limit_and_its_risks(cli, saved):
    """The least c that meets alpha, and both risks, from exact sums."""
    sizes, p1, p2 = (40, 175, 400), Fraction("0.015"), Fraction("0.0525")
    numbers = [next(c for c in range(n) if tails.binomial_cdf(c, n, p1) >= Fraction("0.95")) for n in sizes]
    file = saved(
        "day,checked,failures\n"
        + "".join(f"d{n}+{k},{n},{c + k}\n" for n, c in zip(sizes, numbers, strict=True) for k in (0, 1))
    )
    data = cli("chart --p1 1.5% --p2 5.25% --json --plot c.png", file).json()
    assert [signal["subgroup"] for signal in data["signals"]] == ["d40+1", "d175+1", "d400+1"]
    for row, n, c in zip(data["sizes"], sizes, numbers, strict=True):
        assert (row["n"], row["limit"], row["subgroups"]) == (n, f"{c}.5", 2)
        assert float(row["producer_risk"]) == pytest.approx(1 - tails.binomial_cdf(c, n, p1), rel=1e-5)
        assert float(row["consumer_risk"]) == pytest.approx(tails.binomial_cdf(c, n, p2), rel=1e-5)
    assert "At 2 of 6 subgroups a risk is NOT met" in cli("chart --p1 1.5% --p2 5.25%", file).out


@pytest.mark.parametrize(("method", "c"), [("normal", 6), ("arcsine", 7)])
def test_an_approximate_chart_keeps_its_equation_at_another_size(cli, saved, method, c):
    """At n = 240: 3.6 + 1.645 sqrt(3.546) = 6.70, and 240.75 sin^2(0.12278 + 0.05309) - 0.375 = 6.996 + 1/2."""
    options = f"--method {method} --rounding {'truncate' if method == 'normal' else 'plus-half'}"
    assert cli(f"chart --p1 1.5% --p2 5.25% --json {options}", saved("n,count\n240,1\n")).json()["sizes"][0]["c"] == c


def test_shewharts_limits_stand_beside_the_acceptance_limit(cli, saved):
    """The mean is 50 in 100, so the limits are 50 -/+ 15; a count on one is inside."""
    file = saved("subgroup,count\na,34\nb,35\nc,50\nd,65\ne,66\n")
    data = cli("chart --n 100 --c 70 --json", file).json()
    (limits,) = data["shewhart"]["sizes"]
    assert (limits["lower"], limits["centre"], limits["upper"], data["signals"]) == ("35.00", "50.00", "65.00", [])
    assert [each["subgroup"] for each in data["shewhart"]["outside"]] == ["a", "e"]
    assert "are 35.00 and 65.00. Outside them: a, e." in cli("chart --n 100 --c 70", file).out
    assert "9, 10 and 2 more." in cli("chart --n 100 --c 70", saved("count\n" + "0\n100\n" * 6)).out
    assert "Outside them: none." in cli("chart --n 100 --c 70 --plot c.png", saved("count\n0\n0\n")).out


def test_shewharts_level_pools_subgroups_of_all_sizes(cli, saved):
    """50 in 500, so the limits are 10 -/+ 9 and 40 -/+ 18."""
    data = cli("chart --p1 10% --p2 20% --json", saved("n,count\n100,20\n400,30\n")).json()["shewhart"]
    assert [(size["lower"], size["upper"]) for size in data["sizes"]] == [("1.00", "19.00"), ("22.00", "58.00")]
    assert data["outside"] == [{"subgroup": "1", "count": 20}]


def test_a_given_chart_is_evaluated_exactly_and_approximately(cli):
    """At p = .1, equation 7 is (14.5 - 10)/3 = 1.5; at .2 it is -5.5/4."""
    rows = cli("chart --n 100 --c 14 --p1 10% --p2 20% --json").json()["rows"]
    assert [(row["normal_z"], row["normal"]) for row in rows] == [("1.500", "0.93319"), ("-1.375", "0.08457")]
    for row in rows:
        p = Fraction(row["p"])
        assert Fraction(row["binomial"]) == round(tails.binomial_cdf(14, 100, p), 5)
        assert float(row["arcsine"]) == round(float(amado.approximate_oc(100, 14, p, "arcsine")["value"]), 5)
    assert "at p1 are 1.00 and 19.00" in cli("chart --n 100 --c 14 --p1 10% --p2 20%").out
    assert cli("chart --n 10 --c 11 --p1 10% --p2 20%").refused("above n")
    assert cli("chart --n 10 --c 1").refused("give the FILE of counts")


def test_the_designs_are_compared(cli):
    rows = cli("chart --p1 1.5% --p2 5.25% --quantiles paper --json").json()["rows"]
    assert [(row["n"], row["c"]) for row in rows] == [
        (175, 5),
        (168, 5),
        (168, 5),
        (168, 4),
        (182, 6),
        (182, 5),
        (182, 5),
    ]
    assert cli("chart --n 175").refused("either")


def test_simulated_rates_agree_with_the_exact_risks(cli):
    outcome = cli("simulate chart --seed 1 --json")
    rows = outcome.json()["rows"]
    assert len(rows) == 6 and "Simulation" in outcome.json()["title"]
    for row in rows:
        assert abs(float(row["simulated"]) - float(row["exact"])) < 3 * float(row["standard_error"])
    assert float(rows[0]["run_length"]) == pytest.approx(1 / float(rows[0]["exact"]), rel=1e-4)
    assert outcome.out == cli("simulate chart --seed 1 --json").out != cli("simulate chart --seed 2 --json").out
    assert cli("simulate chart --items 200 --shift 100").refused("must fit")


def test_the_tables_are_regenerated_for_the_papers_grid_or_the_users(cli):
    assert len(cli("table amado-1 --json").json()["rows"]) == 96
    (row,) = cli("table amado-4 --set p1=1.5% --set ratio=3.5 --digits 3 --json").json()["rows"]
    assert row["consumer plus-half"] == "-0.0537"  # one of the legible cells of Table 4
    assert cli("table amado-1 --set p3=1").refused("no input 'p3'")
    assert cli("audit amado-1").refused("no usable print")


def test_curves_are_tabulated_and_drawn(cli):
    data = cli("oc --plan 1,0 --plan 2,1 --p 0,1/2 --lot-size 4 --digits 4 --json").json()
    assert [list(row.values())[2:] for row in data["rows"][:2]] == [
        ["1.000", "0", "1.000"],
        ["0.5000", "0.1875", "2.500"],
    ]
    assert data["aoql"][0] == {"plan": "n = 1, c = 0", "value": "0.1875", "p": "0.5000"}
    assert "n = 58, c = 1" in cli("oc --p1 1% --p2 5% --model hypergeometric --lot-size 130 --plot oc.svg").out
    assert Path("oc.svg").exists()
    for options, words in (
        ("", "give a plan"),
        ("--plan 5", "n,c"),
        ("--n 5", "not by n"),
        ("--plan 5,1 --p 0,05", "decimal point"),
    ):
        assert cli(f"oc {options}").refused(words)
