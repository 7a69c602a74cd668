"""A question whose verdict rests on a file's rows together, and so on how they are read."""

from abc import abstractmethod
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple, Self

from lotproof.exact.errors import InputError, LotproofError, concerning
from lotproof.exact.parse import quoted
from lotproof.questions.answer import Answer, Outcome
from lotproof.questions.common_options import GroupedFileOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.from_file import FileQuestion, report_unused_row_options
from lotproof.questions.readings import alternatives
from lotproof.questions.readings.comparison import AlternativeReading, ComparedReading, with_other_readings
from lotproof.questions.readings.groups import combine_groups
from lotproof.questions.readings.worksheets import combine_worksheets
from lotproof.questions.wording import uncapitalized
from lotproof.reading.account import account_of_log
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles.vocabulary import Concept
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.log import Group, Log, View
from lotproof.reading.rows.remarks import remarks_on
from lotproof.reading.rows.sheet import Row
from lotproof.reading.wording import numbered, some


class Finding(NamedTuple):
    """The answer for one group of rows, with what two readings are compared by."""

    answer: Answer
    verdicts: Mapping[int, Hashable]  # by line: the verdict on that row, or on its lot
    summary: str  # the verdict in a few words
    next_state: Hashable = None  # what follows the last row, such as the next lot's severity
    rejected: Set[Hashable] = frozenset()  # the lines that are rejected or signal, or the names of the rejected lots
    deciding_lines: Set[int] = frozenset()  # the rows whose remarks are worth showing
    has_verdict: bool = True  # false where it only estimates
    alternatives: Sequence[AlternativeReading] = ()  # those that only the judging has shown


Findings = Mapping[Group, Finding]


@dataclass(frozen=True, kw_only=True)
class RowsQuestion(FileQuestion):
    """A subclass says which columns it wants, and judges the rows of one group."""

    by: str | None  # the grouping columns, with commas between; or "none"
    skip_rows: tuple[int, ...] | None

    # The things that have a history of their own, and whether pooling them could change a row's verdict.
    grouped_by: ClassVar[Set[Concept]] = {Concept.SOURCE, Concept.CHARACTERISTIC, Concept.PROCESS}
    groups_change_verdicts: ClassVar[bool] = True
    # Whether a further worksheet holds further lots, and not perhaps the rest of one history.
    judges_each_worksheet: ClassVar[bool] = False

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
        from lotproof.reading.reader import read_sheets

        table_file = replace(self.table_file(context), by=self._grouping_columns())
        with read_sheets(table_file, self.wanted_columns()) as sheets:
            first, *others = [Log(sheet) for sheet in sheets]
        answers: dict[str, Answer | LotproofError] = {first.sheet.grid.worksheet: self._answer_table(first, context)}
        for log in others:
            try:
                answers[log.sheet.grid.worksheet] = self._answer_table(
                    log, context if self.judges_each_worksheet else Context()
                )
            except LotproofError as error:
                answers[log.sheet.grid.worksheet] = error
        return combine_worksheets(answers, self.judges_each_worksheet)

    def _answer_table(self, log: Log, context: Context) -> Answer:
        self.settle_columns(log)
        self._report_unused(log, context)
        question = self._with_the_files_defaults(log)
        footnotes = []
        try:
            findings = question._judge_groups(log, context)
        except InputError as error:
            reading = question._reading_that_stands_in(log, context, error)
            question = replace(question, **reading.changes)
            findings = question._judge_groups(log, context)
            footnotes.append(f"{reading.reason}, and the file can only be judged so: {reading.option}.")
        view = question._view(log)
        by = [log.sheet.name_of(place) for place in view.by]
        answer = combine_groups(by, {group: finding.answer for group, finding in findings.items()})
        footnotes += _remarks(log, findings)
        footnotes += question._check_covered_values(log, findings)
        answer = replace(answer, footnotes=[*footnotes, *answer.footnotes], read=account_of_log(log, view))

        readings = [*question._alternatives(log, context)]
        if len(findings) == 1:
            readings += [reading for finding in findings.values() for reading in finding.alternatives]
        by_option = {reading.option: reading for reading in reversed(readings)}  # the first reason for each
        compared = [question._compare(log, each, findings) for each in readings if by_option[each.option] is each]
        has_verdict = any(finding.has_verdict for finding in findings.values())
        return with_other_readings(answer, _summary(findings), compared, has_verdict)

    def _with_the_files_defaults(self, log: Log) -> Self:
        """The question with the choices that the file itself settles."""
        return self

    def _grouping_columns(self) -> list[str]:
        if self.by is None or self.by == "none":
            return []
        return [header.strip() for header in self.by.split(",")]

    def _view(self, log: Log) -> View:
        by = [log.sheet.place_of(header) for header in self._grouping_columns()]
        return View(by, None, self.hidden_rows, self.summary_rows, frozenset(self.skip_rows or ()))

    def _report_unused(self, log: Log, context: Context) -> None:
        report_unused_row_options(context, log.sheet, bool(log.summaries))
        if absent := set(self.skip_rows or ()) - {row.line for row in log.rows}:
            raise InputError(f"{Options.skip_rows} names {numbered(absent)}, where the table has nothing")
        log.sheet.warn_of_headerless_numbers()

    def _judge_groups(self, log: Log, context: Context) -> dict[Group, Finding]:
        findings = {}
        for group, rows in log.groups(self._view(log)).items():
            with concerning(", ".join(group)):
                findings[group] = self.judge_rows(rows, context)
        return findings

    def _reading_that_stands_in(self, log: Log, context: Context, error: InputError) -> AlternativeReading:
        """Where the first reading fails: the one other that works, if the file itself points to it."""
        working = [each for each in self._alternatives(log, context) if self._compare(log, each, {}).is_answered]
        if len(working) == 1 and working[0].option_for_first and working[0].stands_in and working[0].changes:
            return working[0]
        if not working or isinstance(error, OpenChoice):
            raise error
        candidates = [Candidate(uncapitalized(each.reason), each.option) for each in working[:3]]
        raise OpenChoice(str(error), candidates)

    def _alternatives(self, log: Log, context: Context) -> Iterator[AlternativeReading]:
        view = self._view(log)
        yield from alternatives.of_summaries(log, view)
        if self.skip_rows is None:
            yield from alternatives.of_withdrawn_rows(log, view)
        yield from alternatives.of_hidden_rows(log, view)
        if self.by != "none":
            yield from alternatives.of_groups(log, view, self.grouped_by, self.groups_change_verdicts)
        yield from alternatives.of_columns(log, context.overridden)
        yield from self.own_alternatives(log.kept(view), context)

    def _compare(self, log: Log, reading: AlternativeReading, first: Findings) -> ComparedReading:
        try:
            with log.sheet.read_otherwise(reading.columns, reading.tests):
                second = replace(self, **reading.changes)._judge_groups(log, Context())
        except LotproofError as error:
            # A reading that fails is no alternative. But suppliers are not pooled just because one has too few rows.
            still_differs = bool(reading.option_for_first) and "by" in reading.changes
            return ComparedReading(reading, f"no verdict, since {error}", agrees=not still_differs, is_answered=False)
        if reading.columns and reading.is_minor and _has_misfits(second) and not _has_misfits(first):
            return ComparedReading(reading, _summary(second), agrees=True, is_answered=False)
        agrees = _verdicts_agree(first, second)
        if reading.compares_rejections and _rejected(first) != _rejected(second):
            agrees = False
        return ComparedReading(reading, _summary(second), agrees)

    def _check_covered_values(self, log: Log, findings: Findings) -> list[str]:
        """A footnote on the values that merged cells hide. If they would change the verdict, there is none."""
        if not log.sheet.covered:
            return []
        line, place = log.sheet.covered[0]
        uncovered = log.uncovered()
        hidden = next(row.text(place) for row in uncovered.rows if row.line == line)
        where = f"row {line}, column {log.sheet.label(place)}: a merged cell hides the value {quoted(hidden)}"
        compared = self._compare(uncovered, AlternativeReading(where, ""), findings)
        if not compared.agrees:
            raise InputError(
                f"{where}, with which the verdict differs ({compared.summary}); unmerge the cells, and fill in each"
            )
        return [f"In {where}, which is not read."]


@dataclass(frozen=True, kw_only=True)
class OrderedRowsQuestion(RowsQuestion):
    """A question whose verdict rests on the order of the rows too."""

    order: str | None

    def _view(self, log: Log) -> View:
        return super()._view(log)._replace(order=self.order)

    def _with_the_files_defaults(self, log: Log) -> Self:
        if column := log.date_column(log.kept(self._view(log))):
            log.sheet.dates = column.place
        if self.order is None and alternatives.runs_backwards(log, self._view(log)):
            return replace(self, order="date")
        return self

    def _alternatives(self, log: Log, context: Context) -> Iterator[AlternativeReading]:
        yield from super()._alternatives(log, context)
        yield from alternatives.of_order(log, self._view(log))


def _remarks(log: Log, findings: Findings) -> list[str]:
    lines = {line for finding in findings.values() for line in finding.deciding_lines}
    remarks = remarks_on(log.sheet, [row for row in log.rows if row.line in lines])
    if not remarks:
        return []
    return [f"The file remarks: {some((f'in row {line}, {quoted(text)}' for line, text in remarks.items()), '; ')}."]


def _summary(findings: Findings) -> str:
    summaries = [f"{', '.join(group)}: {each.summary}" if group else each.summary for group, each in findings.items()]
    return some(summaries, "; ")


def _has_misfits(findings: Findings) -> bool:
    return any(each.answer.error or each.answer.outcome is Outcome.UNDECIDED for each in findings.values())


def _rejected(findings: Findings) -> set[Hashable]:
    return {each for finding in findings.values() for each in finding.rejected}


def _verdicts(findings: Findings) -> dict[int, Hashable]:
    return {line: verdict for finding in findings.values() for line, verdict in finding.verdicts.items()}


def _verdicts_agree(first: Findings, second: Findings) -> bool:
    """Whether two readings agree on each row that both judge, and on what follows each history."""
    if {each.next_state for each in first.values()} != {each.next_state for each in second.values()}:
        return False
    second_verdicts = _verdicts(second)
    return all(second_verdicts.get(line, verdict) == verdict for line, verdict in _verdicts(first).items())
