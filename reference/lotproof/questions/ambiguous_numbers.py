"""An option such as --lot-size 10.000, which may be ten or ten thousand."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace

from lotproof.exact.errors import InputError, LimitError
from lotproof.questions.answer import Answer, Outcome
from lotproof.questions.common_options import FileOptions
from lotproof.questions.given import Entry, GivenOptions, Pair
from lotproof.questions.option_kinds import TwoReadings
from lotproof.questions.question import Question
from lotproof.questions.wording import joined


def _as_decimals(ambiguous: dict[Entry, TwoReadings]) -> str:
    return " ".join(f"{entry.flag} {readings.decimal}" for entry, readings in ambiguous.items())


def _as_thousands(ambiguous: dict[Entry, TwoReadings]) -> str:
    return " ".join(f"{entry.flag} {readings.thousands}" for entry, readings in ambiguous.items())


def hint_of_thousands(ambiguous: dict[Entry, TwoReadings]) -> str:
    return f"if the point separates thousands, write {_as_thousands(ambiguous)}"


def check_second_reading(
    ambiguous: dict[Entry, TwoReadings],
    given: GivenOptions,
    handled: set[str],
    question: Question,
    answer: Answer,
    ask: Callable[[Sequence[Pair]], Answer],
) -> Answer:
    """Ask again with each ambiguous point taken to separate thousands. The answer stands only if it is the same.

    `handled` names the options that the front end has acted on itself.
    """
    refusal = InputError(
        f"{joined(ambiguous)} can be read in two ways; write {_as_decimals(ambiguous)} if the point is a decimal "
        f"point, or {_as_thousands(ambiguous)} if it separates thousands"
    )
    reads_a_pipe = given.has(FileOptions.file) and not os.path.isfile(given[FileOptions.file])
    if question.has_side_effects or reads_a_pipe:
        raise refusal

    pairs = []
    for flag, text in given.pairs:
        entry = given.entry_for(flag, text)
        if entry.option.name not in handled:
            pairs.append((flag, ambiguous[entry].thousands if entry in ambiguous else text))
    try:
        other = ask(pairs)
    except LimitError:
        raise refusal from None
    except InputError:
        return answer  # only one reading makes sense
    if other.error and not answer.error:
        return answer
    names = {entry.option.name for entry in ambiguous}
    if _substance(answer, names) != _substance(other, names):
        raise refusal
    footnote = f"This is for {_as_decimals(ambiguous)}. With {_as_thousands(ambiguous)}, the conclusion is the same."
    return replace(answer, footnotes=[*answer.footnotes, footnote])


def _substance(answer: Answer, option_names: set[str]) -> object:
    """What two answers must share to be the same: their verdicts on lots, or else their results."""
    if answer.outcome in (Outcome.ACCEPT, Outcome.REJECT):
        return answer.outcome, list(answer.lots)
    if answer.data.table is None:
        return answer.outcome, answer.headline, answer.data.json
    records = answer.data.table.records()
    return answer.outcome, [{key: row[key] for key in row.keys() - option_names} for row in records]
