"""Two readings, two verdicts: what is then said."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from .. import Answer, Asker, Record, Table
from .doubts import Doubt


class Rival(NamedTuple):
    """Another reading, worked out."""

    doubt: Doubt
    gist: str
    agrees: bool
    is_answered: bool


def with_rivals(answer: Answer, gist: str, rivals: Sequence[Rival], decides: bool, asker: Asker) -> Answer:
    """A note where the verdicts agree. Where they differ: the other beside the default, or with no default, none."""
    told = [each for each in rivals if not each.agrees or (each.is_answered and not each.doubt.is_slight)]
    records: list[Record] = [
        {"doubt": each.doubt.fact, "option": each.doubt.option, "verdict": each.gist, "agrees": each.agrees}
        for each in told
    ]
    differing = [each for each in told if not each.agrees]
    if any(each.doubt.ours for each in differing):
        return replace(_no_verdict(gist, differing, answer.read is not None), read=answer.read, other_readings=records)
    same = f"the {'verdict' if decides else 'estimate'} is the same"
    notes = [f"{each.doubt.fact}; with {each.doubt.option} {same}." for each in told if each.agrees]
    for each in differing:
        notes.append(f"{'BUT: ' * decides}{each.doubt.fact}. With {each.doubt.option}: {each.gist}.")
        if decides:
            asker.warn(f"{_lowered(each.doubt.fact)}; with {each.doubt.option} the verdict differs: {each.gist}")
    return replace(answer, other_readings=records, closing=notes)


def _no_verdict(gist: str, rivals: Sequence[Rival], is_of_a_file: bool) -> Answer:
    ours = " ".join(dict.fromkeys(each.doubt.ours for each in rivals if each.doubt.ours))
    rows = [(ours, gist), *((each.doubt.option, each.gist) for each in rivals)]
    facts = " ".join(f"{each.doubt.fact}." for each in rivals)
    title = f"NO VERDICT: the {'file' if is_of_a_file else 'question'} can be read in more than one way. {facts}"
    table = Table(("reading", "verdict"), rows, title)
    choices = (f"{_lowered(d.fact)}: choose with {d.option} or {d.ours}" for d, *_ in rivals if d.ours)
    return Answer(
        [table],
        {"verdict": None, "readings": table.records()},
        refusal=f"the readings give different verdicts; {'; '.join(choices)}",
    )


def _lowered(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:]
