"""The verdict on a file of another program's answers."""

from dataclasses import dataclass

from lotproof.conformance.answers import Answers, Shape, argument_named, read_answers
from lotproof.conformance.rows import ids_as_typed, judged_rows
from lotproof.conformance.verdict import provenance
from lotproof.conformance.verdict.provenance import Provenance
from lotproof.conformance.verdict.tally import Verdict
from lotproof.exact.errors import InputError
from lotproof.questions.commands.evaluate import note_argument
from lotproof.questions.commands.validate.options import ValidateOptions as Options
from lotproof.questions.commands.validate.verdict import ValidationQuestion
from lotproof.questions.context import Context
from lotproof.questions.from_file import FileQuestion, report_overridden, report_unused_row_options
from lotproof.questions.given import report_replaced


@dataclass(frozen=True, kw_only=True)
class AnswerFileQuestion(ValidationQuestion, FileQuestion):
    description = "a FILE of answers"

    settings: tuple[tuple[str, str], ...]  # the arguments that have no column, each with its value
    across: str | None

    def provenance(self, context: Context) -> Provenance:
        return provenance.of_a_file(self.table_file(context).path)

    def judge_cases(self, verdict: Verdict, context: Context) -> None:
        functions = self.function_names
        if len(functions) > 1:
            raise InputError(
                f"name the file's one function with {Options.functions}; `lotproof eval --list` lists them"
            )
        function = functions[0] if functions else None
        with read_answers(self.table_file(context), function, Shape(self.settings, self.across)) as tables:
            self._note_settings(tables[0], context)
            for answers in tables:
                if answers.results:
                    _judge_table(answers, verdict, context)
                else:
                    verdict.untried.append(answers.entry.name)

    def _note_settings(self, answers: Answers, context: Context) -> None:
        """Each setting counts as a typed option of its argument's name, so that a column can replace it."""
        settings = []
        for typed_name, value in self.settings:
            name = argument_named(answers.entry, typed_name)
            context.typed[name] = f"{Options.settings} {typed_name}={value}"
            note_argument(name, typed_name, value, context)
            settings.append((name, context.typed[name], value))
        report_replaced(settings, context)


def _judge_table(answers: Answers, verdict: Verdict, context: Context) -> None:
    report_unused_row_options(context, answers.sheet)
    verdict.tables.append(answers.source())
    if answers.missing:
        verdict.leave_out(answers.entry.name, answers.missing)
        verdict.notes.append(
            f"The file has no answers for {', '.join(answers.missing)}, so only the other results are judged."
        )
    set_and_in_a_column = answers.fixed.keys() & answers.sheet.places.keys()
    rows = context.progress(judged_rows(answers, verdict.rules), answers.sheet.length, "Judging")
    for row, case, judgement, label in rows:
        if set_and_in_a_column:
            cells = {name: row.text(name) or None for name in set_and_in_a_column}
            report_overridden(context, row, cells, answers.fixed)
        verdict.add(case, judgement, label, ids_as_typed(answers, row, case) if verdict.known else ())
    verdict.notes += [f"Warning: {warning}." for warning in answers.sheet.warnings.values()]
