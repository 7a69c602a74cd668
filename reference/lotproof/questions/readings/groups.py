"""The answers for each supplier, part or characteristic in a file, combined into one."""

from collections.abc import Mapping, Sequence

from lotproof.questions.answer import Answer, Data, Listing, LotVerdict, Outcome
from lotproof.questions.lots import lots_headline, overall_outcome
from lotproof.questions.wording import counted, joined
from lotproof.reading.rows.log import Group
from lotproof.reading.wording import some
from lotproof.writing.tables import Table


def combine_groups(by: Sequence[str], answers: Mapping[Group, Answer], columns_come_last: bool = False) -> Answer:
    """`by` has the grouping columns, and `answers` is keyed by their values.

    People get a headline for the whole file, and then each group's own. Programs get one table, in which the grouping
    columns come first, unless `columns_come_last`.
    """
    if not by:
        return answers[()]
    named = {_group_name(by, values): answer for values, answer in answers.items()}
    lots = [
        LotVerdict(f"{lot.name} ({name})" if lot.name else name, lot.outcome)
        for name, answer in named.items()
        for lot in answer.lots
    ]
    outcome = overall_outcome(answer.outcome for answer in named.values())
    details: list[Table | Listing | str] = []
    for name, answer in named.items():
        details += [Table((), [], title=f"{name}: {answer.headline}"), *answer.details]
    return Answer(
        headline=_headline(by, named, lots, outcome),
        outcome=outcome,
        cautions=[f"{name}: {caution}" for name, answer in named.items() for caution in answer.cautions],
        details=details,
        footnotes=_footnotes(named),
        data=_data(by, answers, columns_come_last),
        inputs_shown=next(iter(named.values())).inputs_shown,
        lots=lots,
        plots=[
            plot._replace(name=" ".join((*values, plot.name)))
            for values, answer in answers.items()
            for plot in answer.plots
        ],
        error=next((f"{name}: {answer.error}" for name, answer in named.items() if answer.error), ""),
    )


def _group_name(by: Sequence[str], values: Group) -> str:
    return ", ".join(f"{column} {value}" for column, value in zip(by, values, strict=True))


def _headline(by: Sequence[str], named: Mapping[str, Answer], lots: Sequence[LotVerdict], outcome: Outcome) -> str:
    groups = counted(len(named), "group")
    if outcome is Outcome.NONE:
        return f"Results for {groups}, by {joined(by)}."
    if outcome is Outcome.PASS:
        return f"No group fails, of {groups} by {joined(by)}."
    if outcome is Outcome.FAIL:
        failing = [name for name, answer in named.items() if answer.outcome is Outcome.FAIL]
        return f"{len(failing)} of {groups} {'fails' if len(failing) == 1 else 'fail'}: {some(failing, '; ')}."
    return lots_headline(lots)


def _footnotes(named: Mapping[str, Answer]) -> list[str]:
    """Each footnote once. One that does not hold for every group starts with the groups that it holds for."""
    groups_of: dict[str, list[str]] = {}
    for name, answer in named.items():
        for footnote in answer.footnotes:
            groups_of.setdefault(footnote, []).append(name)
    return [
        footnote if len(names) == len(named) else f"{some(names, '; ')}: {footnote}"
        for footnote, names in groups_of.items()
    ]


def _data(by: Sequence[str], answers: Mapping[Group, Answer], columns_come_last: bool) -> Data:
    records = []
    worksheets: list[Table] = []
    parts = []
    for values, answer in answers.items():
        assert answer.data.table is not None
        group = dict(zip(by, values, strict=True))
        for record in answer.data.table.records():
            records.append({**record, **group} if columns_come_last else {**group, **record})
        worksheets += answer.data.worksheets or [answer.data.table]
        parts.append({"by": group, **answer.data.json})
    table = Table.of(records) if records else Table([*by, *worksheets[0].columns], [])
    data = Data.of_table(table) if "rows" in parts[0] else Data({"parts": parts}, table)
    return data._replace(worksheets=worksheets)
