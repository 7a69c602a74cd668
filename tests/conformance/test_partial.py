"""A run that leaves something unjudged says so in its verdict, and --complete fails it."""

import sys
from pathlib import Path

import openpyxl
import pytest

PROGRAM = """
import json, sys
for line in sys.stdin:
    asked = json.loads(line)
    plan = {"n": 1, "c": 0}
    print(json.dumps({"id": asked["id"], **eval(sys.argv[1])}), flush=True)
"""
TIE = "--function minimum_plan --tag tie"
PLAN = "validate --function minimum_plan"


@pytest.fixture
def program(cli, saved):
    """It answers the one case whose plan is n = 1, c = 0 at p1 = 1%, p2 = 99% and risks of 1%."""

    def run(reply, options=""):
        ours = "list(asked['args'].values())[:4] == ['0.01', '0.99', '0.01', '0.01']"
        expression = f"{reply} if {ours} else {{'unsupported': True}}"
        return cli(f"validate {TIE} {options} --", sys.executable, saved(PROGRAM, "program.py"), expression)

    return run


def test_what_a_program_leaves_out_stands_in_the_verdicts_own_line(program):
    outcome = program("{'result': plan}", "--html v.html --junit v.xml")
    headline = outcome.headline()
    assert outcome.status == 0 and headline.startswith("PASS (partial): ") and "case(s) of minimum_plan" in headline
    assert "producer_risk, consumer_risk of minimum_plan" in headline
    assert all("PASS (partial)" in Path(name).read_text() for name in ("v.html", "v.xml"))
    data = program("{'result': plan}", "--json --complete").json()
    assert (data["passed"], data["partial"]) == (False, True)
    assert data["not_judged"]["results"] == {"minimum_plan": ["producer_risk", "consumer_risk"]}


@pytest.mark.parametrize(
    ("reply", "status"),
    [
        ("{'result': {'n': 1, 'C': 5}}", 1),
        ("{'result': {'n': 1}, 'c': 5}", 1),
        ("{'result': {'n': 1, 'p1': 0.01}, 'seconds': 2}", 0),
        ("{'result': {**plan, 'producer_risk': 0.01, 'consumer_risk': 0.01, 'method': 'ours'}}", 0),
    ],
)
def test_a_result_may_be_missing_only_beside_keys_that_are_known(program, reply, status):
    assert program(reply).status == status


def test_a_chosen_function_with_no_case_is_not_judged(program):
    assert "all of normal_cdf" not in program("{'result': plan}").out
    assert "all of csp1_aoq" in program("{'result': plan}", "--function csp1_aoq").out


def test_a_column_that_is_not_known_may_be_the_missing_result(cli, saved):
    file = saved("AQL,LTPD,n,Accept no\n1%,5%,132,9\n")
    assert cli(PLAN, file).refused('--column c="Accept no"', "--column c= ")
    assert cli(PLAN, file, "--column", "c=Accept no").status == 1
    assert cli(f"{PLAN} --column c= --column producer_risk= --column consumer_risk=", file).status == 0
    file = saved(",AQL,LTPD,n,remark\n0,1%,5%,132,fine\n")
    assert (cli(PLAN, file).status, cli(f"{PLAN} --complete", file).status) == (0, 1)


def test_a_whole_run_is_not_partial(cli, saved):
    outcome = cli("validate --function binomial_cdf --complete", saved("c,n,p,value\n" + "0,1,0.5,0.5\n" * 200))
    assert outcome.status == 0 and "partial" not in outcome.out and len(outcome.out.splitlines()) < 15


def test_only_the_worksheets_that_are_filled_are_judged(cli):
    cli("golden export cases.xlsx --function normal_cdf,normal_quantile --tag tie --tag edge")
    book = openpyxl.load_workbook("cases.xlsx")
    book["normal_cdf"].delete_rows(2, 99)
    book["normal_cdf"].append([None, None, None, 0, 0.5])
    book.save("cases.xlsx")
    assert (
        cli("validate cases.xlsx")
        .headline()
        .endswith("1 right (reals judged to 10 digits). Not judged: all of normal_quantile.")
    )
    assert cli("validate cases.xlsx --complete").status == 1
