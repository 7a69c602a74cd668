"""A history of lots, one row a lot, for the switching rules of MIL-STD-105E."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..exact import parse
from ..exact.errors import InputError
from ..standards import terms
from . import numerals
from .headers import Wanted, key
from .sheet import Row, Sheet

_SECOND_NAMES = {
    "lot": "lot_no lot_number batch_id batch_no batch_number id name label date",
    "found": "defectives defective defects nonconforming nonconformities rejects failures count d qty_defective "
    "number_defective defectives_found defects_found",
    "n": "sample sampled sample_qty sample_quantity qty_inspected quantity_inspected number_inspected units_inspected",
    "aql_percent": "aql",
    "level": "inspection_level",
    "resubmitted": "resubmission reinspection reinspected",
}
# A log may have several of these, with other meanings too; so they are told apart by what they hold.
_RECORDED_UNDER = {
    "severity": "inspection inspection_type inspection_severity inspection_mode switching_status",
    "decision": "result disposition verdict outcome status lot_status lot_result accept_reject pass_fail",
}
_RECORDED = {
    "severity": {
        "normal": r"n|normal\b.*",
        "tightened": r"t|(tight|verschärf|renforc|rigur|estrict|rinforz).*",
        "reduced": r"r|red|(reduc|reduz|rédui|ridott).*",
    },
    "decision": {
        "accept": r"a|acc?|accept(ed)?|pass(ed)?|ok|approved|released",
        "reject": r"r|rej?|reject(ed)?|fail(ed)?|nok|not ok|ng|refused",
    },
}


class Lot(NamedTuple):
    """`severity` and `decision` are what the log records: in our words, or else in its own."""

    row: Row
    label: str
    found: int | None
    lot_size: int | None
    n: int | None
    aql: str | None
    level: str | None
    is_resubmitted: bool
    severity: str
    decision: str


def wanted(needed: Sequence[str]) -> Wanted:
    """`needed` are the columns for which no option stands in."""
    optional = ["lot", "lot_size", "n", "aql_percent", "level", "resubmitted", *_RECORDED]
    return Wanted(["found", *needed], optional, _SECOND_NAMES)


def settle_columns(sheet: Sheet, rows: Sequence[Row]) -> None:
    """A severity may be a defect's, and a status anything; such a column has none of the standard's words."""
    is_guessed = "n" in sheet.places and "n" not in sheet.chosen and "lot_size" not in sheet.places
    if is_guessed and (heading := sheet.heading("n")).lower() == "size":
        raise InputError(
            f"{sheet.label('n')} may be the lot's or the sample's; "
            f"choose with --column lot_size={heading} or --column n={heading}"
        )
    for name in (name for name in _RECORDED if name not in sheet.chosen):
        keys = {name, *map(key, _RECORDED_UNDER[name].split())}
        places = [sheet.places.pop(name)] if name in sheet.places else []
        for place in (*places, *(place for place in sheet.unread() if key(sheet.heading(place)) in keys)):
            if any(_in_our_words(name, row.text(place)) in _RECORDED[name] for row in rows):
                sheet.places.setdefault(name, place)


def lots_of(rows: Sequence[Row]) -> list[Lot]:
    lots = [_lot(row, k) for k, row in enumerate(rows, 1)]
    _warn_of_repeats(rows[0].sheet, lots)
    return lots


def _lot(row: Row, place: int) -> Lot:
    places = row.sheet.places
    aql, level = row.numeral("aql_percent") if "aql_percent" in places else None, row.text("level")
    if aql or level:
        with row.blamed():
            aql, level = aql and _aql_column(aql), level and terms.inspection_level(level)
    return Lot(
        row,
        row.text("lot") or str(place),
        row.count("found"),
        row.count("lot_size", 2),
        row.count("n", 1),
        aql,
        level or None,
        bool(row.text("resubmitted")) and row.flag("resubmitted"),
        _in_our_words("severity", row.text("severity")),
        _in_our_words("decision", row.text("decision")),
    )


_aql_column = lru_cache(64)(terms.aql_column)


@lru_cache(64)
def _in_our_words(name: str, cell: str) -> str:
    if cell.lower() in numerals.MISSING:
        return ""
    return next((word for word, spelt in _RECORDED[name].items() if re.fullmatch(spelt, cell.lower())), cell)


def _warn_of_repeats(sheet: Sheet, lots: list[Lot]) -> None:
    if "lot" not in sheet.places or "resubmitted" in sheet.places or sheet.heading("lot").lower() == "date":
        return
    seen = set[str]()
    for lot in lots:
        if lot.label in seen:
            sheet.doubt(
                "lot",
                f"row {lot.row.line}: lot {parse.quoted(lot.label)} appears again, and is counted again; "
                "only a first inspection counts, so mark any other in a column `resubmitted`",
            )
        seen.add(lot.label)
