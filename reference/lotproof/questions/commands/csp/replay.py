"""A record of inspected units, replayed through CSP-1."""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass

from lotproof.continuous.line import Inspector
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.csp.design import CspQuestion, csp_plot
from lotproof.questions.commands.csp.options import CspOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.curves import chosen_levels
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.options import Option
from lotproof.questions.readings.alternatives import skipping
from lotproof.questions.readings.finding import Finding
from lotproof.questions.readings.from_rows import OrderedRowsQuestion
from lotproof.questions.records import as_record
from lotproof.questions.wording import counted
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.sheet import Row
from lotproof.reading.subjects import units
from lotproof.reading.wording import numbered
from lotproof.writing.tables import Table


@dataclass(frozen=True)
class ReplayResult:
    i: int
    critical_length: int | None
    action: str
    inspected: int
    defective: int
    state: str  # sampling or screening, after the last unit


@dataclass(frozen=True, kw_only=True)
class ReplayQuestion(CspQuestion, OrderedRowsQuestion):
    description = "a replay of a FILE"

    p: tuple[TypedNumber, ...]
    plot: str | None

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        return {} if Options.plot in given else {Options.p: "for a FILE, except to widen a plot"}

    def wanted_columns(self) -> Wanted:
        return units.WANTED

    def judge_rows(self, rows: Sequence[Row], context: Context) -> Finding:
        design = self.design(context)
        inspector = Inspector(design.i, design.n, design.rule)
        events = []
        verdicts = {}
        defectives = 0
        for position, (row, (label, is_defective)) in enumerate(zip(rows, units.units_of(rows), strict=True), 1):
            defectives += is_defective
            event = inspector.inspect(is_defective)
            verdicts[row.line] = event
            if event:
                events.append((position, label, event))

        state = "sampling" if inspector.sampling else "screening"
        result = ReplayResult(design.i, design.n, design.rule, len(rows), defectives, state)
        headline = f"After {counted(len(rows), 'inspected unit')}, {defectives} defective, the line is now {state}"
        if not inspector.sampling:
            headline += f", with {inspector.good_in_a_row} good in a row of {inspector.screened} screened"
        table = Table(("position", "unit", "event"), events)
        answer = Answer(
            headline=f"{headline}.",
            details=[table] if events else [],
            footnotes=[
                f"The plan has i = {design.i} and critical length {design.n or 'none'}. "
                "Each event takes effect after its unit."
            ],
            data=Data({**as_record(result, digits=1), "events": table.records()}, table, [result]),
            inputs_shown=[Options.i, Options.n],
            plots=[csp_plot(design, chosen_levels(self.p, context))] if self.plot else [],
        )
        event_counts = [f"{count} x {event}" for event, count in Counter(event for _, _, event in events).items()]
        readings = []
        if self.skip_rows is None and (retests := units.retests_in(rows)):
            reason = f"Units that were defective come again in {numbered(retests)}, and may be retests"
            readings.append(skipping(set(retests), reason, has_default=False))
        summary = ", ".join([*event_counts, f"now {state}"])
        return Finding(answer, verdicts, summary, next_state=state, alternatives=readings)
