"""What an answer says when its question can be read in another way."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from lotproof.questions.answer import Answer, Data, Outcome
from lotproof.questions.records import Record
from lotproof.questions.wording import uncapitalized
from lotproof.reading.open_choice import Candidate
from lotproof.writing.tables import Table


class AlternativeReading(NamedTuple):
    """Another way to read a file or an option."""

    reason: str  # why it is plausible, as a sentence with no full stop
    option: str  # what to type to choose it
    changes: Mapping[str, Any] = {}  # the question's fields that it changes
    columns: Mapping[str, int | None] = {}  # the columns that it reads differently
    tests: Sequence[int] = ()  # the columns that it reads as a series of measurements
    option_for_first: str = ""  # what to type for the first reading, if that is not the default
    is_minor: bool = False  # not worth a footnote if the verdicts agree
    compares_rejections: bool = True  # a rejection or signal that only one reading has counts as a difference
    stands_in: bool = True  # with no default, it is taken where the first reading cannot be judged


class ComparedReading(NamedTuple):
    """An alternative reading that has been worked out."""

    reading: AlternativeReading
    summary: str  # its verdict in a few words
    agrees: bool
    is_answered: bool = True


def with_other_readings(
    answer: Answer, summary: str, compared: Sequence[ComparedReading], has_verdict: bool = True
) -> Answer:
    """The answer, with a footnote for each reading that agrees and a caution for each that does not.

    Where a reading disagrees and neither is the default, there is no verdict. `summary` is that of the first reading.
    An answer that only estimates has no verdict to put at risk, so there another estimate is a footnote too.
    """
    mentioned = [each for each in compared if not each.agrees or (each.is_answered and not each.reading.is_minor)]
    records: list[Record] = [
        {"doubt": each.reading.reason, "option": each.reading.option, "verdict": each.summary, "agrees": each.agrees}
        for each in mentioned
    ]
    differing = [each for each in mentioned if not each.agrees]
    if any(each.reading.option_for_first for each in differing):
        return replace(_no_verdict(answer, summary, differing), other_readings=records)

    result = "verdict" if has_verdict else "result"
    cautions = []
    footnotes = []
    for reading, their_summary, agrees, _ in mentioned:
        if agrees:
            footnotes.append(f"{reading.reason}; with {reading.option} the {result} is the same.")
        elif has_verdict:
            reason = uncapitalized(reading.reason)
            cautions.append(f"{reason}; with {reading.option} the verdict differs: {their_summary}")
        else:
            footnotes.append(f"{reading.reason}. With {reading.option}: {their_summary}.")
    return replace(
        answer,
        cautions=[*cautions, *answer.cautions],
        footnotes=[*footnotes, *answer.footnotes],
        other_readings=records,
    )


def _no_verdict(answer: Answer, summary: str, differing: Sequence[ComparedReading]) -> Answer:
    to_choose = [each.reading for each in differing if each.reading.option_for_first]
    first_options = " ".join(dict.fromkeys(reading.option_for_first for reading in to_choose))
    rows = [(first_options, summary), *((each.reading.option, each.summary) for each in differing)]
    flags_to_choose = {reading.option.split()[0] for reading in to_choose}
    table = Table(("reading", "verdict"), rows)
    choices = [
        f"{uncapitalized(reading.reason)}: choose with {reading.option} or {reading.option_for_first}"
        for reading in to_choose
    ]
    return Answer(
        headline=f"NO VERDICT: the {'file' if answer.read else 'question'} can be read in more than one way.",
        outcome=Outcome.UNDECIDED,
        cautions=answer.cautions,
        details=[table, *(f"{each.reading.reason}." for each in differing if not each.reading.option_for_first)],
        data=Data({"verdict": None, "readings": table.records()}, table),
        read=answer.read,
        error="; ".join(choices),
        choices=[
            Candidate(verdict, option)
            for option, verdict in rows
            if option == first_options or option.split()[0] in flags_to_choose
        ],
    )
