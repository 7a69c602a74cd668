"""The designs of Amado, Leavenworth and Scheaffer, compared by their true risks."""

from ...charts import design as charts
from .. import Answer, Asker, Record, Table
from .levels import REALS, ChartLevels


class Designs(ChartLevels):
    method: str | None = None
    quantiles: str = "exact"

    def _answer(self, asker: Asker) -> Answer:
        problem, records = self._problem(), list[Record]()
        methods = [self._method(self.method)] if self.method or self.model == "poisson" else list(charts.METHODS)
        asker.unused("quantiles" * (methods == ["binomial"]), "with the binomial design")
        for method in methods:
            real = None if method == "binomial" else charts.real_plan(problem, method, self.quantiles)
            for rounding in charts.ROUNDINGS if real else [""]:
                chart = charts.charted(problem, *charts.whole_plan(problem, method, rounding, self.quantiles))
                plan: Record = {"n": chart.n, "real_c": self._text(real.c, 2) if real else None, "c": chart.c}
                reals = {"limit": chart.limit.decimals(1)} | {name: self._text(vars(chart)[name], 5) for name in REALS}
                records.append(
                    {"method": problem.good.model if real is None else method, "rounding": rounding, **plan, **reals}
                )
        note = "A margin is the allowed risk less the true one; a negative one is under-protection."
        return Answer([Table.of(records, notes=[note], shares=REALS)])
