"""Three control charts that watch the same items, as the level shifts from p1 to p2."""

from ...charts import design as charts
from ...charts.simulation import simulate_charts
from ...papers.amado import EXAMPLE
from ...plans.problem import two_points
from .. import Answer, Asker, Record, Table
from ..simulated import beside
from .levels import ChartLevels


class Simulation(ChartLevels):
    rounding: str = "plus-half"
    quantiles: str = "exact"
    items: int = 10_500
    shift: int = 8_750
    replications: int = 2000
    seed: int = 0
    digits: int = 5

    def stated(self) -> dict[str, object]:
        return {"p1": EXAMPLE[0], "p2": EXAMPLE[1]} | super().stated()

    def _answer(self, asker: Asker) -> Answer:
        problem = self._problem() if self.has_levels else two_points(*EXAMPLE, self.alpha, self.beta)
        designs = [charts.design(problem, method, self.rounding, self.quantiles) for method in charts.METHODS]
        run = {name: getattr(self, name) for name in ("items", "shift", "replications", "seed")}
        records: list[Record] = [
            {"method": method, "n": design.n, "c": design.c, "error": kind, **beside(rate, risk, self.digits)}
            | {"run_length": (1 / signal).digits(self.digits) if signal else "infinite"}
            for method, design, rates in zip(
                charts.METHODS, designs, simulate_charts(problem, designs, **run), strict=True
            )
            for kind, rate, risk, signal in (
                ("type I", rates[0], design.producer_risk, design.producer_risk),
                ("type II", rates[1], design.consumer_risk, 1 - design.consumer_risk),
            )
        ]
        title = f"Simulation: {self.replications} replications with common random numbers, seed {self.seed}."
        note = "Rates are per subgroup. run_length is the exact mean number of subgroups to a signal, at p1 and at p2."
        return Answer([Table.of(records, title, [note], ("simulated", "standard_error", "exact"))])
