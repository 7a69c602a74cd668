"""A certificate as a proof that Coq checks."""

import os

from ...design.certificate import read_certificate, verify_certificate
from ...proving.minimum import certified
from ...reading.source import json_in
from .. import Answer, Asker
from .verify import rejected
from .written import Written


class OfACertificate(Written):
    file: str

    def _answer(self, asker: Asker) -> Answer:
        if self.file.isidentifier() and not os.path.exists(self.file):
            from .of_a_function import OfAFunction

            return OfAFunction(file=self.file, folder=self.folder, output=self.output)._answer(asker)
        self._check_the_places()
        data = json_in(self.file, asker.warn)
        if fault := verify_certificate(data):
            return rejected(fault)
        certificate = read_certificate(data)
        n, c = certificate.steps[-1]
        found: dict[str, object] = {"valid": True, "fault": None, "n": n, "c": c}
        return self._written(certified(certificate), f"that n = {n}, c = {c} is the minimum plan", found)
