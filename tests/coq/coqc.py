"""Running Coq from a test."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from lotproof.proving import theory
from lotproof.shipped import COQ

BUILD = Path(__file__).parents[2] / "build" / "coq"
EXAMPLES = ("Sanity", "SmallValues")
THEORY = theory.with_all_they_need(sorted(path.stem for path in COQ.glob("*.v") if path.stem not in EXAMPLES))
LIBRARY = (
    "From Coq Require Import List NArith QArith Qabs Reals Lia.\n"
    f"From Lotproof Require Import {' '.join(THEORY)}.\n"
    "Import ListNotations.\nLocal Open Scope Q_scope.\n"
)
REALS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
}
ANALYSIS = {*REALS, "Classical_Prop.classic"}

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed, so no exported proof is checked")


def coqc(path, *options):
    return subprocess.run(["coqc", *options, path.name], cwd=path.parent, capture_output=True, text=True, timeout=900)


def in_order(folder):
    """The run of Check.v, or the first that fails."""
    for name in ("Claim.v", "Proof.v", "Check.v"):
        if (run := coqc(Path(folder, name).resolve(), "-Q", ".", "Lotproof")).returncode:
            break
    return run


def run_with_the_library(folder, text):
    """Coq's run on this text, after the library that `make coq` has built."""
    (folder / "Asked.v").write_text(LIBRARY + text)
    return coqc(folder / "Asked.v", "-Q", str(BUILD), "Lotproof")


def with_the_library(folder, text):
    run = run_with_the_library(folder, text)
    assert run.returncode == 0, run.stderr
    return run.stdout


def assumptions(printed):
    """The names that `Print Assumptions` lists."""
    if "Closed under the global context" in printed:
        return set()
    return set(re.findall(r"(?m)^([\w.']+)", printed.split("Axioms:\n")[1]))


def in_words(axioms):
    """As `prove` names them. Any other stays as it is."""
    on_words = {name for name in axioms if name.startswith(("Uint63.", "PrimInt63."))}
    kinds = ["the standard real numbers"] * bool(axioms & ANALYSIS) + ["machine integers"] * bool(on_words)
    return kinds + sorted(axioms - ANALYSIS - on_words)
