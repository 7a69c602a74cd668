"""One lot with several classes of defect: a plan for each, the sample to draw, and with counts, the verdicts."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ...exact import parse
from ...exact.errors import concerning
from ...plans.sides import producer_side
from ...standards import terms
from ...standards.classes import NONE_ALLOWED, ClassPlan, plans_by_class
from ...standards.plan import SELDOM, seldom_accepted
from ...standards.switching import Outcome
from .. import Answer, Asker, InputError, Number, Question, Record, Table
from ..readings.doubts import Doubt
from ..readings.rivals import Rival, with_rivals
from ..words import of_an_endless_lot

WHICH_SAMPLE = Doubt(
    "A count may be from its class's own sample, or from the largest under that one's letter",
    "--sample largest",
    {"sample": "largest"},
    ours="--sample own",
    is_slight=True,
)
_HEADINGS = {
    "aql_percent": "AQL",
    "accept": "Ac",
    "reject": "Re",
    "producer_risk": "rejected at the AQL",
    "rejected_level": "10% still accepted at",
}


class WithClasses(Question):
    """Each of `classes` is NAME=AQL, or several with commas between. `sample` is own or largest."""

    classes: Sequence[str] = ()
    lot_size: Number | None = None
    level: str | None = None
    letter: str | None = None
    severity: str = "normal"
    sampling: str = "single"
    model: str | None = None
    sample: str | None = None

    def _aqls(self) -> dict[str, str]:
        if self.sampling != "single":
            raise InputError(f"classes are judged by single plans; look up each {self.sampling} plan by its --aql")
        return {name: _aql_of(name, text) for name, text in named(self.classes, "--class", "major=2.5").items()}

    def _plans(self, severities: Mapping[str, str], lot_size: Number | None, level: str) -> dict[str, ClassPlan]:
        letter = terms.chosen_letter(lot_size, level, self.letter)
        size = None if lot_size is None else parse.count(lot_size, "lot_size")
        return plans_by_class(self._aqls(), severities, letter, size, self.model, self.sample == "largest")


class Classes(WithClasses):
    """Each of `found` is NAME=COUNT."""

    found: Sequence[str] = ()
    digits: int = 4
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if not self.classes or (self.lot_size is None and self.letter is None):
            raise InputError("give the lot and its classes, as in --lot-size 1200 --class major=1.0 --class minor=4.0")
        asker.unused("level" * bool(self.letter), "where --letter takes its place")
        answer, verdicts, gist = self._judged()
        other, their_verdicts, their_gist = replace(
            self, sample="own" if self.sample == "largest" else "largest"
        )._judged()
        is_alike = other.tables[0].rows == answer.tables[0].rows
        asker.unused("sample" * is_alike, "where it changes no plan")
        rivals = [] if self.sample else [Rival(WHICH_SAMPLE, their_gist, their_verdicts == verdicts, True)]
        return with_rivals(answer, gist, rivals, bool(self.found), asker)

    def _judged(self) -> tuple[Answer, dict[str, Outcome], str]:
        aqls, level = self._aqls(), self.level or "II"
        plans = self._plans(dict.fromkeys(aqls, self.severity), self.lot_size, level)
        counts = self._counts(aqls)
        outcomes = {name: outcome_of(name, plans[name], count) for name, count in counts.items()}
        records = [self._record(name, aqls[name], plan) for name, plan in plans.items()]
        for record, name in zip(records, plans, strict=True):
            record |= {"found": counts[name], "verdict": outcomes[name].value} if counts else {}
        drawn, gist = max(plan.n for plan in plans.values()), verdict_on(outcomes)
        lot = f"lot of {self.lot_size}, " if self.lot_size else ""
        where = f"{lot}{'' if self.letter else f'level {terms.inspection_level(level)}, '}"
        letter = terms.chosen_letter(self.lot_size, level, self.letter)
        title = f"MIL-STD-105E, {where}letter {letter}, {self.severity} inspection: draw {drawn} units."
        title += f" {gist[:6].upper()} the lot{gist[6:]}." if counts else ""
        notes = list(self._notes(aqls, plans, outcomes))
        table = Table.of(records, title, notes, ("producer_risk", "rejected_level"))
        data = table.data() | {"sample": drawn, "verdict": gist[:6] if counts else None}
        return Answer([replace(table, headings=_HEADINGS)], data), outcomes, gist

    def _counts(self, aqls: Mapping[str, str]) -> dict[str, int]:
        given = {name.casefold(): text for name, text in named(self.found, "--found", "major=2").items()}
        for name in given.keys() - set(map(str.casefold, aqls)):
            raise InputError(f"--found has {parse.quoted(name)}, which is no class; the classes are {', '.join(aqls)}")
        for name in (name for name in aqls if given and name.casefold() not in given):
            raise InputError(f"--found has no count for {name}; write {name}=0 if there were none")
        return {name: parse.count(given[name.casefold()], f"the count of {name}") for name in aqls if given}

    def _record(self, name: str, aql: str, of_class: ClassPlan) -> Record:
        plan, seldom = of_class.plan, seldom_accepted(of_class.plan)
        record: Record = {"class": name, "aql_percent": aql, "letter": of_class.letter, "n": of_class.n}
        record |= {"accept": of_class.accept, "reject": of_class.reject}
        record["producer_risk"] = producer_side(plan, Fraction(aql) / 100, SELDOM).risk.digits(self.digits)
        return record | {"rejected_level": None if seldom is None else seldom.digits(self.digits)}

    def _notes(
        self, aqls: Mapping[str, str], plans: Mapping[str, ClassPlan], outcomes: Mapping[str, Outcome]
    ) -> Iterator[str]:
        drawn = max(plan.n for plan in plans.values())
        if smaller := [f"{name} in the first {plan.n}" for name, plan in plans.items() if plan.n < drawn]:
            yield f"The arrows lead to different sizes. Keep the order of drawing, and count {', '.join(smaller)}."
            if self.sample != "largest":
                yield "If it is approved, --sample largest uses the letter of the largest sample for every class."
        elif self.sample == "largest":
            yield "Every class uses the letter of the largest sample, which the standard allows if it is approved."
        if drawn == (self.lot_size and parse.count(self.lot_size, "lot_size")):
            yield "The sample reaches the lot, so every unit is inspected."
        if NONE_ALLOWED in aqls.values():
            yield "0 is no AQL of the standard. It allows none in the whole sample; the lot may still hold some."
        if Outcome.IN_THE_GAP in outcomes.values():
            yield "A count between Ac and Re accepts, and returns its class to normal inspection."
        models = dict.fromkeys(plan.plan.model for plan in plans.values())
        yield f"The risks are for each class alone, in the {' and the '.join(models)} model. Any class rejects the lot."
        yield from of_an_endless_lot(next(iter(models)), self.lot_size)


def named(texts: Sequence[str], option: str, example: str) -> dict[str, str]:
    """As in major=2.5, or "Critical: 0, Major: 2.5"."""
    found: dict[str, str] = {}
    for item in (item for text in texts for item in re.split("[,;]", text)):
        if not (parts := re.fullmatch(r"\s*([^=:]*[^=:\s])\s*[=:]\s*(\S.*?)\s*", item)):
            raise InputError(f"write {option} with the class's name, as in {example}, not {parse.quoted(item)}")
        if parts[1].casefold() in map(str.casefold, found):
            raise InputError(f"{option} has {parse.quoted(parts[1])} twice")
        found[parts[1]] = parts[2]
    return found


def _aql_of(name: str, text: str) -> str:
    with concerning(name):
        return terms.aql_column(text) if parse.number(text, "the AQL") else NONE_ALLOWED


def outcome_of(name: str, plan: ClassPlan, found: int) -> Outcome:
    with concerning(name):
        return plan.outcome(found)


def verdict_on(outcomes: Mapping[str, Outcome]) -> str:
    rejecting = [name for name, outcome in outcomes.items() if outcome is Outcome.REJECTED]
    return f"reject, for {' and '.join(rejecting)}" if rejecting else "accept"
