"""A question whose verdict rests on a file's rows together, and so on how they are read."""

from abc import abstractmethod
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from lotproof.exact.errors import InputError, LotproofError, concerning
from lotproof.questions.answer import Answer
from lotproof.questions.context import Context
from lotproof.questions.from_file import FileQuestion, report_unused_row_options
from lotproof.questions.readings import alternatives
from lotproof.questions.readings.comparison import AlternativeReading, ComparedReading, with_other_readings
from lotproof.questions.readings.groups import combine_groups
from lotproof.reading.headers import Wanted
from lotproof.reading.log import Log, Part, View
from lotproof.reading.reader import read_sheet
from lotproof.reading.sheet import Row
from lotproof.reading.summaries import Belief
from lotproof.reading.wording import some


class Finding(NamedTuple):
    """The answer for one group of rows, with what two readings are compared by."""

    answer: Answer
    verdicts: Mapping[int, Hashable]  # by line: the verdict on that row, or on its lot
    summary: str  # the verdict in a few words
    next_state: Hashable = None  # what follows the last row, such as the next lot's severity
    rejected_lines: Set[int] = frozenset()  # the rows that are rejected, or that signal
    has_verdict: bool = True  # false where it only estimates


@dataclass(frozen=True, kw_only=True)
class RowsQuestion(FileQuestion):
    """A subclass says which columns it wants, and judges the rows of one group."""

    by: str | None  # the grouping columns, with commas between; or "none"

    groups_change_verdicts: ClassVar[bool] = True
    judges_each_row: ClassVar[bool] = True

    @abstractmethod
    def wanted_columns(self) -> Wanted: ...

    @abstractmethod
    def judge_rows(self, rows: Sequence[Row], context: Context) -> Finding: ...

    def settle_columns(self, log: Log) -> None:
        """Decide from the cells what the headers leave open."""

    def own_alternatives(self, rows: Sequence[Row], context: Context) -> Iterator[AlternativeReading]:
        """The alternative readings that only this question has."""
        return iter(())

    def answer(self, context: Context) -> Answer:
        table_file = replace(self.table_file(context), by=self._grouping_columns())
        with read_sheet(table_file, self.wanted_columns()) as sheet:
            log = Log(sheet)
        self.settle_columns(log)
        self._report_unread(log, context)
        try:
            findings = self._judge_groups(log, context)
        except InputError as error:
            tried = [self._compare(log, reading, {}) for reading in self._alternatives(log, context)]
            working = [each.reading.option for each in tried if each.is_answered][:2]
            if not working:
                raise
            raise InputError(f"{error}; or if it fits your data, add {' or '.join(working)}") from None
        view = self._view(log)
        by = [sheet.name_of(place) for place in view.by]
        answer = combine_groups(by, {group: finding.answer for group, finding in findings.items()})
        compared = [self._compare(log, reading, findings) for reading in self._alternatives(log, context)]
        has_verdict = any(finding.has_verdict for finding in findings.values())
        return with_other_readings(replace(answer, read=log.account(view)), _summary(findings), compared, has_verdict)

    def _grouping_columns(self) -> list[str]:
        if self.by is None or self.by == "none":
            return []
        return [header.strip() for header in self.by.split(",")]

    def _view(self, log: Log) -> View:
        by = [log.sheet.place_of(header) for header in self._grouping_columns()]
        return View(by, None, self.hidden_rows, self.summary_rows)

    def _report_unread(self, log: Log, context: Context) -> None:
        report_unused_row_options(context, log.sheet, bool(log.summaries))
        if self.summary_rows is None:
            sure = {line: each.what for line, each in log.summaries.items() if each.belief == Belief.SURE}
            log.sheet.warn_of_summaries(sure)
        log.sheet.warn_of_unread()

    def _judge_groups(self, log: Log, context: Context) -> dict[Part, Finding]:
        findings = {}
        for group, rows in log.parts(self._view(log)).items():
            with concerning(", ".join(group)):
                findings[group] = self.judge_rows(rows, context)
        return findings

    def _alternatives(self, log: Log, context: Context) -> Iterator[AlternativeReading]:
        view = self._view(log)
        yield from alternatives.of_summaries(log, view)
        yield from alternatives.of_hidden_rows(log, view)
        if self.by != "none":
            yield from alternatives.of_groups(log, view, self.groups_change_verdicts)
        yield from alternatives.of_columns(log, context.overridden)
        yield from self.own_alternatives(log.kept(view), context)

    def _compare(self, log: Log, reading: AlternativeReading, first: Mapping[Part, Finding]) -> ComparedReading:
        try:
            with log.sheet.read_otherwise(reading.columns):
                second = replace(self, **reading.changes)._judge_groups(log, Context())
        except LotproofError as error:
            # A reading that fails is no alternative. But suppliers are not pooled just because one has too few rows.
            still_differs = bool(reading.option_for_first) and "by" in reading.changes
            return ComparedReading(reading, f"no verdict, since {error}", agrees=not still_differs, is_answered=False)
        agrees = _verdicts_agree(first, second, reading.extra_verdict_differs and self.judges_each_row)
        if reading.lost_rejection_differs and _rejected_lines(first) - _rejected_lines(second):
            agrees = False
        return ComparedReading(reading, _summary(second), agrees)


@dataclass(frozen=True, kw_only=True)
class OrderedRowsQuestion(RowsQuestion):
    """A question whose verdict rests on the order of the rows too."""

    order: str | None

    def _view(self, log: Log) -> View:
        return super()._view(log)._replace(order=self.order)

    def _report_unread(self, log: Log, context: Context) -> None:
        if dated := log.dated(log.kept(self._view(log))):
            log.sheet.dates = dated[0]
        super()._report_unread(log, context)

    def _alternatives(self, log: Log, context: Context) -> Iterator[AlternativeReading]:
        yield from super()._alternatives(log, context)
        yield from alternatives.of_order(log, self._view(log))


def _summary(findings: Mapping[Part, Finding]) -> str:
    summaries = [f"{', '.join(group)}: {each.summary}" if group else each.summary for group, each in findings.items()]
    return some(summaries, "; ")


def _rejected_lines(findings: Mapping[Part, Finding]) -> set[int]:
    return {line for finding in findings.values() for line in finding.rejected_lines}


def _verdicts(findings: Mapping[Part, Finding]) -> dict[int, Hashable]:
    return {line: verdict for finding in findings.values() for line, verdict in finding.verdicts.items()}


def _verdicts_agree(first: Mapping[Part, Finding], second: Mapping[Part, Finding], on_every_row: bool) -> bool:
    """Whether two readings agree on each row that both judge, and on what follows each history."""
    if {each.next_state for each in first.values()} != {each.next_state for each in second.values()}:
        return False
    first_verdicts = _verdicts(first)
    second_verdicts = _verdicts(second)
    if on_every_row and len(first_verdicts) != len(second_verdicts):
        return False
    return all(second_verdicts.get(line, verdict) == verdict for line, verdict in first_verdicts.items())
