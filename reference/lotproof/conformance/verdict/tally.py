"""The judgements of a run, added up. Cases go to a temporary file, so memory does not grow with them."""

import json
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace

from ...golden.case import GRADES, Case
from ...reading.account import Account
from ...reading.values.lists import to_cell
from ...writing.shell import piped, typed
from ..causes import explanation
from ..judge import (
    BAD_ROW,
    DOCUMENTED,
    FAILURES,
    KNOWN,
    NOT_RUN,
    OUTCOMES,
    PASSES,
    RIGHT,
    UNSUPPORTED,
    WRONG,
    Judgement,
    Rules,
)
from .failures import Group, Groups, Record
from .provenance import Provenance
from .spool import Spool

WORST = 10


@dataclass(frozen=True)
class Source:
    """A table that was judged, with the column of each result and each input, and the inputs that were set."""

    function: str
    worksheet: str | None
    results: dict[str, str]
    inputs: dict[str, str]
    read: Account
    set: dict[str, object]
    across: str | None

    def __str__(self) -> str:
        judged = " and ".join(f"column {column!r} as {name}" for name, column in self.results.items())
        inputs = [name if name == column else f"{name} = {column!r}" for name, column in self.inputs.items()]
        inputs += [f"{name} = {to_cell(value)}" for name, value in self.set.items() if name not in self.inputs]
        where = f" in worksheet {self.worksheet!r}" if self.worksheet else ""
        rows = [f"rows {self.read.first_row} to {self.read.last_row}", *self.read.remarks]
        rows += [f"{self.across} along the top"] * bool(self.across)
        stated = f"Judged{where}: {judged} of {self.function}({', '.join(inputs)}). Read: {'; '.join(rows)}."
        return " ".join([stated, *self.read.left()])


class Verdict:
    def __init__(self, rules: Rules, provenance: Provenance, known: Collection[str] = ()) -> None:
        """`known` are the ids of the cases whose failure is excused."""
        self.rules, self.provenance, self.known, self._met = rules, provenance, known, set[str]()
        self._spool = Spool()
        self._mended: list[str] = []
        self._by_cause = Groups()
        self.outcomes = Counter[str]()
        self.causes = Counter[str]()
        self.notes: list[str] = []
        self.tables: list[Source] = []
        self.incomplete = False
        self.missing: dict[str, dict[str, None]] = {}  # by function, the results that were left out
        self.untried: list[str] = []  # the functions that were chosen, and have no case or no answer
        self.fewest_digits: int | None = None
        self._groups: dict[tuple[str, str], tuple[Counter[str], Counter[int]]] = defaultdict(
            lambda: (Counter(), Counter())
        )
        self._worst: dict[str, list[tuple[tuple[int, int, int], Record]]] = defaultdict(list)

    def add(self, case: Case, judgement: Judgement, name: str = "", other_ids: Collection[str] = ()) -> None:
        outcomes, digits = self._groups[case.function, case.grade]
        if judgement.digits is not None and judgement.outcome in (RIGHT, WRONG):
            digits[judgement.digits] += 1
        if judgement.shown is not None and (self.fewest_digits is None or judgement.shown < self.fewest_digits):
            self.fewest_digits = judgement.shown
        if judgement.missing:
            self.leave_out(case.function, judgement.missing)
        if self.known and (listed := {each for each in (case.id, *other_ids) if each in self.known}):
            self._met |= listed
            judgement = self._excused(min(listed), judgement)
        outcome = judgement.outcome
        outcomes[outcome] += 1
        self.outcomes[outcome] += 1
        record = {
            **case.request(name),
            "grade": case.grade,
            "tags": case.tags,
            "outcome": outcome,
            "digits": judgement.digits,
            "detail": judgement.detail,
            "cause": judgement.cause,
            "exponent": judgement.exponent,
        }
        if outcome in FAILURES or outcome == KNOWN:
            record["case"] = case.id
        if outcome in FAILURES and outcome != NOT_RUN:
            record |= self._reproduction(case)
            self._keep_failure(case, record)
        self._spool.add(record)

    def leave_out(self, function: str, results: Iterable[str]) -> None:
        self.missing.setdefault(function, {}).update(dict.fromkeys(results))

    def unsupported(self) -> Counter[str]:
        """The cases that were declined, by function."""
        found = Counter[str]()
        for (function, _), (outcomes, _) in self._groups.items():
            found[function] += outcomes[UNSUPPORTED]
        return +found

    def is_partial(self) -> bool:
        return bool(self.outcomes[UNSUPPORTED] or self.missing or self.untried)

    def _excused(self, listed_as: str, judgement: Judgement) -> Judgement:
        """A row that cannot be read is never excused."""
        if judgement.outcome in PASSES:
            self._mended.append(listed_as)
        if judgement.outcome not in FAILURES or judgement.outcome == BAD_ROW:
            return judgement
        return replace(judgement, outcome=KNOWN, detail=f"{judgement.outcome}: {judgement.detail}")

    def _keep_failure(self, case: Case, record: Record) -> None:
        if record["cause"]:
            self.causes[record["cause"]] += 1
        self._by_cause.add(case, record)
        grade = GRADES.index(case.grade) if case.grade in GRADES else 0
        worst = self._worst[case.function]
        worst.append(((case.invalid, record["digits"] or 0, grade), record))
        worst[:] = sorted(worst, key=lambda ranked: ranked[0])[:WORST]

    def _reproduction(self, case: Case) -> Record:
        named = (f"{name}={to_cell(value)}" for name, value in case.arguments.items())
        commands = {"truth": typed("lotproof", "eval", case.function, *named)}
        if program := self.provenance.program:
            commands["reproduce"] = piped(json.dumps(case.request()), program)
        return commands

    def known_but_absent(self) -> set[str]:
        return set(self.known) - self._met

    def cases(self) -> Iterator[Record]:
        return iter(self._spool)

    def worst(self) -> list[Record]:
        """The worst failures: the worst of each function first, then the second worst of each."""
        ranked = [(place, *each) for worst in self._worst.values() for place, each in enumerate(worst)]
        return [record for *_, record in sorted(ranked, key=lambda each: each[:2])[:WORST]]

    def by_cause(self) -> list[Group]:
        return self._by_cause.commonest_first()

    def groups(self) -> list[Record]:
        """By function and grade: the outcomes, and the least and the median correct digits."""
        return [
            {"function": function, "grade": grade, "cases": outcomes.total(), "outcomes": _in_order(outcomes)}
            | {"least_digits": min(digits, default=None), "median_digits": _median(digits)}
            for (function, grade), (outcomes, digits) in self._groups.items()
        ]

    def counts(self) -> dict[str, int]:
        return {outcome: self.outcomes[outcome] for outcome in OUTCOMES}

    def judged(self) -> int:
        return sum(self.outcomes[outcome] for outcome in (*PASSES, WRONG, KNOWN))

    def passed(self) -> bool:
        falls_short = self.incomplete or (self.rules.complete and self.is_partial())
        return bool(self.judged()) and not falls_short and not any(self.outcomes[kind] for kind in FAILURES)

    def advice(self) -> list[str]:
        looks_rounded = not self.rules.as_printed and 2 * self.causes[explanation.ROUNDED] >= max(
            self.outcomes[WRONG], 1
        )
        return [
            *self.notes,
            *[f"Listed as known failures, but now passing: {', '.join(self._mended)}."] * bool(self._mended),
            *["--complete fails a run that is partial."] * (self.rules.complete and self.is_partial()),
            *["As documented: a spreadsheet's own rule applies; --strict fails these."]
            * bool(self.outcomes[DOCUMENTED]),
            *["Nothing was judged, so the run does not pass."] * (not self.judged()),
            *["The values look rounded; --as-printed judges them to the digits that they show."] * looks_rounded,
        ]


def _in_order(outcomes: Counter[str]) -> dict[str, int]:
    return {outcome: outcomes[outcome] for outcome in OUTCOMES if outcomes[outcome]}


def _median(digits: Counter[int]) -> int | None:
    """The lower median."""
    seen = 0
    for value in sorted(digits):
        seen += digits[value]
        if 2 * seen >= digits.total():
            return value
    return None
