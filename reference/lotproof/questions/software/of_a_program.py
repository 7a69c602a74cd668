"""The verdict on a running program, which is given the golden cases."""

from collections.abc import Sequence
from contextlib import closing
from functools import partial

from ...conformance import later
from ...conformance.runner import Runner
from ...conformance.verdict import provenance
from ...conformance.verdict.tally import Verdict
from ...golden.cases import random_cases
from ...writing.shell import typed
from .. import Answer, Asker, InputError
from .selection import Selection, function_names
from .validation import Validation


class Program(Validation, Selection):
    command: Sequence[str] = ()
    random: int = 0
    seed: int = 0
    timeout: float = 10.0

    def _answer(self, asker: Asker) -> Answer:
        if not self.command:
            raise InputError("give either FILE --function NAME, or -- COMMAND")
        asker.unused("seed" * (not self.random), "without --random")
        chosen = function_names(self.functions), self.grades, self._our_tags()
        about = provenance.of_a_program(typed(*self.command), *chosen, self.random, self.seed, self.timeout)
        return self._judged(about, partial(self._fill, asker), asker)

    def _fill(self, asker: Asker, verdict: Verdict) -> None:
        functions = self._our_functions()
        cases = [case for name in functions for case in self._cases(name)]
        cases += random_cases(functions, self.random, self.seed)
        cases = sorted({case.id: case for case in cases}.values(), key=lambda case: functions.index(case.function))
        if self.functions:
            tried = {case.function for case in cases}
            verdict.untried += [name for name in functions if name not in tried]
        runner = Runner(self.command, self.timeout, verdict.rules)
        unknown = later.unknown_to(runner, cases)
        aside = set()
        for case, judgement in later.set_aside(cases, unknown):
            verdict.add(case, judgement)
            aside.add(case.id)
        cases = [case for case in cases if case.id not in aside]
        verdict.notes += [
            f"The program refuses or ignores the argument {name} of {function}, so its cases count as unsupported."
            for function, name in unknown
        ]
        with closing(runner.run(cases)) as run:
            for judged in asker.progress(run, len(cases), "Judging"):
                verdict.add(*judged)
        if runner.stray_lines:
            verdict.notes.append(f"{runner.stray_lines} line(s) of output were not answers, and were passed over.")
        if runner.unexplained:
            verdict.notes.append(f"A batch failed, though none of its cases fails alone ({runner.unexplained}).")
            verdict.incomplete = True
