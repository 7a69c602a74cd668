"""Judge a file's rows in the first reading, and then in each other that is plausible."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from lotproof.exact.errors import InputError, LotproofError, concerning
from lotproof.exact.parse import quoted
from lotproof.questions.answer import Answer, Outcome
from lotproof.questions.common_options import GroupedFileOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.from_file import report_unused_row_options
from lotproof.questions.readings import alternatives
from lotproof.questions.readings.comparison import AlternativeReading, ComparedReading, with_other_readings
from lotproof.questions.readings.finding import Finding, RowsJudge
from lotproof.questions.readings.groups import combine_groups
from lotproof.questions.readings.worksheets import combine_worksheets
from lotproof.questions.wording import uncapitalized
from lotproof.reading.account import account_of_log
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.reader import read_sheets
from lotproof.reading.rows.log import Group, Log, View
from lotproof.reading.rows.remarks import remarks_on
from lotproof.reading.rows.sheet import Sheet
from lotproof.reading.wording import numbered, some

Findings = Mapping[Group, Finding]


def answer_file(question: RowsJudge, context: Context) -> Answer:
    table_file = replace(question.table_file(context), by=_grouping_columns(question))
    with read_sheets(table_file, question.wanted_columns()) as sheets:
        first, *others = [_log_of(sheet, question) for sheet in sheets]
    answers: dict[str, Answer | LotproofError] = {first.sheet.grid.worksheet: _answer_table(question, first, context)}
    for log in others:
        own_context = context if question.judges_each_worksheet else Context()
        try:
            answers[log.sheet.grid.worksheet] = _answer_table(question, log, own_context)
        except LotproofError as error:
            answers[log.sheet.grid.worksheet] = error
    return combine_worksheets(answers, question.judges_each_worksheet)


def _log_of(sheet: Sheet, question: RowsJudge) -> Log:
    rows = list(sheet.every_row())
    question.settle_columns(sheet, rows)
    return Log(sheet, rows)


def _answer_table(question: RowsJudge, log: Log, context: Context) -> Answer:
    _report_unused(question, log, context)
    question = _in_the_order_of_the_dates(question, log)
    footnotes = []
    try:
        findings = _judge_groups(question, log, context)
    except InputError as error:
        reading = _reading_that_stands_in(question, log, context, error)
        question = replace(question, **reading.changes)
        findings = _judge_groups(question, log, context)
        footnotes.append(f"{reading.reason}, and the file can only be judged so: {reading.option}.")
    view = _view(question, log)
    by = [log.sheet.name_of(place) for place in view.by]
    answer = combine_groups(by, {group: finding.answer for group, finding in findings.items()})
    footnotes += _remarks(log, findings)
    footnotes += _check_covered_values(question, log, findings)
    answer = replace(answer, footnotes=[*footnotes, *answer.footnotes], read=account_of_log(log, view))

    readings = list(_alternatives(question, log, context))
    if len(findings) == 1:
        readings += [reading for finding in findings.values() for reading in finding.alternatives]
    by_option: dict[str, AlternativeReading] = {}
    for reading in readings:
        by_option.setdefault(reading.option, reading)
    compared = [_compare(question, log, reading, findings) for reading in by_option.values()]
    has_verdict = any(finding.has_verdict for finding in findings.values())
    return with_other_readings(answer, _summary(findings), compared, has_verdict)


def _grouping_columns(question: RowsJudge) -> list[str]:
    if question.by is None or question.by == "none":
        return []
    return [header.strip() for header in question.by.split(",")]


def _view(question: RowsJudge, log: Log) -> View:
    by = [log.sheet.place_of(header) for header in _grouping_columns(question)]
    skipped = frozenset(question.skip_rows or ())
    return View(by, question.chosen_order(), question.hidden_rows, question.summary_rows, skipped)


def _in_the_order_of_the_dates(question: RowsJudge, log: Log) -> RowsJudge:
    """Where the order matters and every date runs backwards, the dates give it."""
    if not question.depends_on_order:
        return question
    view = _view(question, log)
    if column := log.date_column(log.kept(view)):
        log.sheet.dates = column.place
    if view.order is None and alternatives.runs_backwards(log, view):
        changes: Mapping[str, Any] = {"order": "date"}
        return replace(question, **changes)
    return question


def _report_unused(question: RowsJudge, log: Log, context: Context) -> None:
    report_unused_row_options(context, log.sheet, bool(log.summaries))
    if absent := set(question.skip_rows or ()) - {row.line for row in log.rows}:
        raise InputError(f"{Options.skip_rows} names {numbered(absent)}, where the table has nothing")
    log.sheet.warn_of_headerless_numbers()


def _judge_groups(question: RowsJudge, log: Log, context: Context) -> Findings:
    findings = {}
    for group, rows in log.groups(_view(question, log)).items():
        with concerning(", ".join(group)):
            findings[group] = question.judge_rows(rows, context)
    return findings


def _reading_that_stands_in(question: RowsJudge, log: Log, context: Context, error: InputError) -> AlternativeReading:
    """Where the first reading fails: the one other that works, if the file itself points to it."""
    readings = _alternatives(question, log, context)
    working = [reading for reading in readings if _compare(question, log, reading, {}).is_answered]
    if len(working) == 1 and working[0].option_for_first and working[0].stands_in and working[0].changes:
        return working[0]
    if not working or isinstance(error, OpenChoice):
        raise error
    raise OpenChoice(str(error), [Candidate(uncapitalized(each.reason), each.option) for each in working[:3]])


def _alternatives(question: RowsJudge, log: Log, context: Context) -> Iterator[AlternativeReading]:
    view = _view(question, log)
    yield from alternatives.of_summaries(log, view)
    if question.skip_rows is None:
        yield from alternatives.of_withdrawn_rows(log, view)
    yield from alternatives.of_hidden_rows(log, view)
    if question.by != "none":
        yield from alternatives.of_groups(log, view, question.groups_by_process, question.groups_change_verdicts)
    yield from alternatives.of_columns(log, context.overridden)
    yield from question.own_alternatives(log.kept(view), context)
    if question.depends_on_order:
        yield from alternatives.of_order(log, view)


def _compare(question: RowsJudge, log: Log, reading: AlternativeReading, first: Findings) -> ComparedReading:
    try:
        with log.sheet.read_otherwise(reading.columns, reading.tests):
            second = _judge_groups(replace(question, **reading.changes), log, Context())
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


def _check_covered_values(question: RowsJudge, log: Log, findings: Findings) -> list[str]:
    """A footnote on the values that merged cells hide. If they would change the verdict, there is none."""
    if not log.sheet.covered:
        return []
    line, place = log.sheet.covered[0]
    uncovered = log.uncovered()
    hidden = next((row.text(place) for row in uncovered.rows if row.line == line), "")
    where = f"row {line}, column {log.sheet.label(place)}: a merged cell hides the value {quoted(hidden)}"
    compared = _compare(question, uncovered, AlternativeReading(where, ""), findings)
    if not compared.agrees:
        raise InputError(
            f"{where}, with which the verdict differs ({compared.summary}); unmerge the cells, and fill in each"
        )
    return [f"In {where}, which is not read."]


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
