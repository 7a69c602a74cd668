"""0.99^298 > 0.05 >= 0.99^299."""

import pytest


@pytest.mark.parametrize(
    ("options", "plan"),
    [
        ("--confidence 95% --reliability 99%", (299, 0)),
        ("--ltpd 1% --beta 5%", (299, 0)),
        ("--ltpd 50%", (4, 0)),
        ("--ltpd 50% --confidence 80% --c 1", (5, 1)),
        ("--tolerable 5% --expected 3.5% --confidence 90%", (400, 14)),
        ("--ltpd 2% --detection 50% --confidence 95%", (299, 0)),
        ("--ltpd 1% --lot-size 100 --confidence 95%", (95, 0)),
        ("--defectives2 1 --lot-size 100 --confidence 95%", (95, 0)),
        ("--p2 1.5 --model poisson --confidence 99%", (4, 0)),
        ("--aql 1% --ltpd 5% --confidence 90%", (132, 3)),
    ],
)
def test_one_point_gives_a_plan(cli, options, plan):
    data = cli(f"plan {options} --json").json()
    assert (data["n"], data["c"]) == plan and "n = {}, c = {}".format(*plan) in cli(f"plan {options}").out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--confidence 95 --reliability 99%", ("confidence", "write 95%")),
        ("--confidence 95% --reliability 99", ("reliability", "write 99%")),
        ("--reliability 99%", ("--confidence",)),
        ("--confidence 95%", ("--reliability",)),
        ("--ltpd 1% --reliability 99% --confidence 95%", ("not both",)),
        ("--ltpd 1% --beta 10% --confidence 95%", ("disagree",)),
        ("--ltpd 5% --expected 5%", ("expected must be below",)),
        ("--aql 1% --ltpd 5% --c 1", ("--c", "a rejectable level alone")),
        ("--ltpd 5% --certificate a.json", ("--aql is missing",)),
        ("--ltpd 5% --method jaech", ("--aql is missing",)),
    ],
)
def test_an_unclear_question_is_refused(cli, options, words):
    assert cli(f"plan {options}").refused(*words)


def test_a_file_of_one_point_rows(cli, saved):
    rows = cli("plan --json", saved("Test,Confidence (%),Reliability (%),Ac\nseal,95,99,\nburst,80,50,1\n")).json()[
        "rows"
    ]
    assert [(row["n"], row["c"]) for row in rows] == [(299, 0), (5, 1)]
    assert cli("plan --json", saved("LTPD\n50%\n")).json()["rows"][0]["n"] == 4


def test_a_lost_aql_never_turns_a_row_into_one_point(cli, saved):
    assert cli("plan", saved("AQL,LTPD\n1%,5%\n,5%\n")).refused("row 3", "'AQL' is missing")
    assert cli("plan", saved("Good level,LTPD\n1%,5%\n")).refused("--column p1=")
    assert cli("plan --column p1=", saved("Good level,LTPD\n1%,5%\n")).status == 0


def test_a_finite_lot_says_how_it_rounded_and_how_to_choose(cli):
    shown = cli("plan --confidence 95% --reliability 99% --lot-size 450").out
    assert "450 x 1% = 4.5 is not whole, so it is rounded up to 5" in shown and "--defectives2 4" in shown
    assert cli("plan --confidence 95% --defectives2 4 --lot-size 450 --json").json()["defectives2"] == 4
    assert "rounded" not in cli("plan --confidence 95% --reliability 99% --lot-size 400").out
    assert "--defectives2" not in cli("plan --confidence 95% --reliability 99% --lot-size 50").out
