"""What a sample's count shows about the lot."""

from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ...distributions.bounds import Bounds, confidence_bounds
from ...distributions.models import implied_model
from ...exact import parse
from ...exact.formatting import outward
from ...exact.real import Real
from .. import Answer, Asker, InputError, Number, Record, Table, one_result, percent, sentences
from ..from_file import FromFile, name_idle_choices, name_overridden
from ..proof.offer import proof_of

if TYPE_CHECKING:
    from ...reading.sheet import Row

_COLUMNS = ("found", "n", "confidence", "lot_size", "model", "sides")
_SHARES = ("confidence", "lower", "upper")
_METHODS = {"binomial": "binomial, Clopper-Pearson", "poisson": "Poisson", "hypergeometric": "hypergeometric"}


class Bound(FromFile):
    found: Number | None = None
    n: Number | None = None
    confidence: Number = "95%"
    sides: str = "upper"
    model: str | None = None
    lot_size: Number | None = None
    digits: int = 4
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if self.file:
            return self._of_file(asker)
        if self.found is None or self.n is None:
            raise InputError("give the count and the sample, as in --found 3 --n 132, or a FILE of them")
        record = self._record()
        asked = {name: record.get(name) for name in _COLUMNS if record.get(name) not in ("binomial", "upper")}
        answer = one_result(record, sentences(proof_of("confidence_bounds", asked), title=str(record["sentence"])))
        return replace(answer, tables=[Table.of([record], shares=_SHARES)])

    def _of_file(self, asker: Asker) -> Answer:
        """Each row stands alone, so no other reading changes its bound. A total is left out."""
        from ...reading.headers import Wanted
        from ...reading.log import Log, View
        from ...reading.reader import read_sheet

        required = [name for name in ("found", "n") if getattr(self, name) is None]
        wanted = Wanted(required, [*_COLUMNS, "id"], {"id": "lot batch part sample subgroup"})
        with read_sheet(self.table_file(asker), wanted) as sheet:
            log, view = Log(sheet), View(hidden_rows=self.hidden_rows, summary_rows=self.summary_rows)
        sheet.warn_of_unread()
        name_idle_choices(asker, sheet, bool(log.summaries))
        if self.summary_rows is None:
            sheet.warn_of_summaries({line: why for line, why in log.left(view).items() if line in log.summaries})
        records = [self._of_row(row, asker) for row in asker.progress(log.kept(view), sheet.length, "Bounding")]
        return Answer([Table.of(records, shares=_SHARES)], read=log.account(view))

    def _of_row(self, row: "Row", asker: Asker) -> Record:
        cells: dict[str, Any] = {name: cell for name in _COLUMNS if (cell := row.numeral(name)) is not None}
        name_overridden(asker, row, cells, vars(self))
        with row.blamed():
            record = replace(self, **cells)._record()
        return {"id": row.text("id"), **record} if "id" in row.sheet.places else record

    def _record(self) -> Record:
        if self.found is None or self.n is None:
            raise InputError(f"{'found' if self.found is None else 'n'} is missing")
        model, sides = implied_model(self.model, self.lot_size).lower(), self.sides.lower()
        bounds = confidence_bounds(self.found, self.n, self.confidence, sides, model, self.lot_size)
        n = parse.number(self.n) if model == "poisson" else Fraction(parse.integer(self.n, "n"))
        lot = parse.count(self.lot_size or 0, "lot_size")
        record: Record = {"found": parse.count(self.found, "found")}
        record |= {"n": n.numerator if n.denominator == 1 else parse.shown(n), "model": model}
        record |= {"lot_size": lot} if lot else {}
        record |= {"confidence": parse.shown(parse.number(self.confidence)), "sides": sides}
        record |= {side: None if value is None else value.digits(self.digits) for side, value in vars(bounds).items()}
        return record | {"sentence": _sentence(record, bounds, self.digits)}


def _sentence(record: dict[str, Any], bounds: Bounds, digits: int) -> str:
    is_rate, lot = record["model"] == "poisson", record.get("lot_size")

    def end(value: Real | None, up: bool) -> str:
        assert value is not None
        text = outward(value, digits, up) if is_rate else f"{outward(100 * value, digits, up)}%"
        return f"{round(value * lot)} units ({text})" if lot else text

    if record["sides"] == "both":
        claim = f"between {end(bounds.lower, False)} and {end(bounds.upper, True)}"
    elif record["sides"] == "upper":
        claim = f"at most {end(bounds.upper, True)}"
    else:
        claim = f"at least {end(bounds.lower, False)}"
    kind = ("defect" if is_rate else "defective") + "s" * (record["found"] != 1)
    subject = f"the rate is {claim} defects a unit" if is_rate else f"the fraction defective is {claim}"
    return (
        f"With {record['found']} {kind} in a sample of {record['n']}, "
        f"{f'{claim} of the lot of {lot} are defective' if lot else subject}, "
        f"at {percent(parse.number(record['confidence']))} confidence "
        f"(exact {'two' if record['sides'] == 'both' else 'one'}-sided bound; {_METHODS[record['model']]})."
    )
