"""A history of lots, one row a lot, for the switching rules of MIL-STD-105E."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import headers
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.remarks import says_resubmitted
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.values import dates, numerals
from lotproof.standards import terms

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
# What may follow a lot's name when it comes back, as in L2-R or "L2 (resubmitted)".
_RETURN_SUFFIX = re.compile(r"(?i)(?<=\d)[ /_.-]*(r\d?|rs|rw|ri|w)$|\s*[(\[].*$|[ /_-]+re[a-z -]+$")
_ANY_SUFFIX = re.compile(r"(?i)[ /_.-]*[a-z]{1,2}$|[/_.-]\d$")


class Lot(NamedTuple):
    """`severity` and `decision` are what the log records: in the standard's words, or else in its own."""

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
    further_rows: tuple[Row, ...] = ()  # whose counts are added to those of `row`

    def total(self, column: str) -> int | None:
        """The count in a column, over all the lot's rows."""
        counts = [count for row in (self.row, *self.further_rows) if (count := row.count(column)) is not None]
        return sum(counts) if counts else None


class Repeat(NamedTuple):
    """A row that has the name of an earlier lot."""

    row: Row
    first: Row
    may_be_added: bool  # it is of the same day and sample, so its count may belong to the same inspection
    meaning: str | None  # "add" or "resubmitted", where the file says which


def wanted(needed: Sequence[str]) -> Wanted:
    """`needed` are the columns for which no option stands in."""
    optional = ["lot", "lot_size", "n", "aql_percent", "level", "resubmitted", *_RECORDED]
    inferred = ["found", "n", "lot", "aql_percent", *needed]
    return Wanted(["found", *needed], optional, _SECOND_NAMES, inferred)


def settle_columns(sheet: Sheet, rows: Sequence[Row]) -> None:
    """A severity may be a defect's, and a status anything; such a column has none of the standard's words."""
    is_guessed = "n" in sheet.places and "n" not in sheet.chosen and "lot_size" not in sheet.places
    if is_guessed and sheet.heading("n").lower() == "size":
        place = sheet.place("n")
        candidates = [
            Candidate("the lot's", headers.option("lot_size", sheet.header, place)),
            Candidate("the sample's", headers.option("n", sheet.header, place)),
        ]
        raise OpenChoice(f"{sheet.label('n')} may be the lot's or the sample's", candidates)
    for name, words in _RECORDED.items():
        if name in sheet.chosen:
            continue
        keys = {name, *map(headers.key, _RECORDED_UNDER[name].split())}
        places = [sheet.places.pop(name)] if name in sheet.places else []
        places += [place for place in sheet.unread() if headers.key(sheet.heading(place)) in keys]
        for place in places:
            if any(_in_the_standards_words(name, row.text(place)) in words for row in rows):
                sheet.places.setdefault(name, place)


def lots_of(rows: Sequence[Row], repeated: str | None = None) -> list[Lot]:
    """`repeated` says what a row with an earlier lot's name is: "add", "resubmitted" or "separate".

    Without it, such a row is what the file says it is, or else a lot of its own.
    """
    meanings = {}
    for repeat in repeats_in(rows):
        meaning = repeated or repeat.meaning
        if meaning == "resubmitted" or (meaning == "add" and repeat.may_be_added):
            meanings[repeat.row.line] = meaning, repeat.first.line
    if not meanings:
        return [_lot(row, position) for position, row in enumerate(rows, 1)]
    lots: dict[int, Lot] = {}
    for position, row in enumerate(rows, 1):
        lot = _lot(row, position)
        meaning, first_line = meanings.get(row.line, (None, 0))
        if meaning == "add":
            first = lots[first_line]
            first = first._replace(further_rows=(*first.further_rows, row))
            lots[first_line] = first._replace(found=first.total("found"))
        else:
            lots[row.line] = lot._replace(is_resubmitted=True) if meaning else lot
    return list(lots.values())


def repeats_in(rows: Sequence[Row]) -> list[Repeat]:
    sheet = rows[0].sheet
    if "lot" not in sheet.places or "resubmitted" in sheet.places:
        return []
    if Concept.DATE in concepts_of(sheet.heading("lot")) or dates.moments([rows[0].text("lot")]):
        return []
    defect_kinds = [
        place
        for place in sheet.unread()
        if Concept.DEFECT in concepts_of(sheet.heading(place)) and not sheet.holds_numbers(place)
    ]
    first_rows: dict[str, Row] = {}
    repeats = []
    for row in rows:
        label = row.text("lot")
        if label.isalnum() and label[-1].isdigit() and label not in first_rows and "r" not in label[1:].lower():
            first_rows[label] = row
            continue
        earlier = first_rows.get(label) or first_rows.get(_RETURN_SUFFIX.sub("", label))
        if earlier is None and (stem := _ANY_SUFFIX.sub("", label)) in first_rows and says_resubmitted(row):
            earlier = first_rows[stem]
        if earlier is None or not label:
            first_rows[label] = row
            continue
        may_be_added = label == earlier.text("lot") and _is_the_same_inspection(row, earlier)
        meaning = None
        if says_resubmitted(row) or (label != earlier.text("lot") and re.search(r"(?i)\d[/_-]r\d?$", label)):
            meaning = "resubmitted"
        elif may_be_added and any(row.text(place) not in ("", earlier.text(place)) for place in defect_kinds):
            meaning = "add"
        repeats.append(Repeat(row, earlier, may_be_added and meaning != "resubmitted", meaning))
    return repeats


def _is_the_same_inspection(row: Row, earlier: Row) -> bool:
    sheet = row.sheet
    places = [sheet.places[name] for name in ("lot_size", "n") if name in sheet.places]
    if sheet.dates is not None:
        places.append(sheet.dates)
    return row.cells != earlier.cells and all(row.text(place) in ("", earlier.text(place)) for place in places)


def _lot(row: Row, position: int) -> Lot:
    aql = row.numeral("aql_percent") if "aql_percent" in row.sheet.places else None
    level = row.text("level")
    if aql or level:
        with row.blamed():
            aql = _aql_column(aql) if aql else None
            level = terms.inspection_level(level) if level else ""
    return Lot(
        row=row,
        label=row.text("lot") or str(position),
        found=row.count("found"),
        lot_size=row.count("lot_size", 2),
        n=row.count("n", 1),
        aql=aql,
        level=level or None,
        is_resubmitted=bool(row.text("resubmitted")) and row.flag("resubmitted"),
        severity=_in_the_standards_words("severity", row.text("severity")),
        decision=_in_the_standards_words("decision", row.text("decision")),
    )


_aql_column = lru_cache(64)(terms.aql_column)


@lru_cache(64)
def _in_the_standards_words(name: str, cell: str) -> str:
    if cell.lower() in numerals.MISSING:
        return ""
    return next((word for word, spelt in _RECORDED[name].items() if re.fullmatch(spelt, cell.lower())), cell)
