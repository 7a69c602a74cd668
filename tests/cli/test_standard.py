import sys
from pathlib import Path

import pytest
from scipy import stats

from tests.workbooks import workbook

LOTS = [["Lot", "Lot size", "Sample size", "Defectives"], ["a", 1200, 80, 3], ["b", 1000, 80, 3], ["c", 2000, 125, 2]]
REPLAYED = [("normal", "reject", ""), ("normal", "reject", "to tightened"), ("tightened", "accept", "")]


def as_text(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def replayed(outcome):
    return [(row["severity"], row["decision"], row["switch"]) for row in outcome.json()["rows"]]


def test_the_instruction_comes_with_its_true_risks(cli):
    words = cli("standard --lot-size 1200 --aql 1.0")
    assert "AQL 1.0%, normal inspection: sample 80; accept with 2 or fewer" in words.out and not words.err
    found = cli("standard --lot-size 1200 --aql 1.0 --digits 12 --json").json()
    assert (found["sizes"], found["accept"], found["reject"]) == ([80], [2], [3])
    assert float(found["producer_risk"]) == pytest.approx(stats.binom.sf(2, 80, 0.01), rel=1e-10)
    assert float(found["rejected_level"]) == pytest.approx(stats.beta.ppf(0.9, 3, 78), rel=1e-10)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--lot-size 12 --aql 0.25", "inspect all 12 units"),
        ("--lot-size 20000 --aql 6.5", "An arrow leads from M to L"),
        ("--letter C --aql 10 --sampling multiple", "the double plan is used"),
        ("--letter A --aql 15 --sampling double", "the sources disagree"),
        ("--letter K --aql 1 --severity reduced", "return to normal inspection"),
        ("--letter K --aql 1 --lot-size 1200", "at level II this lot has J"),
        ("--letter D --aql 25", "defects per hundred units"),
        ("--letter H --aql 10 --lot-size 5", "wholly defective is accepted"),
        ("--lot-size 1200 --aql 1 --model hypergeometric", "at most 10% of lots"),
    ],
)
def test_what_is_unusual_is_said(cli, options, words):
    outcome = cli(f"standard {options}")
    assert words in outcome.out + outcome.err


def test_a_question_that_belongs_elsewhere_is_sent_there(cli):
    assert cli("plan --aql 1% --lot-size 1200").refused("lotproof standard --lot-size 1200 --aql 1%")
    assert cli("plan --aql 1.0 --lot-size 1200").refused("lotproof standard")
    assert cli("standard --aql 1").refused("--lot-size")
    assert cli("standard --aql 1 --letter K --reduced").refused("--severity reduced")
    assert cli("standard --aql 1 --letter K --scheme --severity reduced").refused("--severity reduced cannot")


def test_oc_and_the_judging_take_the_standards_plans(cli):
    (row,) = cli("oc --p 150% --json --plan", "aql_percent=150 letter=D severity=reduced").json()["rows"]
    assert float(row["accepted"]) == pytest.approx(stats.poisson.cdf(12, 4.5), rel=1e-5)
    judged = cli("plan --aql 25% --ltpd 150% --json --plan", "aql_percent=25 lot_size=40").json()
    assert judged["feasible"] and float(judged["producer_risk"]) == pytest.approx(stats.poisson.sf(5, 2), rel=1e-5)
    assert cli("oc --lot-size 50 --plan", "aql_percent=1 lot_size=40").refused("twice")


def test_the_scheme_is_tabulated_and_drawn(cli):
    (row,) = cli("standard --letter K --aql 1 --p 2% --plot s.png --digits 10 --json").json()["rows"]
    assert list(row.values()) == [
        *("0.02", "0.7586698045", "0.5834055064", "0.5879984124"),
        *("125.0000000", "125.0000000", "124.1363177"),
    ]
    assert Path("s.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (as_text(LOTS), "a.csv"),
        (("Incoming goods\n\n" + as_text(LOTS, ";").replace("1200", "1 200")).encode("utf-16"), "a.csv"),
        (as_text(LOTS, "\t"), "a.tsv"),
        (as_text([["lot", "N", "n", "found"], *([k, *row] for k, row in enumerate(LOTS[1:], 1))], "  "), "r.txt"),
        (workbook(*LOTS), "a.xlsx"),
    ],
    ids=["csv", "utf-16", "tsv", "R", "xlsx"],
)
def test_a_history_is_read_in_every_form(cli, saved, content, name):
    assert replayed(cli("standard --aql 1.0 --json", saved(content, name))) == REPLAYED


def test_the_file_may_carry_the_aql_and_the_level(cli, saved):
    file = saved("lot size,AQL (%),inspection level,bad\n1200,1,I,0\n1200,1.0,III,0\n")
    rows = cli("standard --json --column found=bad", file).json()["rows"]
    assert [row["plan"] for row in rows] == ["50 (1/2)", "125 (3/4)"]
    assert cli("standard --aql 2.5 --column found=bad", file).refused("row 2", "AQL is 1.0, not 2.5")


def test_reduced_inspection_is_used_only_when_asked_for(cli, saved):
    file = saved("found\n" + "0\n" * 10 + "2\n")
    assert replayed(cli("standard --aql 1 --letter K --json", file))[-1] == ("normal", "accept", "")
    asked = cli("standard --aql 1 --letter K --reduced --json", file)
    assert replayed(asked)[-1] == ("reduced", "accept, above Ac", "to normal") and "Table VIII" in asked.out


def test_a_stop_is_shown_and_a_resubmitted_lot_does_not_count(cli, saved):
    outcome = cli("standard --aql 1 --letter K --severity tightened --json", saved("found\n" + "9\n" * 5 + "0\n"))
    assert replayed(outcome)[4:] == [("tightened", "reject", "stop"), ("tightened", "accept", "")]
    assert "STOPPED after lot 5" in outcome.out
    again = cli("standard --aql 1 --letter K --json", saved("lot,found,resubmitted\na,9,no\na,9,yes\nb,0,\n"))
    assert [severity for severity, *_ in replayed(again)] == ["normal", None, "normal"]
    assert "appears again" in cli("standard --aql 1 --letter K", saved("lot,found\na,9\na,9\n")).err


@pytest.mark.parametrize(
    ("rows", "options", "words"),
    [
        ("80,0\n125,0", "", ("row 3", "sample of 125 does not fit", "normal plan in force samples 80")),
        ("80,0\n80,81", "", ("row 3", "cannot hold 81")),
        ("100,3\n50,1", "--sampling double", ("row 3", "takes another sample")),
        ("100,3\n,1", "--sampling double", ("row 3", "n is missing")),
    ],
)
def test_a_row_that_does_not_fit_is_named_and_gets_no_decision(cli, saved, rows, options, words):
    outcome = cli(f"standard --aql 1 --lot-size 1200 --json {options}", saved(f"n,found\n{rows}\n80,0\n"))
    assert outcome.refused(*words) and replayed(outcome)[:2] == [
        ("normal", "accept", ""),
        ("normal", "no decision", ""),
    ]


def test_a_size_that_may_be_either_is_refused(cli, saved):
    assert cli("standard --aql 1 --letter J", saved("size,found\n80,0\n")).refused("lot's or the sample's")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("20000,II,6.5,normal,315,21,22", "an arrow followed for Ac but not for n"),
        ("390,II,0.65,normal,50,0,1", "the wrong way"),
        ("1200,II,1.0,normal,125,3,4", "top of its range"),
        ("2000,II,2.5,normal,125,10,11", "neighbouring AQL"),
        ("2000,II,1.5,normal,125,3,4", "truncated"),
        ("2000,II,1.0,reduced,50,1,2", "gap of a reduced plan"),
        ("600000,II,0.025,tightened,,,", "row S"),
        ("600000,III,0.025,tightened,2000,0,1", "row S"),
    ],
)
def test_validate_names_the_mistakes_of_published_calculators(cli, saved, row, cause):
    file = saved(f"Lot size,Level,AQL,Severity,Sample size,Ac,Re\n{row}\n")
    (case,) = cli("validate --function mil105e_plan --json", file).json()["cases"]
    assert case["outcome"] in ("wrong", "refused") and cause in case["cause"]


def test_validate_takes_each_right_spelling_and_judges_no_doubtful_question(cli, saved):
    line = "validate --function mil105e_plan"
    assert cli(line, saved("lot_size,aql,n,Ac\n12,1.0,13,0\n12,1.0,12,0\n1200,1%,80,2\n")).status == 0
    assert cli(line, saved("lot_size,aql,n,Ac\n12,1.0,11,0\n")).status == 1
    assert cli(line, saved("letter,aql,sampling,Ac\nJ,1.0,multiple,# 0 0 1 2 3 4\n")).status == 0
    assert "--column letter=" in cli(line, saved("lot_size,aql,letter,n\n1200,1.0,K,125\n")).out
    assert "unresolved" in cli(line, saved("letter,aql,sampling,Ac\nA,10,double,1\n")).out


def test_a_published_calculator_fails_in_42_cells_each_with_its_cause(cli):
    adapter = Path(__file__).parents[2] / "docs" / "examples" / "adapters" / "garment.py"
    cases = cli("validate --function mil105e_plan --json --", sys.executable, adapter).json()["cases"]
    assert [bool(case["cause"]) for case in cases if case["outcome"] == "wrong"] == [True] * 42
