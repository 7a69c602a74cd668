"""Sentences about lots: one headline for the verdicts on several, and the footnote on an infinite one."""

from collections.abc import Iterable, Sequence

from lotproof.questions.answer import LotVerdict, Outcome
from lotproof.questions.common_options import Common
from lotproof.questions.wording import counted, is_or_are

_WORST_FIRST = (Outcome.REJECT, Outcome.FAIL, Outcome.UNDECIDED, Outcome.ACCEPT, Outcome.PASS)


def overall_outcome(outcomes: Iterable[Outcome]) -> Outcome:
    """The worst of the outcomes. One rejected lot makes the whole a rejection."""
    present = set(outcomes)
    return next((outcome for outcome in _WORST_FIRST if outcome in present), Outcome.NONE)


def lots_headline(lots: Sequence[LotVerdict]) -> str:
    """Count the lots, and name those that are rejected or have no decision.

    >>> lots_headline([LotVerdict("A", Outcome.ACCEPT), LotVerdict("B", Outcome.REJECT)])
    '1 of 2 lots is rejected: B.'
    """
    from lotproof.reading.wording import some

    if not lots:
        return "No lot is judged."
    if len(lots) == 1:
        verdicts = {Outcome.ACCEPT: "is accepted", Outcome.REJECT: "is rejected"}
        return f"The only lot {verdicts.get(lots[0].outcome, 'cannot be decided')}: {lots[0].name}."
    rejected = [lot.name for lot in lots if lot.outcome is Outcome.REJECT]
    undecided = [lot.name for lot in lots if lot.outcome is Outcome.UNDECIDED]
    total = counted(len(lots), "lot")
    sentences = []
    if rejected:
        sentences.append(f"{len(rejected)} of {total} {is_or_are(len(rejected))} rejected: {some(rejected)}.")
    if undecided:
        sentences.append(f"{len(undecided)} of {total} cannot be decided: {some(undecided)}.")
    if not sentences:
        return f"All {total} are accepted."
    if not rejected and len(undecided) < len(lots):
        sentences.append("The rest are accepted.")
    return " ".join(sentences)


def infinite_lot_note(model: str, lot_size: int | None) -> list[str]:
    """A footnote, where a lot size is given but the probabilities are not those of a finite lot."""
    if lot_size is None or model == "hypergeometric":
        return []
    if model == "binomial":
        return [f"The probabilities are for an infinite lot; for a finite one, add {Common.model} hypergeometric."]
    return ["The probabilities are for an infinite lot."]
