"""The functions of the catalogue."""

from ...catalogue import CATALOGUE
from .. import Answer, Asker, Errand, Table


class Functions(Errand):
    def _answer(self, asker: Asker) -> Answer:
        rows = [
            (name, " ".join(a if a in entry.required else f"[{a}]" for a in entry.arguments), " ".join(entry.results))
            for name, entry in CATALOGUE.items()
        ]
        return Answer([Table(("function", "arguments", "results"), rows)])
