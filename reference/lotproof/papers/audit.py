"""All the printed tables, and their disagreements held against the recorded errata."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ..catalogue import suggestion
from ..exact.errors import InputError
from ..exact.parse import quoted
from ..shipped import TABLES, read_csv
from ..writing.tables import Table
from . import amado, murphy, sylvester, weed
from .causes import EXPLANATIONS
from .printed import AGREES, STATUSES, UNREADABLE, AuditedCell, PaperTable

SCAN = '"Printed" means the scanned text. Scan damage is judged from that text, without the page.'
PAPER_TABLES = {table.name: table for table in (*sylvester.TABLES, *amado.TABLES, *murphy.TABLES, *weed.TABLES)}


def paper_tables(name: str | None) -> list[PaperTable]:
    """One table by its name, one paper's by the author's, or all."""
    wanted = (name or "").lower()
    found = [table for key, table in PAPER_TABLES.items() if not name or wanted in (key, key.split("-")[0])]
    if not found:
        raise InputError(
            f"there is no table {quoted(name)}{suggestion(name, PAPER_TABLES)}; `lotproof table` lists them"
        )
    return found


def errata() -> list[dict[str, str]]:
    return read_csv(TABLES / "errata.csv")


@dataclass(frozen=True)
class Audit:
    table: PaperTable
    cells: list[AuditedCell]
    recorded: list[AuditedCell]

    def counts(self) -> dict[str, int]:
        counted = Counter(cell.status for cell in self.cells)
        return {status: counted[status] for status in STATUSES}

    def disagreements(self) -> list[AuditedCell]:
        return [cell for cell in self.cells if cell.status not in (AGREES, UNREADABLE)]

    def unrecorded(self) -> list[AuditedCell]:
        return [cell for cell in self.disagreements() if cell not in self.recorded]

    def not_found(self) -> list[AuditedCell]:
        """Recorded errata that the audit did not meet."""
        found = self.disagreements()
        return [cell for cell in self.recorded if cell not in found]

    def as_recorded(self) -> bool:
        return not self.unrecorded() and not self.not_found()


def audit(table: PaperTable) -> Audit:
    fields = ("source", "row", "column", "kind", "printed", "correct", "reason", "cause")
    recorded = [AuditedCell(*(row[field] for field in fields)) for row in errata() if row["source"] == table.name]
    cells = [EXPLANATIONS[cell.place].applied(cell) if cell.place in EXPLANATIONS else cell for cell in table.audit()]
    return Audit(table, cells, recorded)


def summary(audits: Sequence[Audit], notes: Sequence[str] = ()) -> Table:
    return Table.of(
        [{"table": each.table.name, "cells": len(each.cells), **each.counts()} for each in audits], notes=notes
    )
