"""A function's result as a proof that Coq checks."""

from collections.abc import Sequence
from decimal import Decimal

from ...conformance import foreign
from ...proving.results import claim_for
from .. import Answer, Asker
from ..software.evaluate import named_arguments
from .written import Written


class OfAFunction(Written):
    """`file` is the function's name, and `arguments` are as `eval` takes them."""

    file: str
    arguments: Sequence[str] = ()
    digits: int = 10

    def _answer(self, asker: Asker) -> Answer:
        entry = foreign.entry_named(self.file)
        claim = claim_for(entry, named_arguments(entry, self.arguments, asker), self.digits)
        self._check_the_places()
        shown = {name: f"{value:g}" if isinstance(value, Decimal) else value for name, value in claim.shows.items()}
        if not any(isinstance(value, Decimal) for value in claim.shows.values()):
            asker.unused("digits", "with results that are whole numbers")
        return self._written(claim, f"of {entry.name}", {"valid": True, "function": entry.name, "results": shown})
