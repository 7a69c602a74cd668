"""The golden tables, with their cases counted."""

from ...catalogue import CATALOGUE
from ...golden import tables
from ...golden.case import GRADES
from ...writing.tables import Cell
from .. import Answer, Asker, Errand, Table


class GoldenList(Errand):
    def _answer(self, asker: Asker) -> Answer:
        rows: list[list[Cell]] = [
            [name, *(len(tables.selected(cases, [grade])) for grade in GRADES), len(cases)]
            for name in CATALOGUE
            for cases in [tables.golden_cases(name)]
        ]
        return Answer([Table(("function", *GRADES, "cases"), rows, notes=[f"The tables are in {tables.GOLDEN}"])])
