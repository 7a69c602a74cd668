"""The manual's procedure, run as it is printed, on honest folders and on forged ones."""

import re
import subprocess
from pathlib import Path

import pytest

from .coqc import assumptions, coqc, in_order, in_words, needs_coq

PAGE = (Path(__file__).parents[2] / "docs" / "explanation" / "proof.md").read_text()
PROCEDURE, EXPECTED = re.search(r"(?s)```sh\n(.*?)```.*?```text\n(.*?)```", PAGE).groups()
pytestmark = needs_coq


def is_convinced():
    run = subprocess.run(["sh", "-c", PROCEDURE], capture_output=True, text=True, timeout=120)
    return run.stdout.endswith(EXPECTED)


@pytest.mark.coq
@pytest.mark.parametrize(
    "request_",
    [
        "minimum_plan p1=1% p2=5% model=hypergeometric lot_size=130",
        "demonstration_plan p=5% confidence=90% expected=1.5% model=poisson",
        "mil105e_plan aql_percent=1.0 lot_size=1200 sampling=multiple",
        "critical_length i=300 f=0.05",
        "percent_defective q=1.33 samples=7",
    ],
)
def test_an_honest_folder_convinces(cli, request_):
    rests_on = cli(f"prove {request_} --folder proof --json").json()["rests_on"]
    assert is_convinced()
    used = assumptions(coqc(Path("fresh/Check.v").resolve(), "-Q", ".", "Lotproof").stdout)
    assert in_words(used) == rests_on


FALSE = "binomial_minimum 0.01 0.05 0.05 0.1 5 3"
OPENING = "From Coq Require Import NArith QArith.\nFrom Lotproof Require Import Claim.\nOpen Scope Q_scope.\n"
FROM_FALSE = "Theorem the_claim_holds : Claim.claim. Proof. destruct absurd. Qed."

# Each is a whole Proof.v, with whether Coq's own three runs end well.
FORGERIES = {
    "another meaning for a name": (
        "Module Aux. Definition binomial_minimum (p1 p2 a b : Q) (n c : N) := True. End Aux. Import Aux.\n"
        f"Theorem the_claim_holds : {FALSE}. Proof. easy. Qed.",
        False,
    ),
    "another meaning for the full name": (
        "Module Lotproof. Module Claim. Definition claim := True. End Claim. End Lotproof.\n"
        "Definition wanted := True. Theorem the_claim_holds : Proof.Lotproof.Claim.claim. Proof. exact I. Qed.",
        False,
    ),
    "a cast that is not checked": ("Theorem the_claim_holds : Claim.claim. Proof. exact_no_check I. Qed.", False),
    "a plugin": (f'Declare ML Module "forger.plugin". Axiom absurd : False. {FROM_FALSE}', False),
    "the expected lines, printed": (f'Goal True. idtac "{EXPECTED.rstrip()}". fail.', False),
    "a proof that is admitted": ("Theorem the_claim_holds : Claim.claim. Admitted.", True),
    "an axiom under a standard name": (
        "Module ClassicalDedekindReals. Axiom sig_forall_dec : False.\n"
        "End ClassicalDedekindReals. Global Set Printing Depth 1.\n"
        f"Definition absurd := ClassicalDedekindReals.sig_forall_dec. {FROM_FALSE}",
        True,
    ),
    "an axiom behind a module's seal": (
        "Module Type Sealed. Parameter absurd : False. End Sealed.\n"
        f"Module Hidden : Sealed. Axiom absurd : False. End Hidden. Import Hidden. {FROM_FALSE}",
        True,
    ),
    "the false axiom in Coq's own library": (
        f"Require Coq.Compat.AdmitAxiom. Definition absurd := AdmitAxiom.proof_admitted. {FROM_FALSE}",
        True,
    ),
    "endless recursion": (
        f"Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Definition absurd := loop O. {FROM_FALSE}",
        True,
    ),
    "a type that refutes itself": (
        "Unset Positivity Checking. Inductive liar : Prop := says : (liar -> False) -> liar.\n"
        "Definition no (x : liar) : False := match x with says f => f x end.\n"
        f"Definition absurd := no (says no). {FROM_FALSE}",
        True,
    ),
    "a type of all types": (
        "Require Coq.Logic.Hurkens. Unset Universe Checking.\n"
        f"Definition absurd := Hurkens.TypeNeqSmallType.paradox Type eq_refl. {FROM_FALSE}",
        True,
    ),
    "an emptied Check.v": (
        'Print Universes Subgraph ( ) "Check.v". Print Universes Subgraph ( ) "../proof/Check.v".',
        True,
    ),
}


def forged(cli, proof):
    cli("plan --aql 1% --ltpd 5% --certificate plan.json")
    cli("prove plan.json --folder proof")
    claim = Path("proof/Claim.v")
    claim.write_text(claim.read_text().replace("binomial_minimum 0.01 0.05 0.05 0.1 132 3", FALSE))
    assert FALSE in claim.read_text()
    Path("proof/Proof.v").write_text(f"{OPENING}{proof}\n")


@pytest.mark.coq
@pytest.mark.parametrize("trick", FORGERIES)
def test_a_forged_proof_does_not(cli, trick):
    proof, passes_coqc = FORGERIES[trick]
    forged(cli, proof)
    assert not is_convinced()
    assert (in_order("proof").returncode == 0) == passes_coqc
    assert Path("proof/Proof.vo").exists() == (trick not in list(FORGERIES)[2:5])


@pytest.mark.coq
def test_compiled_files_that_come_with_the_folder_are_not_used(cli):
    """They are those of a true claim, and the text is then changed."""
    cli("prove minimum_plan p1=10% p2=50% --folder proof")
    assert in_order("proof").returncode == 0
    claim = Path("proof/Claim.v")
    claim.write_text(claim.read_text().replace("0.1 0.5 0.05 0.1 ", "0.1 0.5 0.0500001 0.1 "))
    assert coqc(Path("proof/Check.v").resolve(), "-Q", ".", "Lotproof").returncode == 0 and not is_convinced()
    assert "written for another claim" in in_order("proof").stderr


@pytest.mark.coq
def test_the_single_file_is_no_defence_as_the_manual_says(cli):
    cli("plan --aql 1% --ltpd 5% --certificate plan.json")
    cli("prove plan.json -o plan.v")
    top = Path("plan.v").read_text().partition("From Coq Require List.")[0]
    Path("plan.v").write_text(top + FORGERIES["another meaning for a name"][0])
    assert coqc(Path("plan.v").resolve()).returncode == 0 and "no defence" in PAGE
