"""`lotproof prove`: a certificate or a function's result, written as a proof that Coq checks."""

import os
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from lotproof.conformance import foreign
from lotproof.design.certificate import read_certificate, verify_certificate
from lotproof.exact.errors import InputError
from lotproof.proving import files
from lotproof.proving.claim import Claim
from lotproof.proving.minimum import certified
from lotproof.proving.results import PROVABLE, claim_for
from lotproof.questions import option_kinds
from lotproof.questions.answer import Answer, Data
from lotproof.questions.command import Command
from lotproof.questions.commands import evaluate
from lotproof.questions.commands.verify import rejected_certificate
from lotproof.questions.common_options import Common, JsonOptions
from lotproof.questions.context import Context
from lotproof.questions.given import GivenOptions
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.reading.formats.source import json_in
from lotproof.writing.shell import typed
from lotproof.writing.tables import Table

_THEORY_SECONDS = 10  # that Coq takes for the general theory, before the claim's own computation


class Options(JsonOptions):
    file = Option(
        [],
        option_kinds.Path(),
        label="Certificate or function",
        help="A certificate from `lotproof plan --certificate`, or the name of a function.",
        metavar="CERTIFICATE | FUNCTION",
        restated=False,
        on_page=False,
    )
    arguments = evaluate.Options.arguments
    folder = Option(
        ["--folder"],
        option_kinds.Path(file=False, folder=True),
        label="Folder",
        help="Write the proof to this folder, as Claim.v, Proof.v and Check.v.",
        restated=False,
        on_page=False,
    )
    output = Option(
        ["--output", "-o"],
        option_kinds.Path(),
        label="Output file",
        help="Write the proof as one file, for your own use.",
        metavar="FILE.v",
        restated=False,
        on_page=False,
    )
    digits = replace(Common.digits, help="The number of significant digits to prove.", default="10")


@dataclass(frozen=True, kw_only=True)
class ProvableFunctionsQuestion(Question):
    description = "the list of functions that can be proved"

    def answer(self, context: Context) -> Answer:
        table = Table(("function", "what Coq checks"), [(name, each.claims) for name, each in PROVABLE.items()])
        return Answer(
            headline=f"Coq can check the results of {len(table.rows)} functions.",
            details=[table],
            footnotes=[
                "Give one with the arguments of `eval`: lotproof prove binomial_cdf c=3 n=132 p=1% --folder proof",
                "A certificate from `lotproof plan --certificate` is proved in the same way.",
            ],
            data=Data.of_table(table),
        )


@dataclass(frozen=True, kw_only=True)
class ProofQuestion(Question):
    """A question that writes a proof: as three files in `folder`, as the one file `output`, or both."""

    file: str
    folder: str | None
    output: str | None

    def check_destination(self) -> None:
        if not self.folder and not self.output:
            raise InputError(
                f"say where to write the proof: {Options.folder} FOLDER for three files, or -o FILE.v for one"
            )
        name = Path(self.output).name if self.output else None
        if name is not None and not re.fullmatch(r"[A-Za-z_]\w*\.v", name, re.ASCII):
            raise InputError(f"Coq cannot read a file named {name}; use letters, digits and _, as in -o my_plan.v")

    def write_proof(self, claim: Claim, subject: str, findings: dict[str, object]) -> Answer:
        """`subject` completes "Wrote a proof ...", and `findings` are the first keys of the JSON."""
        axioms = f"Coq's own axioms for {' and '.join(claim.rests_on)}" if claim.rests_on else "no axiom"
        packages = "coq and libcoq-bignums" if claim.on_machine_words else "coq"
        cost = f"in roughly {_THEORY_SECONDS + round(claim.seconds / 10) * 10} s (Debian: {packages})"
        texts = {}
        details = []
        footnotes = []
        if self.folder:
            three_files = files.folder(claim)
            texts = {str(Path(self.folder, name)): text for name, text in three_files.items()}
            _refuse_to_replace_other_work(texts)
            details += [*claim.words, f"Read Claim.v and Check.v in {self.folder}, and check it there, {cost}:"]
            details += [f"  coqc -Q . Lotproof {name}" for name in three_files]
        if self.output:
            texts[self.output] = files.one_file(claim)
            details.append(f"Check it with `{typed('coqc', self.output)}`, {cost}.")
            footnotes.append(f"One file is no defence against an edit; to convince someone else, use {Options.folder}.")
        where = {"output": self.output, "folder": self.folder}
        return Answer(
            headline=f"Wrote a proof {subject}. It rests on {axioms}.",
            details=details,
            footnotes=footnotes,
            data=Data({**findings, **where, "rests_on": claim.rests_on, "claim": claim.words}),
            files=texts,
            creates_folders=bool(self.folder),
        )


def _refuse_to_replace_other_work(texts: dict[str, str]) -> None:
    """An earlier proof of lotproof's starts as the new one does, and is replaced. A Claim.v of the user's is not."""
    for name, text in texts.items():
        path = Path(name)
        if path.exists() and not path.read_bytes().startswith(text[:24].encode()):
            raise InputError(f"{path} exists, and lotproof did not write it; nothing is written. Choose another folder")


@dataclass(frozen=True, kw_only=True)
class CertificateProofQuestion(ProofQuestion):
    description = "the proof of a certificate"

    def answer(self, context: Context) -> Answer:
        self.check_destination()
        data = json_in(self.file, context.caution)
        if fault := verify_certificate(data):
            return rejected_certificate(fault)
        certificate = read_certificate(data)
        n, c = certificate.steps[-1]
        findings: dict[str, object] = {"valid": True, "fault": None, "n": n, "c": c}
        return self.write_proof(certified(certificate), f"that n = {n}, c = {c} is the minimum plan", findings)


@dataclass(frozen=True, kw_only=True)
class FunctionProofQuestion(ProofQuestion):
    """Here `file` is the function's name."""

    description = "the proof of a function's result"

    arguments: tuple[tuple[str, str], ...]
    digits: int

    def answer(self, context: Context) -> Answer:
        entry = foreign.entry_named(self.file)
        claim = claim_for(entry, evaluate.named_arguments(entry, self.arguments, context), self.digits)
        self.check_destination()
        if not any(isinstance(value, Decimal) for value in claim.shows.values()):
            context.not_used(Options.digits, reason="because the results are whole numbers")
        results = {name: f"{value:g}" if isinstance(value, Decimal) else value for name, value in claim.shows.items()}
        return self.write_proof(claim, f"of {entry.name}", {"valid": True, "function": entry.name, "results": results})


def choose(given: GivenOptions) -> Question:
    if not given.has(Options.file):
        return given.build(ProvableFunctionsQuestion)
    name = given[Options.file]
    if given.has(Options.arguments) or (name.isidentifier() and not os.path.exists(name)):
        return given.build(FunctionProofQuestion)
    return given.build(CertificateProofQuestion)


COMMAND = Command(
    name="prove",
    description=[
        "Alone, it lists the functions. A reader need trust only Claim.v and Check.v, which are short. Writing a proof "
        "needs no Coq. Exits with 1 if a certificate has a false statement.",
    ],
    examples=[
        "lotproof prove",
        "lotproof prove minimum_plan p1=1% p2=5% --folder proof",
        "lotproof prove confidence_bounds found=3 n=132 --folder proof",
        "lotproof plan --aql 1% --ltpd 5% --certificate plan.json",
        "lotproof prove plan.json --folder proof",
    ],
    options=Options,
    choose=choose,
)
