"""What the file itself says about a row: a remark, a word such as VOID, or a strike-through."""

import re
from collections.abc import Sequence
from functools import lru_cache

from lotproof.exact.parse import quoted
from lotproof.reading.roles import names, scale
from lotproof.reading.roles.findings import stated_finding
from lotproof.reading.roles.vocabulary import Concept, concepts_of, has_word, words_of
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.values import numerals

# A cell that starts with one of these words withdraws its row; and so does one that has one of the phrases anywhere.
_FIRST_WORDS = (
    "void voided invalid invalidated cancel* exclu* ignore* disregard* discard* duplicate superseded deleted "
    "withdrawn outlier setup set_up calibration cal_check master dummy golden blank ungultig* storn* gestrichen "
    "verworfen annul* anulad* invalide invalido descartad*"
)
_PHRASES = (
    "do_not_use do_not_count do_not_include not_valid not_counted not_part_of exclude excluded disregard ignore "
    "invalidated voided in_error duplicate_entry duplicate_row duplicate_of double_entry entered_twice nicht_werten "
    "nicht_verwenden ungultig fehlmessung ne_pas_utiliser ne_pas_tenir no_usar no_valido no_valida no_considerar"
)
# Among measurements, a row that is called so is a check of the instrument, and no piece of the lot.
_REFERENCES = (
    "std standard qc control ctrl cal calibr* reference ref spike* sst check_std test_block gauge_block blind*"
)
_DIGITS_AS_ZERO = str.maketrans("123456789", "0" * 9)
_CODE = re.compile(r"(-99|-?9{3,6})([.,][09]+)?|[+-]?9[.,]9\d*[eE]\+?37")
_RESUBMISSION = (
    "resub* re_sub* re_submi* reinsp* re_insp re_inspection re_inspected re_submitted re_submission retest* re_test "
    "re_tested recheck* re_check re_presented represented second_inspection after_sort after_sorting after_rework "
    "nachpruf* wiedervorstell* wiederhol* recontrol* re_controle represente* reinspecc* re_inspeccion"
)


def _text_places(sheet: Sheet) -> list[int]:
    """The columns in which the file may speak of a row. One that lists kinds of defect speaks of the product."""
    labels = [place for name, place in sheet.places.items() if name in names.LABELS]
    places = []
    for place in (*sheet.unread(), *labels):
        contents = sheet.contents[place]
        concepts = concepts_of(sheet.heading(place))
        is_about_other_things = concepts & {Concept.DEFECT, Concept.SOURCE, Concept.PERSON, Concept.CHARACTERISTIC}
        if Concept.REMARK in concepts or (not is_about_other_things and contents.numbers < contents.filled):
            places.append(place)
    if "decision" in sheet.places:
        places.append(sheet.place("decision"))
    return places


def withdrawn_rows(sheet: Sheet, rows: Sequence[Row]) -> dict[int, str]:
    """By line, the mark by which the file withdraws a row, as words that follow "Row 7 is"."""
    judged = set(sheet.judged_places())
    struck = sheet.layout.struck
    marks = {row.line: "struck through" for row in rows if row.line in struck and judged & struck[row.line]}
    has_references = "value" in sheet.wanted.names
    if has_references:
        marks |= _missing_value_codes(rows, sorted(judged))
    for place in _text_places(sheet):
        says_no = _answers_that_withdraw(sheet.heading(place))
        texts = [row.text(place) for row in rows]
        # Labels such as U1 and U2 differ only in their digits, and so are looked at once.
        wording = {text: text.translate(_DIGITS_AS_ZERO) for text in set(texts)}
        withdrawing = {
            each for each in set(wording.values()) if withdraws(each) or (has_references and _is_a_reference(each))
        }
        marked = {}
        for row, text in zip(rows, texts, strict=True) if says_no or withdrawing else ():
            if text.lower() in says_no:
                marked[row.line] = f"marked {quoted(text)} under {sheet.label(place)}"
            elif wording[text] in withdrawing:
                marked[row.line] = f"marked {quoted(text)}"
        if 3 * len(marked) < 2 * len(rows):  # a word that nearly all rows have is a category
            marks |= marked
    return marks


def _missing_value_codes(rows: Sequence[Row], places: Sequence[int]) -> dict[int, str]:
    """An instrument may write -999 for no reading. Among values of about that size it is a value."""
    codes = {}
    for place in places:
        others = [
            size
            for row in rows[:50]
            if (size := numerals.rough_value(row.text(place))) and not _CODE.fullmatch(row.text(place))
        ]
        for row in rows:
            if _CODE.fullmatch(text := row.text(place)) and others:
                size = numerals.rough_value(text) or 0
                if scale.is_of_another_size(size, scale.Spread.of(others)):
                    codes[row.line] = f"filled with {text}, which may be a code for no reading"
    return codes


def _answers_that_withdraw(heading: str) -> Sequence[str]:
    """Under a header such as Valid or Excluded, the cells that withdraw a row."""
    words = words_of(heading)
    if len(words) <= 2 and has_word(words, "valid include included use used gultig valide valido"):
        return "no", "n", "false", "nein", "non"
    if len(words) <= 2 and has_word(words, "void* invalid exclude* ignore*"):
        return "yes", "y", "true", "x", "ja", "oui"
    return ()


def withdraws(text: str) -> bool:
    """Whether a cell or a worksheet's title says that what it belongs to is not to be used."""
    if re.match(r"(?i)(void|blank|master)s? (in|at|on|near|under|found|label|page|field|carton|batch|case)", text):
        return False  # a defect of that name
    words = words_of(text)
    return has_word(words[:1], _FIRST_WORDS) or words[:2] == ("set", "up") or has_word(words, _PHRASES)


def _is_a_reference(text: str) -> bool:
    words = words_of(text)
    return len(words) <= 4 and has_word(words[:2], _REFERENCES)


def remarks_on(sheet: Sheet, rows: Sequence[Row]) -> dict[int, str]:
    """By line, what these rows have in a column of remarks, or in a column with no header."""
    places = [
        place
        for place in sheet.unread()
        if concepts_of(sheet.heading(place)) & {Concept.REMARK, Concept.LOT} == {Concept.REMARK}  # not a delivery note
        or (place > 0 and any(sheet.header) and not sheet.heading(place) and not sheet.holds_numbers(place))
    ]
    remarks = {row.line: "; ".join(filter(None, map(row.text, places))) for row in rows}
    return {line: remark for line, remark in remarks.items() if not _says_nothing(remark)}


def _says_nothing(remark: str) -> bool:
    return "".join(words_of(remark)) in ("", "ras", "na", "none", "nil", "keine") or stated_finding(remark) is not None


def says_resubmitted(row: Row) -> bool:
    return any(_names_a_resubmission(cell) for cell in row.cells if cell and not cell.isdigit())


@lru_cache(1024)
def _names_a_resubmission(text: str) -> bool:
    return has_word(words_of(text), _RESUBMISSION)
