"""A log of lots with a column for each class of defect. Each class switches by itself."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.questions.answer import Answer, Data, LotVerdict, Outcome, table_of
from lotproof.questions.commands.standard.classes import (
    LARGEST_SAMPLE,
    ClassesQuestion,
    class_outcome,
    decision_in_words,
    rejecting_classes,
)
from lotproof.questions.commands.standard.log import RESUBMITTED, summary_of_lots
from lotproof.questions.commands.standard.repeats import of_repeated_lots, report_repeated_lots
from lotproof.questions.context import Context
from lotproof.questions.from_file import report_overridden
from lotproof.questions.lots import lots_headline, overall_outcome
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.questions.readings.finding import Finding
from lotproof.questions.readings.from_rows import OrderedRowsQuestion
from lotproof.reading.roles.headers import key
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.sheet import Row
from lotproof.reading.subjects import lots as lot_reading
from lotproof.reading.subjects.lots import Lot
from lotproof.standards import switching, terms
from lotproof.standards.classes import NONE_ALLOWED

_OTHER_COLUMNS = ("lot", "lot_size", "n", "level", "resubmitted")
_COUNT_SUFFIXES = ("s", "defects", "defectives", "found")  # "major" may be headed "Majors" or "Major defects"


@dataclass(frozen=True)
class ClassLogResult:
    lot: str
    lot_size: int | str | None
    n: int
    classes: Mapping[str, str | int]  # two columns for each class: NAME_plan, and NAME for its count
    decision: str
    switch: str


@dataclass(frozen=True, kw_only=True)
class ClassLogQuestion(ClassesQuestion, OrderedRowsQuestion):
    description = "a log with classes of defect, where each class has its own AQL"

    reduced: bool
    repeated_lots: str | None

    def inputs(self) -> dict[str, object]:
        return {**super().inputs(), **{f"AQL of {name}": aql for name, aql in self.classes}}

    def wanted_columns(self) -> Wanted:
        names = [name for name, _ in self.classes]
        taken = {key(name) for name in (*_OTHER_COLUMNS, "decision", "switch")}
        for name in names:
            if key(name) in taken:
                raise InputError(
                    f"a class cannot be called {quoted(name)}, which is another column of a log; rename it"
                )
        second_names = {name: " ".join(key(name) + suffix for suffix in _COUNT_SUFFIXES) for name in names}
        required = names if self.has_lot else [*names, "lot_size"]
        second_names = {**lot_reading.wanted([]).second_names, **second_names}
        return Wanted(required, _OTHER_COLUMNS, second_names, inferred=[*required, "n", "lot"])

    def own_alternatives(self, rows: Sequence[Row], context: Context) -> Iterator[AlternativeReading]:
        if not self.sample:
            yield LARGEST_SAMPLE
        if self.repeated_lots is None:
            yield from of_repeated_lots(rows)

    def judge_rows(self, rows: Sequence[Row], context: Context) -> Finding:
        lots = lot_reading.lots_of(rows, self.repeated_lots)
        spells = {name: switching.Spell(self.severity) for name, _ in self.classes}
        results = []
        lot_verdicts = []
        verdicts = {}
        rejected_lines = set()
        for lot in context.progress(lots, len(lots), "Replaying"):
            report_overridden(context, lot.row, {"lot_size": lot.lot_size, "level": lot.level}, vars(self))
            counts = {name: lot.total(name) for name in spells}
            with lot.row.blamed():
                result, outcomes = self._inspect_lot(lot, counts, spells)
            results.append(result)
            if rejecting_classes(outcomes):
                rejected_lines.add(lot.row.line)
            if not lot.is_resubmitted:
                verdicts[lot.row.line] = tuple(outcomes.values())
                lot_verdicts.append(LotVerdict(lot.label, Outcome.of_lot(not rejecting_classes(outcomes))))

        switched = [name for name, aql in self.classes if aql != NONE_ALLOWED]
        next_severities = ", ".join(f"{name} {spells[name].severity}" for name in switched)
        headline = lots_headline(lot_verdicts)
        if switched:
            headline += f" The next lot is inspected: {next_severities}."
        table = table_of(results, digits=1, percents=())
        answer = Answer(
            headline=headline,
            outcome=overall_outcome(lot.outcome for lot in lot_verdicts),
            details=[table],
            footnotes=[*report_repeated_lots(rows, self.repeated_lots, context), *self._footnotes()],
            data=Data.of_table(table, results),
            inputs_shown="all",
            lots=lot_verdicts,
        )
        summary = f"{summary_of_lots(lot_verdicts)}; next: {next_severities}"
        return Finding(
            answer, verdicts, summary, next_severities, rejected=rejected_lines, deciding_lines=rejected_lines
        )

    def _inspect_lot(
        self, lot: Lot, counts: Mapping[str, int | None], spells: dict[str, switching.Spell]
    ) -> tuple[ClassLogResult, dict[str, switching.Outcome]]:
        """Judge one lot, and bring each class's spell of inspection up to date."""
        if not lot.lot_size and not self.has_lot:
            raise InputError("the lot size is missing")
        severities = {name: spell.severity for name, spell in spells.items()}
        plans = self.plans(severities, lot.lot_size or self.lot_size, lot.level or self.level or "II")
        drawn = max(plan.n for plan in plans.values())
        if lot.n not in (None, drawn) and not lot.is_resubmitted:
            in_force = ", ".join(f"{name} {severities[name]}" for name, plan in plans.items() if plan.letter)
            raise InputError(f"the sample of {lot.n} does not fit: the plans in force ({in_force}) draw {drawn}")

        columns: dict[str, str | int] = {}
        outcomes = {}
        switches = []
        may_reduce = self.reduced or self.severity == "reduced"
        for name, plan in plans.items():
            found = counts[name]
            if found is None:
                raise InputError(f"the count of {name} is missing; write 0 if there were none")
            columns[f"{name}_plan"] = f"{severities[name]} {plan.numbers()}" if plan.letter else plan.numbers()
            columns[name] = found
            if lot.is_resubmitted:
                continue
            outcomes[name] = class_outcome(name, plan, found)
            if plan.letter:  # a class that allows none has no letter, and never switches
                step = switching.after(spells[name], outcomes[name], may_reduce)
                spells[name] = step.spell
                if step.reason:
                    switches.append(f"{name} STOPS" if step.stops else f"{name} to {step.spell.severity}")

        decision = RESUBMITTED if lot.is_resubmitted else decision_in_words(rejecting_classes(outcomes))
        # The released JSON has a lot size as text where it comes from the option.
        lot_size = lot.lot_size or (str(self.lot_size) if self.lot_size else None)
        return ClassLogResult(lot.label, lot_size, drawn, columns, decision, "; ".join(switches)), outcomes

    def _footnotes(self) -> list[str]:
        row = f"letter {self.letter.upper()}" if self.letter else f"level {terms.inspection_level(self.level or 'II')}"
        aqls = ", ".join(f"{name} {aql}" for name, aql in self.classes)
        footnotes = [
            f"MIL-STD-105E, {row}, single sampling, with the AQLs {aqls}. A plan reads n (Ac/Re).",
            "Each class switches by its own counts, without the limit numbers of Table VIII.",
        ]
        if self.reduced:
            footnotes.append("Reduced inspection is allowed.")
        if self.model:
            footnotes.append(f"The counts are taken in the {self.model} model.")
        if self.sample == "largest":
            footnotes.append("Every class uses the letter of the largest sample.")
        elif self.sample == "own":
            footnotes.append("Each class is counted in its own sample.")
        if NONE_ALLOWED in dict(self.classes).values():
            footnotes.append("A class with the AQL 0 allows none in the largest sample.")
        return footnotes
