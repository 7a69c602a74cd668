"""Failures by their likely cause, and the list of those that a project already knows."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...exact.errors import InputError
from ...exact.parse import quoted
from ...golden.case import GRADES, Case
from ...reading.formats import source
from ..digits import as_decimal

Record = dict[str, Any]

_NAMED = 5
_ID = re.compile(r"[a-z][a-z\d_]*-[\da-f]{8}")


@dataclass
class Group:
    cause: str
    failures: int
    functions: list[str]
    smallest: Record
    first: list[str]  # the names of its first few cases


class Groups:
    """Failures with no likely cause are grouped by their outcome and function, and by what makes the case hard."""

    def __init__(self) -> None:
        self._groups: dict[str, Group] = {}
        self._ranks: dict[str, tuple[Any, ...]] = {}

    def add(self, case: Case, record: Record) -> None:
        tagged = "".join([f" (cases tagged {tag})" for tag in case.tags if tag != "binary-exact"][:1])
        cause = record["cause"] or f"{record['outcome']} in {case.function}, with no known cause{tagged}"
        group = self._groups.setdefault(cause, Group(cause, 0, [], record, []))
        group.first += [record.get("id", "").partition(" (")[0]] * (len(group.first) < _NAMED)
        group.failures += 1
        group.functions = list(dict.fromkeys([*group.functions, case.function]))
        grade = GRADES.index(case.grade) if case.grade in GRADES else 0
        rank = case.invalid, grade, size_of(case.arguments), len(str(case.arguments))
        if cause not in self._ranks or rank < self._ranks[cause]:
            group.smallest, self._ranks[cause] = record, rank

    def commonest_first(self) -> list[Group]:
        return sorted(self._groups.values(), key=lambda group: -group.failures)


def size_of(arguments: Any) -> Decimal:
    """The sample size or the mean, where a case has one; otherwise its largest number."""
    numbers = (as_decimal(arguments.get(name)) for name in ("n", "mean"))
    if (size := next((number for number in numbers if number is not None), None)) is not None:
        return size.copy_abs()
    return max((number.copy_abs() for number in map(as_decimal, arguments.values()) if number), default=Decimal(0))


def known_ids(given: Iterable[str], warn: Callable[[str], None]) -> set[str]:
    """Each is a case's id, or a file with one id a line, where # starts a remark."""
    ids = set[str]()
    for text in given:
        for place, word in [("--known", text)] if _ID.fullmatch(text) else _words_in(text, warn):
            if not _ID.fullmatch(word):
                raise InputError(f"{place}: {quoted(word)} is not a case's id, such as binomial_cdf-79031e19")
            ids.add(word)
    return ids


def _words_in(path: str, warn: Callable[[str], None]) -> list[tuple[str, str]]:
    with source.opened(path) as stream:
        lines = list(source.lines_of_text(stream, warn))
    return [(f"{path}, line {k}", word) for k, line in enumerate(lines, 1) for word in line.partition("#")[0].split()]
