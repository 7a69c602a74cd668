"""The answers for each supplier, part or characteristic, as one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ...reading.log import Part
from .. import Answer, Plot, Record, Table


def together(by: Sequence[str], answers: Mapping[Part, Answer]) -> Answer:
    """People get each part's own tables. Programs get one table, with the columns of `by` first."""
    if not by:
        return answers[()]
    names = {part: ", ".join(map("{} {}".format, by, part)) for part in answers}
    records: list[Record] = []
    for part, answer in answers.items():
        own = (answer.rows or answer.tables[0]).records()
        records += [dict(zip(by, part, strict=True)) | record for record in own]
    notes = [f"{names[part]}: {note}" for part, answer in answers.items() for note in answer.tables[0].notes]
    first = next(iter(answers.values()))
    titles = {answer.tables[0].title for answer in answers.values()}
    table = Table.of(records, titles.pop() if len(titles) == 1 else "", notes)
    table = table if records else replace(table, columns=[*by, *first.tables[0].columns])
    parts = [{"by": dict(zip(by, part, strict=True)), **(answer.data or {})} for part, answer in answers.items()]
    return Answer(
        [each for part, answer in answers.items() for each in _headed(names[part], answer.tables)],
        table.data() if first.data is None else {"parts": parts},
        table,
        brief=[each for part, answer in answers.items() for each in _headed(names[part], answer.brief)],
        figures={" ".join((*part, name)): each for part, answer in answers.items() for name, each in _figures(answer)},
        refusal=next((f"{names[part]}: {answer.refusal}" for part, answer in answers.items() if answer.refusal), ""),
    )


def _figures(answer: Answer) -> Iterable[tuple[str, Plot]]:
    return [("", answer.figure)] if answer.figure else answer.figures.items()


def _headed(name: str, tables: Sequence[Table]) -> list[Table]:
    return [replace(each, title=f"{name}: {each.title}".strip()) if not k else each for k, each in enumerate(tables)]
