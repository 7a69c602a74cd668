"""The printed tables that can be regenerated."""

from ...papers.audit import PAPER_TABLES
from .. import Answer, Asker, Errand, Table


class Contents(Errand):
    def _answer(self, asker: Asker) -> Answer:
        rows = [(table.name, table.title, " ".join(table.grid)) for table in PAPER_TABLES.values()]
        return Answer([Table(("table", "title", "inputs to set"), rows)])
