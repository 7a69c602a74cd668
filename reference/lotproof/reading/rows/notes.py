"""The rows of a table that hold nothing to judge: a signature, a footnote, or the header once more."""

import itertools
import re
from collections.abc import Mapping, Sequence

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.reading.formats.cells import UNCALCULATED
from lotproof.reading.roles import findings
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.rows.labels import Label
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.table.header import looks_like_a_value
from lotproof.reading.values import numerals
from lotproof.reading.wording import numbered

NOTE = "a note"
_NO_FINDING = "no finding"
_HEADER_AGAIN = "the header again"


def find_notes(sheet: Sheet, rows: Sequence[Row], labels: Mapping[int, Label]) -> dict[int, str]:
    """By line, what each is. A row that is labelled like the data is data, even if its value is missing."""
    places = sheet.judged_places()
    has_findings = bool(sheet.places.keys() & {"defective", "good"})
    notes = {}
    may_be_idle = "count" in sheet.places and "n" in sheet.places
    first_place = sheet.place("n") if may_be_idle else min(places, default=0)
    not_data = {sheet.heading(first_place), "0" if may_be_idle else ""}
    for row in rows:
        first = row.text(first_place)
        if first.isdigit() and first not in not_data:
            continue
        cells = [row.text(place) for place in places]
        if has_findings and findings.says_not_inspected(cells[0]):
            notes[row.line] = "not inspected"
        elif _repeats_the_header(row, places):
            notes[row.line] = _HEADER_AGAIN
        elif not any(_is_data(cell, has_findings) for cell in cells) and _is_a_note(row, cells, labels[row.line]):
            notes[row.line] = NOTE
        elif may_be_idle and set(cells) <= {"0", ""} and any(cells):
            notes[row.line] = "nothing inspected"
        elif has_findings and cells[0].lower() in numerals.MISSING:
            notes[row.line] = _NO_FINDING
    if blank := [line for line, what in notes.items() if what == _NO_FINDING]:
        sheet.warn_once("blank", f"there is no finding in {numbered(blank)}; those units are taken as not inspected")
    _find_headings(sheet, rows, notes)
    return notes


def _is_data(cell: str, has_findings: bool) -> bool:
    if cell.isdigit() or cell == UNCALCULATED:
        return True
    return bool(cell) and (findings.looks_like_a_finding(cell) if has_findings else looks_like_a_value(cell))


def _repeats_the_header(row: Row, places: Sequence[int]) -> bool:
    """The header may have had a row of units joined to it."""
    sheet = row.sheet
    for place in (*places, 0):
        text = row.text(place)
        if text != sheet.heading(place) and not sheet.heading(place).startswith(f"{text} ("):
            return False
    return any(map(row.text, places))


def _is_a_note(row: Row, judged_cells: Sequence[str], label: Label) -> bool:
    filled = list(dict.fromkeys(filter(None, row.cells)))
    is_prose = len(filled) == 1 and len(filled[0].split()) >= 4
    starts_with_a_caption = re.match(r"[^\d:]{3,}:", filled[0]) is not None
    if is_prose or starts_with_a_caption or re.fullmatch(r"[-=_*|: ]+", "".join(filled)):
        return True
    if label is Label.OTHER_PATTERN:
        return not any(judged_cells) and len(filled) == 1
    return label is Label.WORD or (label is Label.MISSING and not any(map(looks_like_a_value, row.cells)))


def _find_headings(sheet: Sheet, rows: Sequence[Row], notes: Mapping[int, str]) -> None:
    """A note between rows of data may head another lot, another supplier's lots, or a second table."""
    if not notes:
        return
    last_line_of_data = max((row.line for row in rows if row.line not in notes), default=0)
    is_one_sample = "value" in sheet.wanted.names and "lot" not in {*sheet.places, *sheet.chosen} and not sheet.by
    for row, below in itertools.pairwise(rows):
        is_a_caption = row.cells[0].endswith(":") and notes.get(below.line) == _HEADER_AGAIN
        if row.line > last_line_of_data or (notes.get(row.line) != NOTE and not is_a_caption):
            continue
        text = " ".join(dict.fromkeys(filter(None, row.cells)))
        first_words = concepts_of(" ".join(text.split()[:2]))
        is_a_page_break = re.search(r"(?i)\b(page|seite|p[aá]gina|cont(inued|'d|\.))", text)
        is_a_header = len(set(filter(None, row.cells))) > 1 and all(map(row.text, sheet.judged_places()))
        if is_a_page_break or (row.cells[0] in sheet.titles and Concept.LOT not in first_words):
            continue
        if is_one_sample and Concept.LOT in first_words and not is_a_caption:
            sheet.headings[row.line] = text
        elif is_one_sample and (notes.get(below.line) == _HEADER_AGAIN or (is_a_header and row is not rows[0])):
            raise InputError(
                f"row {row.line}, {quoted(text)}, starts a second table. If that is another lot, give each row its "
                f"lot in a column `lot`; to take all the rows as one sample, add --column lot="
            )
        elif first_words & {Concept.SOURCE, Concept.CHARACTERISTIC} and row is not rows[0]:
            sheet.warn_once(
                "heading",
                f"row {row.line}, {quoted(text)}, may head a group of its own, but all the rows are taken together; "
                "to keep the groups apart, name them in a column",
            )
