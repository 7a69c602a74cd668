"""The other plausible readings of a table's rows."""

from collections.abc import Iterator, Mapping

from lotproof.questions.common_options import OrderedFileOptions as Options
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.reading import dates, headers, names
from lotproof.reading.log import Log, View
from lotproof.reading.summaries import Belief
from lotproof.reading.wording import numbered
from lotproof.writing.shell import typed


def of_summaries(log: Log, view: View) -> Iterator[AlternativeReading]:
    if view.summary_rows is not None:
        return
    for belief in (Belief.LIKELY, Belief.POSSIBLE):
        found = {line: each.what for line, each in log.summaries.items() if each.belief == belief}
        if not found:
            continue
        reason = f"{numbered(found).capitalize()} may be {min(found.values())} of other rows"
        if belief == Belief.LIKELY:
            yield AlternativeReading(
                reason,
                f"{Options.summary_rows} read",
                changes={"summary_rows": "read"},
                option_for_first=f"{Options.summary_rows} skip",
                extra_verdict_differs=True,
            )
        else:
            yield AlternativeReading(
                reason, f"{Options.summary_rows} skip", changes={"summary_rows": "skip"}, lost_rejection_differs=True
            )


def of_hidden_rows(log: Log, view: View) -> Iterator[AlternativeReading]:
    if view.hidden_rows is None and log.hidden:
        yield AlternativeReading(
            f"The worksheet hides {numbered(log.hidden)}",
            f"{Options.hidden_rows} skip",
            changes={"hidden_rows": "skip"},
            option_for_first=f"{Options.hidden_rows} read",
        )


def of_groups(log: Log, view: View, must_be_chosen: bool) -> Iterator[AlternativeReading]:
    """A header such as "supplier" leaves no default. For any other column that repeats, the rows are pooled."""
    for place, is_named in log.parting(view):
        headings = {each: log.sheet.name_of(each) for each in (*view.by, place)}
        by = ",".join(f"#{each + 1}" if "," in name else name for each, name in headings.items())
        has_no_default = is_named and must_be_chosen and not view.by
        yield AlternativeReading(
            f"The column {log.sheet.label(place)} may divide the rows into groups",
            f"{Options.by} {typed(by)}",
            changes={"by": by},
            option_for_first=f"{Options.by} none" if has_no_default else "",
            is_minor=not is_named,
        )


def of_order(log: Log, view: View) -> Iterator[AlternativeReading]:
    """The manual asks for rows in order, so a few late entries leave that the default. Newest first does not."""
    if view.order is not None:
        return
    groups = log.parts(view).values()
    sheet = log.sheet
    rows = log.kept(view)
    if dated := log.dated(rows):
        place, moments = dated
        moment_of_line = dict(zip((row.line for row in rows), moments, strict=True))
        histories = [[moment_of_line[row.line] for row in group] for group in groups]
        if falls := sum(map(dates.falls, histories)):
            is_newest_first = sum(dates.falls(history[::-1]) for history in histories) < falls
            yield AlternativeReading(
                f"The dates in {sheet.label(place)} {'run backwards' if is_newest_first else 'are not in order'}",
                f"{Options.order} date",
                changes={"order": "date"},
                option_for_first=f"{Options.order} file" if is_newest_first else "",
            )
        if len(set(moments)) > 1:
            return
    labels = {place for name, place in sheet.places.items() if name in names.LABELS}
    numberings = {place for place in sheet.unread() if _may_number_rows(sheet.heading(place), place)}
    steps = len(rows) - len(groups)
    for place in sorted(labels | numberings):
        falls = sum(dates.falls(dates.numbers([row.text(place) for row in group])) for group in groups)
        runs_backwards = 2 * falls > steps if place in labels else falls == steps > 1
        if runs_backwards:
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
                f"The column {sheet.label(place)} may be {name}",
                headers.option(name, sheet.header, place),
                columns={name: place},
                option_for_first=f"{Options.columns} n=" if name == "n" else "",
                is_minor=True,
            )
    for name, option in overridden.items():
        yield AlternativeReading(
            f"The column {sheet.label(name)} differs from {option}", f"{Options.columns} {name}=", columns={name: None}
        )
