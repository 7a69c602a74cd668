"""`lotproof prove`, as a user runs it: one file, in an empty folder."""

import json
from pathlib import Path

import pytest
from lotproof import minimum_plan

from .coqc import REALS, assumptions, coqc, needs_coq

ROOT = Path(__file__).parents[2]
slow = pytest.mark.coq


def exported(cli, options):
    assert cli(f"plan {options} --certificate plan.json").status == 0
    Path("empty").mkdir()
    return cli("prove plan.json -o empty/plan.v --json").json()["rests_on"], Path("empty/plan.v").resolve()


@needs_coq
@pytest.mark.parametrize(
    ("options", "statement"),
    [
        ("--p1 1% --p2 5%", "binomial_minimum 0.01 0.05 0.05 0.1 132 3"),
        pytest.param("--p1 1% --p2 5% --lot-size 130", "lot_minimum 130 0.01 0.05 0.05 0.1 58 1", marks=slow),
        pytest.param("--p1 48% --p2 52%", "binomial_minimum 0.48 0.52 0.05 0.1 1354 680", marks=slow),
        pytest.param("--p1 0.1% --p2 0.2% --lot-size 1e6", "1000000 0.001 0.002 0.05 0.1 12354 18", marks=slow),
        pytest.param("--p1 0 --p2 1", "binomial_minimum 0 1 0.05 0.1 1 0", marks=slow),
        pytest.param("--p1 1/3 --p2 2/3 --alpha 1/3 --beta 1/3", "(1 # 3) (2 # 3) (1 # 3) (1 # 3) 1 0", marks=slow),
        pytest.param("--p1 0.99 --p2 1", "binomial_minimum 0.99 1 0.05 0.1 299 298", marks=slow),
    ],
)
def test_an_everyday_plan_is_proved_with_no_axiom(cli, options, statement):
    rests_on, path = exported(cli, options)
    run = coqc(path)
    assert (run.returncode, run.stderr, rests_on) == (0, "", [])
    assert statement in path.read_text().split("Theorem the_plan_is_the_minimum")[1].partition("Proof.")[0]
    assert run.stdout.endswith("Closed under the global context\n")


@slow
@pytest.mark.parametrize("options", ["--p1 1% --p2 5%", "--p1 0 --p2 2.5"])
def test_a_poisson_plan_rests_on_the_standard_reals(cli, options):
    rests_on, path = exported(cli, f"{options} --model poisson")
    assert (rests_on, assumptions(coqc(path).stdout)) == (["the standard real numbers"], REALS)


@slow
def test_a_certificate_of_version_2_is_proved(cli):
    _, path = exported(cli, "--p1 0.9999998 --p2 0.99999995")
    assert "by_good_units := true" in path.read_text() and coqc(path).returncode == 0


@slow
def test_a_large_plan_rests_on_machine_integers(cli):
    rests_on, path = exported(cli, "--p1 1% --p2 1.01%")
    printed = coqc(path).stdout
    assert "8518555 85663" in printed and rests_on == ["machine integers"]
    assert {name.partition(".")[0] for name in assumptions(printed)} == {"Uint63", "PrimInt63"}


@slow
@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("0.1 132 3.", "0.1 133 3."),
        ("0.1 132 3.", "0.1 132 4."),
        ("0.05 0.1 132", "0.044 0.1 132"),
        ("0.05 0.1 132", "0.05 0.099 132"),
        ("0.05 0.1 132", "0.05 0.11 132"),
        ("[(131, 3);", "[(131, 2);"),
        ("bound := (130, 3);\n       steps := [(131, 3); ", "bound := (131, 3);\n       steps := ["),
    ],
)
def test_coq_rejects_a_file_with_a_false_statement(cli, true, false):
    _, path = exported(cli, "--p1 1% --p2 5%")
    assert path.read_text().count(true) == 1
    path.write_text(path.read_text().replace(true, false))
    run = coqc(path)
    assert run.returncode == 1 and "binomial_check" in run.stderr and "Closed" not in run.stdout


def test_the_proof_is_written_with_no_coq_from_a_released_certificate(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = cli("prove -o old.v", ROOT / "tests" / "released" / "certificate-1.json")
    assert outcome.status == 0 and "coqc old.v" in outcome.out
    text = Path("old.v").read_text()
    assert "Lotproof" not in text and text.endswith("Print Assumptions the_plan_is_the_minimum.\n")
    assert text.index("Definition binomial_minimum") < text.index("Module Spec") and "against an edited file" in text


def test_a_false_certificate_gets_the_refusal_of_verify(cli, saved):
    forged = saved(json.dumps(minimum_plan(0.01, 0.05).certificate.to_json() | {"steps": [[132, 3]]}), "forged.json")
    assert cli("prove -o plan.v", forged) == cli("verify", forged) and cli("verify", forged).status == 1
    assert not Path("plan.v").exists()


def test_what_coq_could_not_check_is_refused(cli):
    cli("plan --p1 0.49995 --p2 0.50005 --certificate huge.json")
    assert cli("prove huge.json -o huge.v").refused("limit of 600 s") and not Path("huge.v").exists()
    cli(f"plan --p1 0.01{'0' * 400}1 --p2 0.05 --certificate long.json")
    assert cli("prove long.json -o long.v").refused("400 digits")
    assert cli("prove long.json -o my-plan.v").refused("my_plan.v")
