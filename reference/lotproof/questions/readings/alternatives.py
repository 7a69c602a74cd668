"""The other plausible readings of a table's rows."""

from collections.abc import Iterator, Mapping, Set

from lotproof.questions.common_options import OrderedFileOptions as Options
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.questions.wording import capitalized
from lotproof.reading.roles import headers, names
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.rows.log import Log, View
from lotproof.reading.values import dates
from lotproof.reading.wording import numbered, some
from lotproof.writing.shell import typed


def of_summaries(log: Log, view: View) -> Iterator[AlternativeReading]:
    doubtful = {line: summary for line, summary in log.summaries.items() if not summary.is_certain}
    if view.summary_rows is not None or not doubtful:
        return
    first = doubtful[min(doubtful)]
    reason = f"{numbered(doubtful).capitalize()} may be {first.what} of other rows"
    if first.is_read_by_default:
        yield AlternativeReading(reason, f"{Options.summary_rows} skip", changes={"summary_rows": "skip"})
    else:
        yield AlternativeReading(
            reason,
            f"{Options.summary_rows} read",
            changes={"summary_rows": "read"},
            option_for_first=f"{Options.summary_rows} skip",
            stands_in=False,
        )


def skipping(lines: Set[int], reason: str, has_default: bool = True) -> AlternativeReading:
    return AlternativeReading(
        reason,
        f"{Options.skip_rows} {','.join(map(str, sorted(lines)))}",
        changes={"skip_rows": tuple(sorted(lines))},
        option_for_first="" if has_default else f"{Options.skip_rows} none",
    )


def of_withdrawn_rows(log: Log, view: View) -> Iterator[AlternativeReading]:
    left = log.left(view)
    marks = {line: mark for line, mark in sorted(log.withdrawn.items()) if line not in left}
    if marks:
        reason = some((f"row {line} is {mark}" for line, mark in marks.items()), ", and ", most=3)
        yield skipping(marks.keys(), capitalized(reason), has_default=False)


def of_hidden_rows(log: Log, view: View) -> Iterator[AlternativeReading]:
    if view.hidden_rows is None and log.hidden:
        yield AlternativeReading(
            f"The worksheet hides {numbered(log.hidden)}",
            f"{Options.hidden_rows} skip",
            changes={"hidden_rows": "skip"},
            option_for_first=f"{Options.hidden_rows} read",
            compares_rejections=False,
            stands_in=False,
        )


def of_groups(log: Log, view: View, by_process: bool, must_be_chosen: bool) -> Iterator[AlternativeReading]:
    """A supplier, a product or a characteristic leaves no default. A line or a machine is pooled by default."""
    concepts = {Concept.SOURCE, Concept.CHARACTERISTIC}
    if by_process:
        concepts.add(Concept.PROCESS)
    for place in log.grouping_columns(view, concepts):
        by = log.sheet.names_of([*view.by, place])
        says = concepts_of(log.sheet.heading(place))
        has_default = says.isdisjoint({Concept.SOURCE, Concept.CHARACTERISTIC}) or not must_be_chosen or bool(view.by)
        yield AlternativeReading(
            f"The column {log.sheet.label(place)} may divide the rows into groups",
            f"{Options.by} {typed(by)}",
            changes={"by": by},
            option_for_first="" if has_default else f"{Options.by} none",
            compares_rejections=False,
        )


def runs_backwards(log: Log, view: View) -> bool:
    """Whether the newest row is first, and no date is later than the one above it."""
    column = log.date_column(log.kept(view))
    return column is not None and dates.falls(column.moments) > 1 and dates.falls(column.moments[::-1]) == 0


def of_order(log: Log, view: View) -> Iterator[AlternativeReading]:
    """The manual asks for rows in order, so a few late entries leave that the default. Newest first does not."""
    if view.order is not None:
        return
    groups = log.groups(view).values()
    sheet = log.sheet
    rows = log.kept(view)
    if column := log.date_column(rows):
        moment_of_line = dict(zip((row.line for row in rows), column.moments, strict=True))
        histories = [[moment_of_line[row.line] for row in group] for group in groups]
        if falls := sum(map(dates.falls, histories)):
            is_newest_first = sum(dates.falls(history[::-1]) for history in histories) < falls
            fault = "run backwards" if is_newest_first else "are not in order"
            yield AlternativeReading(
                f"The dates in {sheet.label(column.place)} {fault}",
                f"{Options.order} date",
                changes={"order": "date"},
                option_for_first=f"{Options.order} file" if is_newest_first else "",
            )
        if len(set(column.moments)) > 1:
            return
    labels = {place for name, place in sheet.places.items() if name in names.LABELS}
    numberings = {place for place in sheet.unread() if _may_number_rows(sheet.heading(place), place)}
    steps = len(rows) - len(groups)
    for place in sorted(labels | numberings):
        falls = sum(dates.falls(dates.numbers([row.text(place) for row in group])) for group in groups)
        counts_down = 2 * falls > steps if place in labels else falls == steps > 1
        if counts_down:
            yield AlternativeReading(
                f"The numbers in {sheet.label(place)} run backwards",
                f"{Options.order} reverse",
                changes={"order": "reverse"},
            )
            return


def _may_number_rows(heading: str, place: int) -> bool:
    """A first column in any language may, and so may dates that are written as 20260301 or 46082."""
    return place == 0 or "dat" in heading.lower()


def of_columns(log: Log, overridden: Mapping[str, str]) -> Iterator[AlternativeReading]:
    """A column that looks like an input; and one that took an option's place. An assumed sample size is a guess."""
    sheet = log.sheet
    for place in sheet.unread():
        for name in sheet.inputs_like(place)[:1]:
            yield AlternativeReading(
                f"The column {sheet.label(place)} may be {'the sample size' if name == 'n' else name}",
                headers.option(name, sheet.header, place),
                columns={name: place},
                option_for_first=f"{Options.columns} n=" if name == "n" and name not in sheet.places else "",
                is_minor=True,
                compares_rejections=False,
            )
    for name, option in overridden.items():
        yield AlternativeReading(
            f"The column {sheet.label(name)} differs from {option}", f"{Options.columns} {name}=", columns={name: None}
        )
