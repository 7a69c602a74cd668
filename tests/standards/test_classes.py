"""Several classes of defect. The plans are those of the printed pages."""

from fractions import Fraction
from itertools import product

import pytest
from lotproof.standards.classes import plans_by_class

from tests.oracles.standard import mil105e_plan as printed

CLASSES = "--class critical=0,major=1.0 --class minor=4.0"
SMALL = f"standard --lot-size 200 {CLASSES}"
LOG = (
    "lot,lot size,Critical,Major defects,minors\nA,1200,0,3,2\nB,1200,0,4,1\nC,1200,1,1,7\nD,1200,0,2,7\nE,1200,0,1,0\n"
)


def numbers(outcome):
    return [(row["n"], row["accept"]) for row in outcome.json()["rows"]]


@pytest.mark.parametrize("severity", ["normal", "tightened", "reduced"])
def test_each_class_has_its_own_printed_plan(severity):
    aqls = {"none": "0", "a": "0.025", "b": "1.0", "c": "25"}
    for letter, shared in product("ABCDEFGHJKLMNPQR", (False, True)):
        plans = plans_by_class(aqls, dict.fromkeys(aqls, severity), letter, None, None, shared)
        used = min(max(letter, plans["a"].letter), "R") if shared else letter
        for name in "abc":
            true = printed(Fraction(aqls[name]), letter=used, severity=severity)
            assert [[plans[name].n], [plans[name].accept], [plans[name].reject]] == list(true.values())
        assert (plans["none"].n, plans["none"].accept) == (max(plan.n for plan in plans.values()), 0)


def test_the_risks_of_each_class(cli):
    critical, major, _ = cli(f"{SMALL} --json").json()["rows"]
    assert (critical["reject"], critical["rejected_level"]) == (1, f"{1 - 0.1 ** (1 / 50):.5f}")
    assert major["producer_risk"] == f"{1 - 0.99**50 - 0.5 * 0.99**49:.5f}"


def test_it_says_which_sample_to_draw(cli):
    assert numbers(cli(f"{SMALL} --json")) == [(50, 0), (50, 1), (32, 3)]
    assert "draw 50 units" in cli(SMALL).out and "count minor in the first 32" in cli(SMALL).out
    assert numbers(cli(f"{SMALL} --sample largest --json")) == [(50, 0), (50, 1), (50, 5)]
    assert numbers(cli("standard --lot-size 200 --json --class", "Critical: 0")) == [(32, 0)]
    assert numbers(cli(f"standard --lot-size 10 {CLASSES} --json")) == [(10, 0), (10, 0), (3, 0)]


@pytest.mark.parametrize(
    ("counts", "verdicts"),
    [((0, 1, 3), "aaa"), ((1, 0, 0), "raa"), ((0, 2, 0), "ara"), ((0, 0, 6), "aar")],
)
def test_a_verdict_for_each_class_and_for_the_lot(cli, counts, verdicts):
    found = cli(f"{SMALL} --json --found", "CRITICAL={},major={},minor={}".format(*counts)).json()
    assert "".join(row["verdict"][0] for row in found["rows"]) == verdicts
    assert found["verdict"] == ("reject" if "r" in verdicts else "accept")


def test_a_count_whose_sample_is_in_doubt_gets_no_verdict(cli):
    line = f"{SMALL} --found critical=0,major=0,minor=4"
    assert cli(line).refused("--sample largest or --sample own")
    assert [cli(f"{line} --json --sample {each}").json()["verdict"] for each in ("own", "largest")] == [
        "reject",
        "accept",
    ]


def test_each_class_of_a_log_switches_by_itself(cli, saved):
    found = cli(f"standard {CLASSES} --json", saved(LOG)).json()
    assert [row["decision"] for row in found["rows"]] == [
        *["reject, for major"] * 2,
        "reject, for critical",
        "reject, for major",
        "accept",
    ]
    assert [row["switch"] for row in found["rows"]] == ["", "major to tightened", "", "", ""]
    assert [found["rows"][3][f"{name}_plan"] for name in ("major", "minor")] == [
        "tightened 80 (1/2)",
        "normal 80 (7/8)",
    ]
    assert "The next lot is inspected: major tightened, minor normal." in found["title"]


def test_a_resubmitted_lot_of_a_log_does_not_count(cli, saved):
    log = "lot,resubmitted,major\nA,no,3\nA,yes,3\nB,no,0\n"
    rows = cli("standard --letter J --class major=1.0 --json", saved(log)).json()["rows"]
    assert rows[2]["major_plan"] == "normal 80 (2/3)"


def test_a_log_needs_each_lots_size(cli, saved):
    assert cli("standard --class a=1", saved("lot_size,a\n200,0\n,0\n")).refused("row 3: the lot size is missing")


def test_a_log_with_two_readings_gets_no_verdict(cli, saved):
    assert cli(SMALL, saved("critical,major,minor\n0,0,4\n")).refused("--sample")


@pytest.mark.parametrize(
    ("options", "log", "words"),
    [
        ("--class major=1.2", None, "major: MIL-STD-105E has no AQL of 1.2"),
        ("--class 1.0", None, "name of a class"),
        ("--class a=1 --class A=4", None, "twice"),
        ("--class a=1,b=4 --found a=0", None, "no count for b"),
        ("--class a=1 --found a=0,c=1", None, "not a class"),
        ("--class a=1 --found a=51", None, "a: a sample of 50 cannot hold 51"),
        ("--class a=0 --found a=33", None, "a: a sample of 32 cannot hold 33"),
        ("--class a=1 --sampling double", None, "single plans"),
        ("--aql 1 --found 2", None, "name of a class"),
        ("--class a=1,b=4", "a,x\n0,0\n", "no column for b"),
        ("--class a=1,b=4", "a,b\n0,\n0,0\n", "row 2: the count of b is missing"),
        ("--class a=1", "a,n\n0,32\n", "row 2: the sample of 32 does not fit"),
        ("--class lot=1", "lot\n0\n", "cannot be called"),
    ],
)
def test_bad_input_names_its_cause(cli, saved, options, log, words):
    assert cli(f"standard --lot-size 200 {options}", *([saved(log)] if log else [])).refused(words)
