"""A given chart at two levels, exactly and by the approximations."""

from fractions import Fraction

from ...charts.approximate import POINTS, approximate_oc
from ...charts.shewhart import shewhart_limits, size_of
from ...distributions.binomial import binomial_cdf
from ...distributions.poisson import poisson_cdf
from ...exact.parse import count, shown
from ...writing.tables import in_percent
from .. import Answer, Asker, InputError, Number, Record, Table
from .levels import EITHER, ChartLevels, size_cell


class GivenChart(ChartLevels):
    n: Number | None = None
    c: Number | None = None
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if self.n is None or self.c is None:
            raise InputError(EITHER)
        problem = self._problem("name the FILE of counts; without one, give --p1 and --p2")
        asker.unused("alpha beta", "with a given chart and no FILE; `lotproof plan --plan` judges it")
        model = problem.good.model
        if (c := count(self.c, "c")) > (n := size_of(self.n, "n", model)) and model == "binomial":
            raise InputError(f"c = {c} must not be above n = {n}")
        records = [self._accepted(n, c, level.p) for level in (problem.good, problem.bad)]
        limits = self._limits(shewhart_limits(n, problem.good.p, model=model))
        note = (
            f"Shewhart's 3-sigma limits at p1 are {limits['lower']} and {limits['upper']}; "
            f"a count is outside them with chance {in_percent(limits['false_alarm'])}."
        )
        title = f"The chance of a count below the limit of {c}.5 (n = {size_cell(n)}, c = {c})"
        title += ", and its approximations." if model == "binomial" else ", for defects."
        return Answer([Table.of(records, title, [note], ["p", model, *POINTS])])

    def _accepted(self, n: int | Fraction, c: int, p: Fraction) -> Record:
        if self.model == "poisson":
            return {"p": shown(p), "poisson": self._text(poisson_cdf(c, n * p), 5)}
        record: Record = {"p": shown(p), "binomial": self._text(binomial_cdf(c, n, p), 5)}
        for method in POINTS:
            found = approximate_oc(n, c, p, method) if 0 < p < 1 else None
            record[method] = self._text(found.value, 5) if found else None
            record[f"{method}_z"] = self._text(found.z, 3) if found else None
        return record
