"""What a spreadsheet's number format shows, by the grammar of such formats (ECMA-376, numFmt)."""

import operator
import re
from dataclasses import dataclass
from functools import lru_cache

# Quoted text; an escaped character; padding or fill, with its character; a bracket; any one character.
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|.', re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_UNITS = {"‰": r"‰|\bper ?mille?\b", "%": r"%|\bpercent|\bpct\b", "ppm": "ppm"}
_MOST_PLACES = 255  # the longest format that a spreadsheet takes

# The formats that a workbook names by number alone. Those of money are plain here, and any date serves for all.
BUILT_IN = {
    **dict.fromkeys((1, 3, 5, 6, 37, 38, 41, 42, 59, 61), "0"),
    **dict.fromkeys((2, 4, 7, 8, 39, 40, 43, 44, 60, 62), "0.00"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82)), "yyyy-mm-dd"),
    **dict.fromkeys((46, 79), "[h]:mm:ss"),
    **dict.fromkeys((9, 67), "0%"),
    **dict.fromkeys((10, 68), "0.00%"),
    11: "0.00E+00",
    48: "##0.0E+0",
}


@dataclass(frozen=True)
class Places:
    """The places for digits. In #,#00.0## there are four whole ones, two of them padded, and one to three decimals."""

    are_fixed: bool  # not so in General, in a fraction, or in mere text
    whole: int
    padded: int
    least: int
    most: int
    is_scientific: bool


@dataclass(frozen=True)
class Section:
    """One of the parts between semicolons."""

    condition: tuple[str, float] | None
    percents: int  # how often it has the operator %, which shows 0.05 as 5%
    literal_unit: str  # "%", "‰" or "ppm" as mere text, which shows 0.05 as 0.05%
    thousands: int  # the commas after the last digit, each of which divides what is shown by 1000
    places: Places
    is_date: bool
    is_duration: bool


def section_for(number_format: str, value: float) -> Section:
    """The first section whose condition holds. With none stated, they serve positive numbers, negative ones and 0."""
    sections = _sections(number_format)
    if len(sections) > 1:
        implied = [(">=" if len(sections) == 2 else ">", 0.0), ("<", 0.0)]
        for section, otherwise in zip(sections[:-1], implied, strict=False):
            sign, bound = section.condition or otherwise
            if _TESTS[sign](value, bound):
                return section
    return sections[-1]


@lru_cache(256)
def _sections(number_format: str) -> list[Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    if len(parts) > 1 and "@" in parts[-1]:
        parts.pop()
    return list(map(_section, parts[:3]))  # a fourth is for text


def _section(tokens: list[str]) -> Section:
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    text = "".join(map(_shown_text, tokens)).lower()
    codes = "".join(token for token in tokens if len(token) == 1).lower()
    scaling = re.search(r"[0#?](,+)[^0#?]*$", codes)
    is_duration = any(re.fullmatch(r"\[(h+|m+|s+)\]", token.lower()) for token in tokens)
    has_digits = re.search(r"[0#?]|general", re.sub(r"s[.,]0+", "s", codes))
    return Section(
        (condition[1], float(condition[2])) if condition else None,
        tokens.count("%"),
        next((unit for unit, words in _UNITS.items() if re.search(words, text)), ""),
        len(scaling[1]) if scaling else 0,
        _places(codes),
        is_duration or bool(re.search("[ymdhs]", codes) and not has_digits),
        is_duration,
    )


def _places(codes: str) -> Places:
    mantissa, *exponent = re.split("e[+-]", codes)
    whole, _, decimals = re.sub(r"[^0#?.]", "", mantissa)[:_MOST_PLACES].partition(".")
    decimals = decimals.replace(".", "")
    are_fixed = bool(whole or decimals) and not re.search(r"[0#?]/[\d#?]", codes)
    padded = len(whole.lstrip("#?")) if are_fixed and not exponent else 0
    return Places(are_fixed, len(whole), padded, len(decimals.rstrip("#?")), len(decimals), bool(exponent))


def _shown_text(token: str) -> str:
    """Padding shows a blank as wide as its character. A bracket shows nothing but a currency's symbol."""
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in '"\\':
        return token[1:].strip('"')
    return token if token in "‰pm" else ""
