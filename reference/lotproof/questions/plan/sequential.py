"""Wald's sequential plan, with its true risks and the inspector's table."""

from dataclasses import asdict

from ...design.minimum import minimum
from ...plans.sequential import SequentialPlan
from ...writing.plots.sequential import sequential_plot
from .. import Answer, Asker, Number, Plot, Record, Table
from .by_row import ByRow

_MOST_ROWS = 10_000


class Sequential(ByRow):
    truncate: Number | None = None
    says_it_all, takes_lot = True, False

    def _of_one(self, asker: Asker) -> Answer:
        plan = SequentialPlan(*self.problem.points(), self.truncate, self.lot_model)
        found, rows = self.held_against(plan)
        single_n = minimum(self.problem).n
        record: Record = {"kind": "sequential", "truncate": plan.truncate, "single_n": single_n}
        record |= self.written(h_accept=plan.h_accept, h_reject=plan.h_reject, slope=plan.slope) | found
        verdict = "meets" if found["feasible"] else "does NOT meet"
        note = f"These are its exact risks: it {verdict} both. The minimum single plan takes {single_n}."
        last = plan.truncate or 3 * single_n
        if is_cut := plan.rows_to(last) > _MOST_ROWS:
            last = int(last * _MOST_ROWS / plan.rows_to(last))
            asker.warn(f"the table is shown only up to n = {last}; the plan's rule gives the numbers from there on")
        numbers = plan.table(last)
        table = Table.of(
            [asdict(row) for row in numbers],
            "From the first sample size to the last: accept with so many defectives or fewer, "
            "reject with so many or more.",
            ["The plan has no last row; --truncate gives it one."] * (not plan.truncate)
            + [f"The table goes on, by the rule above, past n = {last}."] * is_cut,
        )
        return Answer(
            [Table.of(rows, f"{plan}: {plan.rule()}", [note]), table],
            {**record, "table": table.records(), "notes": []},
            rows=table,
            records=[record],
            figure=Plot(sequential_plot, {"plan": plan, "rows": numbers}) if self.plot else None,
        )
