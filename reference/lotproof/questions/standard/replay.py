"""A log of lots, audited to its end: each lot's severity, plan and decision under the switching rules."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence

from ...exact.parse import count, quoted
from ...reading import lots as reading
from ...reading.headers import Wanted
from ...reading.log import Log
from ...reading.lots import Lot
from ...reading.sheet import Row
from ...reading.wording import some
from ...standards import terms
from ...standards.audit import Audited, audited
from ...standards.history import History
from ...standards.switching import Outcome, Spell
from ...standards.tables import SEVERITIES
from ...writing.tables import Cell
from .. import Answer, Asker, InputError, Table
from ..from_file import name_overridden
from ..readings.doubts import Doubt
from ..readings.from_rows import Finding, InOrder
from .lot import LotAndAql, aql_in_words

_COLUMNS = "lot", "lot_size", "severity", "letter", "plan", "n", "found", "decision", "switch", "reason"

Entries = Sequence[tuple[Lot, Audited]]


class Replay(LotAndAql, InOrder):
    severity: str = "normal"
    reduced: bool = False

    def _wanted(self) -> Wanted:
        return reading.wanted(
            ["lot_size"] * (not self.lot_size and not self.letter) + ["n"] * (self.sampling != "single")
        )

    def _settle(self, log: Log, asker: Asker) -> None:
        reading.settle_columns(log.sheet, log.rows)

    def _own_doubts(self, rows: Sequence[Row], asker: Asker) -> Iterator[Doubt]:
        first = reading.lots_of(rows[:1])[0].severity
        if first in SEVERITIES and first != self.severity and "severity" not in asker.typed:
            yield Doubt(f"The record starts on {first} inspection", f"--severity {first}", {"severity": first})

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        lots, level = reading.lots_of(rows), terms.inspection_level(self.level or "II")
        aql, may_reduce = self._the_one_aql(lots), self.reduced or self.severity == "reduced"
        history = History(aql, self.letter, self.sampling, self.model, may_reduce, Spell(self.severity))
        history.plan(self.lot_size or (None if self.letter else 2), level)  # a bad option is no fault of each lot
        asker.unused("level" * bool(self.letter), "where --letter takes its place")
        size = None if self.lot_size is None else count(self.lot_size, "lot_size")
        entries = []
        for lot in asker.progress(lots, len(lots), "Replaying"):
            if self.lot_size or self.level:
                cells = {"lot_size": lot.lot_size, "level": lot.level}
                name_overridden(asker, lot.row, cells, {"lot_size": size, "level": level})
            lot = lot if lot.lot_size or not size else lot._replace(lot_size=size)
            done = None if lot.is_resubmitted else audited(history, lot.lot_size, lot.level or level, lot.found, lot.n)
            entries.append((lot, done or Audited("")))
        levels = ", ".join(dict.fromkeys(lot.level or level for lot in lots))
        where = f"letter {self.letter.upper()}" if self.letter else f"level {levels}"
        title = f"MIL-STD-105E, {where}, {aql_in_words(aql)}, {self.sampling} sampling"
        return _summed_up(history, entries, title, asker)

    def _the_one_aql(self, lots: list[Lot]) -> str:
        stated = (lot.aql for lot in lots if lot.aql)
        aql = terms.aql_column(self.aql_percent) if self.aql_percent else next(stated, None)
        if aql is None:
            raise InputError("give the AQL, as in --aql 1.0, or in a column of the file")
        for lot in (lot for lot in lots if lot.aql not in (None, aql)):
            raise InputError(
                f"row {lot.row.line}: the AQL is {lot.aql}, not {aql}; each AQL has a history of its own, "
                f"which --by {lot.row.sheet.label('aql_percent')} gives with no --aql"
            )
        return aql


def _summed_up(history: History, entries: Entries, title: str, asker: Asker) -> Finding:
    findings = ["; ".join(_findings(lot, done)) for lot, done in entries]
    rows = [_cells(lot, done) for lot, done in entries]
    faulty = [(lot, done, finding) for (lot, done), finding in zip(entries, findings, strict=True) if finding]
    if faulty:
        rows = [(*cells, finding) for cells, finding in zip(rows, findings, strict=True)]
    for lot, _ in (each for each in entries if each[1].plan and each[1].plan.unresolved):
        asker.warn(f"row {lot.row.line}: its cell of the tables is unresolved among the sources")
    misfits = [f"row {lot.row.line}: {finding}" for lot, done, finding in faulty if done.is_misfit]
    if faulty and not misfits:
        asker.warn(f"row {faulty[0][0].row.line}: {faulty[0][2]} (lots with a finding: {len(faulty)})")
    counts = Counter(done.outcome and done.outcome is Outcome.REJECTED for _, done in entries)
    undecided = sum(done.is_misfit and not done.outcome for _, done in entries)
    rejected = some(lot.label for lot, done in entries if done.outcome is Outcome.REJECTED)
    following = _what_follows(history, entries)
    summary = f"Accepted: {counts[False]}. Rejected: {counts[True]}. " + f"With a finding: {len(faulty)}. " * bool(
        faulty
    )
    notes = [f"{summary}{following}. A plan reads n (Ac/Re).", *_missed_switches(entries), *_notes(history, entries)]
    table = Table([*_COLUMNS, *["finding"] * bool(faulty)], rows, title, notes)
    return Finding(
        Answer([table], refusal=f"{misfits[0]} (lots that do not fit: {len(misfits)})" if misfits else ""),
        {lot.row.line: (done.required, done.outcome) for lot, done in entries},
        f"{counts[False]} accepted, {counts[True]} rejected{f' ({rejected})' * bool(rejected)}, "
        + f"{undecided} with no decision, " * bool(undecided)
        + following[0].lower()
        + following[1:],
        ending=following,
        faults={lot.row.line for lot, done in entries if done.outcome is Outcome.REJECTED},
    )


def _cells(lot: Lot, done: Audited) -> tuple[Cell, ...]:
    if lot.is_resubmitted:
        return lot.label, *[None] * 5, lot.found, "resubmitted; not counted", None, None
    plan, step = done.plan, done.step
    switch = "" if not step or not step.reason else "stop" if step.stops else f"to {step.spell.severity}"
    used = (plan.letter_used, plan.numbers()) if plan else (None, None)
    decision = done.outcome.value if done.outcome else "no decision"
    return (
        lot.label,
        lot.lot_size,
        done.required,
        *used,
        done.n,
        lot.found,
        decision,
        switch,
        step.reason if step else "",
    )


def _findings(lot: Lot, done: Audited) -> Iterator[str]:
    """What is amiss with the record of one lot."""
    if done.fault:
        yield done.fault
    if lot.severity and done.required and lot.severity != done.required:
        yield f"recorded as {_recorded(lot.severity)}, where the rules give {done.required}"
    if lot.decision and done.outcome and not done.outcome.value.startswith(lot.decision):
        yield f"recorded as {_recorded(lot.decision)}, where the plan gives {done.outcome.value}"


def _recorded(word: str) -> str:
    return word if word in (*SEVERITIES, "accept", "reject") else quoted(word)


def _what_follows(history: History, entries: Entries) -> str:
    if (step := entries[-1][1].step) and step.stops:
        return "Inspection has STOPPED; after corrective action it resumes as tightened"
    return f"The next lot is on {history.spell.severity} inspection"


def _missed_switches(entries: Entries) -> Iterator[str]:
    """Each run of lots that were, by their record or by their sample, on another severity than the rules give."""

    def severities(entry: tuple[Lot, Audited]) -> tuple[str, str]:
        lot, done = entry
        return done.required, lot.severity if lot.severity in SEVERITIES else done.plan.severity if done.plan else ""

    for (required, used), run in itertools.groupby((each for each in entries if each[1].plan), severities):
        if required != used:
            first, *rest = (lot.label for lot, _ in run)
            lots = f"lots {first} to {rest[-1]} were" if rest else f"lot {first} was"
            is_missed = required == "tightened" or used == "reduced"
            kind = (
                "MISSED SWITCH" if required == "tightened" else "Not allowed" if is_missed else "Stricter than needed"
            )
            yield f"{kind}: {lots} on {used} inspection, where the rules give {required}. The audit keeps to the rules."


def _notes(history: History, entries: Entries) -> Iterator[str]:
    for lot, _ in (each for each in entries[:-1] if each[1].step and each[1].step.stops):
        yield (
            f"Inspection should have STOPPED after lot {lot.label}. "
            "The later lots are taken as resumed after corrective action, on tightened inspection."
        )
    if not any(lot.n for lot, _ in entries):
        yield "The file gives no n, so each lot is taken to have had the sample of the plan in force."
    if history.may_reduce:
        yield "The limit numbers of Table VIII are not applied, so the standard may allow reduced inspection later."
    else:
        yield "Reduced inspection is not used; --reduced allows it, without the limit numbers of Table VIII."
