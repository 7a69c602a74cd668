"""What chooses among the tables of MIL-STD-105E."""

from typing import Any

from ...standards import terms
from ...standards.plan import StandardPlan
from .. import Asker, InputError, Number, Question


class LotAndAql(Question):
    aql_percent: Number | None = None
    lot_size: Number | None = None
    level: str | None = None
    letter: str | None = None
    sampling: str = "single"
    model: str | None = None

    def _arguments(self, asker: Asker) -> dict[str, Any]:
        """Those of `mil105e_plan`, but for the severity."""
        if self.aql_percent is None or (self.lot_size is None and self.letter is None):
            raise InputError("give the lot and the AQL, as in --lot-size 1200 --aql 1.0, or a FILE of lots")
        if self.letter:
            asker.unused("level", "where --letter takes its place")
        return {name: getattr(self, name) for name in LotAndAql.defaults()} | {"level": self.level or "II"}

    def _heading(self, plan: StandardPlan) -> str:
        """The question, as it was read."""
        lot = f"lot of {plan.lot_size}, " if plan.lot_size else ""
        level = "" if self.letter else f"level {terms.inspection_level(self.level or 'II')}, "
        return f"MIL-STD-105E, {lot}{level}letter {plan.letter_asked}, {aql_in_words(plan.aql)}"


def aql_in_words(aql: str) -> str:
    return f"AQL {aql} defects per hundred units" if terms.counts_defects(aql) else f"AQL {aql}%"
