"""The switching rules of MIL-STD-105E, without the limit numbers of its Table VIII."""

from dataclasses import dataclass, replace
from enum import Enum
from functools import cache

WINDOW = 5  # two rejections within so many lots tighten inspection
TO_NORMAL, TO_REDUCED = 5, 10  # acceptances in a row
TO_STOP = 5  # rejections in one spell of tightened inspection


class Outcome(Enum):
    ACCEPTED = "accept"
    IN_THE_GAP = "accept, above Ac"
    REJECTED = "reject"


@dataclass(frozen=True)
class Spell:
    """What the rules remember of the lots since the last switch. Each count stops where more cannot matter."""

    severity: str = "normal"
    accepted_in_a_row: int = 0
    rejected: int = 0


@dataclass(frozen=True)
class Step:
    """The spell in which the next lot is inspected, and the reason if it is a new one."""

    spell: Spell
    reason: str = ""
    stops: bool = False


@cache  # there are few spells, and a log may have many lots
def after(spell: Spell, outcome: Outcome, may_reduce: bool) -> Step:
    """Where a lot's first inspection leads."""
    if spell.severity == "reduced":
        return _after_reduced(spell, outcome)
    if outcome is Outcome.REJECTED:
        return _after_rejection(spell)
    longer = replace(spell, accepted_in_a_row=min(spell.accepted_in_a_row + 1, TO_REDUCED))
    if spell.severity == "tightened" and longer.accepted_in_a_row == TO_NORMAL:
        return Step(Spell("normal"), f"{TO_NORMAL} lots in a row accepted on tightened inspection")
    if spell.severity == "normal" and may_reduce and longer.accepted_in_a_row == TO_REDUCED:
        return Step(Spell("reduced"), f"{TO_REDUCED} lots in a row accepted on normal inspection")
    return Step(longer)


def _after_rejection(spell: Spell) -> Step:
    lots = spell.accepted_in_a_row + 2
    if spell.severity == "normal" and spell.rejected and lots <= WINDOW:
        return Step(Spell("tightened"), f"2 of {lots} consecutive lots rejected on normal inspection")
    if spell.severity == "tightened" and spell.rejected + 1 == TO_STOP:
        return Step(Spell("tightened"), f"{TO_STOP} lots rejected in this spell of tightened inspection", stops=True)
    return Step(Spell(spell.severity, 0, spell.rejected + 1 if spell.severity == "tightened" else 1))


def _after_reduced(spell: Spell, outcome: Outcome) -> Step:
    if outcome is Outcome.ACCEPTED:
        return Step(spell)
    cause = "a lot rejected" if outcome is Outcome.REJECTED else "a count between Ac and Re"
    return Step(Spell("normal"), f"{cause} on reduced inspection")
