"""The columns that a header names exactly, or that the user has chosen."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import names
from lotproof.reading.roles.wanted import TESTS, Places, Wanted
from lotproof.reading.table.header import Header

_TEST = re.compile(r"(test|t|x|v|rep|replicate|result|value|reading|measurement|trial)\d+|(test|replicate)[a-j]")
_UNIT_WORDS = "per ?cent(?:age)?|pct|ppm|per ?mille?|promille"
_UNIT = re.compile(rf"(?:[\s_(\[,]|\bin\b)*([%‰]|(?<![a-z])(?:{_UNIT_WORDS}))[\s)\]]*$|^\s*([%‰])")
_UNIT_IN_REMARK = re.compile(rf"\S\s*[(\[][^\d]*([%‰]|\b(?:{_UNIT_WORDS})\b)")
_EVENT = re.compile(r"p(?:r|rob)? ?[(\[{] ?(?:(accept|reject)\w*|\w ?(<=|>=|[<>=\u2264\u2265]) ?\w+) ?[)\]}]")
_EVENTS = {"<=": "cdf", "\u2264": "cdf", ">": "sf", "=": "pmf", "accept": "pa", "reject": "probabilityofrejection"}


@dataclass(frozen=True)
class Choice:
    """One --column NAME=HEADER. With no header, it says that the file has no such column."""

    name: str
    header: str
    called: str  # NAME as it was typed

    def places(self, cells: Sequence[str]) -> list[int]:
        """By the header as it stands, or else in any spelling, or else by its place, as in #3."""
        if not self.header:
            return []
        for spelling in (str, str.casefold, key):
            if spelling(self.header) and (found := _where(list(map(spelling, cells)), spelling(self.header))):
                return found
        return [int(self.header[1:]) - 1] if re.fullmatch(r"#[1-9]\d{0,3}", self.header) else []

    def summed_places(self, cells: Sequence[str]) -> list[int]:
        """The columns of a count that is chosen as a sum, such as Major+Minor; or none."""
        if self.name not in names.WHOLE or "+" not in self.header or self.header in cells:
            return []
        parts = [Choice(self.name, part.strip(), self.called).places(cells) for part in self.header.split("+")]
        return [places[0] for places in parts] if all(parts) and all(k[0] < len(cells) for k in parts) else []


def _where(texts: Sequence[str], text: str) -> list[int]:
    return [place for place, each in enumerate(texts) if each == text]


def choices(columns: Sequence[tuple[str, str]], wanted: Wanted) -> list[Choice]:
    """The user's pairs of NAME and HEADER. NAME may be a synonym."""
    chosen: dict[str, Choice] = {}
    for called, header in columns:
        is_test = TESTS in wanted.names and re.fullmatch(r"test\d+", called)
        name = TESTS if is_test else next(iter(matches([called], wanted)), None)
        if name is None:
            raise InputError(f"--column has no name {quoted(called)} here; the names are {', '.join(wanted.names)}")
        if chosen.setdefault(called if is_test else name, Choice(name, header, called)).header != header:
            raise InputError(f"--column gives two headers for {called}")
    return list(chosen.values())


@lru_cache(maxsize=256)  # each cell of the top rows is held against every name
def key(header: str) -> str:
    """A header without its case, spacing and punctuation, nor a remark in brackets."""
    text = unicodedata.normalize("NFKC", header).lower()
    if event := _EVENT.match(text):  # P(X <= c) is not p with a remark
        return _EVENTS.get(event[1] or event[2], event[0])
    without_remark = re.sub(r"(?<=\S)\s*[(\[].*[)\]]\s*$", "", text)
    return re.sub(r"[\W_]+", "", _UNIT.sub("", without_remark) or without_remark)


def unit(header: str) -> str:
    """The unit that a header such as "AQL (%)" or "AQL (% defective)" gives to its cells."""
    text = header.lower()
    found = _UNIT.search(text)
    if found:
        is_the_whole_header = found.start() == 0 and not found[2]
        follows_a_number = re.search(r"[(\[][^)\]]*\d\s*$", text[: found.start()])  # as in "alpha (5%)"
        if is_the_whole_header or follows_a_number:
            return ""
    found = found or _UNIT_IN_REMARK.search(text)
    if not found:
        return ""
    word = found[1] or found[2]
    if word == "ppm":
        return "ppm"
    return "‰" if word == "‰" or "mil" in word else "%"


def matches(cells: Sequence[str], wanted: Wanted, chosen: Sequence[Choice] = ()) -> Places:
    """The places of each wanted column: the user's choice, else its own name or a synonym, else a second name."""
    places: Places = {}
    for choice in chosen:
        places.setdefault(choice.name, []).extend(choice.places(cells))
    left = [name for name in wanted.names if name not in places]
    for name, found in _by_usual_names(_free(cells, places), left).items():
        places[name] = found
    for name in left:
        if name not in places:
            found = _by_second_names(_free(cells, places), wanted.second_names_of(name))
            places[name] = [place for place in found if name not in ("found", "count") or not unit(cells[place])]
    if TESTS in left:
        free = _free(cells, {name: found for name, found in places.items() if name != TESTS})
        places[TESTS] = [
            place
            for place, cell in free.items()
            if _TEST.fullmatch(key(cell)) or (cell.isdigit() and bool(places.get("sample")))
        ]
    for name in left:
        if len(places.get(name, [])) > 1:
            places[name] = _without_lookalikes(cells, name, places[name])
    return {name: found for name, found in places.items() if found}


def _without_lookalikes(cells: Sequence[str], name: str, places: list[int]) -> list[int]:
    """Beside "Defectives", "% Defective" is no count. Beside "alpha", "producer_risk" is the risk that a plan has."""
    if name in names.WHOLE:
        return [place for place in places if not unit(cells[place])] or places
    if name in ("alpha", "beta"):
        return [place for place in places if cells[place] == name] or places
    return places


def _free(cells: Sequence[str], places: Places) -> dict[int, str]:
    taken = {place for found in places.values() for place in found}
    return {place: cell for place, cell in enumerate(cells) if cell and place not in taken}


def _by_usual_names(cells: dict[int, str], wanted: Collection[str]) -> Places:
    """A column's own name comes before another's synonym. N is the lot size, unless it must be n."""
    named = {key(word): name for name in wanted for word in names.SYNONYMS.get(name, "").split()}
    named |= {key(name): name for name in wanted}
    has_n = any(cell != "N" and named.get(key(cell)) == "n" for cell in cells.values())
    capital_n_is_lot = "lot_size" in wanted and (has_n or "n" not in wanted)
    places: Places = {}
    for place, cell in cells.items():
        name = "lot_size" if cell == "N" and capital_n_is_lot else named.get(key(cell))
        if name in ("found", "count") and unit(cell):
            continue  # a percent defective is no count
        if name:
            places.setdefault(name, []).append(place)
    return places


def _by_second_names(cells: dict[int, str], words: Sequence[str]) -> list[int]:
    """A lone letter keeps its case here, since k and K are different things."""
    keys = {key(word) for word in words if len(word) > 1}
    return [place for place, cell in cells.items() if cell in words or key(cell) in keys]


def one_place_each(cells: Sequence[str], places: Places) -> dict[str, int]:
    """Two columns for one number are refused, and so is one column for two; of two for a label, the first serves."""
    for name, found in places.items():
        if len(found) > 1 and name not in (*names.LABELS, TESTS):
            twins = " and ".join(quoted(cells[place]) for place in found[:2])
            candidates = [Candidate(label(cells, place), option(name, cells, place)) for place in found]
            raise OpenChoice(f"the columns {twins} both stand for {name}", candidates)
    numbers = [place for name, found in places.items() if name not in names.LABELS for place in found]
    if twice := [place for place in numbers if numbers.count(place) > 1]:
        raise InputError(f"the column {label(cells, twice[0])} is named twice")
    return {name: found[0] for name, found in places.items()}


def name_of(cells: Sequence[str], place: int) -> str:
    """A column by its header, or by its place if the header would not tell."""
    return cells[place] if _is_distinct(cells, place) else f"#{place + 1}"


def label(cells: Sequence[str], place: int) -> str:
    """A column as a message names it."""
    return quoted(cells[place]) if _is_distinct(cells, place) else name_of(cells, place)


def option(name: str, cells: Sequence[str], place: int) -> str:
    """What to type to read this column under this name."""
    header = cells[place] if _is_distinct(cells, place) else ""
    if not re.fullmatch(r"[^\"'`$!\\\n]{1,40}", header):  # no one quoting would suit every shell
        return f"--column {name}=#{place + 1}"
    return f"--column {name}={header}" if re.fullmatch(r"[\w.]+", header) else f'--column {name}="{header}"'


def _is_distinct(cells: Sequence[str], place: int) -> bool:
    return place < len(cells) and bool(cells[place]) and cells.count(cells[place]) == 1


def words(header: str) -> list[str]:
    """The words of a header, with those of camelCase apart."""
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).lower())


def resembles(header: str, name: str) -> bool:
    """Whether a header that does not name this column has one of its words, or is a misspelling of one of its names."""
    from difflib import get_close_matches

    if set(words(header)) & {name, *names.HINTS.get(name, "").split()}:
        return True
    return bool(get_close_matches(key(header), [key(word) for word in names.every_name(name)], 1, 0.8))


def row_in_words(header: Header) -> str:
    if not any(header.cells):
        return "it has no header"
    return f"row {header.line} has {', '.join(map(quoted, list(filter(None, header.cells))[:12]))}"
