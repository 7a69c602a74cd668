"""What the questions about a file of counts share: the model of the counts, and Shewhart's limits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ...charts.shewhart import ShewhartLimits
from ...charts.signals import Chart, Subgroup
from ...exact.real import Real
from ...reading import subgroups as reading
from ...reading.headers import Wanted
from ...reading.sheet import Row
from ...reading.wording import some
from ...writing.plots.charts import control_chart
from .. import Answer, Asker, Number, Plot, Record, percent
from ..readings.doubts import Doubt
from ..readings.from_rows import Finding, FromRows
from .levels import ChartLevels


class Subgroups(ChartLevels, FromRows):
    """A subclass gives `_chart` and `_shown`."""

    n: Number | None = None
    plot: bool = False

    def _chart(self, rows: Sequence[Row], asker: Asker) -> Chart:
        raise NotImplementedError

    def _shown(self, chart: Chart) -> Answer:
        raise NotImplementedError

    def _wanted(self) -> Wanted:
        return reading.WANTED

    def _own_doubts(self, rows: Sequence[Row], asker: Asker) -> Iterator[Doubt]:
        sheet = rows[0].sheet
        if not self.model and reading.models_by_header(sheet) == reading.EITHER and self._model(rows) == "binomial":
            fact = f"The column {sheet.label('count')} may count defects, several to a unit, and not defective units"
            yield Doubt(fact, "--model poisson", {"model": "poisson"}, ours="--model binomial")

    def _model(self, rows: Sequence[Row]) -> str:
        """Under a header that may mean either, what cannot be a count of units is one of defects."""
        models = [self.model] if self.model else reading.models_by_header(rows[0].sheet)
        if models == reading.EITHER:
            return "poisson" if reading.are_no_units(rows, self.n) else "binomial"
        return "binomial" if "binomial" in models else "poisson"

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        chart = replace(self, model=self._model(rows))._chart(rows, asker)
        verdicts = {
            row.line: (chart.is_signal(each), each.count in chart.shewhart[each.n].within)
            for row, each in zip(rows, chart.subgroups, strict=True)
        }
        signals, unsteady = (some(each.label for each in found) for found in (chart.signals(), chart.out_of_control()))
        gist = f"{len(chart.signals())} of {len(rows)} subgroups signal{f' ({signals})' * bool(signals)}, and "
        gist = (
            gist * bool(chart.numbers)
            + f"outside Shewhart's limits{self._two_limits(chart, ' of ')}: {unsteady or 'none'}"
        )
        points = [(each.label, each.n, each.count, chart.numbers.get(each.n)) for each in chart.subgroups]
        figure = Plot(control_chart, {"subgroups": points, "shewhart": chart.shewhart, "model": chart.model})
        answer = replace(replace(self, model=chart.model)._shown(chart), figure=figure if self.plot else None)
        faults = {line for line, (signals, _) in verdicts.items() if signals}
        return Finding(answer, verdicts, gist, faults=faults)

    def _two_limits(self, chart: Chart, before: str) -> str:
        """Where all subgroups have the same."""
        limits, *others = chart.shewhart.values()
        return "" if others else before + "{lower} and {upper}".format(**self._limits(limits))

    def _shewhart_data(self, chart: Chart) -> dict[str, object]:
        return {
            "p": Real(chart.level).digits(self.digits or 6),
            "sizes": [self._limits(each) | self._for_a_unit(each) for each in chart.shewhart.values()],
            "outside": [{"subgroup": each.label, "count": each.count} for each in chart.out_of_control()],
        }

    def _for_a_unit(self, limits: ShewhartLimits) -> Record:
        """The u chart's."""
        values = {f"{name}_per_unit": getattr(limits, name) / limits.n for name in ("lower", "upper")}
        return {name: value.digits(self.digits or 4) for name, value in values.items() if self.model == "poisson"}

    def _shewhart_note(self, chart: Chart) -> str:
        level = f"the mean level of {percent(Real(chart.level), self.digits or 3)}"
        if chart.model == "poisson":
            level = f"the mean of {Real(chart.level).digits(self.digits or 4)} defects a unit (Poisson model)"
        named = some(self._outlier(chart, each) for each in chart.out_of_control()) or "none"
        where = self._two_limits(chart, "are ") or "vary with the size"
        return f"Shewhart's 3-sigma limits about {level} {where}. Outside them: {named}."

    def _outlier(self, chart: Chart, subgroup: Subgroup) -> str:
        if chart.model != "poisson" or len(chart.shewhart) == 1:
            return subgroup.label
        limits = chart.shewhart[subgroup.n]
        side, word = ("upper", "above") if subgroup.count > limits.centre else ("lower", "below")
        rate = Real(Fraction(subgroup.count) / subgroup.n).digits(self.digits or 4)
        return f"{subgroup.label} ({rate} a unit, {word} {self._for_a_unit(limits)[f'{side}_per_unit']})"
