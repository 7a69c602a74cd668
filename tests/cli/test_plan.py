import json
from pathlib import Path

import pytest


def test_a_plan_reads_as_an_instruction(cli):
    out = cli("plan --aql 1% --ltpd 5%").out
    assert "n = 132, c = 3" in out and "4.42525%" in out and "any n from 132 to 137" in out


def test_json_has_the_plan_its_risks_and_its_range(cli):
    data = cli("plan --p1 0.01 --p2 0.99 --alpha 0.01 --beta 0.01 --digits 3 --json").json()
    assert {
        "n": 1,
        "c": 0,
        "producer_risk": "0.0100",
        "consumer_risk": "0.0100",
        "n_min": 1,
        "n_max": 1,
    }.items() <= data.items()


def test_rounded_counts_are_stated_and_can_be_chosen(cli):
    out = cli("plan --p1 1% --p2 5% --lot-size 130").out
    assert "n = 58" in out and "1.3 is not whole, so it is rounded down to 1" in out and "rounded up to 7" in out
    out = cli("plan --defectives1 1 --defectives2 6 --lot-size 130").out
    assert "n = 66" in out and "rounded" not in out


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--p1 5% --p2 1%", "--p1 must be below --p2"),
        ("--p1 1% --p2 5% --alpha 0", "alpha must lie in (0, 1)"),
        ("--p1 1% --p2 5% --beta 1.5", "beta must lie in (0, 1)"),
        ("--p1 1% --p2 5% --alpha .5 --beta .5", "--alpha + --beta"),
        ("--p1 1% --p2 5", "write 5%"),
        ("--p1 nan --p2 5%", "p1 must be a finite number"),
        ("--p1 1e-999999999 --p2 5%", "exponent"),
        ("--p1 1% --p2 1.00001%", "limit of n"),
        ("--p1 1e-300000 --p2 1e-299999", "limit of n"),
        ("--p1 1e-400 --p2 0.5 --method jaech-a", "past the limit"),
        ("--p1 1%", "p2 is missing"),
        ("--p1 1% --p2 5% --model hypergeometric", "needs --lot-size"),
        ("--p1 1% --p2 5% --model poisson --lot-size 50", "no --lot-size"),
        ("--p1 1% --p2 5% --modle poisson", "--modle"),
        ("--p1 1% --p2 5% --certificate no/such/folder.json", "no/such/folder.json"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(cli, options, cause):
    assert cli(f"plan {options}").refused(cause)


def test_a_certificate_is_verified_and_an_altered_one_rejected(cli, saved):
    cli("plan --p1 1% --p2 5% --certificate proof.json")
    assert "Verified: n = 132, c = 3" in cli("verify proof.json").out
    data = json.loads(Path("proof.json").read_text())
    assert cli("verify", saved(json.dumps(data).encode("utf-16"))).status == 0
    data["plan"]["n"] = 131
    outcome = cli("verify --json", saved(json.dumps(data)))
    assert (outcome.status, outcome.json()["valid"]) == (1, False)
    assert cli("verify", saved("{")).refused("not JSON")
    assert cli("verify", saved("[" * 100_000)).refused("nested")


def test_a_file_of_problems_gives_a_plan_for_each(cli, saved):
    file = saved("Name,AQL,LTPD,alpha,lot size\n=cmd(),1%,5%,,\nsmall,15%,20%,1%,20\n")
    rows = cli("plan --beta 0.2 --json", file).json()["rows"]
    assert [(row["id"], row["model"]) for row in rows] == [("=cmd()", "binomial"), ("small", "hypergeometric")]
    assert (rows[1]["n"], rows[1]["c"]) == (19, 3)
    assert "\n'=cmd()," in cli("plan --format csv", file).out
    assert cli("plan", saved("p1,p2\n1%,5%\n5%,1%\n")).refused("row 3", "p1 must be below p2")
