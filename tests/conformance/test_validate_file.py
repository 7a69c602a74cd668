import re
import subprocess
import sys

import pytest
from lotproof.conformance.digits import correct_digits, on_one_scale

HEADER = "c,n,p,value\n"  # P(X <= 3; 52, .05) = 0.73831741079662099175...


@pytest.mark.parametrize(
    ("answer", "true", "digits"),
    [
        ("0.7383174108", "0.73831741079662099175", 11),
        ("0.738317411", "0.73831741079662099175", 9),
        ("1.000000000", "1.0000000004999", 10),
        ("0.9999999999", "1", 10),
        ("0", "1e-5", 0),
        ("1e-300", "0", 0),
        ("NaN", "1", 0),
        ("1e999999999999", "1e-999999999999", 0),
        ("1.23e-300000000000", "1.2345e-300000000000", 3),
        ("73.83%", "0.73831741079662099175", 4),
    ],
)
def test_correct_digits(answer, true, digits):
    assert correct_digits(*on_one_scale(answer, true)[:2], 20) == digits


def test_each_row_gets_its_correct_digits_and_the_threshold_decides(cli, saved):
    file = saved(HEADER + "3,52,5%,0.738317410796621\n3,52,0.05,0.7383174\n")
    outcome = cli("validate --function binomial_cdf --json", file)
    assert [(case["id"], case["digits"], case["outcome"]) for case in outcome.json()["cases"]] == [
        ("row 2", 16, "right"),
        ("row 3", 7, "wrong"),
    ]
    assert outcome.status == 1
    assert cli("validate --function binomial_cdf --min-digits 7", file).status == 0
    assert "row 3       7  wrong" in cli("validate --function binomial_cdf", file).out


def test_a_count_that_differs_fails(cli, saved):
    file = saved("AQL,LTPD,n,Ac\n1%,5%,132,3\n1%,5%,133,3\n")
    outcome = cli("validate --function minimum_plan", file)
    assert outcome.status == 1 and "n should be 132, not 133; feasible but not minimal" in outcome.out


def test_a_rounded_file_gets_the_suggestion_and_is_judged_as_printed(cli, saved):
    rounded = HEADER + "3,52,0.05,0.7383\n0,3,0.5,0.12\n0,3,0.5,0.13\n0,900,0.5,0.0000\n52,52,0.1,1.000\n"
    assert "--as-printed" in cli("validate --function binomial_cdf", saved(rounded)).out
    assert cli("validate --function binomial_cdf --as-printed", saved(rounded)).status == 0
    for wrong in (
        "3,52,0.05,0.7384",
        "3,52,0.05,0.73830",
        "0,10,0.5,0.000",
        "0,3,0.5000000000000000000000000000000000001,0.13",
    ):
        assert cli("validate --function binomial_cdf --as-printed", saved(HEADER + wrong)).status == 1


def test_a_bad_row_is_named_and_the_others_are_still_judged(cli, saved):
    outcome = cli("validate --function binomial_cdf", saved(HEADER + "3,52,5,0.7\n3,52,0.05,0.738317410796621\n"))
    assert outcome.refused("row 2", "write 5%") and "1 right, 1 bad row" in outcome.out


def test_a_missing_answer_is_a_refusal(cli, saved):
    outcome = cli("validate --function binomial_cdf --json", saved(HEADER + "3,52,0.05,NA\n"))
    assert (outcome.status, outcome.json()["counts"]["refused"]) == (1, 1)


@pytest.mark.parametrize(
    "function", ["poisson_sf", "sample_size_range", "minimum_plan", "demonstration_plan", "confidence_bounds"]
)
def test_a_golden_table_is_itself_a_right_file(cli, function):
    cli(f"golden export out --function {function} --grade hard")
    assert cli(f"validate out/{function}.csv --function {function} --strict --as-printed").status == 0


def test_what_the_file_lacks_is_named(cli, saved):
    assert cli("validate --function binomial_cdf", saved("c,n,value\n1,2,3\n")).refused("no column for p")
    assert cli("validate --function binomial_cdf", saved(HEADER)).refused("no rows")
    assert cli("validate", saved(HEADER)).refused("--function")
    assert cli("validate --function binomial_cfd", saved(HEADER)).refused("did you mean binomial_cdf")


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
@pytest.mark.parametrize("rows", [10_000, pytest.param(100_000, marks=pytest.mark.long)])
def test_memory_does_not_grow_with_the_file(saved, rows):
    def peak_kilobytes(length):
        file = saved(HEADER + "".join(f"0,1,0.{k:06}1,0.{999999 - k:06}{9 - (k % 50 == 0)}\n" for k in range(length)))
        code = "import sys, lotproof.cli as c; c.run(sys.argv[1:]); print(open('/proc/self/status').read())"
        command = [sys.executable, "-c", code, "validate", file, "--function", "binomial_cdf", "--json"]
        out = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        assert f'"wrong": {length // 50},' in out
        return int(re.search(r"VmHWM:\s*(\d+)", out)[1])

    assert peak_kilobytes(rows) < peak_kilobytes(1000) + 1000


@pytest.mark.parametrize(
    ("function", "text", "words"),
    [
        (
            "chart_design",
            "p1,p2,method,n,c\n1%,5%,binomial,133,3",
            "n should be 132, not 133; feasible but not minimal",
        ),
        ("chart_design", "p1,p2,method,n,c\n1.5%,5.25%,normal,175,5", "n should be 168, not 175\n"),
        ("fibonacci_plan", "p1,p2,start,n,c\n1%,5%,poisson,131,3", "not 131; infeasible: the consumer's risk"),
        ("variables_plan", "p1,p2,n\n1%,5%,54", "n should be 55, not 54; infeasible: no k meets both risks"),
        ("variables_plan", "p1,p2,n\n1%,5%,56", "not 56; a smaller sample meets both risks"),
    ],
)
def test_a_wrong_plan_of_each_kind_is_told_what_it_lacks(cli, saved, function, text, words):
    outcome = cli(f"validate --function {function}", saved(text))
    assert outcome.status == 1 and words in outcome.out
