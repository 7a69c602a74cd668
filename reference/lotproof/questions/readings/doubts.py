"""The other ordinary readings of a table's rows."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ...reading import dates, headers, names
from ...reading.log import Log, View
from ...reading.summaries import Belief
from ...reading.wording import numbered
from ...writing.shell import typed


class Doubt(NamedTuple):
    """Another reading. Where `ours` gives an option for the first reading too, neither is the default."""

    fact: str
    option: str  # what to type for it
    fields: Mapping[str, Any] = {}  # what it changes in the question
    columns: Mapping[str, int | None] = {}  # or in the columns that are read
    ours: str = ""
    is_slight: bool = False  # not worth a note if the verdicts agree
    counts_rows: bool = False  # a verdict that only one reading gives is a difference
    counts_faults: bool = False  # or only such a rejection or signal is


def of_summaries(log: Log, view: View) -> Iterator[Doubt]:
    for belief in (Belief.LIKELY, Belief.POSSIBLE) if view.summary_rows is None else ():
        if found := {line: each.what for line, each in log.summaries.items() if each.belief == belief}:
            fact = f"{numbered(found).capitalize()} may be {min(found.values())} of other rows"
            if belief == Belief.LIKELY:
                yield Doubt(
                    fact, "--summary-rows read", {"summary_rows": "read"}, ours="--summary-rows skip", counts_rows=True
                )
            else:
                yield Doubt(fact, "--summary-rows skip", {"summary_rows": "skip"}, counts_faults=True)


def of_hidden_rows(log: Log, view: View) -> Iterator[Doubt]:
    if view.hidden_rows is None and log.hidden:
        fact = f"The worksheet hides {numbered(log.hidden)}"
        yield Doubt(fact, "--hidden-rows skip", {"hidden_rows": "skip"}, ours="--hidden-rows read")


def of_parts(log: Log, view: View, must_be_chosen: bool) -> Iterator[Doubt]:
    """A header such as "supplier" leaves no default. Any other column that repeats is only shown beside."""
    for place, is_named in log.parting(view):
        headings = {each: log.sheet.name_of(each) for each in (*view.by, place)}
        by = ",".join(f"#{each + 1}" if "," in name else name for each, name in headings.items())
        ours = "--by none" * (is_named and must_be_chosen and not view.by)
        fact = f"The column {log.sheet.label(place)} may part the rows"
        yield Doubt(fact, f"--by {typed(by)}", {"by": by}, ours=ours, is_slight=not is_named)


def of_order(log: Log, view: View) -> Iterator[Doubt]:
    """The manual asks for rows in order, so a few late entries leave that the default. Newest first does not."""
    if view.order is not None:
        return
    parts, sheet = log.parts(view).values(), log.sheet
    if found := log.dated(rows := log.kept(view)):
        when = dict(zip((row.line for row in rows), found[1], strict=True))
        moments = [[when[row.line] for row in part] for part in parts]
        if falls := sum(map(dates.falls, moments)):
            is_newest_first = sum(dates.falls(each[::-1]) for each in moments) < falls
            fact = f"The dates in {sheet.label(found[0])} {'run backwards' if is_newest_first else 'are not in order'}"
            yield Doubt(fact, "--order date", {"order": "date"}, ours="--order file" * is_newest_first)
        if len(set(found[1])) > 1:
            return
    labels = {place for name, place in sheet.places.items() if name in names.LABELS}
    for place in sorted(labels | {place for place in sheet.unread() if _may_number_rows(sheet.heading(place), place)}):
        falls = sum(dates.falls(dates.numbers([row.text(place) for row in part])) for part in parts)
        steps = len(rows) - len(parts)
        if 2 * falls > steps if place in labels else falls == steps > 1:
            yield Doubt(f"The numbers in {sheet.label(place)} run backwards", "--order reverse", {"order": "reverse"})
            return


def _may_number_rows(heading: str, place: int) -> bool:
    """As a first column in any language may, or dates that are written as 20260301 or 46082."""
    return not place or "dat" in heading.lower()


def of_columns(log: Log, overridden: Mapping[str, str]) -> Iterator[Doubt]:
    """A column that looks like an input; and one that took an option's place. A size that is assumed is a guess."""
    sheet = log.sheet
    for place in sheet.unread():
        for name in sheet.inputs_like(place)[:1]:
            fact, ours = f"The column {sheet.label(place)} may be {name}", "--column n=" * (name == "n")
            option = headers.option(name, sheet.header, place)
            yield Doubt(fact, option, columns={name: place}, ours=ours, is_slight=True)
    for name, option in overridden.items():
        fact = f"The column {sheet.label(name)} differs from {option}"
        yield Doubt(fact, f"--column {name}=", columns={name: None})
