"""From a command's options to its answer. Every front end goes through here."""

import os
from collections.abc import Sequence
from dataclasses import replace

from lotproof.exact.errors import InputError, LimitError, with_message
from lotproof.questions.answer import Answer, Input, Outcome
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, FileOptions
from lotproof.questions.context import Context
from lotproof.questions.given import Entry, GivenOptions, Pair
from lotproof.questions.option_kinds import TwoReadings
from lotproof.questions.question import Question
from lotproof.questions.wording import canonical, joined, uncapitalized


def ask(command: Command, pairs: Sequence[Pair], context: Context | None = None) -> Answer:
    """Answer a command. Each pair is a flag, or the name of a positional argument, and its text.

    >>> from lotproof.questions.commands import load_command
    >>> answer = ask(load_command("plan"), [("--ltpd", "50%"), ("--alpha", "1%")])
    >>> answer.headline
    'n = 4, c = 0: sample 4; accept with no defectives, reject with 1 or more.'
    >>> answer.cautions
    ('--alpha 1% is not used for a plan with no acceptable level (--aql is missing)',)
    """
    return answer_command(command, GivenOptions(command.options, pairs, context or Context()))


def answer_command(command: Command, given: GivenOptions) -> Answer:
    """The same as `ask`, for a front end that has already used some of the options itself."""
    context = given.context
    fails_on_reject = given.has(Common.fail_on_reject) and given.use(Common.fail_on_reject)
    handled = set(given.used)
    try:
        question = choose_question(command, given)
        answer = question.answer(context)
    except InputError as error:
        raise with_message(error, f"{error}{_hint_of_thousands(given)}") from None
    answer = _check_second_reading(command, given, handled, question, answer)
    if fails_on_reject and answer.outcome is Outcome.NONE:
        context.not_used(Common.fail_on_reject, reason="because no lot is judged here")
    if fails_on_reject and answer.outcome in (Outcome.REJECT, Outcome.FAIL):
        answer = replace(answer, check_failed=True)
    cautions = tuple(dict.fromkeys([*answer.cautions, *context.cautions]))
    return replace(answer, cautions=cautions, inputs=_inputs(question, answer, given))


def choose_question(command: Command, given: GivenOptions) -> Question:
    if command.choose is None:
        raise InputError(f"name one of: {', '.join(each.name for each in command.subcommands)}")
    given.check_choices()
    question = command.choose(given)
    given.report_unused(question)
    return question


def _inputs(question: Question, answer: Answer, given: GivenOptions) -> list[Input]:
    """What the answer rests on. A list of plans or levels is left out, since the answer has a row for each."""
    inputs = []
    for name, value in question.inputs().items():
        if value is None or value is False or type(value) is tuple or name in given.context.unused:
            continue
        option = given.declared.get(name)
        if option is not None and not option.restated:
            continue
        phrase = ""
        if option is not None and answer.inputs_shown != "all" and option not in answer.inputs_shown:
            phrase = f"{uncapitalized(option.label)} = {option.kind.format(value)}"
        inputs.append(Input(name, canonical(value), phrase))
    return inputs


def _ambiguous_entries(given: GivenOptions) -> dict[Entry, TwoReadings]:
    """The options in use that hold a number such as 10.000, which may be ten or ten thousand."""
    ambiguous = {}
    for name, entries in given.entries.items():
        if name in given.used and name not in given.context.unused:
            for entry in entries:
                if readings := entry.option.kind.two_readings(entry.text):
                    ambiguous[entry] = readings
    return ambiguous


def _as_decimals(ambiguous: dict[Entry, TwoReadings]) -> str:
    return " ".join(f"{entry.flag} {readings.decimal}" for entry, readings in ambiguous.items())


def _as_thousands(ambiguous: dict[Entry, TwoReadings]) -> str:
    return " ".join(f"{entry.flag} {readings.thousands}" for entry, readings in ambiguous.items())


def _hint_of_thousands(given: GivenOptions) -> str:
    ambiguous = _ambiguous_entries(given)
    return f"; if the point separates thousands, write {_as_thousands(ambiguous)}" if ambiguous else ""


def _check_second_reading(
    command: Command, given: GivenOptions, handled: set[str], question: Question, answer: Answer
) -> Answer:
    """Ask again with each ambiguous point taken to separate thousands. The answer stands only if it is the same."""
    ambiguous = _ambiguous_entries(given)
    if not ambiguous:
        return answer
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
        other = ask(command, pairs)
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
