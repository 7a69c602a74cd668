"""The answer for a workbook in which several worksheets have a table that could be judged."""

from collections.abc import Mapping
from dataclasses import replace

from lotproof.exact.errors import LotproofError
from lotproof.exact.parse import quoted
from lotproof.questions.answer import Answer, Outcome
from lotproof.questions.common_options import FileOptions
from lotproof.questions.readings.comparison import AlternativeReading, ComparedReading, with_other_readings
from lotproof.questions.readings.groups import combine_groups
from lotproof.questions.wording import uncapitalized
from lotproof.reading.rows.remarks import withdraws
from lotproof.writing.shell import typed

_FAILURES = (Outcome.REJECT, Outcome.FAIL)


def combine_worksheets(answers: Mapping[str, Answer | LotproofError], judges_each: bool) -> Answer:
    """`answers` are keyed by title, and the first is no error.

    With `judges_each`, all are reported, unless a title such as VOID withdraws one.
    Otherwise the first is; but it does not pass alone while another fails.
    """
    first_title, *other_titles = answers
    first = answers[first_title]
    assert isinstance(first, Answer)
    if not other_titles:
        return first
    answered = {title: each for title, each in answers.items() if isinstance(each, Answer) and not each.error}
    one_is_withdrawn = any(map(withdraws, answers))
    if judges_each and len(answered) == len(answers) and not one_is_withdrawn:
        return _all_together(answered)

    cautions = []
    compared = []
    for title in other_titles:
        other = answers[title]
        option = f"{FileOptions.sheet} {typed(title)}"
        summary = str(other) if isinstance(other, LotproofError) else other.headline.removesuffix(".")
        fails = isinstance(other, Answer) and other.outcome in _FAILURES
        first_fails = first.outcome in _FAILURES
        if (fails and not first_fails) or (first_fails and not fails and withdraws(first_title)):
            reading = AlternativeReading(
                f"Worksheet {quoted(title)} has such a table too",
                option,
                option_for_first=f"{FileOptions.sheet} {typed(first_title)}",
            )
            compared.append(ComparedReading(reading, summary, agrees=False))
        else:
            cautions.append(
                f"worksheet {quoted(first_title)} is read, but not {quoted(title)}; {option} gives: "
                f"{uncapitalized(summary)}"
            )
    if compared and not first.error:
        return with_other_readings(first, first.headline.removesuffix("."), compared)
    return replace(first, cautions=[*first.cautions, *cautions])


def _all_together(answers: Mapping[str, Answer]) -> Answer:
    answer = combine_groups(["worksheet"], {(title,): each for title, each in answers.items()}, columns_come_last=True)
    first, *others = (each.read for each in answers.values())
    assert first is not None
    read = replace(first, worksheets_left=[title for title in first.worksheets_left if title not in answers])
    accounts = [replace(other, worksheets_left=[]).lines() for other in others if other]
    return replace(answer, read=read, footnotes=[*(line for lines in accounts for line in lines), *answer.footnotes])
