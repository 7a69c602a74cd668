"""The user's counts, held against an acceptance control chart."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...charts import design as charts
from ...charts.shewhart import size_of
from ...charts.signals import Chart, chart_of
from ...exact.parse import count
from ...exact.real import Real
from ...plans.problem import Problem
from ...reading.sheet import Row
from ...reading.subgroups import subgroups_of
from ...writing.tables import in_percent
from .. import Answer, Asker, InputError, Number, Record, Table
from .levels import EITHER, REALS, size_cell
from .subgroups import Subgroups


class Counts(Subgroups):
    c: Number | None = None
    method: str | None = None
    rounding: str = "truncate"
    quantiles: str = "exact"
    parts_change_verdicts = False  # only Shewhart's limits depend on the other rows

    def _levels(self) -> Problem | None:
        return self._problem() if self.has_levels or self.n is None else None

    def _chart(self, rows: Sequence[Row], asker: Asker) -> Chart:
        is_given, method, model = self.n is not None, self._method(self.method), self.model or "binomial"
        if is_given != (self.c is not None) or (is_given and self.method):
            raise InputError(EITHER)
        problem = self._levels()
        asker.unused("alpha beta" * (not problem), "without --p1 and --p2")
        asker.unused("rounding quantiles" * (method == "binomial"), "but by --method normal or arcsine")
        n: int | Fraction
        if problem and not is_given:
            designed = charts.design(problem, method, self.rounding, self.quantiles)
            n, c = designed.n, designed.c
        else:
            n, c = size_of(self.n, "n", model), count(self.c, "c")
        subgroups = subgroups_of(rows, n, bool(problem) or model == "poisson", model)
        return chart_of(subgroups, n, c, model, problem, method, self.rounding, self.quantiles)

    def _shown(self, chart: Chart) -> Answer:
        n, subgroups, problem = chart.n, chart.subgroups, self._levels()
        by_size = {size: self._limit(size, c, problem) for size, c in chart.numbers.items()}
        sizes = Counter(subgroup.n for subgroup in subgroups)
        used = [by_size[size] | {"subgroups": sizes[size]} for size in sorted(sizes)]
        more = () if set(sizes) == {n} else ("n", "limit", *REALS[: 2 * bool(problem)])
        rows = [(each.label, each.count, *map(by_size[each.n].get, more)) for each in chart.signals()]
        signals = Table(("subgroup", "count", *more), rows, shares=REALS)
        above = f"{len(signals.rows)} of {len(subgroups)} subgroups are above the limit"
        data: dict[str, object] = {**by_size[n], "subgroups": len(subgroups), "signals": signals.records()}
        data |= {"sizes": used, "shewhart": self._shewhart_data(chart), "model": chart.model}
        if not more or not problem:
            risks = {name: in_percent(by_size[n].get(name)) for name in REALS}
            notes = [
                f"The {party}'s true risk is {risks[f'{party}_risk']}, a margin of {risks[f'{party}_margin']}."
                for party in ("producer", "consumer")
                if problem
            ]
            notes += ["Another size has that limit in proportion, and so other risks."] * bool(more)
            title = "{} of {limit} (n = {n}, c = {c}).".format(above, **by_size[n])
            return Answer([replace(signals, title=title, notes=[*notes, self._shewhart_note(chart)])], data)
        short = len(chart.unprotected(problem))
        note = f"At {short} of {len(subgroups)} subgroups a risk is NOT met" if short else "Each size meets both risks"
        notes = [f"{note}; the design has n = {size_cell(n)}.", self._shewhart_note(chart)]
        limits = Table.of(used, "Each size's limit, and its true risks:", notes, REALS)
        return Answer([replace(signals, title=f"{above} for their own size."), limits], data)

    def _limit(self, n: int | Fraction, c: int, problem: Problem | None) -> Record:
        risks = zip(REALS, charts.risks_and_margins(problem, n, c), strict=True) if problem else ()
        shown = {name: value.digits(self.digits or 6) for name, value in risks}
        return {"n": size_cell(n), "c": c, "limit": Real(c + charts.HALF).decimals(1), **shown}
