"""A log is audited to its end. Lots of 500 at AQL 1.0 take 50 (1/2); tightened, 80 (1/2); and reduced, 20 (0/2)."""

import pytest


@pytest.fixture
def audit(cli, saved):
    def run(header, rows, options=""):
        text = "\n".join([header, *rows.split()]) + "\n"
        return cli(f"standard --aql 1 --lot-size 500 --json {options}", saved(text))

    return run


def column(outcome, name):
    return [row[name] for row in outcome.json()["rows"]]


def test_a_missed_switch_is_named_once_and_its_lots_do_not_end_tightened_inspection(audit):
    outcome = audit("n,found", "50,2 50,3" + " 50,0" * 5 + " 80,0" * 5 + " 50,0")
    assert column(outcome, "severity") == ["normal"] * 2 + ["tightened"] * 10 + ["normal"]
    assert column(outcome, "decision") == ["reject"] * 2 + ["accept"] * 11
    assert outcome.out.count("MISSED SWITCH: lots 3 to 7 were on normal") == 1 and outcome.refused("row 4", ": 5)")


def test_a_rejection_under_the_wrong_plan_counts_toward_a_stop(audit):
    assert column(audit("n,found", "50,2 " * 5, "--severity tightened"), "switch")[-1] == "stop"


def test_reduced_inspection_may_be_declined(audit):
    outcome = audit("n,found", "50,0 " * 12 + "50,2 50,0", "--reduced")
    assert column(outcome, "severity")[10:] == ["reduced"] * 3 + ["normal"] and "Stricter than needed" in outcome.out
    assert "Not allowed: lot 1 was on reduced" in audit("n,found", "20,0").out


@pytest.mark.parametrize(
    ("row", "decision", "words"),
    [
        ("125,0", "no decision", "does not fit"),
        ("50,51", "no decision", "cannot hold 51"),
        ("50,", "no decision", "count is missing"),
        ("30,1", "no decision", "does not fit"),
        ("30,2", "reject", "had reached Re"),
    ],
)
def test_a_lot_that_does_not_fit_is_named_and_the_rest_are_judged(audit, row, decision, words):
    outcome = audit("lot,n,found", f"L1,50,0 L2,{row} L3,50,1")
    assert column(outcome, "decision") == ["accept", decision, "accept"] and outcome.refused("row 3", words)


@pytest.mark.parametrize(("found", "words"), [(0, "already accepted"), (1, ""), (33, ""), (34, "already rejected")])
def test_a_second_sample_that_was_never_due_is_named(audit, found, words):
    """The double plan is 32 (0/2) + 32 (1/2)."""
    outcome = audit("n,found", f"64,{found}", "--sampling double")
    assert outcome.status == 0 and words in outcome.out
    assert ("row 2" in outcome.err, "impossible" in outcome.out) == (bool(words), bool(words))


def test_each_disagreement_with_the_record_is_shown(audit):
    outcome = audit("found,Inspection,Result", "2,N,pass 2,Normal,Rejected 0,normal,OK 0,T,hold")
    assert column(outcome, "finding") == [
        "recorded as accept, where the plan gives reject",
        "",
        "recorded as normal, where the rules give tightened",
        "recorded as 'hold', where the plan gives accept",
    ]
    assert outcome.status == 0 and "MISSED SWITCH: lot 3 was" in outcome.out and "rows 2, 4 to 5" in outcome.err


def test_a_record_that_agrees_or_means_something_else_gives_no_finding(audit):
    assert "finding" not in audit("found,severity,decision", "0,normal,accept 2,normal,reject").out
    assert "finding" not in audit("found,severity,status", "0,major,open 2,minor,closed").out


def test_of_several_columns_the_record_is_the_first_that_has_the_standards_words(audit):
    outcome = audit("found,Status,Result,Disposition,Inspection,Inspection type", "2,shut,pass,reject,first,normal")
    assert outcome.json()["read"]["columns"] == {
        "found": ["found"],
        "severity": ["Inspection type"],
        "decision": ["Result"],
    }


def test_a_record_that_is_left_blank_is_no_finding(audit):
    assert "finding" not in audit("found,severity", "0,normal 0,- 0,n/a").out


def test_a_severity_may_be_recorded_in_another_language(audit):
    assert "finding" not in audit("found,severity", "2,normal 2,normal 0,verschärft 0,renforcé").out


def test_a_record_that_starts_on_tightened_is_worked_out_that_way_too(audit):
    assert "--severity tightened the verdict differs" in audit("found,severity", "0,tightened").err
    assert "differs" not in audit("found,severity", "0,tightened", "--severity normal").err
