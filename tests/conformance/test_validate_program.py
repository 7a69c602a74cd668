import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
from lotproof.conformance import runner

from tests.oracles import tails

PROGRAMS = Path(__file__).with_name("programs.py")
NORMAL = "--function normal_cdf --grade everyday"  # 45 cases


@pytest.fixture
def judged(cli):
    def run(options, *command):
        outcome = cli(f"validate --json {options} --", *command)
        verdict = outcome.json()
        assert outcome.status == (0 if verdict["passed"] else 1)
        verdict["counts"] = {name: count for name, count in verdict["counts"].items() if count}
        return verdict

    return run


@pytest.fixture
def faulty(judged):
    return lambda options, *fault: judged(options, sys.executable, PROGRAMS, *fault)


def failure(verdict, **args):
    return next(
        case for case in verdict["cases"] if args.items() <= case["args"].items() and case["outcome"] == "wrong"
    )


@pytest.mark.long
def test_lotproof_passes_everything(judged):
    verdict = judged("--strict --min-digits 29 --random 50 --timeout 100", sys.executable, "-m", "lotproof", "eval")
    assert verdict["passed"] and list(verdict["counts"]) == ["right"] and verdict["counts"]["right"] > 2000


@pytest.mark.long
def test_a_correctly_rounded_double_program_passes_unless_judged_strictly(faulty):
    verdict = faulty("--min-digits 15 --timeout 100", "none")
    assert verdict["passed"], verdict["worst"]
    assert set(verdict["counts"]) == {"right", "underflow", "input rounding"}
    assert not faulty("--strict --function normal_cdf", "none")["passed"]


@pytest.mark.parametrize(
    ("fault", "options", "cause"),
    [
        ("strict-cdf", "binomial_cdf --grade everyday", "< for <="),
        ("sf-from-cdf", "binomial_sf --tag lost-tail", "sf as 1 - cdf"),
        ("poisson", "binomial_cdf --grade everyday", "Poisson for binomial"),
        ("no-finite-lot", "hypergeometric_cdf --grade everyday", "binomial for hypergeometric"),
        ("other-tail", "binomial_cdf --grade everyday", "the other tail"),
        ("single", "normal_cdf --grade everyday", "single precision"),
        ("six-digits", "normal_cdf --grade everyday", "rounded to the digits shown"),
        ("unchecked", "poisson_cdf --tag invalid", "inputs are not checked"),
        ("strict-plan", "minimum_plan --tag tie", "a tie lost"),
        ("poisson-plan", "minimum_plan --grade everyday", "Poisson for binomial"),
        ("swapped-risks", "minimum_plan --grade everyday", "alpha and beta exchanged"),
        ("truncating", "minimum_plan --tag count-not-whole", "rounded another way"),
        ("trusting", "minimum_plan --tag feasibility-gap", "trusts every c"),
    ],
)
def test_a_known_mistake_is_caught_and_named(faulty, fault, options, cause):
    verdict = faulty(f"--function {options}", fault)
    assert not verdict["passed"]
    assert cause in next(iter(verdict["causes"]))


@pytest.mark.parametrize(("fault", "outcome"), [("32-bit", "wrong"), ("nan", "wrong"), ("refusing", "refused")])
def test_other_faults_are_caught_without_a_guess_at_the_cause(faulty, fault, outcome):
    verdict = faulty("--function binomial_pmf --tag large-n", fault)
    assert verdict["counts"][outcome] and not verdict["passed"] and not verdict["causes"]


def test_an_infeasible_plan_is_told_with_its_risk_and_excess(faulty):
    case = failure(
        faulty("--function minimum_plan --grade everyday", "one-short"), p1="0.01", p2="0.05", beta="0.1", alpha="0.05"
    )
    risk = float(tails.binomial_cdf(3, 131, Fraction(1, 20)))
    assert f"infeasible: the consumer's risk {risk:.6f} is over its limit by {risk - 0.1:.5f}" in case["detail"]


def test_the_command_of_a_worst_case_reproduces_it(faulty):
    worst = faulty(NORMAL, "single")["worst"][0]
    again = json.loads(subprocess.run(worst["reproduce"], shell=True, capture_output=True, check=True).stdout)
    assert f"not {again['result']['value']}" in worst["detail"]


@pytest.mark.parametrize("output", ["flushed", "buffered"])
@pytest.mark.parametrize(
    ("manner", "outcome"),
    [("die", "crashed"), ("hang", "timed out"), pytest.param("flood", "timed out", marks=pytest.mark.long)],
)
def test_one_bad_case_costs_that_case_alone(faulty, monkeypatch, output, manner, outcome):
    monkeypatch.setattr(runner, "PROMPT", 0.1 if output == "buffered" else runner.PROMPT)
    verdict = faulty("--function normal_cdf --tag edge --tag invalid --timeout 2", output, manner, "-1e-30")
    assert verdict["counts"] == {"right": 2, outcome: 1}
    assert verdict["worst"][0]["args"] == {"x": "-1e-30"}
    assert manner != "die" or "status 3: out of cheese" in verdict["worst"][0]["detail"]


def test_a_buffering_or_chatty_program_is_judged_like_any_other(faulty, monkeypatch):
    monkeypatch.setattr(runner, "PROMPT", 0.5)
    assert faulty(NORMAL, "buffered")["counts"] == {"right": 45}
    chatty = faulty(NORMAL, "chatty")
    assert chatty["passed"] and "45 line(s)" in chatty["notes"][0]


def test_a_crash_that_no_single_case_causes_still_fails(faulty, monkeypatch):
    assert faulty(NORMAL, "flushed", "die", "after-30")["counts"] == {"right": 44, "crashed": 1}
    monkeypatch.setattr(runner, "PROMPT", 0.5)
    verdict = faulty(NORMAL, "buffered", "die", "after-30")
    assert not verdict["passed"] and "none of its cases fails alone" in verdict["notes"][0]


@pytest.mark.parametrize(("code", "outcome"), [("pass", "crashed"), ("import time; time.sleep(60)", "timed out")])
def test_a_hopeless_program_is_given_up_on(judged, code, outcome):
    verdict = judged(f"--timeout {0.05 if outcome == 'timed out' else 10}", sys.executable, "-S", "-c", code)
    assert set(verdict["counts"]) - {"unsupported"} == {outcome, "not run"} and verdict["counts"][outcome] <= 30


def test_a_run_in_which_nothing_was_judged_does_not_pass(faulty):
    verdict = faulty(f"{NORMAL} --junit report.xml", "unsupported")
    assert verdict["counts"] == {"unsupported": 45} and not verdict["passed"]
    assert ElementTree.parse("report.xml").find("testsuite").get("errors") == "1"
    assert not faulty("--function normal_cdf --tag tie", "none")["passed"]


def test_junit_counts_each_case(faulty):
    verdict = faulty(f"{NORMAL} --junit report.xml", "single")
    suite = ElementTree.parse("report.xml").find("testsuite")
    assert len(suite.findall("testcase")) == int(suite.get("tests")) == 45
    assert len(suite.findall("testcase/failure")) == int(suite.get("failures")) == verdict["counts"]["wrong"]


def test_random_cases_follow_their_seed(faulty):
    def fresh(seed):
        return [case["args"] for case in faulty(f"{NORMAL} --random 5 --seed {seed}", "none")["cases"][45:]]

    assert fresh(1) == fresh(1) != fresh(2)


@pytest.mark.parametrize(
    ("error", "reason"),
    [
        (
            "loader:9\n  throw err;\n\nError: Cannot find module 'a'\n    at f (x)\n}\n\nNode.js v20",
            "Error: Cannot find module 'a'",
        ),
        ("Error in library(a) :\n  there is no package\nExecution halted", "Error in library(a) : there is no package"),
        ("Traceback:\n  raise KeyError(1)\nKeyError: 1\n\nDuring that:\nOSError: full", "OSError: full"),
        ("a.out: cannot open libgsl.so\nbye", "a.out: cannot open libgsl.so"),
    ],
)
def test_a_crash_is_told_by_the_line_that_says_why(judged, error, reason):
    code = f"import sys; sys.stdin.readline() and sys.exit({error!r})"
    verdict = judged("--function normal_cdf --tag edge", sys.executable, "-S", "-c", code)
    assert verdict["worst"][0]["detail"].endswith(f"status 1: {reason}")


def test_a_program_that_cannot_start_is_bad_input(cli):
    assert cli("validate -- ./no-such-program").refused("cannot run")
    assert cli("validate").refused("FILE")


def test_an_interrupt_keeps_the_results_so_far(faulty, monkeypatch):
    judged, judge = [], runner.judge

    def until_interrupted(*arguments):
        if len(judged) == 5:
            raise KeyboardInterrupt
        judged.append(judge(*arguments))
        return judged[-1]

    monkeypatch.setattr(runner, "judge", until_interrupted)
    verdict = faulty(NORMAL, "none")
    assert verdict["counts"] == {"right": 5} and not verdict["passed"] and "Interrupted" in verdict["notes"][0]


def test_a_case_past_our_own_limit_costs_that_case_alone(faulty):
    verdict = faulty("--function estimator_means --grade hard --min-digits 300 --timeout 100", "none")
    assert verdict["counts"]["not run"] == 1 and verdict["counts"]["right"] == 3
    assert any("cannot judge" in case["detail"] for case in verdict["cases"])
