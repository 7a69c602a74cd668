"""Percent defective from measurements, with and without testing error."""

from fractions import Fraction

from ...exact import parse
from ...reading.measurements import LIMITS
from ...variables.assessment import ONE_TEST, Assessment, assessed
from ...variables.estimate import Lot, summarised
from .. import Answer, Asker, Number, Record, Table
from .measurements import NORMAL, MeasuredLot, Measurements, OfALot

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
_NO_ACCEPTANCE = (
    "This holds an estimate against the AQL, and is no acceptance of the lot. For that, add --lot-size, or --k."
)


class Estimate(Measurements):
    aql: Number | None = None
    round_q: bool = False
    all_methods: bool = False
    freedom: str = "printed"

    def _answer(self, asker: Asker) -> Answer:
        asker.unused("freedom" * (not self.all_methods), "without --all-methods")
        asker.unused("n" * bool(self.file), "with FILE, which gives the measurements")
        self._aql()
        return super()._answer(asker)

    def _aql(self) -> Fraction | None:
        return None if self.aql is None else parse.probability(self.aql, "--aql")

    def _of_a_lot(self, lot: MeasuredLot, asker: Asker) -> OfALot:
        limits, places = (lot.limits["lower"], lot.limits["upper"]), 2 if self.round_q else None
        found = assessed(self._statistics(lot), lot.pieces, *limits, places, self.freedom if self.all_methods else None)
        for warning in (warning for warning in found.warnings if warning != ONE_TEST):
            asker.warn(lot.named(warning))
        if ONE_TEST in found.warnings and self.all_methods:
            asker.warn(lot.named("--all-methods and --freedom are not used with one test a sample"))
        shown = {key: None if value is None else value.digits(self.digits) for key, value in found.values.items()}
        record: Record = {"lot": lot.name, "samples": found.samples, **shown, **_verdicts(found, self._aql())}
        record |= {"warnings": "; ".join(found.warnings), **lot.limits, **lot.counted()}
        verdict = record.get("standard_verdict", record["standard"])
        return OfALot(record, _readable(record), verdict, _gist(record), self.aql is not None)

    def _statistics(self, lot: MeasuredLot) -> Lot:
        if self.file:
            return summarised(lot.pieces)
        given = self._sample(lot, 3)
        return Lot(given.n, given.mean, given.variance, None, Fraction(1), 0)


def _verdicts(found: Assessment, aql: Fraction | None) -> Record:
    if aql is None:
        return {}
    verdicts = {
        f"{method}_verdict": "meets the AQL" if met else "exceeds the AQL" for method, met in found.meets(aql).items()
    }
    return {"aql_percent": parse.shown(100 * aql), **verdicts}


def _gist(record: Record) -> str:
    unit = "pieces" if record["repeats"] == "pieces" else "samples"
    verdict = f", which {record['standard_verdict']} of {record['aql_percent']}%" if "aql_percent" in record else ""
    return f"{record['standard']}% defective from {record['samples']} {unit}{verdict}"


def _readable(record: Record) -> Table:
    shown = {name: record[name] for name in LIMITS}
    shown["outside"] = record["values"] and f"{record['outside']} of {record['values']}"
    hidden = ("lot", "warnings", "values", "repeats", "aql_percent", *shown)
    shown |= {name: cell for name, cell in record.items() if name not in hidden}
    shown |= {name: f"{cell} of {record['aql_percent']}%" for name, cell in shown.items() if name.endswith("_verdict")}
    repeats = {
        "tests": "The values under one label are taken as repeated tests of one piece.",
        "pieces": "Each value is taken as a piece of its own, so only the standard estimate is given.",
    }.get(str(record["repeats"]), f"{ONE_TEST.capitalize()}.")
    rows = [(_LABELS.get(name, name), cell) for name, cell in shown.items() if cell is not None]
    notes = [repeats, NORMAL, *[_NO_ACCEPTANCE] * ("aql_percent" in record)]
    return Table((f"lot {record['lot']}" if record["lot"] else "", "value"), rows, notes=notes)
