"""What is shown means what it says, and the commands agree with each other."""

from fractions import Fraction
from pathlib import Path

import pytest
from lotproof.questions.ask import ask
from lotproof.questions.commands import load_command

from tests.oracles import tails

POINTS = "plan --aql 1% --ltpd 5%"


@pytest.mark.parametrize("plans", ["--plan 80,2 --plan 132,3", "--plan 132,3 --plan 80,2"])
def test_each_of_several_plans_is_judged_and_a_failure_leads(cli, plans):
    out, data = cli(f"{POINTS} {plans}").out, cli(f"{POINTS} {plans} --json").json()
    assert "(n = 80, c = 2) does NOT meet" in out and "(n = 132, c = 3) meets" in out
    assert {row["plan"]: row["feasible"] for row in data["rows"]} == {"n = 80, c = 2": False, "n = 132, c = 3": True}
    assert (data["feasible"], data["plan"]) == (False, "n = 80, c = 2")
    assert len(cli(f"{POINTS} {plans} --format csv").out.splitlines()) == 3


def test_the_long_run_is_not_headed_as_a_plans_own(cli):
    line = "standard --letter K --aql 1.0 --p 1%"
    out = cli(line).out
    assert "accepted_tightened" not in out and "normal 125 (3/4); tightened 125 (2/3); reduced 50 (1/4)" in out
    assert cli(f"{line} --format csv").out.startswith("p,accepted_normal,accepted_tightened,accepted_reduced,")


@pytest.mark.parametrize(
    ("levels", "warns"), [("1,5%", True), ("1", True), ("1%,5%", False), ("0,5%", False), ("0.5,1", False)]
)
def test_a_bare_level_that_may_be_a_percent_is_named(cli, levels, warns):
    for line in ("oc --plan 9,0", "standard --aql 1 --letter A", "csp --f 0.1 --i 5 --n none"):
        assert ("--p 1 has no % sign, so it is read as a fraction, 100%" in cli(f"{line} --p {levels}").err) == warns
    assert not cli("oc --plan 9,0 --model poisson --p 1,2").err


@pytest.mark.parametrize("line", [f"{POINTS} --compare", f"{POINTS} --method all", "oc --plan 132,3 --p 5%"])
def test_people_get_percents_and_programs_fractions(cli, line):
    risk = float(tails.binomial_cdf(3, 132, Fraction(1, 20)))
    assert all(f"{100 * risk:.5f}%" in cli(f"{line} --format {form}").out for form in ("terminal", "markdown", "html"))
    assert all(f"{risk:.7f}" in cli(f"{line} --format {form}").out for form in ("csv", "json"))


def test_a_variables_plan_is_judged_in_normal_lots(cli):
    for levels in ("--aql 1% --ltpd 5%", "--ltpd 5%", ""):
        out = cli(f"plan {levels} --plan n=19,k=1.94,sigma=known").out
        assert "in normal lots" in out and "binomial" not in out


def test_an_answer_states_what_it_rests_on(cli):
    assert cli("chart --p1 0.01 --p2 5% --beta 1/5").out.count(
        "Asked: acceptable level (AQL) = 1%, rejectable level (LTPD) = 5%, producer's risk = 5%, consumer's risk = 20%"
    )
    asked = cli("plan --ltpd 5% --alpha 1% --json").json()["asked"]
    assert asked == {"p2": "0.05", "beta": "0.1"}


@pytest.mark.parametrize("line", ["oc --plan 9,0", "standard --aql 1", "standard --aql 1 --p 1%", "plan --plan 9,0"])
def test_a_lot_size_that_does_not_make_the_model_finite_says_so(cli, line):
    model = " --model binomial" * line.startswith("plan")
    assert "for a finite one, add --model hypergeometric" in cli(f"{line} --lot-size 500{model}").out
    assert "infinite" not in cli(f"{line} --lot-size 500 --model hypergeometric").out


@pytest.mark.parametrize(
    ("command", "options"),
    [("oc", {"--plan": "20,0"}), ("standard", {"--aql": "1", "--letter": "E"}), ("csp", {"--f": "0.1", "--i": "20"})],
)
def test_chosen_levels_widen_a_plot_and_never_cut_it_short(monkeypatch, command, options):
    monkeypatch.setattr("lotproof.plans.levels.fine_steps", lambda top, _: [top])

    def reach(*levels):
        pairs = [*options.items(), *(("--p", level) for level in levels), ("--plot", "oc.svg")]
        return ask(load_command(command), pairs).plots[0].arguments["levels"][-1]

    assert reach("0.1%") == reach() > Fraction(1, 10) and reach("99%") == Fraction(99, 100)


@pytest.mark.parametrize(
    "line",
    [
        "--p1 10% --p2 40% --lot-size 30",
        "--p1 10% --p2 40% --kind double",
        "--p2 40% --lot-size 33",
        "--p1 10% --plan 9,1 --plan n=9,k=1,sigma=known",
    ],
)
def test_a_plan_is_drawn(cli, line):
    assert cli(f"plan {line} --plot oc.svg").status == 0 and "Probability of acceptance" in Path("oc.svg").read_text()


@pytest.mark.parametrize("line", ["chart --p1 1% --p2 5%", "chart --p1 1% --p2 5% --n 132 --c 3"])
def test_a_chart_has_as_many_digits_as_are_asked(cli, line):
    assert f"{float(tails.binomial_cdf(3, 132, Fraction(1, 20))):.13f}" in cli(f"{line} --digits 12 --json").out
