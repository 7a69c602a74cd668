"""`lotproof audit`: the printed tables, compared with recomputed values."""

from collections.abc import Sequence
from dataclasses import asdict, astuple, dataclass, fields

from lotproof.exact.errors import InputError
from lotproof.papers.audit import SCAN, Audit, audit, paper_tables, summary
from lotproof.papers.printed import AGREES, AuditedCell
from lotproof.questions.answer import Answer, Data, Outcome
from lotproof.questions.command import Command
from lotproof.questions.common_options import OutputOptions
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Flag, Text
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.questions.wording import counted
from lotproof.writing.tables import Table


class Options(OutputOptions):
    name = Option(
        [],
        Text(),
        label="Table or author",
        help="A name from `lotproof table`, or an author's. Without it, every table is audited.",
        metavar="TABLE",
        restated=False,
    )
    all_cells = Option(
        ["--all-cells"], Flag(), label="All cells", help="List the cells that agree too.", restated=False
    )


@dataclass(frozen=True, kw_only=True)
class AuditQuestion(Question):
    description = "an audit of printed tables"

    name: str | None
    all_cells: bool

    def answer(self, context: Context) -> Answer:
        audits = audit_tables(self.name, context)
        as_recorded = all(each.as_recorded() for each in audits)
        cells = [cell for each in audits for cell in each.cells if self.all_cells or cell.status != AGREES]
        cell_table = Table([field.name for field in fields(AuditedCell)], [astuple(cell) for cell in cells])
        count_table = summary(audits)
        lists_cells = bool(self.name) or self.all_cells
        if lists_cells:
            footnotes = list(dict.fromkeys(note for each in audits for note in each.table.notes))
        else:
            footnotes = ["`lotproof audit TABLE` lists each disagreeing cell with its right value."]
        return Answer(
            headline=audit_headline(audits),
            outcome=Outcome.of_check(as_recorded),
            details=[*_surprises(audits), count_table, *([cell_table] if lists_cells and cells else [])],
            footnotes=[*footnotes, SCAN],
            data=Data(
                json={
                    "as_recorded": as_recorded,
                    "tables": [_as_json(each) for each in audits],
                    "cells": [asdict(cell) for cell in cells],
                },
                table=cell_table,
                results=cells,
                worksheets=[cell_table, count_table],
            ),
            check_failed=not as_recorded,
        )


def audit_tables(name: str | None, context: Context) -> list[Audit]:
    tables = [table for table in paper_tables(name) if table.keys]
    if not tables:
        raise InputError(f"the scan has no usable print of {name}; `lotproof table {name}` regenerates it")
    return [audit(table) for table in context.progress(tables, len(tables), "Auditing")]


def audit_headline(audits: Sequence[Audit]) -> str:
    tables = counted(len(audits), "printed table")
    if all(each.as_recorded() for each in audits):
        return f"Audited {tables}. The disagreements are exactly the recorded errata."
    return f"FAIL: audited {tables}. The disagreements are NOT the recorded errata."


def _surprises(audits: Sequence[Audit]) -> list[str]:
    return [
        f"{kind}: {cell.table}, {cell.row}, {cell.column}: {cell.printed} for {cell.correct} ({cell.status})"
        for each in audits
        for kind, cells in (("NOT RECORDED", each.unrecorded()), ("RECORDED BUT NOT FOUND", each.not_found()))
        for cell in cells
    ]


def _as_json(table_audit: Audit) -> dict[str, object]:
    return {
        "table": table_audit.table.name,
        "title": table_audit.table.title,
        "counts": table_audit.counts(),
        "notes": table_audit.table.notes,
        "unrecorded": [asdict(cell) for cell in table_audit.unrecorded()],
        "not_found": [asdict(cell) for cell in table_audit.not_found()],
    }


COMMAND = Command(
    name="audit",
    description=[
        "Each printed cell agrees, is off in the last place, is an erratum, follows from another erratum, is not "
        "reproducible by the stated method, is likely damage to the scan, or is unreadable. Exits with 0 if the "
        "disagreements are exactly the recorded errata, and otherwise with 1.",
    ],
    options=Options,
    choose=lambda given: given.build(AuditQuestion),
)
