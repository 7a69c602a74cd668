"""The user's counts, held against Shewhart's limits alone."""

from collections.abc import Sequence

from ...charts.shewhart import size_of
from ...charts.signals import Chart
from ...reading.sheet import Row
from ...reading.subgroups import subgroups_of
from .. import Answer, Asker, InputError, Table
from .levels import size_cell
from .subgroups import Subgroups


class Steady(Subgroups):
    def _chart(self, rows: Sequence[Row], asker: Asker) -> Chart:
        has_sizes, model = "n" in rows[0].sheet.places, self.model or "binomial"
        asker.unused("alpha beta", "without --p1 and --p2")
        asker.unused("n" * has_sizes, "where the file gives each size")
        if self.n is None and not has_sizes and model == "binomial":
            raise InputError("give the subgroups' size, as --n or in a column n; or a design, as --p1 and --p2")
        n = size_of(1 if self.n is None else self.n, "n", model)
        return Chart(n, {}, subgroups_of(rows, n, True, model), model)

    def _shown(self, chart: Chart) -> Answer:
        outside = [(each.label, each.count, size_cell(each.n)) for each in chart.out_of_control()]
        title = f"{len(outside)} of {len(chart.subgroups)} subgroups are outside Shewhart's limits."
        good = "This asks whether the level is steady. For whether it is good enough, give --p1 and --p2."
        data = {"model": chart.model, "subgroups": len(chart.subgroups), "shewhart": self._shewhart_data(chart)}
        return Answer([Table(("subgroup", "count", "n"), outside, title, [self._shewhart_note(chart), good])], data)
