"""The user's counts, on an acceptance control chart or between Shewhart's limits alone."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.charts import design as charts
from lotproof.charts.shewhart import ShewhartLimits, size_of
from lotproof.charts.signals import Chart, Subgroup, chart_of
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans.problem import Problem
from lotproof.questions.answer import Answer, Data, Outcome, Plot, table_of
from lotproof.questions.commands.chart.design import DESIGN_OR_CHART, ChartQuestion
from lotproof.questions.commands.chart.options import ChartOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.readings.alternatives import skipping
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.questions.readings.finding import Finding
from lotproof.questions.readings.from_rows import RowsQuestion
from lotproof.questions.records import PERCENT_COLUMNS, as_cell, as_record, optional
from lotproof.questions.wording import counted, is_or_are, percent
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.sheet import Row
from lotproof.reading.subjects import subgroups as subgroup_reading
from lotproof.reading.wording import numbered, some
from lotproof.writing.plots.charts import control_chart
from lotproof.writing.tables import Table

_MOST_LISTED = 60  # a longer chart lists each subgroup only on request


@dataclass(frozen=True, kw_only=True)
class ShewhartResult:
    """Shewhart's limits for one subgroup size."""

    n: int | Fraction
    centre: str
    lower: str
    upper: str
    false_alarm: str
    lower_per_unit: str | None = optional()  # the u chart's, where defects are counted
    upper_per_unit: str | None = optional()


@dataclass(frozen=True, kw_only=True)
class SubgroupResult:
    """One subgroup, with the acceptance limit if there is one, and Shewhart's limits."""

    subgroup: str
    count: int
    n: int | Fraction
    limit: str | None = optional()
    signal: str | None = optional()
    lower: str
    centre: str
    upper: str
    outside: str


@dataclass(frozen=True, kw_only=True)
class CountsQuestion(ChartQuestion, RowsQuestion):
    """What the two questions about a file share: the model of the counts, and Shewhart's limits."""

    n: Fraction | None
    each_subgroup: bool
    plot: str | None

    @abstractmethod
    def make_chart(self, rows: Sequence[Row], context: Context) -> Chart: ...

    @abstractmethod
    def describe(self, chart: Chart) -> Answer: ...

    def wanted_columns(self) -> Wanted:
        return subgroup_reading.wanted(self.n, has_a_design=True)

    def own_alternatives(self, rows: Sequence[Row], context: Context) -> Iterator[AlternativeReading]:
        if self.skip_rows is None and (lines := subgroup_reading.double_entries(rows)):
            yield skipping(lines, f"Earlier rows come again in {numbered(lines)}, which may be a double entry")
        sheet = rows[0].sheet
        header_is_ambiguous = subgroup_reading.models_by_header(sheet) == subgroup_reading.EITHER
        if not self.model and header_is_ambiguous and self._model_of(rows) == "binomial":
            yield AlternativeReading(
                f"The column {sheet.label('count')} may count defects, several to a unit, and not defective units",
                f"{Options.model} poisson",
                changes={"model": "poisson"},
                option_for_first=f"{Options.model} binomial",
                stands_in=False,
            )

    def _model_of(self, rows: Sequence[Row]) -> str:
        """Under a header that may mean either, a count that cannot be one of units is one of defects."""
        if self.model:
            return self.model
        models = subgroup_reading.models_by_header(rows[0].sheet)
        if models == subgroup_reading.EITHER:
            return "poisson" if subgroup_reading.are_no_units(rows, self.n) else "binomial"
        return models[0]

    def judge_rows(self, rows: Sequence[Row], context: Context) -> Finding:
        question = replace(self, model=self._model_of(rows))
        chart = question.make_chart(rows, context)
        answer = question._with_each_subgroup(question.describe(chart), chart)
        if self.plot:
            points = [(each.label, each.n, each.count, chart.numbers.get(each.n)) for each in chart.subgroups]
            plot = Plot(control_chart, {"subgroups": points, "shewhart": chart.shewhart, "model": chart.model})
            answer = replace(answer, plots=[plot])

        by_line = {row.line: subgroup for row, subgroup in zip(rows, chart.subgroups, strict=True)}
        verdicts = {
            line: (chart.is_signal(each), each.count in chart.shewhart[each.n].within) for line, each in by_line.items()
        }
        deciding = {
            line for line, (signals, is_inside) in verdicts.items() if signals or not (chart.numbers or is_inside)
        }
        return Finding(answer, verdicts, self._summary(chart), rejected=deciding, deciding_lines=deciding)

    def _with_each_subgroup(self, answer: Answer, chart: Chart) -> Answer:
        """People get each subgroup's limits wherever they vary and no other table has them, and programs on request."""
        limits_vary = len(chart.shewhart) > 1 and not chart.numbers
        if not self.each_subgroup and not (limits_vary and len(chart.subgroups) <= _MOST_LISTED):
            return answer
        shewhart = {n: self._shewhart_result(limits) for n, limits in chart.shewhart.items()}
        results = [
            SubgroupResult(
                subgroup=each.label,
                count=each.count,
                n=each.n,
                limit=Real(chart.numbers[each.n] + charts.HALF).decimals(1) if chart.numbers else None,
                signal=("yes" if chart.is_signal(each) else "no") if chart.numbers else None,
                lower=shewhart[each.n].lower,
                centre=shewhart[each.n].centre,
                upper=shewhart[each.n].upper,
                outside="no" if each.count in chart.shewhart[each.n].within else "yes",
            )
            for each in chart.subgroups
        ]
        table = table_of(results, digits=1, percents=())
        # The first table lists the subgroups that stand out, which this one includes.
        details = [table, *(each for each in answer.details if each is not answer.data.table)]
        if not self.each_subgroup:
            return replace(answer, details=details)
        data = answer.data.with_json(each_subgroup=table.records())._replace(table=table, worksheets=())
        return replace(answer, details=details, data=data)

    def _summary(self, chart: Chart) -> str:
        limits = self._common_limits(chart)
        summary = f"outside Shewhart's limits of {limits}" if limits else "outside Shewhart's limits"
        summary += f": {labels(chart.out_of_control()) or 'none'}"
        if not chart.numbers:
            return summary
        signals = f"{len(chart.signals())} of {len(chart.subgroups)} subgroups signal"
        if chart.signals():
            signals += f" ({labels(chart.signals())})"
        return f"{signals}, and {summary}"

    def _common_limits(self, chart: Chart) -> str:
        """Shewhart's two limits in words, if every subgroup has the same."""
        limits, *others = chart.shewhart.values()
        return "" if others else f"{self.written(limits.lower, 2)} and {self.written(limits.upper, 2)}"

    def _shewhart_result(self, limits: ShewhartLimits) -> ShewhartResult:
        is_rate = self.model == "poisson"
        return ShewhartResult(
            n=limits.n,
            centre=self.written(limits.centre, 2),
            lower=self.written(limits.lower, 2),
            upper=self.written(limits.upper, 2),
            false_alarm=limits.false_alarm.digits(self.digits or 3),
            lower_per_unit=(limits.lower / limits.n).digits(self.digits or 4) if is_rate else None,
            upper_per_unit=(limits.upper / limits.n).digits(self.digits or 4) if is_rate else None,
        )

    def shewhart_json(self, chart: Chart) -> dict[str, object]:
        return {
            "p": Real(chart.level).digits(self.digits or 6),
            "sizes": [as_record(self._shewhart_result(limits), digits=1) for limits in chart.shewhart.values()],
            "outside": [{"subgroup": each.label, "count": each.count} for each in chart.out_of_control()],
        }

    def shewhart_in_words(self, chart: Chart) -> str:
        if chart.model == "poisson":
            centre = f"the mean of {Real(chart.level).digits(self.digits or 4)} defects per unit (Poisson model)"
        else:
            centre = f"the mean level of {percent(Real(chart.level), self.digits or 3)}"
        limits = self._common_limits(chart)
        return f"Shewhart's 3-sigma limits about {centre} {f'are {limits}' if limits else 'vary with the size'}."

    def outliers_in_words(self, chart: Chart) -> str:
        """Their labels. On a u chart, whose limits vary, each also has its rate and its limit."""
        if chart.model != "poisson" or len(chart.shewhart) == 1:
            return labels(chart.out_of_control())
        outliers = []
        for subgroup in chart.out_of_control():
            limits = chart.shewhart[subgroup.n]
            result = self._shewhart_result(limits)
            is_high = subgroup.count > limits.centre
            side = f"above {result.upper_per_unit}" if is_high else f"below {result.lower_per_unit}"
            rate = Real(Fraction(subgroup.count) / subgroup.n).digits(self.digits or 4)
            outliers.append(f"{subgroup.label} ({rate} per unit, {side})")
        return some(outliers)


def labels(subgroups: Sequence[Subgroup]) -> str:
    return some(subgroup.label for subgroup in subgroups)


@dataclass(frozen=True, kw_only=True)
class ShewhartChartQuestion(CountsQuestion):
    """Is the level steady? With no design and no chart, only Shewhart's limits apply."""

    description = "Shewhart's limits alone"

    def wanted_columns(self) -> Wanted:
        return subgroup_reading.wanted(self.n, has_a_design=False)

    def make_chart(self, rows: Sequence[Row], context: Context) -> Chart:
        model = self.model or "binomial"
        if "n" in rows[0].sheet.places:
            context.not_used(Options.n, reason="because the file gives each subgroup's size")
        elif self.n is None and model == "binomial":
            raise InputError(
                f"the subgroup size is not known. Give it with {Options.n}, or in a column named n. "
                f"To design a chart and use its size, give {Options.p1} and {Options.p2}"
            )
        n = size_of(1 if self.n is None else self.n, "n", model)
        return Chart(n, {}, subgroup_reading.subgroups_of(rows, n, True, model), model)

    def describe(self, chart: Chart) -> Answer:
        outside = chart.out_of_control()
        total = counted(len(chart.subgroups), "subgroup")
        headline = f"{len(outside)} of {total} {is_or_are(len(outside))} outside Shewhart's limits"
        table = Table(("subgroup", "count", "n"), [(each.label, each.count, as_cell(each.n, 1)) for each in outside])
        return Answer(
            headline=f"{headline}: {self.outliers_in_words(chart)}." if outside else f"{headline}.",
            outcome=Outcome.of_check(not outside),
            details=[table, self.shewhart_in_words(chart)] if outside else [self.shewhart_in_words(chart)],
            footnotes=[
                "This asks whether the level is steady. "
                f"To ask whether it is good enough, give {Options.p1} and {Options.p2}."
            ],
            data=Data(
                {"model": chart.model, "subgroups": len(chart.subgroups), "shewhart": self.shewhart_json(chart)}, table
            ),
        )


@dataclass(frozen=True, kw_only=True)
class SizeLimit:
    """The acceptance limit for one subgroup size. It has risks only where there are two levels."""

    n: int | Fraction
    c: int
    limit: str
    producer_risk: Real | None = optional()
    consumer_risk: Real | None = optional()
    producer_margin: Real | None = optional()
    consumer_margin: Real | None = optional()
    subgroups: int  # how many have this size


@dataclass(frozen=True, kw_only=True)
class AcceptanceChartQuestion(CountsQuestion):
    """Is the level good enough? The chart is designed from two levels, or is given by n and c."""

    description = "an acceptance control chart"
    groups_change_verdicts = False  # only Shewhart's limits depend on the other rows

    c: int | None
    method: str | None
    rounding: str
    quantiles: str

    def _problem_if_any(self) -> Problem | None:
        return self.problem() if self.has_levels or self.n is None else None

    def make_chart(self, rows: Sequence[Row], context: Context) -> Chart:
        method = self.checked_method(self.method)
        model = self.model or "binomial"
        is_given = self.n is not None
        if is_given != (self.c is not None) or (is_given and self.method):
            raise InputError(DESIGN_OR_CHART)
        problem = self._problem_if_any()
        if method == "binomial":
            reason = f"unless {Options.method} is normal or arcsine"
            context.not_used(Options.rounding, Options.quantiles, reason=reason)
        n: int | Fraction
        if problem and not is_given:
            designed = charts.design(problem, method, self.rounding, self.quantiles)
            n = designed.n
            c = designed.c
        else:
            n = size_of(self.n, "n", model)
            c = parse.count(self.c, "c")
        sizes_may_vary = problem is not None or model == "poisson"
        subgroups = subgroup_reading.subgroups_of(rows, n, sizes_may_vary, model)
        return chart_of(subgroups, n, c, model, problem, method, self.rounding, self.quantiles)

    def describe(self, chart: Chart) -> Answer:
        digits = self.digits or 6
        problem = self._problem_if_any()
        counts = Counter(subgroup.n for subgroup in chart.subgroups)
        limits = {size: _size_limit(size, c, counts[size], problem) for size, c in chart.numbers.items()}
        designed = limits[chart.n]
        size_table = table_of([limits[size] for size in sorted(counts)], digits)
        sizes_vary = set(counts) != {chart.n}
        signal_table = _signal_table(chart, limits, sizes_vary, digits)

        signals = chart.signals()
        has_a_limit_for_each_size = problem is not None and sizes_vary
        total = counted(len(chart.subgroups), "subgroup")
        headline = f"{len(signals)} of {total} {is_or_are(len(signals))} above the limit"
        details: list[Table | str] = [signal_table] if signals else []
        if problem and has_a_limit_for_each_size:
            headline += " for their own size"
            unprotected = len(chart.unprotected(problem))
            risks = f"At {unprotected} of {total} a risk is NOT met" if unprotected else "Each size meets both risks"
            details.append(replace(size_table, title="Each size's limit, and its true risks:"))
            details.append(f"{risks}; the design has n = {shown(Fraction(chart.n))}.")
        else:
            headline += f" of {designed.limit} (n = {shown(Fraction(chart.n))}, c = {designed.c})"
            details += _risks_in_words(designed, digits)
            if sizes_vary:
                details.append("Another size has that limit in proportion, and so other risks.")
        details.append(f"{self.shewhart_in_words(chart)} Outside them: {self.outliers_in_words(chart) or 'none'}.")

        document = {
            **as_record(designed, digits),
            "subgroups": len(chart.subgroups),
            "signals": signal_table.records(),
            "sizes": size_table.records(),
            "shewhart": self.shewhart_json(chart),
            "model": chart.model,
        }
        worksheets = [signal_table, size_table] if has_a_limit_for_each_size else []
        return Answer(
            headline=f"{headline}: {labels(signals)}." if signals else f"{headline}.",
            outcome=Outcome.of_check(not signals),
            details=details,
            data=Data(document, signal_table, list(limits.values()), worksheets),
            inputs_shown=[] if has_a_limit_for_each_size else [Options.n, Options.c],
        )


def _size_limit(n: int | Fraction, c: int, subgroups: int, problem: Problem | None) -> SizeLimit:
    limit = SizeLimit(n=n, c=c, limit=Real(c + charts.HALF).decimals(1), subgroups=subgroups)
    if problem is None:
        return limit
    producer_risk, consumer_risk, producer_margin, consumer_margin = charts.risks_and_margins(problem, n, c)
    return replace(
        limit,
        producer_risk=producer_risk,
        consumer_risk=consumer_risk,
        producer_margin=producer_margin,
        consumer_margin=consumer_margin,
    )


def _signal_table(chart: Chart, limits: dict[int | Fraction, SizeLimit], sizes_vary: bool, digits: int) -> Table:
    """The subgroups that signal. Where sizes vary, each has its own limit, and its risks if they are known."""
    records = {size: as_record(limit, digits) for size, limit in limits.items()}
    own_columns = []
    if sizes_vary:
        own_columns = [name for name in ("n", "limit", "producer_risk", "consumer_risk") if name in records[chart.n]]
    rows = [(each.label, each.count, *(records[each.n][name] for name in own_columns)) for each in chart.signals()]
    return Table(("subgroup", "count", *own_columns), rows, shares=PERCENT_COLUMNS)


def _risks_in_words(limit: SizeLimit, digits: int) -> list[str]:
    parties = [
        ("producer", limit.producer_risk, limit.producer_margin),
        ("consumer", limit.consumer_risk, limit.consumer_margin),
    ]
    return [
        f"The {party}'s true risk is {percent(risk, digits)}, a margin of {percent(margin, digits)}."
        for party, risk, margin in parties
        if risk is not None and margin is not None
    ]
