"""A log of lots, audited to its end: each lot's severity, plan and decision under the switching rules."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.questions.answer import Answer, Data, LotVerdict, Outcome, table_of
from lotproof.questions.commands.standard.lot import OneAqlQuestion, aql_in_words
from lotproof.questions.commands.standard.options import StandardOptions as Options
from lotproof.questions.commands.standard.repeats import of_repeated_lots, report_repeated_lots
from lotproof.questions.context import Context
from lotproof.questions.from_file import report_overridden
from lotproof.questions.lots import lots_headline, overall_outcome
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.questions.readings.finding import Finding
from lotproof.questions.readings.from_rows import OrderedRowsQuestion
from lotproof.questions.records import optional
from lotproof.questions.wording import counted, uncapitalized
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.subjects import lots as lot_reading
from lotproof.reading.subjects.lots import Lot
from lotproof.reading.wording import numbered, some
from lotproof.standards import switching, terms
from lotproof.standards.audit import Audited, audited
from lotproof.standards.history import History
from lotproof.standards.tables import SEVERITIES

RESUBMITTED = "resubmitted; not counted"


class LogEntry(NamedTuple):
    """A lot as the log records it, and what the rules make of it."""

    lot: Lot
    audit: Audited

    @property
    def outcome(self) -> Outcome:
        if self.audit.outcome is None:
            return Outcome.UNDECIDED
        return Outcome.of_lot(self.audit.outcome is not switching.Outcome.REJECTED)

    def finding(self) -> str:
        """What is wrong with the record, if anything."""
        lot, audit = self
        findings = [audit.fault] if audit.fault else []
        if lot.severity and audit.required and lot.severity != audit.required:
            findings.append(f"recorded as {_as_recorded(lot.severity)}, where the rules give {audit.required}")
        if lot.decision and audit.outcome and not audit.outcome.value.startswith(lot.decision):
            findings.append(f"recorded as {_as_recorded(lot.decision)}, where the plan gives {audit.outcome.value}")
        return "; ".join(findings)

    def severities(self) -> tuple[str, str]:
        """The severity that the rules give, and the one that was used, by the record or else by the sample's size."""
        if self.lot.severity in SEVERITIES:
            return self.audit.required, self.lot.severity
        return self.audit.required, self.audit.plan.severity if self.audit.plan else ""


@dataclass(frozen=True, kw_only=True)
class LogResult:
    lot: str
    lot_size: int | None = None
    severity: str | None = None
    letter: str | None = None
    plan: str | None = None
    n: int | None = None
    found: int | None
    decision: str
    switch: str | None = None
    reason: str | None = None
    finding: str | None = optional()  # the column is there only if some lot has a finding


@dataclass(frozen=True, kw_only=True)
class LogQuestion(OneAqlQuestion, OrderedRowsQuestion):
    description = "a log of lots"

    severity: str
    reduced: bool
    repeated_lots: str | None

    def wanted_columns(self) -> Wanted:
        needed = [] if self.has_lot else ["lot_size"]
        if self.sampling != "single":
            needed.append("n")
        return lot_reading.wanted(needed)

    def settle_columns(self, sheet: Sheet, rows: Sequence[Row]) -> None:
        lot_reading.settle_columns(sheet, rows)

    def own_alternatives(self, rows: Sequence[Row], context: Context) -> Iterator[AlternativeReading]:
        if self.repeated_lots is None:
            yield from of_repeated_lots(rows)
        first = lot_reading.lots_of(rows[:1])[0].severity
        if first in SEVERITIES and first != self.severity and not context.was_given(Options.severity):
            yield AlternativeReading(
                f"The record starts on {first} inspection", f"{Options.severity} {first}", changes={"severity": first}
            )

    def judge_rows(self, rows: Sequence[Row], context: Context) -> Finding:
        lots = lot_reading.lots_of(rows, self.repeated_lots)
        level = terms.inspection_level(self.level or "II")
        aql = self._the_one_aql(lots)
        may_reduce = self.reduced or self.severity == "reduced"
        history = History(aql, self.letter, self.sampling, self.model, may_reduce, switching.Spell(self.severity))
        # A bad option is refused here, so that it is not reported as a fault of each lot.
        history.plan(self.lot_size or (None if self.letter else 2), level)

        entries = []
        for lot in context.progress(lots, len(lots), "Replaying"):
            if self.lot_size or self.level:
                cells = {"lot_size": lot.lot_size, "level": lot.level}
                report_overridden(context, lot.row, cells, {"lot_size": self.lot_size, "level": level})
            if self.lot_size and not lot.lot_size:
                lot = lot._replace(lot_size=self.lot_size)
            if lot.is_resubmitted:
                entries.append(LogEntry(lot, Audited("")))
            else:
                entries.append(LogEntry(lot, audited(history, lot.lot_size, lot.level or level, lot.found, lot.n)))

        levels = ", ".join(dict.fromkeys(lot.level or level for lot in lots))
        row = f"letter {self.letter.upper()}" if self.letter else f"level {levels}"
        scheme = f"MIL-STD-105E, {row}, {aql_in_words(aql)}, {self.sampling} sampling"
        if self.model:
            scheme += f", {self.model} model"
        return _sum_up(history, entries, scheme, report_repeated_lots(rows, self.repeated_lots, context))

    def _the_one_aql(self, lots: Sequence[Lot]) -> str:
        if self.aql_percent is not None:
            aql = terms.aql_column(self.aql_percent)
        elif recorded := [lot.aql for lot in lots if lot.aql]:
            aql = recorded[0]
        else:
            raise InputError(f"give the AQL, such as {Options.aql_percent} 1.0, or put it in a column of the file")
        for lot in lots:
            if lot.aql not in (None, aql):
                raise InputError(
                    f"row {lot.row.line}: the AQL is {lot.aql}, not {aql}. Each AQL has a history of its own, so give "
                    f"{Options.by} {lot.row.sheet.label('aql_percent')} and leave out {Options.aql_percent}"
                )
        return aql


def _sum_up(history: History, entries: Sequence[LogEntry], scheme: str, footnotes: Sequence[str]) -> Finding:
    findings = {entry.lot.row.line: finding for entry in entries if (finding := entry.finding())}
    results = [_result(entry) for entry in entries]
    if findings:
        lines = (entry.lot.row.line for entry in entries)
        results = [replace(result, finding=findings.get(line, "")) for result, line in zip(results, lines, strict=True)]
    table = table_of(results, digits=1, percents=())

    cautions = []
    if unresolved := [lot.row.line for lot, audit in entries if audit.plan and audit.plan.unresolved]:
        cautions.append(f"{numbered(unresolved)}: the sources disagree on this cell of the standard's tables")
    misfits = [lot.row.line for lot, audit in entries if audit.is_misfit and lot.row.line in findings]
    error = ""
    if misfits:
        error = f"row {misfits[0]}: {findings[misfits[0]]} (lots that do not fit the plan: {len(misfits)})"
    elif findings:
        cautions.append(
            f"the record of {counted(len(findings), 'lot')} does not follow the rules, in {numbered(findings)}; "
            "see the column `finding`"
        )

    lots = [LotVerdict(entry.lot.label, entry.outcome) for entry in entries if not entry.lot.is_resubmitted]
    next_lot = _next_lot(history, entries)
    answer = Answer(
        headline=f"{lots_headline(lots)} {next_lot}.",
        outcome=overall_outcome(lot.outcome for lot in lots),
        cautions=cautions,
        details=[table, *_missed_switches(entries), *_missed_stops(entries)],
        footnotes=[*footnotes, f"{scheme}. A plan reads n (Ac/Re).", *_assumptions(history, entries)],
        data=Data.of_table(table, results),
        inputs_shown="all",
        lots=lots,
        error=error,
    )
    rejected = {entry.lot.row.line for entry in entries if entry.outcome is Outcome.REJECT}
    return Finding(
        answer,
        verdicts={lot.row.line: (audit.required, audit.outcome) for lot, audit in entries if not lot.is_resubmitted},
        summary=f"{summary_of_lots(lots)}, {uncapitalized(next_lot)}",
        next_state=next_lot,
        rejected=rejected,
        deciding_lines=rejected,
    )


def summary_of_lots(lots: Sequence[LotVerdict]) -> str:
    """Such as "8 accepted, 2 rejected (L4, L7)"."""
    accepted = sum(lot.outcome is Outcome.ACCEPT for lot in lots)
    undecided = sum(lot.outcome is Outcome.UNDECIDED for lot in lots)
    rejected = [lot.name for lot in lots if lot.outcome is Outcome.REJECT]
    summary = f"{accepted} accepted, {len(rejected)} rejected"
    if rejected:
        summary += f" ({some(rejected)})"
    if undecided:
        summary += f", {undecided} with no decision"
    return summary


def _result(entry: LogEntry) -> LogResult:
    lot, audit = entry
    if lot.is_resubmitted:
        return LogResult(lot=lot.label, found=lot.found, decision=RESUBMITTED)
    switch = ""
    if audit.step and audit.step.reason:
        switch = "stop" if audit.step.stops else f"to {audit.step.spell.severity}"
    return LogResult(
        lot=lot.label,
        lot_size=lot.lot_size,
        severity=audit.required,
        letter=audit.plan.letter_used if audit.plan else None,
        plan=audit.plan.numbers() if audit.plan else None,
        n=audit.n,
        found=lot.found,
        decision=audit.outcome.value if audit.outcome else "no decision",
        switch=switch,
        reason=audit.step.reason if audit.step else "",
    )


def _as_recorded(word: str) -> str:
    return word if word in (*SEVERITIES, "accept", "reject") else quoted(word)


def _next_lot(history: History, entries: Sequence[LogEntry]) -> str:
    last_step = entries[-1].audit.step
    if last_step and last_step.stops:
        return "Inspection has STOPPED; after corrective action it resumes as tightened"
    return f"The next lot is on {history.spell.severity} inspection"


def _missed_switches(entries: Sequence[LogEntry]) -> Iterator[str]:
    """A sentence for each run of lots that were inspected at another severity than the rules give."""
    with_a_plan = [entry for entry in entries if entry.audit.plan]
    for (required, used), run in itertools.groupby(with_a_plan, LogEntry.severities):
        if required == used:
            continue
        first, *rest = (entry.lot.label for entry in run)
        lots = f"lots {first} to {rest[-1]} were" if rest else f"lot {first} was"
        if required == "tightened":
            kind = "MISSED SWITCH"
        elif used == "reduced":
            kind = "Not allowed"
        else:
            kind = "Stricter than needed"
        yield f"{kind}: {lots} on {used} inspection, where the rules give {required}. The audit keeps to the rules."


def _missed_stops(entries: Sequence[LogEntry]) -> Iterator[str]:
    for lot, audit in entries[:-1]:
        if audit.step and audit.step.stops:
            yield (
                f"Inspection should have STOPPED after lot {lot.label}. "
                "The later lots are taken as resumed after corrective action, on tightened inspection."
            )


def _assumptions(history: History, entries: Sequence[LogEntry]) -> Iterator[str]:
    if not any(entry.lot.n for entry in entries):
        yield "The file gives no n, so each lot is assumed to have had the sample of the plan in force."
    if history.may_reduce:
        yield "The limit numbers of Table VIII are not applied, so the standard may allow reduced inspection later."
    else:
        yield f"Reduced inspection is not used; {Options.reduced} allows it, without the limit numbers of Table VIII."
