"""A production line under CSP-1, beside the exact long run."""

from ...continuous.design import RULES
from ...continuous.line import Inspector, simulate_line
from ...exact.parse import probability
from .. import Answer, Asker, Number, Table
from ..simulated import beside
from .design import Continuous


class Simulation(Continuous):
    p: Number
    units: int = 1_000_000
    seed: int = 0
    digits: int = 5

    def _answer(self, asker: Asker) -> Answer:
        design, level = self._design(asker), probability(self.p, "p")
        exact = design.quantities(level)
        exact = {"fraction_inspected": exact["inspected"], "aoq": exact["aoq"]}
        if design.n:
            exact |= vars(RULES[design.rule](design.i, design.f, level, design.n))
        rates = simulate_line(Inspector(design.i, design.n, design.rule), design.f, level, self.units, self.seed)
        records = [{"quantity": name, **beside(rates[name], exact[name], self.digits)} for name in exact]
        title = (
            f"Simulation: {self.units} units, i = {design.i}, critical length {design.n or 'none'}, seed {self.seed}."
        )
        note = "Standard errors come from 50 consecutive batches. The exact values are long-run limits."
        return Answer([Table.of(records, title, [note], ("simulated", "standard_error", "exact"))])
