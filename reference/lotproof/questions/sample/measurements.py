"""What the questions about measured lots share. A lot comes from a file, or is given by n, mean and s."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import mean
from typing import NamedTuple

from ...exact import parse
from ...exact.errors import LotproofError, concerning
from ...exact.real import Real, tight
from ...reading import measurements
from ...reading.headers import Wanted
from ...reading.log import Log
from ...reading.measurements import LIMITS, Measured
from ...reading.sheet import Row
from ...reading.table_file import TableFile
from ...reading.wording import some
from ...variables import sample
from ...variables.assessment import outside
from ...writing.plots.measurements import measurements_plot
from .. import Answer, Asker, InputError, Number, Plot, Record, Table
from ..from_file import name_overridden
from ..readings.doubts import Doubt
from ..readings.from_rows import Finding, FromRows
from ..readings.rivals import Rival, with_rivals

NORMAL = "This rests on a normal lot, which lotproof does not test."


class MeasuredLot(NamedTuple):
    name: str
    limits: dict[str, str | None]
    pieces: Sequence[Sequence[Fraction]] = ()  # the tests of each; none where only n, mean and s are given
    repeats: str = ""  # what several values under one label were taken for
    row: Row | None = None  # its first

    def values(self) -> list[Fraction]:
        return [value for tests in self.pieces for value in tests]

    def counted(self) -> Record:
        """How many values there are, and how many lie outside the limits."""
        values = self.values()
        count = outside(values, self.limits["lower"], self.limits["upper"])
        return {"values": len(values) or None, "outside": count if values else None, "repeats": self.repeats}

    @property
    def label(self) -> str:
        return f"lot {parse.quoted(self.name)}" if self.name else ""

    def named(self, words: str) -> str:
        return f"{self.label}: {words}" if self.name else words


class OfALot(NamedTuple):
    record: Record
    words: Table
    verdict: Hashable
    gist: str
    decides: bool = True


class Measurements(FromRows):
    """`repeats` says what several values under one sample's label are. A subclass gives `_of_a_lot`."""

    n: Number | None = None
    mean: Number | None = None
    sd: Number | None = None
    lower: Number | None = None
    upper: Number | None = None
    repeats: str | None = None
    tests: str | None = None
    plot: bool = False
    digits: int = 6
    judges_each_row = False

    def _of_a_lot(self, lot: MeasuredLot, asker: Asker) -> OfALot:
        raise NotImplementedError

    def _doubts_of_options(self) -> Iterator[Doubt]:
        """The other readings that do not come from a file."""
        return iter(())

    def _answer(self, asker: Asker) -> Answer:
        if self.file:
            asker.unused("mean sd", "with FILE, which gives the measurements")
            return super()._answer(asker)
        if None in (self.n, self.mean, self.sd):
            raise InputError("give a FILE of measurements, or all three of --n, --mean and --sd")
        asker.unused("by repeats tests plot", "without FILE")
        ours, rivals = self._of_the_summary(asker), []
        for doubt in self._doubts_of_options():
            try:
                theirs = replace(self, **doubt.fields)._of_the_summary(Asker())
            except LotproofError:
                continue
            rivals.append(Rival(doubt, theirs.gist, theirs.verdict == ours.verdict, True))
        return with_rivals(self._together([ours]), ours.gist, rivals, ours.decides, asker)

    def _of_the_summary(self, asker: Asker) -> OfALot:
        return self._of_a_lot(MeasuredLot("", self._limits()), asker)

    def _sample(self, lot: MeasuredLot, least: int) -> sample.Sample:
        """A piece that was tested several times counts once, with the mean of its tests."""
        if self.file:
            return sample.measured([mean(tests) for tests in lot.pieces], least)
        assert self.n is not None and self.mean is not None and self.sd is not None
        return sample.stated(self.n, self.mean, self.sd, least)

    def _resolved(self, value: Real, spread: Real) -> int:
        """Enough digits of a measurement to show four of its spread."""
        return max(self.digits, (tight(value / spread, 8).magnitude() - 1) * 3 // 10 + 5 if value else 0)

    def _remarks(self, lot: MeasuredLot) -> list[str]:
        look = " --plot shows whether the measurements look so." * bool(self.file and not self.plot)
        repeats = {
            "tests": ["The values under one label are taken as repeated tests of one piece, and their mean is used."],
            "pieces": ["Each value is taken as a piece of its own."],
        }
        return [NORMAL + look, *repeats.get(lot.repeats, [])]

    def _together(self, found: Sequence[OfALot]) -> Answer:
        return Answer([Table.of([each.record for each in found], notes=[NORMAL])], brief=[each.words for each in found])

    # From a file.

    def table_file(self, asker: Asker) -> TableFile:
        file, named = super().table_file(asker), self.tests.split(",") if self.tests else []
        return replace(file, columns=[*file.columns, *((f"test{k}", each.strip()) for k, each in enumerate(named, 1))])

    def _wanted(self) -> Wanted:
        return measurements.WANTED

    def _settle(self, log: Log, asker: Asker) -> None:
        measurements.settle_columns(log.sheet)

    def _limits(self) -> dict[str, str | None]:
        return {side: None if (limit := getattr(self, side)) is None else str(limit) for side in LIMITS}

    def _own_doubts(self, rows: Sequence[Row], asker: Asker) -> Iterator[Doubt]:
        """The manual takes repeats for tests, under the headers that it names. Under others it says nothing."""
        yield from self._doubts_of_options()
        sheet, labels = rows[0].sheet, [(row.text("lot"), row.text("sample") or row.line) for row in rows]
        is_across = len({lot for lot, _ in labels}) == len(rows)
        said = measurements.repeats_by_header(sheet)
        if self.repeats or (len(sheet.tests) < 2 and len(set(labels)) == len(rows)) or is_across != (said == "tests"):
            return
        if said != "pieces":
            fact = "The values under one label may be different pieces, and not repeated tests of one"
            yield Doubt(fact, "--repeats pieces", {"repeats": "pieces"}, ours="--repeats tests" * sheet.is_guessed)

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        for row in rows if rows[0].sheet.places.keys() & LIMITS else ():
            name_overridden(asker, row, {side: row.numeral(side) for side in LIMITS}, vars(self))
        read = measurements.lots_of(rows, self._limits())
        lots = list(self._lots(rows, read))
        found = [self._blamed(lot, asker) for lot in lots]
        asker.unused("repeats" * (not any(lot.repeats for lot in lots)), "with one value under each label")
        answer = self._together(found)
        if self.plot:
            figures = {lot.name: _figure(lot) for lot in lots}
            answer = replace(answer, figures=figures) if len(lots) > 1 else replace(answer, figure=figures.popitem()[1])
        verdicts = {line: each.verdict for each, lot in zip(found, read.values(), strict=True) for line in lot.lines}
        gist = some(
            (f"lot {lot.name}: " * bool(lot.name) + each.gist for lot, each in zip(lots, found, strict=True)), "; "
        )
        return Finding(answer, verdicts, gist, decides=any(each.decides for each in found))

    def _lots(self, rows: Sequence[Row], read: dict[str, Measured]) -> Iterator[MeasuredLot]:
        """Unless the user or the headers say: a lot in one row is its pieces, and otherwise they are tests."""
        is_across, by_line = all(len(lot.lines) == 1 for lot in read.values()), {row.line: row for row in rows}
        repeats = self.repeats or measurements.repeats_by_header(rows[0].sheet) or ("pieces" if is_across else "tests")
        for name, lot in read.items():
            values = lot.values()
            pieces = [[value] for value in values] if repeats == "pieces" else list(lot.samples.values())
            yield MeasuredLot(
                name, lot.limits, pieces, repeats * (len(values) > len(lot.samples)), by_line[lot.lines[0]]
            )

    def _blamed(self, lot: MeasuredLot, asker: Asker) -> OfALot:
        with concerning(lot.label):
            return self._of_a_lot(lot, asker)


def _figure(lot: MeasuredLot) -> Plot:
    limits = {side: parse.number(limit) for side, limit in lot.limits.items() if limit is not None}
    values = [mean(tests) for tests in lot.pieces]
    what = "Mean of a piece's tests" if lot.repeats == "tests" else "Measurement"
    return Plot(measurements_plot, {"values": values, "limits": limits, "what": what, "lot": lot.name})
