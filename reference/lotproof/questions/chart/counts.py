"""The user's counts, held against a chart."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...charts import design as charts
from ...charts.signals import Chart, chart_of
from ...exact.parse import count
from ...exact.real import Real
from ...plans.problem import Problem
from ...reading.headers import Wanted
from ...reading.sheet import Row
from ...reading.subgroups import WANTED, subgroups_of
from ...reading.wording import some
from ...writing.plots.charts import control_chart
from ...writing.tables import in_percent
from .. import Answer, Asker, InputError, Number, Plot, Record, Table, percent
from ..readings.from_rows import Finding, FromRows
from .levels import EITHER, REALS, ChartLevels


class Counts(ChartLevels, FromRows):
    n: Number | None = None
    c: Number | None = None
    method: str | None = None
    rounding: str = "truncate"
    quantiles: str = "exact"
    plot: bool = False
    parts_change_verdicts = False  # only Shewhart's limits depend on the other rows

    def _wanted(self) -> Wanted:
        return WANTED

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        is_given, method = self.n is not None, self.method or "binomial"
        if is_given != (self.c is not None) or (is_given and self.method):
            raise InputError(EITHER)
        problem = self._problem() if self.has_levels or not is_given else None
        asker.unused("alpha beta" * (not problem), "without --p1 and --p2")
        asker.unused("rounding quantiles" * (method == "binomial"), "but by --method normal or arcsine")
        if problem and not is_given:
            designed = charts.design(problem, method, self.rounding, self.quantiles)
            n, c = designed.n, designed.c
        else:
            n, c = count(self.n, "n", 1), count(self.c, "c")
        subgroups = subgroups_of(rows, n, any_size=bool(problem))
        chart = chart_of(subgroups, n, c, problem, method, self.rounding, self.quantiles)
        points = [(each.label, each.n, each.count, chart.numbers[each.n]) for each in subgroups]
        figure = Plot(control_chart, {"subgroups": points, "shewhart": chart.shewhart}) if self.plot else None
        verdicts = {
            row.line: (each.count > chart.numbers[each.n], each.count in chart.shewhart[each.n].within)
            for row, each in zip(rows, subgroups, strict=True)
        }
        signals, unsteady = (some(each.label for each in found) for found in (chart.signals(), chart.out_of_control()))
        gist = f"{len(chart.signals())} of {len(rows)} subgroups signal" + f" ({signals})" * bool(signals)
        gist += f", and outside Shewhart's limits: {unsteady or 'none'}"
        faults = {line for line, (signals, _) in verdicts.items() if signals}
        return Finding(replace(self._signals(chart, problem), figure=figure), verdicts, gist, faults=faults)

    def _signals(self, chart: Chart, problem: Problem | None) -> Answer:
        n, subgroups = chart.n, chart.subgroups
        by_size = {size: self._limit(size, c, problem) for size, c in chart.numbers.items()}
        sizes = Counter(subgroup.n for subgroup in subgroups)
        used = [by_size[size] | {"subgroups": sizes[size]} for size in sorted(sizes)]
        more = () if set(sizes) == {n} else ("n", "limit", *REALS[:2])
        rows = [(each.label, each.count, *map(by_size[each.n].get, more)) for each in chart.signals()]
        signals = Table(("subgroup", "count", *more), rows, shares=REALS)
        above = f"{len(signals.rows)} of {len(subgroups)} subgroups are above the limit"
        data: dict[str, object] = {
            **by_size[n],
            "subgroups": len(subgroups),
            "signals": signals.records(),
            "sizes": used,
        }
        data["shewhart"] = self._shewhart_data(chart)
        if not more or not problem:
            risks = {name: in_percent(by_size[n].get(name)) for name in REALS}
            notes = [
                f"The {party}'s true risk is {risks[f'{party}_risk']}, a margin of {risks[f'{party}_margin']}."
                for party in ("producer", "consumer")
                if problem
            ]
            title = "{} of {limit} (n = {n}, c = {c}).".format(above, **by_size[n])
            return Answer([replace(signals, title=title, notes=[*notes, self._shewhart_note(chart)])], data)
        short = len(chart.unprotected(problem))
        note = f"At {short} of {len(subgroups)} subgroups a risk is NOT met" if short else "Each size meets both risks"
        notes = [f"{note}; the design has n = {n}.", self._shewhart_note(chart)]
        limits = Table.of(used, "Each size's limit, and its true risks:", notes, REALS)
        return Answer([replace(signals, title=f"{above} for their own size."), limits], data)

    def _limit(self, n: int, c: int, problem: Problem | None) -> Record:
        chart = charts.charted(problem, n, c) if problem else None
        risks = {name: getattr(chart, name).digits(self.digits or 6) for name in REALS} if chart else {}
        return {"n": n, "c": c, "limit": Real(c + charts.HALF).decimals(1), **risks}

    def _shewhart_data(self, chart: Chart) -> dict[str, object]:
        return {
            "p": Real(chart.level).digits(self.digits or 6),
            "sizes": [self._limits(limits) for limits in chart.shewhart.values()],
            "outside": [{"subgroup": each.label, "count": each.count} for each in chart.out_of_control()],
        }

    def _shewhart_note(self, chart: Chart) -> str:
        (limits, *others), outside = chart.shewhart.values(), [each.label for each in chart.out_of_control()]
        where = "vary with the size" if others else "are {lower} and {upper}".format(**self._limits(limits))
        level, named = percent(Real(chart.level), self.digits or 3), some(outside)
        return f"Shewhart's 3-sigma limits about the mean level of {level} {where}. Outside them: {named or 'none'}."
