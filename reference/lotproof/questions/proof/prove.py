"""A certificate as a proof that Coq checks."""

import re
import shlex
from pathlib import Path

from ...design.certificate import read_certificate, verify_certificate
from ...proving.export import proof_of
from ...reading.source import json_in
from .. import Answer, Asker, Errand, InputError, sentences
from .verify import rejected


class Prove(Errand):
    file: str
    output: str

    def _answer(self, asker: Asker) -> Answer:
        if not re.fullmatch(r"[A-Za-z_]\w*\.v", name := Path(self.output).name, re.ASCII):
            raise InputError(f"Coq cannot read a file named {name}; use letters, digits and _, as in -o my_plan.v")
        data = json_in(self.file, asker.warn)
        if fault := verify_certificate(data):
            return rejected(fault)
        proof = proof_of(read_certificate(data))
        n, c = proof.certificate.steps[-1]
        axioms = f"Coq's own axioms for {' and '.join(proof.rests_on)}" if proof.rests_on else "no axiom"
        packages = "coq and libcoq-bignums" if proof.on_machine_words else "coq"
        seconds = 10 + round(proof.seconds / 10) * 10
        words = sentences(
            f"Wrote a proof that n = {n}, c = {c} is the minimum plan. It rests on {axioms}.",
            f"Check it with `coqc {shlex.quote(self.output)}`, in roughly {seconds} s (Debian: {packages}).",
        )
        found = {"valid": True, "fault": None, "n": n, "c": c, "output": self.output, "rests_on": proof.rests_on}
        return Answer([words], found, files={self.output: proof.text()})
