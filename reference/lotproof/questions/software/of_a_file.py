"""The verdict on a file of another program's answers."""

from collections.abc import Sequence
from functools import partial

from ...conformance.answers import Answers, Shape, argument_named, read_answers
from ...conformance.rows import ids_as_typed, judged_rows
from ...conformance.verdict import provenance
from ...conformance.verdict.tally import Verdict
from ...exact.parse import quoted
from .. import Answer, Asker, InputError, Word
from ..from_file import FromFile, name_idle_choices, name_overridden
from .selection import function_names
from .validation import Validation


class FileOfAnswers(Validation, FromFile):
    """Each of `settings` is NAME=VALUE, for an argument that the file leaves out."""

    functions: Sequence[str] = ()
    settings: Sequence[str] = ()
    across: str | None = None

    def _answer(self, asker: Asker) -> Answer:
        return self._judged(provenance.of_a_file(self.table_file(asker).path), partial(self._fill, asker), asker)

    def _fill(self, asker: Asker, verdict: Verdict) -> None:
        if len(functions := function_names(self.functions)) > 1:
            raise InputError("name the file's one function with --function; `lotproof eval --list` lists them")
        for text in (text for text in self.settings if not text.partition("=")[2].strip()):
            raise InputError(f"write --set as NAME=VALUE, not {quoted(text)}")
        pairs = [(name.strip(), value.strip()) for name, _, value in (text.partition("=") for text in self.settings)]
        with read_answers(self.table_file(asker), next(iter(functions), None), Shape(pairs, self.across)) as tables:
            words = [Word(argument_named(tables[0].entry, name), "--set", f"{name}={value}") for name, value in pairs]
            asker.name_the_replaced(words)
            for word, pair in zip(words, pairs, strict=True):
                asker.typed[word.name] = str(word)
                asker.note(word.name, *pair)
            verdict.untried += [answers.entry.name for answers in tables if not answers.results]
            for answers in (answers for answers in tables if answers.results):
                _judge_table(answers, verdict, asker)


def _judge_table(answers: Answers, verdict: Verdict, asker: Asker) -> None:
    name_idle_choices(asker, answers.sheet)
    verdict.tables.append(answers.source())
    if answers.missing:
        verdict.leave_out(answers.entry.name, answers.missing)
        verdict.notes.append(
            f"The file has no answers for {', '.join(answers.missing)}, so only the other results are judged."
        )
    twice = answers.fixed.keys() & answers.sheet.places.keys()
    rows = asker.progress(judged_rows(answers, verdict.rules), answers.sheet.length, "Judging")
    for row, case, judgement, label in rows:
        if twice:
            name_overridden(asker, row, {name: row.text(name) or None for name in twice}, answers.fixed)
        verdict.add(case, judgement, label, ids_as_typed(answers, row, case) if verdict.known else ())
    verdict.notes += [f"Warning: {doubt}." for doubt in answers.sheet.doubts.values()]
