"""Whether each statement of a certificate is true."""

from ...design.certificate import PROBLEM, verify_certificate
from ...exact.parse import count
from ...reading.source import json_in
from .. import Answer, Asker, Errand, sentences


class Verify(Errand):
    file: str

    def _answer(self, asker: Asker) -> Answer:
        data = json_in(self.file, asker.warn)
        if fault := verify_certificate(data):
            return rejected(fault)
        plan = {name: count(data["plan"][name], name) for name in "nc"}
        problem = {name: value for name in PROBLEM if (value := data["problem"].get(name)) is not None}
        stated = ", ".join(f"{name} = {value}" for name, value in problem.items())
        words = sentences(f"Verified: n = {plan['n']}, c = {plan['c']} is the minimum plan for {stated}.")
        return Answer([words], {"valid": True, "fault": None, **plan, "problem": problem})


def rejected(fault: str) -> Answer:
    return Answer([sentences(f"Rejected: {fault}.")], {"valid": False, "fault": fault}, agrees=False)
