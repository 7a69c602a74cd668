"""The styles of an OpenDocument spreadsheet, with each number style as the format that xlsx would have."""

import re
from xml.etree.ElementTree import Element

from lotproof.reading.formats.workbooks.markup import attributes, local
from lotproof.reading.formats.workbooks.values import GENERAL

STYLE_LISTS = ("styles", "automatic-styles")
_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")
_MOST_PLACES = 100


class Styles:
    def __init__(self) -> None:
        self._cells: dict[str, dict[str, str]] = {}
        self._numbers: dict[str, Element] = {}
        self._hiding: set[str] = set()
        self._striking: set[str] = set()
        self._formats: dict[str | None, str] = {}

    def add(self, listed: Element) -> None:
        for element in listed:
            style = attributes(element)
            name = style.get("name", "")
            if local(element.tag) in _NUMBER_STYLES:
                self._numbers[name] = element
            elif style.get("family") == "table-cell":
                self._cells[name] = style
                if any(attributes(each).get("text-line-through-style", "none") != "none" for each in element):
                    self._striking.add(name)
            elif style.get("family", "").startswith("table") and any(_hides(attributes(each)) for each in element):
                self._hiding.add(name)

    def hides(self, name: str | None) -> bool:
        """Whether this style hides its worksheet, or leaves its row or column no room."""
        return name in self._hiding

    def strikes_through(self, name: str | None) -> bool:
        return name in self._striking

    def number_format(self, name: str | None) -> str:
        if name not in self._formats:
            self._formats[name] = GENERAL  # in case a style is its own ancestor
            style = self._cells.get(name or "", {})
            if "data-style-name" in style:
                self._formats[name] = self._with_conditions(style["data-style-name"])
            elif "parent-style-name" in style:
                self._formats[name] = self.number_format(style["parent-style-name"])
        return self._formats[name]

    def _with_conditions(self, name: str) -> str:
        if (style := self._numbers.get(name)) is None:
            return GENERAL
        sections = [
            f"[{case['condition'].replace('value()', '').replace('!=', '<>').strip()}]{_section(other)}"
            for case in map(attributes, style.iterfind("{*}map"))
            if (other := self._numbers.get(case["apply-style-name"])) is not None
        ]
        return ";".join([*sections, _section(style)])


def _hides(properties: dict[str, str]) -> bool:
    size = properties.get("row-height") or properties.get("column-width") or ""
    return properties.get("display") == "false" or bool(re.fullmatch(r"[0.]+[a-z]*", size))


def _section(style: Element) -> str:
    is_percent = local(style.tag) == "percentage-style"
    percents = max("".join(style.itertext()).count("%"), 1) if is_percent else 0
    return "".join(_code(part, is_percent) for part in style) + "%" * percents


def _code(part: Element, is_percent: bool) -> str:
    name, settings = local(part.tag), attributes(part)
    if name in ("text", "currency-symbol"):
        text = (part.text or "").replace('"', "")
        return f'"{text.replace("%", "") if is_percent else text}"'
    if name == "number":
        thousands = (len(settings.get("display-factor", "1").partition(".")[0]) - 1) // 3
        return _digits(settings) + "," * thousands if "decimal-places" in settings else GENERAL
    if name == "scientific-number":
        return _digits(settings).replace("#", "#" * (_places(settings, "exponent-interval", 1) - 1), 1) + "E+00"
    return {"text-content": "@", "fraction": "?/?"}.get(name, "")


def _digits(settings: dict[str, str]) -> str:
    most = _places(settings, "decimal-places", 0)
    least = _places(settings, "min-decimal-places", 0 if settings.get("decimal-replacement") == "" else most)
    return f"#{'0' * _places(settings, 'min-integer-digits', 1)}.{'0' * least}{'#' * (most - least)}".rstrip(".")


def _places(settings: dict[str, str], name: str, default: int) -> int:
    return min(int(settings.get(name, default)), _MOST_PLACES)
