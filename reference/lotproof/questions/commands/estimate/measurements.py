"""What the questions about measured lots share. A lot comes from a file, or is given by its n, mean and s."""

from abc import abstractmethod
from collections.abc import Hashable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import mean
from typing import TYPE_CHECKING, Any, NamedTuple

from lotproof.exact import parse
from lotproof.exact.errors import InputError, LotproofError, concerning
from lotproof.exact.real import Real, tight
from lotproof.questions.answer import Answer, Data, LotVerdict, Outcome, Plot
from lotproof.questions.commands.estimate.options import EstimateOptions as Options
from lotproof.questions.commands.estimate.scale import caution_of_distance, limits_in_other_units, limits_in_percent
from lotproof.questions.context import Context
from lotproof.questions.from_file import report_overridden
from lotproof.questions.lots import overall_outcome
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.options import Option
from lotproof.questions.readings.comparison import AlternativeReading, ComparedReading, with_other_readings
from lotproof.questions.readings.finding import Finding
from lotproof.questions.readings.from_rows import RowsQuestion
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import scale
from lotproof.reading.roles.scale import LIMITS, WrittenLimits
from lotproof.reading.wording import some
from lotproof.variables import sample
from lotproof.variables.assessment import outside
from lotproof.writing.plots.measurements import measurements_plot
from lotproof.writing.tables import Table

if TYPE_CHECKING:  # the reader is loaded only for a file
    from lotproof.reading.roles.wanted import Wanted
    from lotproof.reading.rows.sheet import Row, Sheet
    from lotproof.reading.subjects.measurements import Measured
    from lotproof.reading.table_file import TableFile

_ONLY_WITH_A_FILE = (
    Options.columns,
    Options.sheet,
    Options.hidden_rows,
    Options.summary_rows,
    Options.decimal,
    Options.by,
    Options.skip_rows,
    Options.repeats,
    Options.tests,
    Options.plot,
)
_REPEATS = {
    "tests": "The values under one label are taken as repeated tests of one piece.",
    "pieces": "Each value is taken as a piece of its own.",
}


@dataclass(frozen=True)
class ValueCounts:
    """How many values a file has for a lot, and how many lie outside the limits. None where there is no file."""

    values: int | None
    outside: int | None
    repeats: str  # what several values under one label were taken for: tests, pieces, or empty

    def __str__(self) -> str:
        return f"{self.outside} of {self.values}" if self.values else ""


class MeasuredLot(NamedTuple):
    name: str  # empty if the file has no column of lots
    lower: str | None  # the limits as they were written
    upper: str | None
    pieces: Sequence[Sequence[Fraction]] = ()  # the tests of each piece; empty where only n, mean and s are given
    repeats: str = ""
    first_row: "Row | None" = None

    @property
    def limits(self) -> dict[str, str]:
        """Those that the lot has, by side."""
        both = {"lower": self.lower, "upper": self.upper}
        return {side: limit for side, limit in both.items() if limit is not None}

    @property
    def label(self) -> str:
        """For the start of a message."""
        return f"lot {parse.quoted(self.name)}" if self.name else ""

    @property
    def in_words(self) -> str:
        return f"lot {self.name}" if self.name else "the lot"

    def value_counts(self) -> ValueCounts:
        values = [value for tests in self.pieces for value in tests]
        count = outside(values, self.lower, self.upper)
        return ValueCounts(len(values) or None, count if values else None, self.repeats)


class LotReport(NamedTuple):
    """What a question finds for one lot."""

    lot: MeasuredLot
    result: Any  # the question's own dataclass
    outcome: Outcome
    headline: str  # if this is the only lot
    summary: str  # in a few words, for a comparison of readings
    verdict: Hashable  # what two readings must agree on
    cautions: Sequence[str] = ()
    footnotes: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class MeasurementsQuestion(RowsQuestion):
    """A subclass judges one lot, and lays out the reports on one lot or on several."""

    groups_by_process = False
    judges_each_worksheet = True

    n: int | None
    mean: Fraction | None
    sd: Fraction | None
    lower: TypedNumber | None
    upper: TypedNumber | None
    same_units: bool
    repeats: str | None
    tests: str | None
    plot: str | None
    digits: int

    @abstractmethod
    def judge_lot(self, lot: MeasuredLot, context: Context) -> LotReport: ...

    @abstractmethod
    def details_of_lot(self, report: LotReport) -> list[Table | str]:
        """The working, where there is only one lot."""

    @abstractmethod
    def overview(self, reports: Sequence[LotReport]) -> tuple[str, Table]:
        """The headline for several lots, and a table with a row for each."""

    def alternatives_of_options(self) -> Iterator[AlternativeReading]:
        """The alternative readings that do not come from a file."""
        return iter(())

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        if Options.file in given:
            return dict.fromkeys((Options.n, Options.mean, Options.sd), "because the FILE gives the measurements")
        return dict.fromkeys(_ONLY_WITH_A_FILE, "without a FILE")

    def answer(self, context: Context) -> Answer:
        if self.file:
            return super().answer(context)
        if self.n is None or self.mean is None or self.sd is None:
            raise InputError(
                f"give a FILE of measurements, or all three of {Options.n}, {Options.mean} and {Options.sd}"
            )
        spread = scale.Spread(float(self.mean), float(self.sd))
        limits = self._limits()
        readings: list[AlternativeReading] = []
        if not context.typed.get(Options.mean.name, "").endswith(parse.UNITS):
            limits = scale.limits_for(spread, limits)
            readings += limits_in_percent(spread, self._limits(), limits)
        elif not context.typed.get(Options.sd.name, "").endswith(parse.UNITS) and self.sd > abs(self.mean):
            context.caution(
                f"{context.typed[Options.mean.name]} has a unit, and {Options.sd} has none; give both alike"
            )
        readings = readings or self._check_scale(spread, limits, context)
        report = self.judge_lot(MeasuredLot("", limits["lower"], limits["upper"]), context)
        compared = []
        for reading in (*readings, *self.alternatives_of_options()):
            question = replace(self, **reading.changes)
            own_limits = question._limits() if reading.changes.keys() & LIMITS else limits
            try:
                other = question.judge_lot(MeasuredLot("", own_limits["lower"], own_limits["upper"]), Context())
            except LotproofError:
                continue
            compared.append(ComparedReading(reading, other.summary, agrees=other.verdict == report.verdict))
        has_verdict = report.outcome is not Outcome.NONE
        return with_other_readings(self._combine([report]), report.summary, compared, has_verdict)

    def _check_scale(
        self, spread: scale.Spread, limits: WrittenLimits, context: Context, can_convert: bool = True
    ) -> list[AlternativeReading]:
        """The reading with the limits in another unit; or a caution, if they are far off and no unit explains it."""
        readings = list(limits_in_other_units(spread, limits)) if can_convert else []
        caution = caution_of_distance(spread, limits)
        if self.same_units and not readings and not caution:
            context.not_used(Options.same_units, reason="because the limits lie near the measurements")
        if caution and not readings and not self.same_units:
            context.caution(caution)
        return [] if self.same_units else readings

    def sample_of(self, lot: MeasuredLot, least: int) -> sample.Sample:
        """A piece that was tested several times counts once, with the mean of its tests."""
        if self.file:
            return sample.measured([mean(tests) for tests in lot.pieces], least)
        assert self.n is not None and self.mean is not None and self.sd is not None
        return sample.stated(self.n, self.mean, self.sd, least)

    def digits_for(self, value: Real, spread: Real) -> int:
        """Enough digits of a measurement to show four digits of its spread."""
        if not value:
            return self.digits
        bits = tight(value / spread, 8).magnitude() - 1
        return max(self.digits, bits * 3 // 10 + 5)

    def _limits(self) -> dict[str, str | None]:
        return {"lower": self.lower.text if self.lower else None, "upper": self.upper.text if self.upper else None}

    def _combine(self, reports: Sequence[LotReport]) -> Answer:
        if len(reports) == 1:
            headline = reports[0].headline
            details = self.details_of_lot(reports[0])
        else:
            headline, table = self.overview(reports)
            details = [table]
        footnotes = [footnote for report in reports for footnote in report.footnotes]
        footnotes += [_REPEATS[report.lot.repeats] for report in reports if report.lot.repeats]
        footnotes.append("The measurements are assumed to be normally distributed, which lotproof does not test.")
        if self.file and not self.plot:
            footnotes[-1] += f" {Options.plot} shows whether they look so."
        return Answer(
            headline=headline,
            outcome=overall_outcome(report.outcome for report in reports),
            cautions=_cautions(reports),
            details=details,
            footnotes=list(dict.fromkeys(footnotes)),
            data=Data.of_results([report.result for report in reports], self.digits),
            inputs_shown="all",
            lots=[LotVerdict(report.lot.name, report.outcome) for report in reports],
        )

    # The rest reads the lots from a file.

    def table_file(self, context: Context) -> "TableFile":
        table_file = super().table_file(context)
        headers = self.tests.split(",") if self.tests else []
        test_columns = [(f"test{number}", header.strip()) for number, header in enumerate(headers, 1)]
        return replace(table_file, columns=[*table_file.columns, *test_columns])

    def wanted_columns(self) -> "Wanted":
        from lotproof.reading.subjects import measurements

        return measurements.wanted(**self._limits())

    def settle_columns(self, sheet: "Sheet", rows: Sequence["Row"]) -> None:
        from lotproof.reading.subjects import measurements

        measurements.settle_columns(sheet)

    def own_alternatives(self, rows: Sequence["Row"], context: Context) -> Iterator[AlternativeReading]:
        """Repeated values are tests by default only under the headers that the manual names."""
        from lotproof.reading.subjects import measurements

        yield from self.alternatives_of_options()
        sheet = rows[0].sheet
        if twins := measurements.twin_columns(sheet):
            yield AlternativeReading(
                f"The header {parse.quoted(sheet.heading('value'))} stands over {len(twins)} columns, "
                "which may be one sample",
                f'{Options.tests} "{",".join(f"#{place + 1}" for place in twins)}"',
                columns={"value": None, "sample": None},
                tests=twins,
            )
        labels = [(row.text("lot"), row.text("sample") or row.line) for row in rows]
        has_repeats = len(sheet.tests) > 1 or len(set(labels)) < len(rows)
        if self.repeats or not has_repeats:
            return
        has_one_row_per_lot = len({lot for lot, _ in labels}) == len(rows)
        by_header = measurements.repeats_by_header(sheet)
        if by_header == ("tests" if has_one_row_per_lot else None):
            yield AlternativeReading(
                "The values under one label may be different pieces, and not repeated tests of one",
                f"{Options.repeats} pieces",
                changes={"repeats": "pieces"},
                option_for_first=f"{Options.repeats} tests" if sheet.values_are_inferred and sheet.tests else "",
            )

    def judge_rows(self, rows: Sequence["Row"], context: Context) -> Finding:
        from lotproof.questions.commands.estimate import odd_rows
        from lotproof.reading.subjects import measurements

        if rows[0].sheet.places.keys() & LIMITS:
            for row in rows:
                report_overridden(context, row, {side: measurements.limit_in(row, side) for side in LIMITS}, vars(self))
        measured = measurements.lots_of(rows, self._limits())
        if len(measured) >= 3 and all(len(lot.values()) == 1 for lot in measured.values()):
            raise OpenChoice(
                f"each lot in {rows[0].sheet.label('lot')} has one value, and a sample needs several",
                [Candidate("all the rows as one sample", f"{Options.columns} lot=")],
            )
        lots = self._lots(rows, measured)
        reports = []
        for lot in lots:
            with concerning(lot.label):
                reports.append(self.judge_lot(lot, context))
        if not any(lot.repeats for lot in lots):
            context.not_used(Options.repeats, reason="because there is one value under each label")

        answer = self._combine(reports)
        if self.plot:
            answer = replace(answer, plots=[_plot(lot, is_one_of_several=len(lots) > 1) for lot in lots])
        verdicts = {line: report.verdict for report in reports for line in measured[report.lot.name].by_line}
        if len(verdicts) < sum(len(lot.by_line) for lot in measured.values()):  # the lots stand side by side
            verdicts = dict.fromkeys(verdicts, tuple(report.verdict for report in reports))
        summaries = [f"lot {each.lot.name}: {each.summary}" if each.lot.name else each.summary for each in reports]
        rejected = [report.lot for report in reports if report.outcome in (Outcome.REJECT, Outcome.FAIL)]
        odd_lines = [line for lot in rejected for line in odd_rows.lines_that_stand_out(measured[lot.name])]

        uses_the_typed_limits = self.by in (None, "none") and rows[0].sheet.places.keys().isdisjoint(LIMITS)
        spread = scale.Spread.of([float(value) for value in measured[lots[0].name].values()[:1000]])
        first = measured[lots[0].name]
        readings: list[AlternativeReading] = []
        if uses_the_typed_limits and not first.has_a_unit:
            readings += limits_in_percent(spread, self._limits(), first.limits)
        readings = readings or self._check_scale(spread, first.limits, context, uses_the_typed_limits)
        if self.skip_rows is None:
            readings += odd_rows.without_odd_rows(rows, odd_lines, measured)
        if rejected and self.by is None and len(lots) == 1:
            readings += odd_rows.by_columns_that_separate(rows, measured[lots[0].name])
        return Finding(
            answer,
            verdicts,
            some(summaries, "; "),
            rejected={lot.name for lot in rejected},
            deciding_lines=set(odd_lines),
            has_verdict=answer.outcome is not Outcome.NONE,
            alternatives=readings,
        )

    def _lots(self, rows: Sequence["Row"], measured: dict[str, "Measured"]) -> list[MeasuredLot]:
        """Unless the user or the headers say otherwise, a lot in one row is its pieces, and other repeats are tests."""
        from lotproof.reading.subjects import measurements

        has_one_row_per_lot = all(len(lot.by_line) == 1 for lot in measured.values())
        repeats = self.repeats or measurements.repeats_by_header(rows[0].sheet)
        if repeats is None:
            repeats = "pieces" if has_one_row_per_lot else "tests"
        row_of_line = {row.line: row for row in rows}
        lots = []
        for name, lot in measured.items():
            values = lot.values()
            measured_lot = MeasuredLot(
                name,
                lot.limits["lower"],
                lot.limits["upper"],
                pieces=[[value] for value in values] if repeats == "pieces" else list(lot.samples.values()),
                repeats=repeats if len(values) > len(lot.samples) else "",
                first_row=row_of_line[next(iter(lot.by_line))],
            )
            lots.append(measured_lot)
        return lots


def without_empty_columns(table: Table) -> Table:
    filled = [
        name for place, name in enumerate(table.columns) if any(row[place] not in (None, "") for row in table.rows)
    ]
    return table.only(filled)


def _cautions(reports: Sequence[LotReport]) -> list[str]:
    """Each caution once, with the lots that it concerns."""
    lots_of: dict[str, list[MeasuredLot]] = {}
    for report in reports:
        for caution in report.cautions:
            lots_of.setdefault(caution, []).append(report.lot)
    cautions = []
    for caution, lots in lots_of.items():
        if len(lots) > 1:
            cautions.append(f"lots {some(parse.quoted(lot.name) for lot in lots)}: {caution}")
        else:
            cautions.append(f"{lots[0].label}: {caution}" if lots[0].name else caution)
    return cautions


def _plot(lot: MeasuredLot, is_one_of_several: bool) -> Plot:
    arguments = {
        "values": [mean(tests) for tests in lot.pieces],
        "limits": {side: parse.number(limit) for side, limit in lot.limits.items()},
        "what": "Mean of a piece's tests" if lot.repeats == "tests" else "Measurement",
        "lot": lot.name,
    }
    return Plot(measurements_plot, arguments, name=lot.name if is_one_of_several else "")
