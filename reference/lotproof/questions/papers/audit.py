"""The printed tables, held against recomputed values."""

from dataclasses import asdict, astuple, fields

from ...papers.audit import SCAN, Audit, audit, paper_tables, summary
from ...papers.printed import AGREES, AuditedCell
from .. import Answer, Asker, Errand, InputError, Table


class AuditOfTables(Errand):
    """`name` is a table's or an author's."""

    name: str | None = None
    all_cells: bool = False

    def _answer(self, asker: Asker) -> Answer:
        audits = audited(self.name, asker)
        passed, is_brief = all(each.as_recorded() for each in audits), not self.name and not self.all_cells
        cells = [cell for each in audits for cell in each.cells if self.all_cells or cell.status != AGREES]
        listed = Table([field.name for field in fields(AuditedCell)], list(map(astuple, cells)))
        return Answer(
            [listed, summed := _summary(audits, is_brief)],
            {"as_recorded": passed, "tables": list(map(_as_json, audits)), "cells": list(map(asdict, cells))},
            brief=[summed] if is_brief or not cells else [],
            agrees=passed,
        )


def audited(name: str | None, asker: Asker) -> list[Audit]:
    tables = [table for table in paper_tables(name) if table.keys]
    if not tables:
        raise InputError(f"the scan has no usable print of {name}; `lotproof table {name}` regenerates it")
    return [audit(table) for table in asker.progress(tables, len(tables), "Auditing")]


def _as_json(each: Audit) -> dict[str, object]:
    return {
        "table": each.table.name,
        "title": each.table.title,
        "counts": each.counts(),
        "notes": each.table.notes,
        "unrecorded": list(map(asdict, each.unrecorded())),
        "not_found": list(map(asdict, each.not_found())),
    }


def _summary(audits: list[Audit], is_brief: bool) -> Table:
    surprises = [
        f"{what}: {cell.table}, {cell.row}, {cell.column}: {cell.printed} for {cell.correct} ({cell.status})"
        for each in audits
        for what, cells in (("NOT RECORDED", each.unrecorded()), ("RECORDED BUT NOT FOUND", each.not_found()))
        for cell in cells
    ]
    notes = ["`lotproof audit TABLE` lists each disagreeing cell with its right value."]
    if not is_brief:
        notes = list(dict.fromkeys(note for each in audits for note in each.table.notes))
    return summary(audits, [*notes, SCAN, *(surprises or ["The disagreements are exactly the recorded errata."])])
