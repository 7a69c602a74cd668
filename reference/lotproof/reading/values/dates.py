"""The order of rows by their dates, or by their numbered labels."""

import itertools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

Moment = tuple[int, ...]

# How each month starts in English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTHS = (
    "jan|ene|gen", "feb|fev", "mar|mrz|mrt|maa", "apr|avr|abr", "may|mai|mag|mei", "jun|juin|giu",
    "jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|ott|out", "nov", "dec|dez|dic",
)  # fmt: skip
_NUMBER = re.compile(r"\d{1,18}")
_TIME = re.compile(r"[t, ]+(\d\d?):(\d\d)(?::(\d\d)[.\d]*)? ?([ap]m)?.{0,6}$")
_FILLER = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th|er)\b|\b(de|of)\b")
_BETWEEN = re.compile(r"[-./, 年月日]+")


def moments(texts: Iterable[str]) -> list[Moment] | None:
    """None unless each filled cell is a date; an empty one takes the date above it.

    Of day first and month first, the one that leaves them most in order is taken.
    """
    cells = filled_down(texts)
    readings = []
    for is_day_first in (True, False):
        read: dict[str, Moment] = {}
        for cell in dict.fromkeys(cells):
            if not (moment := _moment(cell or next(filter(None, cells), ""), is_day_first)):
                break
            read[cell] = moment
        else:
            readings.append(list(itertools.accumulate(map(read.__getitem__, cells), _with_a_year)))
    return min(readings, key=lambda each: min(falls(each), falls(each[::-1])), default=None)


def filled_down(texts: Iterable[str]) -> list[str]:
    above = ""
    return [above := cell or above for cell in texts]


def falls(values: Sequence[Moment]) -> int:
    """How often a value is below the one before it."""
    return sum(after < before for before, after in itertools.pairwise(values))


def numbers(labels: Sequence[str]) -> list[Moment]:
    return [tuple(map(int, _NUMBER.findall(label))) for label in labels]


def _with_a_year(above: Moment, moment: Moment) -> Moment:
    """A date with no year takes the one that puts it nearest to the date above."""
    return moment if moment[0] else (above[0] + round((above[1] - moment[1]) / 12), *moment[1:])


def _moment(cell: str, is_day_first: bool) -> Moment:
    """Empty if it is no date."""
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", cell.lower()))
    hour, minute, seconds, half = time.groups("") if (time := _TIME.search(text)) else ("",) * 4
    words = _BETWEEN.sub(" ", _FILLER.sub("", _TIME.sub("", text))).split()
    year, month, day = _year_month_day(words, is_day_first)
    number = _month_number(month)
    if not (number and re.fullmatch(r"(\d\d){0,2}", year) and re.fullmatch(r"0?[1-9]|[12]\d|3[01]", day)):
        return ()
    hours = int(hour or 0)
    if half:
        hours = hours % 12 + (12 if half == "pm" else 0)
    full_year = 2000 + int(year) if len(year) == 2 else int(year or 0)
    return full_year, number, int(day), hours, int(minute or 0), int(seconds or 0)


@lru_cache(128)
def _month_number(month: str) -> int:
    """0 if it is no month."""
    return next((k for k, start in enumerate(_MONTHS, 1) if re.fullmatch(f"0?{k}|({start})[a-z]*", month)), 0)


def _year_month_day(words: list[str], is_day_first: bool) -> tuple[str, str, str]:
    """Two numbers alone may be a decimal or a lot's number, so a date of two parts must spell its month."""
    match words:
        case [year, month, day] if year.isdigit() and len(year) == 4:
            return year, month, day
        case [day, month, year] if month.isalpha() or (is_day_first and day.isdigit()):
            return year, month, day
        case [month, day, year]:
            return year, month, day
        case [first, second] if (first.isalpha() or second.isalpha()) and first != "set":  # "Set 1" is a label
            month, number = sorted(words, key=str.isdigit)
            return (number, month, "1") if len(number) == 4 else ("", month, number)
    return "", "", ""
