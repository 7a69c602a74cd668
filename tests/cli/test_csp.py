from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest

from tests.oracles import murphy
from tests.oracles.balls import is_rounding, tightly


def test_a_design_from_an_aoql(cli):
    data = cli("csp --f 1/10 --aoql 2.16% --p 2% --json --plot csp.pdf").json()
    assert (data["i"], data["critical_length"]) == (50, 380) and float(data["aoql"]) <= 0.0216  # 380 is in Table I
    assert Path("csp.pdf").exists()
    assert "when 380 units" in cli("csp --f 0.1 --i 50").out


def test_a_criterion_that_cannot_apply_is_an_error_only_if_it_was_asked_for(cli):
    outcome = cli("csp --f 1/2 --i 5")
    assert outcome.status == 0 and "no critical length" in outcome.err
    assert cli("csp --f 1/2 --i 5 --max-fraction 0.5").refused("below max_fraction")
    assert cli("csp --f 0.48 --i 5 --alpha 0.1").refused("condition (3)")
    assert cli("csp --f 0.1").refused("--i")


def test_a_record_is_replayed(cli, saved):
    record = [
        "0",
        "1",
        "0",
        "0",
        "0",
        "1",
        "0",
        "1",
        "0",
        "1",
        "1",
        "0",
        "1",
        "0",
        "0",
        "0",
    ]  # i = 2, and a special action after 4 screened
    data = cli("csp --f 0.5 --i 2 --n 4 --json", saved("\n".join(["Defective", *record]))).json()
    events = [(event["position"], event["event"]) for event in data["events"]]
    assert events == [
        (4, "sampling begins"),
        (6, "screening begins"),
        (10, "special action"),
        (14, "special action"),
        (16, "sampling begins"),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("result\npass\n1\n", "could mean pass or fail"),
        ("unit,defective\na,0\nb,2\n", "row 3"),
        ("unit,defective\na,0\nb,?\n", "row 3"),
    ],
)
def test_an_unclear_finding_is_refused(cli, saved, text, words):
    assert cli("csp --f 0.1 --i 2", saved(text)).refused(words)


def test_the_simulated_line_agrees_with_the_limits(cli):
    rows = cli("simulate csp --f 0.2 --i 10 --p 15% --units 400000 --json").json()["rows"]
    assert len(rows) == 4
    assert all(abs(float(row["simulated"]) - float(row["exact"])) < 3 * float(row["standard_error"]) for row in rows)


def test_figure_1_is_redrawn(cli):
    assert cli("table murphy-figure-1 --set k=0.5 --plot figure.svg").status == 0 and Path("figure.svg").exists()
    assert cli("table murphy-1 --plot figure.svg").refused("no figure")


@pytest.mark.parametrize(
    ("action", "events"),
    [
        ("restart", [(4, "special action"), (7, "sampling begins")]),
        ("early", [(3, "special action"), (7, "sampling begins")]),
        ("resume", [(4, "special action"), (5, "screening begins"), (7, "sampling begins")]),
    ],
)
def test_a_replay_follows_the_rule_of_action(cli, saved, action, events):
    data = cli(f"csp --f 0.5 --i 2 --n 4 --action {action} --json", saved("defective\n1\n1\n1\n0\n1\n0\n0\n")).json()
    assert [(event["position"], event["event"]) for event in data["events"]] == events


@pytest.mark.parametrize(
    ("action", "rule"), [("early", "csp1_with_early_action"), ("resume", "csp1_with_resumed_sampling")]
)
def test_the_table_follows_the_rule_of_action(cli, action, rule):
    data = cli(f"csp --f 0.2 --i 5 --p 0.3 --action {action} --json --plot csp.png").json()
    true = getattr(murphy, rule)(5, Fraction("0.2"), Fraction("0.3"), 24)  # 24 is in Table I
    (row,) = data["rows"]
    assert is_rounding(row["inspected_with_criterion"], true["fraction_inspected"], 6)
    assert is_rounding(row["actions_per_10000"], 10_000 * true["actions_per_produced"], 6)
    assert data["action"] == action and "inspected_at_p_star" not in data


def test_each_rule_is_put_in_words(cli):
    assert "first defective after 330 screened" in cli("csp --f 0.1 --i 50 --action early").out
    assert "at p = 100% the AOQ is then 2.30769%" in cli("csp --f 0.1 --i 50 --action resume").out  # 0.9/39
    assert cli("csp --f 0.1 --i 50 --n none --action early").refused("needs a critical length")


def test_the_cost_at_p_star_is_shown_beside_its_approximation(cli):
    data = cli("csp --f 0.2 --i 5 --max-fraction 0.6 --alpha 0.05 --json").json()
    plan = 5, Fraction("0.2"), Fraction("0.6"), Fraction("0.05")
    for key, oracle in (
        ("", murphy.critical_length_cost),
        ("_approximation", murphy.critical_length_cost_estimate),
    ):
        true = tightly(partial(oracle, *plan))["fraction_inspected"]
        assert is_rounding(data[f"inspected_at_p_star{key}"], true, 6)
    assert "inspected_at_p_star" not in cli("csp --f 0.2 --i 5 --variant repair --json").json()


@pytest.mark.parametrize("action", ["early", "resume"])
def test_a_simulation_follows_the_chosen_action(cli, action):
    rows = cli(f"simulate csp --f 0.2 --i 8 --n 12 --p 20% --units 100000 --action {action} --json").json()["rows"]
    assert len(rows) == 4 and all(abs(float(row["z"])) < 4 for row in rows)


def test_a_simulated_line_needs_1000_times_its_clearing_number(cli):
    assert cli("simulate csp --f 0.5 --i 2 --p 10% --units 2000").status == 0
    assert cli("simulate csp --f 0.5 --i 2 --p 10% --units 1999").refused("at least 2,000 units")
