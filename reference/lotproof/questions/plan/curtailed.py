"""The minimum single plan, stopped as soon as its decision is sure."""

from ... import comparison
from .. import Answer, Asker, Table, one_result
from .by_row import ByRow


class Curtailed(ByRow):
    says_it_all = True

    def _of_one(self, asker: Asker) -> Answer:
        found = comparison.curtailed(self.problem)
        plan, (record, rows) = found.plan, self.held_against(found.plan)
        notes = [f"It accepts the same lots as the minimum single plan, and only stops sooner ({plan.model} model)."]
        record = {"kind": "curtailed", "plan": str(plan), "n": found.largest_sample, **record}
        words = Table.of(rows, f"{plan}: {plan.rule()}", notes)
        return one_result(record, words, self.roundings(asker), figure=self.figure({str(plan): plan}))
