from fractions import Fraction
from pathlib import Path

import pytest

POINTS = "plan --aql 1% --ltpd 5%"
DOUBLE = "--sizes 50,100 --accept 1,3 --reject 4,4"


def test_a_double_plan_is_designed_for_options_and_for_a_file(cli, saved):
    found = cli(f"{POINTS} --kind double --json").json()
    assert (found["sizes"], found["accept"], found["reject"], found["asn"]) == ([60, 82], [0, 3], [4, 4], "96.8770")
    rows = cli("plan --kind double --json", saved("p1,p2\n0.01,0.03\n0,0.05\n")).json()["rows"]
    assert [row["sizes"] for row in rows] == [[190, 292], [45]]
    assert "Two stages save nothing" in cli("plan --p1 0 --p2 5% --kind double").out


def test_a_sequential_plan_shows_its_true_risks_and_its_table(cli):
    assert "does NOT meet" in cli(f"{POINTS} --kind sequential --plot lines.png").out and Path("lines.png").exists()
    found = cli(f"{POINTS} --kind sequential --truncate 200 --json").json()
    assert found["table"][-1] == {"first": 200, "last": 200, "accept": 4, "reject": 5}
    assert cli(f"{POINTS} --kind sequential --format csv").out.startswith("first,last,accept,reject\n1,1,,\n2,9,,2\n")


def test_the_comparison_has_each_kind_or_its_reason(cli):
    rows = cli(f"{POINTS} --compare --json").json()["rows"]
    assert [(row["kind"], row["asn_at_p2"], row["largest"]) for row in rows] == [
        ("single", "132.000", 132),
        ("curtailed", "77.0292", 132),
        ("double", "109.299", 142),
        ("sequential", "71.0473", None),
        ("variables", "55.0000", 55),
    ]
    finite = cli(f"{POINTS} --compare --lot-size 100 --plot kinds.png").out
    assert "No sequential plan" in finite and "No variables plan" in finite and Path("kinds.png").exists()


def test_least_inspection_is_designed_under_either_protection(cli):
    line = "plan --lot-size 5000 --process-average 0.3% --json"
    assert [cli(f"{line} {limit} 1%").json()["n"] for limit in ("--ltpd", "--aoql")] == [887, 134]
    assert "read as 30%" in cli("plan --lot-size 50 --process-average 0.3 --aoql 1%").err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--truncate 100", "--kind sequential"),
        ("--kind double --method jaech", "cannot be used for"),
        ("--compare --kind double", "cannot be used for"),
        ("--compare --truncate 0", "at least 1"),
        ("--compare --sigma guessed", "sigma"),
        ("--kind curtailed --model poisson", "poisson"),
        ("--lot-size 100 --process-average 1%", "--aql 1% cannot be used for the plan with the least inspection"),
    ],
)
def test_options_that_do_not_fit_are_refused(cli, options, words):
    assert cli(f"{POINTS} {options}").refused(words)


@pytest.mark.parametrize(
    "plan", ["n=132 c=3 curtail=both", "p1=1% p2=5% truncate=200", "n=5 i=3", "n=20 c=1 f=1/4 i=4"]
)
def test_each_kind_is_drawn_and_judged(cli, plan):
    assert cli("oc --lot-size 500 --plot kind.png --plan", plan).status == 0 and Path("kind.png").exists()
    assert cli(f"{POINTS} --json --plan", plan).json()["feasible"] == ("curtail" in plan)


def test_a_variables_plan_gives_a_short_k_that_still_serves(cli, saved):
    plan = cli("plan --p1 1% --p2 5% --sigma known --json").json()
    assert plan["n"] == 19  # ((1.645 + 1.282)/(2.326 - 1.645))^2 = 18.4
    assert Fraction(plan["k_min"]) < Fraction(plan["k"]) < Fraction(plan["k_max"])
    assert float(plan["producer_risk"]) <= 0.05 and float(plan["consumer_risk"]) <= 0.1
    assert "n = 4," in cli("plan --p1 5% --p2 50% --beta 5% --sigma known").out
    assert cli("plan --variables --json", saved("aql,ltpd\n1%,5%\n")).json()["rows"][0]["n"] == 55
    assert cli("plan --p1 1% --p2 5% --variables --lot-size 100").refused("no --model or --lot-size")
    assert cli("plan --p1 1% --p2 5% --variables --method all").refused("cannot be used for")


def test_all_kinds_share_a_table_and_a_plot(cli):
    rows = cli(f"oc {DOUBLE} --p 5% --model hypergeometric --lot-size 200 --json").json()["rows"]
    assert (rows[0]["accepted"], list(rows[0])[3:]) == ("0.237484", ["asn", "at_stage_1", "at_stage_2", "aoq", "ati"])
    outcome = cli(
        "oc --p 50% --json --plot all.png --plan 1,0 --plan n=9,k=0,sigma=known --plan",
        "sizes=1,1 accept=#,0 reject=1,1",
    )
    assert [row["accepted"] for row in outcome.json()["rows"]] == ["0.500000", "0.500000", "0.250000"]
    assert Path("all.png").exists()
    assert cli("oc --sizes 50,100 --accept 1,3 --reject 4,5").refused("last stage, 2")


def test_a_poisson_rate_may_exceed_one_wherever_the_model_is_poisson(cli):
    """With n = 1 and c = 3: P(X > 3 | 1.2) = 0.034, and P(X <= 3 | 7) = 0.082; c = 2 gives 0.12."""
    assert cli("plan --p1 1.2 --p2 7 --model poisson --certificate c.json --json").json()["c"] == 3
    assert cli("verify c.json").status == cli("theorem --p1 1.2 --p2 7 --model poisson").status == 0
    assert cli("plan --p1 1.2 --p2 7 --model poisson --method all").status == 0
    assert cli("oc --plan 1,0 --model poisson --p 2 --json").json()["rows"][0]["accepted"] == "0.135335"
    assert float(cli("oc --plan 1,3 --model poisson --json").json()["rows"][-1]["accepted"]) < 0.02
    assert cli("eval multistage_oc sizes=1 accept=0 reject=1 p=2 model=poisson --digits 3").out.startswith(
        "value = 0.135"
    )
    assert cli("oc --plan 1,0 --p 2").refused("write 2%")
    assert "write 1.5%" in cli("plan --aql 1.5 --ltpd 650% --model poisson").err
