"""A claim as text for Coq: three files, of which a reader trusts two; or one file, which is trusted whole."""

import itertools
import re
import textwrap

from ..version import __version__
from . import theory
from .claim import Claim
from .theory import Definition

_HOW_TO_READ = (
    "[Q] is the exact rationals, [R] the reals, and [nat] the whole numbers from 0. [N] is those again, in a form in "
    "which millions can be written: [N.to_nat 132] is 132. [Q2R] and [INR] give a rational and a whole number as reals."
)

CHECK = """(** That Proof.v proves the claim of Claim.v, and on which axioms.

    The claim is named before the proof is loaded, so nothing in the proof can change what the name means. *)

Require Lotproof.Claim.
Definition wanted : Prop := Lotproof.Claim.claim.

Require Lotproof.Proof.
Definition checked : wanted := Lotproof.Proof.the_claim_holds.
Print Assumptions checked.
"""


def folder(claim: Claim) -> dict[str, str]:
    """By name, in the order in which Coq takes them."""
    stated = theory.definitions_for(claim.statement())
    preface = _comment(f"* A claim, written by lotproof {__version__}", *claim.words, _HOW_TO_READ)
    untrusted = _comment("* The proof of Claim.v", "It need not be read: Check.v holds it to that claim.")
    return {
        "Claim.v": f"{preface}\n{_definitions(stated)}\n(** ** The claim *)\n\n"
        f"Definition claim : Prop :=\n{claim.statement()}.\n",
        "Proof.v": f"{untrusted}\nFrom Lotproof Require Claim.\n{_theory(claim, stated, 'Export Claim.')}\n"
        "Theorem the_claim_holds : Claim.claim.\nProof.\n  cbv delta [Claim.claim].\n"
        f"{only_for(claim)}{claim.script()}Qed.\n",
        "Check.v": CHECK,
    }


def one_file(claim: Claim) -> str:
    stated = theory.definitions_for(claim.statement())
    preface = _comment(
        f"* A claim and its proof, written by lotproof {__version__}",
        *claim.words,
        "Run [coqc] on this file. That guards against a mistake in lotproof, and not against an edited file: lines in "
        "the middle can give the theorem's words another meaning. To convince someone else, use [prove --folder].",
        _HOW_TO_READ,
    )
    return (
        f"{preface}\n{_definitions(stated)}\n{_theory(claim, stated)}\n{theorem(claim, claim.name)}\n"
        f"Check {claim.name}.\nPrint Assumptions {claim.name}.\n"
    )


def theorem(claim: Claim, name: str) -> str:
    return f"Theorem {name} :\n{claim.statement()}.\nProof.\n{claim.script()}Qed.\n"


def only_for(claim: Claim) -> str:
    """An edited claim may still be true, but its words would no longer be its own."""
    return (
        f"  lazymatch goal with |- ?stated => tryif constr_eq stated (\n{claim.statement()})\n"
        '  then idtac else fail "this proof was written for another claim" end.\n'
    )


def _comment(*paragraphs: str) -> str:
    """p* before a bracket would end it."""
    wrapped = (textwrap.fill(each, 112, break_long_words=False) for each in paragraphs)
    text = re.sub(r"\*(?=\))", "* ", "\n\n".join(wrapped))
    return f"(** {textwrap.indent(text, '    ').lstrip()} *)\n"


def _definitions(stated: list[Definition]) -> str:
    names = {*theory.libraries(definition.file for definition in stated)["Coq"]}
    order = [name for name in ("Bool", "List", "NArith", "QArith", "Qminmax", "Qround", "Reals") if name in names]
    paragraphs = [f"From Coq Require Import {' '.join(order)}.\n" + "Import ListNotations.\n" * ("List" in names)]
    paragraphs[0] += "Local Open Scope Q_scope."
    for heading, under in itertools.groupby(stated, lambda definition: definition.heading):
        paragraphs += [*[heading] * bool(heading), *(definition.text for definition in under)]
    return "\n\n".join(paragraphs) + "\n"


def _theory(claim: Claim, stated: list[Definition], opening: str = "") -> str:
    """Each file is a module, so that it sees only what it imports."""
    names = theory.with_all_they_need([*(definition.file for definition in stated), *claim.files])
    required = (f"From {package} Require {' '.join(each)}.\n" for package, each in theory.libraries(names).items())
    modules = (theory.as_a_module(name, stated, f"{opening}\n" * name.startswith("Spec")) for name in names)
    imports = f"Import List ListNotations NArith QArith Reals.\nImport {' '.join(names)}.\nLocal Open Scope Q_scope.\n"
    return "\n".join(["From Coq Require List.\n" + "".join(required), *modules, imports])
