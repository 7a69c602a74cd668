"""From a command's options to its answer. Every front end goes through here."""

from collections.abc import Sequence
from dataclasses import replace

from lotproof.exact.errors import InputError, with_message
from lotproof.questions.answer import Answer, Input, Outcome
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common
from lotproof.questions.context import Context
from lotproof.questions.given import Entry, GivenOptions, Pair
from lotproof.questions.option_kinds import TwoReadings
from lotproof.questions.question import Question
from lotproof.questions.wording import canonical, uncapitalized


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
        if ambiguous := _ambiguous_entries(given):
            from lotproof.questions.ambiguous_numbers import hint_of_thousands

            raise with_message(error, f"{error}; {hint_of_thousands(ambiguous)}") from None
        raise
    if ambiguous := _ambiguous_entries(given):
        from lotproof.questions.ambiguous_numbers import check_second_reading

        answer = check_second_reading(ambiguous, given, handled, question, answer, lambda pairs: ask(command, pairs))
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
