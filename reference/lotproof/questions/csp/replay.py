"""A record of inspected units, replayed through CSP-1."""

from collections import Counter
from collections.abc import Sequence

from ...continuous.line import Inspector
from ...reading import units
from ...reading.headers import Wanted
from ...reading.sheet import Row
from .. import Answer, Asker, Number, Table
from ..levels import chosen_levels
from ..readings.from_rows import Finding, InOrder
from .design import Continuous, figure_of


class Replay(Continuous, InOrder):
    p: Sequence[Number] = ()
    plot: bool = False

    def _wanted(self) -> Wanted:
        return units.WANTED

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        design = self._design(asker)
        asker.unused("p", "with FILE, but to widen --plot")
        inspector = Inspector(design.i, design.n, design.rule)
        events, seen, verdicts = list[tuple[int, str, str]](), Counter[bool](), {}
        for position, (row, (label, defective)) in enumerate(zip(rows, units.units_of(rows), strict=True), 1):
            seen[defective] += 1
            verdicts[row.line] = event = inspector.inspect(defective)
            events += [(position, label, event)] if event else []
        state = "sampling" if inspector.sampling else "screening"
        title = f"{seen.total()} inspected units, {seen[True]} defective; "
        title += f"i = {design.i}, critical length {design.n or 'none'}."
        so_far = f", with {inspector.good_in_a_row} good in a row of {inspector.screened} screened"
        note = f"Each event takes effect after its unit. The line is now {state}{so_far * (not inspector.sampling)}."
        table = Table(("position", "unit", "event"), events, title, [note])
        counts = {"action": design.rule, "inspected": seen.total(), "defective": seen[True], "state": state}
        data = {"i": design.i, "critical_length": design.n, **counts, "events": table.records()}
        figure = figure_of(design, chosen_levels(self.p, asker)) if self.plot else None
        kinds = "".join(f"{count} x {event}, " for event, count in Counter(event for *_, event in events).items())
        return Finding(Answer([table], data, figure=figure), verdicts, f"{kinds}now {state}", ending=state)
