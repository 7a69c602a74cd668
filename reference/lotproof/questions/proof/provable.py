"""The functions whose results Coq can check."""

from ...proving.results import PROVABLE
from .. import Answer, Asker, Errand, Table


class Provable(Errand):
    def _answer(self, asker: Asker) -> Answer:
        notes = [
            "Give one with the arguments of `eval`: lotproof prove binomial_cdf c=3 n=132 p=1% --folder proof",
            "A certificate from `lotproof plan --certificate` is proved in the same way.",
        ]
        return Answer(
            [
                Table(
                    ("function", "what Coq checks"),
                    [(name, each.claims) for name, each in PROVABLE.items()],
                    notes=notes,
                )
            ]
        )
