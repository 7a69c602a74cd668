"""Percent defective from measurements, with and without testing error."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ...exact import parse
from ...exact.errors import LotproofError
from ...reading import measurements
from ...reading.headers import Wanted
from ...reading.log import Log
from ...reading.measurements import LIMITS, Measured
from ...reading.sheet import Row
from ...reading.table_file import TableFile
from ...reading.wording import some
from ...variables.assessment import ONE_TEST, Assessment, assessed, outside
from .. import Answer, Asker, Number, Record, Table
from ..from_file import name_overridden
from ..readings.doubts import Doubt
from ..readings.from_rows import Finding, FromRows

_LABELS = {
    **{side: f"{side} limit" for side in LIMITS},
    "outside": "measured values outside the limits",
    "samples": "samples, N",
    "mean": "mean",
    "sd_means": "S_N, of the sample means",
    "sd_testing": "S_n, of testing",
    "sd_product": "S_p, of the product",
    **{f"q_{side}": f"Q at the {side} limit" for side in LIMITS},
    **{f"q_modified_{side}": f"Q' at the {side} limit" for side in LIMITS},
    "standard": "percent defective, standard",
    "modified": "percent defective, modified",
    "standard_within": "percent within limits, standard",
    "modified_within": "percent within limits, modified",
    "standard_verdict": "verdict, standard",
    "modified_verdict": "verdict, modified",
}


class Estimate(FromRows):
    """`repeats` says what several values under one sample's label are."""

    lower: Number | None = None
    upper: Number | None = None
    aql: Number | None = None
    repeats: str | None = None
    round_q: bool = False
    tests: str | None = None
    all_methods: bool = False
    freedom: str = "printed"
    digits: int = 6
    judges_each_row = False

    def table_file(self, asker: Asker) -> TableFile:
        file, named = super().table_file(asker), self.tests.split(",") if self.tests else []
        return replace(file, columns=[*file.columns, *((f"test{k}", each.strip()) for k, each in enumerate(named, 1))])

    def _wanted(self) -> Wanted:
        return measurements.WANTED

    def _settle(self, log: Log, asker: Asker) -> None:
        measurements.settle_columns(log.sheet)
        asker.unused("freedom" * (not self.all_methods), "without --all-methods")

    def _lots(self, rows: Sequence[Row]) -> dict[str, Measured]:
        limits = {side: None if (limit := getattr(self, side)) is None else str(limit) for side in LIMITS}
        return measurements.lots_of(rows, limits)

    def _repeats(self, rows: Sequence[Row], lots: dict[str, Measured]) -> str:
        """Unless the user or the headers say: a lot in one row is its pieces, and otherwise they are tests."""
        is_across = all(len(lot.lines) == 1 for lot in lots.values())
        return self.repeats or measurements.repeats_by_header(rows[0].sheet) or ("pieces" if is_across else "tests")

    def _own_doubts(self, rows: Sequence[Row], asker: Asker) -> Iterator[Doubt]:
        """The manual takes them for tests, under the headers that it names. Under others it says nothing."""
        sheet, labels = rows[0].sheet, [(row.text("lot"), row.text("sample") or row.line) for row in rows]
        is_across = len({lot for lot, _ in labels}) == len(rows)
        said = measurements.repeats_by_header(sheet)
        if self.repeats or (len(sheet.tests) < 2 and len(set(labels)) == len(rows)) or is_across != (said == "tests"):
            return
        if said != "pieces":
            fact = "The values under one label may be different pieces, and not repeated tests of one"
            yield Doubt(fact, "--repeats pieces", {"repeats": "pieces"}, ours="--repeats tests" * sheet.is_guessed)

    def _finding(self, rows: Sequence[Row], asker: Asker) -> Finding:
        aql = None if self.aql is None else parse.probability(self.aql, "--aql")
        for row in rows if rows[0].sheet.places.keys() & LIMITS else ():
            name_overridden(asker, row, {side: row.numeral(side) for side in LIMITS}, vars(self))
        lots = self._lots(rows)
        repeats = self._repeats(rows, lots)
        records = [self._record(name, lot, repeats, aql, asker) for name, lot in lots.items()]
        verdicts = {
            line: record.get("standard_verdict", record["standard"])
            for record, lot in zip(records, lots.values(), strict=True)
            for line in lot.lines
        }
        answer = Answer([Table.of(records)], brief=list(map(_readable, records)))
        asker.unused("repeats" * (not any(record["repeats"] for record in records)), "with one value under each label")
        return Finding(answer, verdicts, some(map(_gist, records), "; "), decides=aql is not None)

    def _record(self, name: str, lot: Measured, repeats: str, aql: Fraction | None, asker: Asker) -> Record:
        prefix, values = f"lot {parse.quoted(name)}: " if name else "", lot.values()
        samples = [[value] for value in values] if repeats == "pieces" else list(lot.samples.values())
        limits = lot.limits["lower"], lot.limits["upper"]
        try:
            found = assessed(samples, *limits, 2 if self.round_q else None, self.freedom if self.all_methods else None)
        except LotproofError as error:
            raise type(error)(f"{prefix}{error}") from None
        for warning in (warning for warning in found.warnings if warning != ONE_TEST):
            asker.warn(prefix + warning)
        if ONE_TEST in found.warnings and self.all_methods:
            asker.warn(f"{prefix}--all-methods and --freedom are not used with one test a sample")
        shown = {key: None if value is None else value.digits(self.digits) for key, value in found.values.items()}
        record: Record = {"lot": name, "samples": found.samples, **shown, **_verdicts(found, aql)}
        record |= {"warnings": "; ".join(found.warnings), **lot.limits}
        has_repeats = len(values) > len(lot.samples)
        return record | {"values": len(values), "outside": outside(values, *limits), "repeats": repeats * has_repeats}


def _verdicts(found: Assessment, aql: Fraction | None) -> Record:
    if aql is None:
        return {}
    verdicts = {
        f"{method}_verdict": "meets the AQL" if met else "exceeds the AQL" for method, met in found.meets(aql).items()
    }
    return {"aql_percent": parse.shown(100 * aql), **verdicts}


def _gist(record: Record) -> str:
    lot, unit = f"lot {record['lot']}: " * bool(record["lot"]), "pieces" if record["repeats"] == "pieces" else "samples"
    verdict = f", which {record['standard_verdict']} of {record['aql_percent']}%" if "aql_percent" in record else ""
    return f"{lot}{record['standard']}% defective from {record['samples']} {unit}{verdict}"


def _readable(record: Record) -> Table:
    shown = {name: record[name] for name in LIMITS} | {"outside": f"{record['outside']} of {record['values']}"}
    hidden = ("lot", "warnings", "values", "repeats", "aql_percent", *shown)
    shown |= {name: cell for name, cell in record.items() if name not in hidden}
    shown |= {name: f"{cell} of {record['aql_percent']}%" for name, cell in shown.items() if name.endswith("_verdict")}
    notes = {
        "tests": ["The values under one label are taken as repeated tests of one piece."],
        "pieces": ["Each value is taken as a piece of its own, so only the standard estimate is given."],
    }.get(str(record["repeats"]), [f"{ONE_TEST.capitalize()}."])
    rows = [(_LABELS.get(name, name), cell) for name, cell in shown.items() if cell is not None]
    return Table((f"lot {record['lot']}" if record["lot"] else "", "value"), rows, notes=notes)
