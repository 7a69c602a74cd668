"""A file of another program's answers: a column for each argument and each result."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import Any

from ..catalogue import Entry
from ..exact.errors import LotproofError
from ..files.cells import LISTS, from_cell
from ..files.sheet import Row, Sheet, read_sheet
from ..files.source import Warn
from .case import GRADES, Case
from .judge import BAD_ROW, Judgement, Rules, judge, judge_refusal


def read_answers(path: str, entry: Entry, warn: Warn) -> AbstractContextManager[Sheet]:
    required = [*entry.required, "|".join(entry.results)]
    return read_sheet(path, required, [*entry.arguments, "id", "grade", "tags"], warn)


def judged_rows(sheet: Sheet, entry: Entry, rules: Rules) -> Iterator[tuple[Case, Judgement, str]]:
    """Each row's case, judgement and name. A row that cannot be judged is reported, and the rest go on."""
    for row in sheet:
        grade = row.text("grade") if row.text("grade") in GRADES else "all"
        name = f"row {row.line}" + f" ({row.text('id')})" * bool(row.text("id"))
        case = Case(entry.name, {}, grade)
        try:
            arguments = {key: value for key, value in _cells(row, entry.arguments).items() if value is not None}
            case = Case(entry.name, arguments, grade, tuple(row.text("tags").split()))
            answer = _cells(row, entry.results)
            answer |= {key: answer[key].removesuffix("%") for key in entry.percents if answer.get(key)}
            with row.blamed():
                if any(value is not None for value in answer.values()):
                    judgement = judge(case, answer, rules)
                else:
                    _ = case.invalid or entry(arguments)  # a bad input is the row's fault, not the program's
                    judgement = judge_refusal(case, "the row has no answer", rules)
        except LotproofError as error:
            judgement = Judgement(BAD_ROW, detail=str(error))
        yield case, judgement, name


def _cells(row: Row, names: tuple[str, ...]) -> dict[str, Any]:
    cells: dict[str, Any] = {}
    for name in filter(row.sheet.places.__contains__, names):
        cell = row.text(name) if name in LISTS else row.numeral(name)
        with row.blamed(name):
            cells[name] = from_cell(name, cell) if cell else None
    return cells
