"""A log of lots with a column for each class of defect. Each class switches by itself."""

from collections.abc import Iterator, Mapping, Sequence

from ...exact.parse import quoted
from ...reading import lots as reading
from ...reading.headers import Wanted, key
from ...reading.lots import Lot
from ...reading.sheet import Row
from ...reading.wording import some
from ...standards import terms
from ...standards.classes import NONE_ALLOWED
from ...standards.switching import Outcome, Spell, after
from .. import Answer, Asker, InputError, Record, Table
from ..from_file import name_overridden
from ..readings.doubts import Doubt
from ..readings.from_rows import Finding, InOrder
from .classes import WHICH_SAMPLE, WithClasses, outcome_of, verdict_on

_OWN_COLUMNS = ("lot", "lot_size", "n", "level", "resubmitted")


class ClassesReplay(WithClasses, InOrder):
    reduced: bool = False

    def stated(self) -> dict[str, object]:
        return super().stated() | {f"AQL of {name}": aql for name, aql in self._aqls().items()}

    def _wanted(self) -> Wanted:
        if not (classes := list(self._aqls())):
            raise InputError("give the classes, as in --class major=1.0 --class minor=4.0")
        for name in (name for name in classes if key(name) in map(key, (*_OWN_COLUMNS, "decision", "switch"))):
            raise InputError(f"a class cannot be called {quoted(name)}, which is another column of a log")
        others = {
            name: " ".join(key(name) + end for end in ("s", "defects", "defectives", "found")) for name in classes
        }
        needed = ["lot_size"] * (not self.lot_size and not self.letter)
        return Wanted([*classes, *needed], _OWN_COLUMNS, {**reading.wanted([]).second_names, **others})

    def _own_doubts(self, rows: Sequence[Row], asker: Asker) -> Iterator[Doubt]:
        if not self.sample:
            yield WHICH_SAMPLE

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        asker.unused("level" * bool(self.letter), "where --letter takes its place")
        lots, aqls = reading.lots_of(rows), self._aqls()
        spells = dict.fromkeys(aqls, Spell(self.severity))
        records, verdicts = [], {}
        for lot in asker.progress(lots, len(lots), "Replaying"):
            name_overridden(asker, lot.row, {"lot_size": lot.lot_size, "level": lot.level}, vars(self))
            counts = {name: lot.row.count(name) for name in aqls}
            with lot.row.blamed():
                record, outcomes = self._of_a_lot(lot, counts, spells)
            records.append(record)
            verdicts[lot.row.line] = tuple(outcomes.values())
        rejected = [str(each["lot"]) for each in records if str(each["decision"]).startswith("reject")]
        accepted = sum(each["decision"] == "accept" for each in records)
        following = ", ".join(f"{name} {spells[name].severity}" for name, aql in aqls.items() if aql != NONE_ALLOWED)
        notes = [f"Accepted: {accepted}. Rejected: {len(rejected)}. A plan reads n (Ac/Re)."]
        notes += [f"The next lot is inspected: {following}."] * bool(following)
        notes += ["Each class switches by its own counts, without the limit numbers of Table VIII."]
        notes += ["A class with the AQL 0 allows none in the largest sample."] * (NONE_ALLOWED in aqls.values())
        where = (
            f"letter {self.letter.upper()}" if self.letter else f"level {terms.inspection_level(self.level or 'II')}"
        )
        table = Table.of(records, f"MIL-STD-105E, {where}, single sampling", notes)
        gist = f"{accepted} accepted, {len(rejected)} rejected" + f" ({some(rejected)})" * bool(rejected)
        faults = {line for line, outcomes in verdicts.items() if Outcome.REJECTED in outcomes}
        return Finding(Answer([table]), verdicts, f"{gist}; next: {following}", following, faults=faults)

    def _of_a_lot(
        self, lot: Lot, counts: Mapping[str, int | None], spells: dict[str, Spell]
    ) -> tuple[Record, dict[str, Outcome]]:
        """`spells` is brought up to date."""
        record: Record = {"lot": lot.label, "lot_size": lot.lot_size or str(self.lot_size or "") or None}
        if not (record["lot_size"] or self.letter):
            raise InputError("the lot size is missing")
        severities = {name: spell.severity for name, spell in spells.items()}
        plans = self._plans(severities, lot.lot_size or self.lot_size, lot.level or self.level or "II")
        record["n"] = drawn = max(plan.n for plan in plans.values())
        if lot.n not in (None, drawn) and not lot.is_resubmitted:
            in_force = ", ".join(f"{name} {severities[name]}" for name, plan in plans.items() if plan.letter)
            raise InputError(f"the sample of {lot.n} does not fit: the plans in force ({in_force}) draw {drawn}")
        outcomes, switches = dict[str, Outcome](), list[str]()
        for name, plan in plans.items():
            if (found := counts[name]) is None:
                raise InputError(f"the count of {name} is missing; write 0 if there were none")
            record |= {
                f"{name}_plan": f"{severities[name] if plan.letter else ''} {plan.numbers()}".strip(),
                name: found,
            }
            if not lot.is_resubmitted:
                outcomes[name] = outcome_of(name, plan, found)
            if plan.letter and not lot.is_resubmitted:
                step = after(spells[name], outcomes[name], self.reduced or self.severity == "reduced")
                spells[name] = step.spell
                switches += [f"{name} {'STOPS' if step.stops else f'to {step.spell.severity}'}"] * bool(step.reason)
        decision = "resubmitted; not counted" if lot.is_resubmitted else verdict_on(outcomes)
        return record | {"decision": decision, "switch": "; ".join(switches)}, outcomes
