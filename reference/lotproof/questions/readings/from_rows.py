"""A question whose verdict rests on a file's rows together, and so on how they are read."""

from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import ClassVar, NamedTuple

from ...exact.errors import LotproofError, concerning
from ...reading.headers import Wanted
from ...reading.log import Log, Part, View
from ...reading.reader import read_sheet
from ...reading.sheet import Row
from ...reading.summaries import Belief
from ...reading.wording import some
from .. import Answer, Asker, InputError
from ..from_file import FromFile, name_idle_choices
from . import doubts
from .doubts import Doubt
from .parts import together
from .rivals import Rival, with_rivals


class Finding(NamedTuple):
    """An answer, with what two readings are compared by."""

    answer: Answer
    verdicts: Mapping[int, Hashable]  # by line: the verdict on that row, or on its lot
    gist: str
    ending: Hashable = None  # a verdict on what follows the last row
    decides: bool = True  # false where it only estimates
    faults: Set[int] = frozenset()  # the lines that are rejected, or that signal


class FromRows(FromFile):
    """`by` has the columns that part the rows, with commas between, or is "none".

    A subclass gives `_wanted` and `_finding`.
    """

    by: str | None = None
    parts_change_verdicts: ClassVar[bool] = True
    judges_each_row: ClassVar[bool] = True

    def _wanted(self) -> Wanted:
        raise NotImplementedError

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        """Of the rows of one part."""
        raise NotImplementedError

    def _settle(self, log: Log, asker: Asker) -> None:
        """Decide what the headers alone leave open."""

    def _own_doubts(self, rows: Sequence[Row], asker: Asker) -> Iterator[Doubt]:
        return iter(())

    def _answer(self, asker: Asker) -> Answer:
        with read_sheet(replace(self.table_file(asker), by=self._parting()), self._wanted()) as sheet:
            log = Log(sheet)
        self._settle(log, asker)
        self._name_what_is_left(log, asker)
        try:
            findings = self._findings(log, asker)
        except InputError as error:
            rivals = (self._rival(log, doubt, {}) for doubt in self._doubts(log, asker))
            hints = [f"{each.doubt.option} would be answered" for each in rivals if each.is_answered]
            raise InputError("; ".join([str(error), *hints[:2]])) from None
        by = [sheet.name_of(place) for place in self._view(log).by]
        answer = together(by, {part: finding.answer for part, finding in findings.items()})
        rivals = (self._rival(log, doubt, findings) for doubt in self._doubts(log, asker))
        decides = any(finding.decides for finding in findings.values())
        answer = replace(answer, read=log.account(self._view(log)))
        return with_rivals(answer, _gist(findings), list(rivals), decides, asker)

    def _parting(self) -> list[str]:
        return [] if self.by in (None, "none") else [header.strip() for header in str(self.by).split(",")]

    def _view(self, log: Log) -> View:
        by = [log.sheet.place_of(header) for header in self._parting()]
        return View(by, getattr(self, "order", None), self.hidden_rows, self.summary_rows)

    def _name_what_is_left(self, log: Log, asker: Asker) -> None:
        name_idle_choices(asker, log.sheet, bool(log.summaries))
        if self.summary_rows is None:
            sure = {line: each.what for line, each in log.summaries.items() if each.belief == Belief.SURE}
            log.sheet.warn_of_summaries(sure)
        log.sheet.warn_of_unread()

    def _findings(self, log: Log, asker: Asker) -> dict[Part, Finding]:
        findings = {}
        for part, rows in log.parts(self._view(log)).items():
            with concerning(", ".join(part)):
                findings[part] = self._finding(rows, asker)
        return findings

    def _doubts(self, log: Log, asker: Asker) -> Iterator[Doubt]:
        view = self._view(log)
        yield from doubts.of_summaries(log, view)
        yield from doubts.of_hidden_rows(log, view)
        if self.by != "none":
            yield from doubts.of_parts(log, view, self.parts_change_verdicts)
        yield from doubts.of_columns(log, asker.overridden)
        yield from self._own_doubts(log.kept(view), asker)

    def _rival(self, log: Log, doubt: Doubt, ours: Mapping[Part, Finding]) -> Rival:
        """A reading that fails is no rival, unless it is the only ordinary one: suppliers are not pooled for that."""
        try:
            with log.sheet.read_otherwise(doubt.columns):
                theirs = replace(self, **doubt.fields)._findings(log, Asker())
        except LotproofError as error:
            return Rival(doubt, f"no verdict, since {error}", not (doubt.ours and "by" in doubt.fields), False)
        agrees = _agree(ours, theirs, doubt.counts_rows and self.judges_each_row)
        return Rival(
            doubt, _gist(theirs), agrees and not (doubt.counts_faults and _faults(ours) - _faults(theirs)), True
        )


class InOrder(FromRows):
    """One whose verdict rests on the order of the rows too."""

    order: str | None = None

    def _name_what_is_left(self, log: Log, asker: Asker) -> None:
        if found := log.dated(log.kept(self._view(log))):
            log.sheet.dates = found[0]
        super()._name_what_is_left(log, asker)

    def _doubts(self, log: Log, asker: Asker) -> Iterator[Doubt]:
        yield from super()._doubts(log, asker)
        yield from doubts.of_order(log, self._view(log))


def _gist(findings: Mapping[Part, Finding]) -> str:
    return some((f"{', '.join(part)}: " * bool(part) + finding.gist for part, finding in findings.items()), "; ")


def _faults(findings: Mapping[Part, Finding]) -> set[int]:
    return {line for finding in findings.values() for line in finding.faults}


def _agree(first: Mapping[Part, Finding], second: Mapping[Part, Finding], counts_rows: bool) -> bool:
    """On each row that both read, and on how each history ends."""
    ours, theirs = (
        {line: verdict for finding in each.values() for line, verdict in finding.verdicts.items()}
        for each in (first, second)
    )
    endings = [{finding.ending for finding in each.values()} for each in (first, second)]
    if endings[0] != endings[1] or (counts_rows and len(ours) != len(theirs)):
        return False
    return all(theirs.get(line, verdict) == verdict for line, verdict in ours.items())
