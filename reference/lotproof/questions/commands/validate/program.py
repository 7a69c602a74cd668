"""The verdict on a running program, which is given the golden cases."""

from contextlib import closing
from dataclasses import dataclass

from lotproof.conformance import later
from lotproof.conformance.runner import Runner
from lotproof.conformance.verdict import provenance
from lotproof.conformance.verdict.provenance import Provenance
from lotproof.conformance.verdict.tally import Verdict
from lotproof.exact.errors import InputError
from lotproof.golden import tables
from lotproof.golden.case import Case
from lotproof.golden.cases import random_cases
from lotproof.questions.commands.golden import catalogue_names
from lotproof.questions.commands.validate.options import ValidateOptions as Options
from lotproof.questions.commands.validate.verdict import ValidationQuestion
from lotproof.questions.context import Context
from lotproof.writing.shell import typed


@dataclass(frozen=True, kw_only=True)
class ProgramQuestion(ValidationQuestion):
    description = "a running program"

    command: tuple[str, ...]
    grades: tuple[str, ...]
    tags: tuple[str, ...]
    random: int
    seed: int
    timeout: float

    def provenance(self, context: Context) -> Provenance:
        if not self.command:
            raise InputError(f"give either FILE {Options.functions} NAME, or -- COMMAND")
        return provenance.of_a_program(
            typed(*self.command),
            self.function_names,
            self.grades,
            list(self.tags),
            self.random,
            self.seed,
            self.timeout,
        )

    def judge_cases(self, verdict: Verdict, context: Context) -> None:
        if not self.random:
            context.not_used(Options.seed, reason=f"without {Options.random}")
        functions = catalogue_names(self.functions)
        cases = self._cases(functions)
        if self.functions:
            tried = {case.function for case in cases}
            verdict.untried += [function for function in functions if function not in tried]
        runner = Runner(self.command, self.timeout, verdict.rules)
        cases = _set_aside_newer_arguments(runner, cases, verdict)
        with closing(runner.run(cases)) as run:
            for judged in context.progress(run, len(cases), "Judging"):
                verdict.add(*judged)
        if runner.stray_lines:
            verdict.notes.append(f"{runner.stray_lines} line(s) of output were not answers, and were passed over.")
        if runner.unexplained:
            verdict.notes.append(f"A batch failed, though none of its cases fails alone ({runner.unexplained}).")
            verdict.incomplete = True

    def _cases(self, functions: list[str]) -> list[Case]:
        """The golden cases and the random ones, each once, function by function."""
        cases = []
        for function in functions:
            cases += tables.selected(tables.golden_cases(function), self.grades, self.tags)
        cases += random_cases(functions, self.random, self.seed)
        distinct = {case.id: case for case in cases}
        return sorted(distinct.values(), key=lambda case: functions.index(case.function))


def _set_aside_newer_arguments(runner: Runner, cases: list[Case], verdict: Verdict) -> list[Case]:
    """Count as unsupported the cases with an argument that the program does not know, and give the others."""
    unknown = later.unknown_to(runner, cases)
    set_aside = set()
    for case, judgement in later.set_aside(cases, unknown):
        verdict.add(case, judgement)
        set_aside.add(case.id)
    for function, argument in unknown:
        verdict.notes.append(
            f"The program refuses or ignores the argument {argument} of {function}, so its cases count as unsupported."
        )
    return [case for case in cases if case.id not in set_aside]
