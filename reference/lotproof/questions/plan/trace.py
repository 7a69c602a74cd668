"""Each evaluation of Sylvester's Fibonacci search."""

from ...design.standing import standing
from ...sylvester.fibonacci import fibonacci
from .. import Answer, Asker, InputError, Table
from .points import TwoPoints


class Trace(TwoPoints):
    method: str = "minimum"

    def _answer(self, asker: Asker) -> Answer:
        if self.method != "fibonacci":
            raise InputError("--trace is for --method fibonacci")
        asker.unused("digits", "with --trace, whose numbers are whole")
        found = fibonacci(self.problem)
        plan = standing(self.problem, found.n, found.c, found.n).plan
        table = Table.of([vars(step) for step in found.trace], notes=[f"{plan}: {plan.rule()}"])
        return Answer([table], figure=self.figure({str(plan): plan}))
