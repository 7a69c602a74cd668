"""An answer in each format. Every front end shows and saves it through this."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace

from ..writing.tables import FORMATS, Table
from .answer import Answer
from .words import restated

FORMS = (*FORMATS, "xlsx", "html")


def written(answer: Answer, form: str) -> Iterable[str] | bytes:
    if form in answer.streams:
        return answer.streams[form]()
    if form == "json":
        data = answer.tables[0].data() if answer.data is None else answer.data
        more = {
            "asked": answer.asked,
            "read": answer.read and asdict(answer.read),
            "other_readings": answer.other_readings,
        }
        return [json.dumps({**data, **{key: value for key, value in more.items() if value}}, indent=2) + "\n"]
    if form in ("csv", "excel-csv", "tsv"):
        return [FORMATS[form](answer.rows or answer.tables[0])]
    if form == "xlsx":
        from ..writing.xlsx import workbook

        return workbook({f"Table {k}": table for k, table in enumerate(_with_the_question(answer, answer.tables), 1)})
    tables = for_people(answer, brief=form == "terminal")
    if form == "html":
        from ..writing import page

        return [
            page.document(
                "lotproof" + (f": {answer.read.file}" if answer.read else ""),
                [],
                {"Result": "".join(map(page.table, tables))},
            )
        ]
    return ["\n".join(map(FORMATS[form], tables))]


def for_people(answer: Answer, brief: bool) -> list[Table]:
    return [each.for_people() for each in _with_the_question(answer, (brief and answer.brief) or answer.tables)]


def _with_the_question(answer: Answer, shown: Sequence[Table]) -> list[Table]:
    """An answer from a file opens with what was read and asked."""
    tables = list(shown)
    if tables and answer.levels_as_read:
        tables[0] = replace(tables[0], title=f"{tables[0].title} This is for {answer.levels_as_read}.".lstrip())
    asked = [restated(answer.asked)] if answer.is_restated and answer.asked else []
    if answer.read:
        tables[0] = replace(tables[0], lead=[*answer.read.lines(), *asked])
    if closing := [*answer.closing, *asked * (not answer.read)]:
        tables[-1] = replace(tables[-1], notes=[*tables[-1].notes, *closing])
    return tables
