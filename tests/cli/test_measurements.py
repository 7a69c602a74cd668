"""Judging a lot from its measurements. The estimates are those of the closed form for five samples."""

import math

import pytest

FIVE = "temperature\n197\n188\n184\n205\n201\n"
S = math.sqrt(77.5)


def estimate(q):
    """100 I_x(3/2, 3/2), the area of a semicircle's segment."""
    y = min(q * math.sqrt(5) / 4, 1)
    return 100 * (0.5 - (y * math.sqrt(1 - y * y) + math.asin(y)) / math.pi)


def row(outcome):
    (only,) = outcome.json()["rows"]
    return only


def test_the_standards_plan_in_words_with_the_risks_of_both_forms(cli):
    shown = cli("standard --variables --lot-size 40 --aql 1.0").out
    assert "MIL-STD-414, lot of 40, level IV, letter D, AQL 1.0%, normal inspection: measure 5; accept when" in shown
    assert all(
        words in shown
        for words in ("k = 1.53", "M = 3.32%", "normally distributed", "not ANSI Z1.9", "do not use k on each")
    )
    found = cli("standard --variables --letter B --aql 0.04 --p 5% --json --plot oc.svg").json()
    assert (found["n"], found["letter_used"], round(float(found["accepted_at_0.05"]), 2)) == (15, "G", 0.04)
    assert cli("standard --variables --aql 1").refused("--lot-size")
    assert cli("standard lots.csv --variables --aql 1").refused("lotproof estimate FILE")


def test_plan_points_to_the_standard_by_variables(cli):
    assert cli("plan --variables --lot-size 1000 --aql 1%").refused("standard --variables --lot-size 1000 --aql 1%")


def test_two_limits_add_their_estimates_and_show_the_working(cli, saved):
    line = f"estimate {saved(FIVE)} --lower 180 --upper 209 --lot-size 40 --aql 1%"
    found = row(cli(f"{line} --json"))
    assert (found["verdict"], found["form"], found["max_percent_defective"]) == ("accept", 2, "3.32")
    assert float(found["percent_defective"]) == pytest.approx(estimate(15 / S) + estimate(14 / S), rel=1e-5)
    rounded = row(cli(f"{line} --round-q --json"))
    assert float(rounded["percent_defective"]) == pytest.approx(estimate(1.70) + estimate(1.59), rel=1e-5)
    assert all(
        words in cli(line).out for words in ("ACCEPT the lot", "Q_U = (U - mean)/s", "0 of 5", "normally distributed")
    )
    assert row(cli(f"{line.replace('180', '181')} --json"))["verdict"] == "reject"  # though each Q is above k


@pytest.mark.parametrize(
    ("options", "title"),
    [
        ("--mean 95 --lower 105 --k 1.5", "REJECT the lot: Q = -5.00000 is below k = 1.5"),
        ("--mean 230 --upper 209 --m 3.32", "REJECT the lot: the estimate, 100.000%, is above M = 3.32%"),
        ("--mean -3 --lower -6 --k 1.5", "ACCEPT the lot: Q = 1.50000 is at least k = 1.5"),
        ("--mean 0 --lower -3.2 --upper 3.2 --k 1.53", "REJECT the lot: the two estimates add up to 4.0"),
        ("--mean 0 --lower -4 --upper 4 --k 2.5", "REJECT the lot: Q = 2.00000 is below k = 2.5"),
        ("--mean 0 --upper 4 --lot-size 40 --aql 1.0", "ACCEPT the lot: Q = 2.00000 is at least k = 1.53"),
        ("--mean 0 --upper 4 --lot-size 40 --aql 0.01", "ACCEPT the lot: Q = 2.00000 is at least k = 1.53"),
    ],
)
def test_a_decision_from_n_mean_and_s(cli, options, title):
    outcome = cli(f"estimate --n 5 --sd 2 {options}")
    assert outcome.out.startswith(title) and outcome.status == 0
    assert ("it is read as 1%" in outcome.err) if "--aql" in options else not outcome.err


def test_a_sample_whose_size_is_not_the_plans_is_named(cli, saved):
    for plan in ("--lot-size 100 --aql 1%", "--k 1.5 --n 10"):
        outcome = cli(f"estimate {saved(FIVE)} --upper 230 {plan}")
        assert "the sample has 5 pieces, and the plan calls for 10" in outcome.err


def test_forms_that_disagree_give_no_verdict(cli):
    line = "estimate --n 200 --mean 1.072 --sd 1 --lower 0 --letter Q --aql 10%"
    assert cli(line).refused("--form 2 or --form 1") and "NO VERDICT" in cli(line).out
    assert [row(cli(f"{line} --form {form} --json"))["verdict"] for form in (1, 2)] == ["accept", "reject"]


def test_a_bare_aql_with_two_readings(cli):
    line = "estimate --n 15 --sd 1 --lower 0 --letter G --aql 0.10 --mean"
    assert cli(line, 2).refused("may be 0.1% or 10%")
    assert "with --aql 10% the verdict is the same" in cli(line, 3).out


def test_a_verdict_that_the_printed_table_would_reverse_says_so(cli):
    outcome = cli("estimate --n 5 --mean 1.528 --sd 1 --lower 0 --k 1.53")
    assert outcome.out.startswith("REJECT") and "with --round-q the verdict differs: accept" in outcome.err


def test_each_lot_of_a_file_takes_its_own_size_and_gets_its_own_plot(cli, saved, tmp_path):
    file = saved("lot,lot_size,piece1,piece2,piece3,piece4\nA,20,5,6,7,8\nB,30,0,6,7,8\n")
    rows = cli(f"estimate {file} --lower 2 --level IV --aql 4% --json --plot m.svg").json()["rows"]
    assert [(each["verdict"], each["plan_n"], each["outside"]) for each in rows] == [("accept", 4, 0), ("reject", 5, 1)]
    assert sorted(path.name for path in tmp_path.glob("*.svg")) == ["m-1-A.svg", "m-2-B.svg"]


def test_a_file_with_two_readings_gets_no_decision(cli, saved):
    file = saved("supplier,value\n" + "A,10\nA,11\nA,12\nB,20\nB,21\nB,22\n")
    assert cli(f"estimate {file} --lower 8 --k 1.5").refused("--by supplier")


def test_the_bare_estimate_is_no_acceptance(cli, saved):
    shown = cli(f"estimate {saved(FIVE)} --upper 209 --aql 5%").out
    assert "meets the AQL" in shown and "does not accept the lot" in shown and "ACCEPT" not in shown
    found = row(cli("estimate --n 5 --mean 195 --sd 8.8 --upper 209 --json"))
    assert float(found["standard"]) == pytest.approx(estimate(14 / 8.8), rel=1e-5)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--n 5 --mean 3 --sd 0 --lower 1 --k 1", "s must be above 0"),
        ("--n 5 --mean 3 --sd -1 --confidence 95% --reliability 99%", "s must be above 0"),
        ("--n 5 --mean 3 --sd 1 --lower 5 --upper 1 --k 1", "lower limit must be below"),
        ("--n 5 --mean 3 --sd 1 --lower 5 --upper 1 --confidence 95% --reliability 99%", "lower limit must be below"),
        ("--n 5 --mean 3 --sd 1 --k 1", "give a lower limit"),
        ("--n 2 --mean 3 --sd 1 --lower 1 --k 1", "at least 3"),
        ("--n 5 --mean 3 --lower 1 --k 1", "--sd"),
        ("--n 5 --mean 3 --sd 1 --lower 1 --m 120", "from 0 to 100"),
        ("--n 5 --mean 3 --sd 1 --lower 1 --lot-size 40", "--aql"),
        ("--n 5 --mean 3 --sd 1 --lower 1 --level II --aql 1%", "--lot-size"),
        ("--n 5 --mean 3 --sd 1 --lower 1 --lot-size 4 --aql 4%", "cannot come from a lot of 4"),
        ("--n 5 --mean 3 --sd 1 --confidence 95%", "--reliability"),
        ("--n 5 --mean 3 --sd 1 --lower 1 --k 1 --confidence 95%", "cannot be used for the decision"),
        ("--n 5 --mean 3 --sd 1 --lower 1 --sides upper --confidence 95% --reliability 99%", "no lower end"),
    ],
)
def test_bad_input_names_its_cause(cli, options, words):
    assert cli(f"estimate {options}").refused(words)


def test_equal_measurements_name_their_cause(cli, saved):
    assert cli("estimate --lower 1 --k 1", saved("value\n5\n5\n5\n")).refused("all 3 values are 5, so s = 0")


def test_a_tolerance_interval_is_rounded_outward_and_held_against_the_limits(cli):
    """k is 2.760346178 by Arb."""
    line = "estimate --n 20 --mean -1 --sd 1 --confidence 95% --reliability 95%"
    assert "at least 95% of the lot lies between -3.76035 and 1.76035." in cli(line).out
    assert "exact two-sided factor" in cli(line).out and row(cli(f"{line} --json"))["within_limits"] is None
    assert "That is within" in cli(f"{line} --lower -3.7603462 --upper 1.7603462").out
    assert "NOT within the upper limit 1.7603461," in cli(f"{line} --lower -4 --upper 1.7603461").out
    found = row(cli("estimate --n 30 --mean 0 --sd 1 --confidence 90% --coverage 90% --lower -2 --json"))
    assert (found["sides"], found["k"], found["lower_end"], found["upper_end"]) == (
        "lower",
        "1.65706",
        "-1.65707",
        None,
    )


def test_an_interval_keeps_the_digits_of_a_small_spread(cli, saved):
    shown = cli("estimate --confidence 90% --reliability 90%", saved("v\n1000.0001\n1000.0003\n")).out
    assert "Read " in shown and "between 999.99800622 and 1000.0023938" in shown  # k = 15.51232598, s = 0.000141421


def test_one_point_by_variables(cli):
    line = "plan --confidence 90% --reliability 90% --variables"
    assert row(cli(f"{line} --n 30 --digits 12 --json"))["k"] == "1.65706491313"
    assert "Measure 30 units; accept when the mean lies at least 1.658 s" in cli(f"{line} --n 30 --plot k.svg").out
    assert "one-sided" in cli(f"{line} --n 30").out and "two-sided" in cli(f"{line} --n 200 --sides both").out
    assert [each["n"] for each in cli(f"{line} --json").json()["rows"]] == [3, 5, 10, 15, 20, 30, 50, 100]
    assert row(cli(f"{line} --sigma known --n 4 --json"))["k"] == "1.92233"  # 1.5 times the normal point of 90%
    assert cli(f"{line} --sigma known --sides both").refused("unknown sigma")
    assert cli("plan --aql 1% --ltpd 5% --n 30").refused("--variables")


def test_eval_names_the_sides_and_keeps_its_bare_number(cli):
    outcome = cli("eval tolerance_factor n=30 coverage=0.9 confidence=0.9 --digits 6")
    assert outcome.out == "1.65706\n" and "one-sided" in outcome.err and "sides=both" in outcome.err
    assert (
        cli("eval tolerance_factor n=200 coverage=0.9 confidence=0.9 sides=both --digits 3 --json").json()["sides"]
        == "both"
    )


@pytest.mark.parametrize("first", ["NaN", "n/a", "#DIV/0!", "-inf"])
def test_a_bad_first_value_is_not_taken_for_the_header(cli, saved, first):
    assert cli("estimate --lower 0 --k 1", saved(f"width\n{first}\n5\n6\n8\n")).refused("row 2")


def test_a_header_that_may_be_the_first_value_is_named(cli, saved):
    assert cli("estimate --lower 0 --k 1", saved("width\nabout 7\n5\n6\n8\n")).refused("row 2", "first value")
    assert "is taken as the header" in cli("estimate --lower 0 --k 1", saved("Report\nat 70 C\n5\n6\n8\n")).err
    assert not cli("estimate --lower 0 --k 1", saved("width\nmm\n5\n6\n8\n")).err
