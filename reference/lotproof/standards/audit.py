"""A log's lots held against the switching rules. A lot that does not fit is named, and the audit goes on."""

from typing import NamedTuple

from ..exact.errors import InputError
from .history import History, decided, stages_by_total
from .plan import StandardPlan
from .switching import TO_REDUCED, Outcome, Spell, Step, after
from .tables import SEVERITIES


class Audited(NamedTuple):
    """`plan` is the one by which the lot was judged. With a `misfit`, that may not be the one in force."""

    required: str
    plan: StandardPlan | None = None
    n: int | None = None
    outcome: Outcome | None = None
    step: Step | None = None
    fault: str = ""
    is_misfit: bool = False


def audited(history: History, lot_size: int | None, level: str, found: int | None, n: int | None) -> Audited:
    required, plan = history.spell.severity, None
    try:
        plan = history.plan(lot_size, level)
        if found is None:
            raise InputError("the count is missing")
        done = history.inspect(plan, found, n)
    except InputError as error:
        if plan and found is not None and n is not None and n not in stages_by_total(plan):
            return _of_another_size(history, lot_size, level, found, n, str(error))
        return Audited(required, plan, n, fault=f"{error}; no decision, and not counted", is_misfit=True)
    return Audited(required, plan, done.n, done.outcome, done.step, _never_reached(plan, found, done.n))


def _of_another_size(history: History, lot_size: int | None, level: str, found: int, n: int, fault: str) -> Audited:
    """The lot is judged by the severity whose sample it had. A sample cut short may still have reached Re."""
    required, in_force = history.spell.severity, history.plan(lot_size, level)
    for plan in (history.plan(lot_size, level, severity) for severity in SEVERITIES):
        try:
            _, outcome = decided(plan, found, n)
        except InputError:
            continue
        step = _after_another_plan(history, plan.severity, outcome)
        is_allowed = required == "reduced"
        counted = "" if step or is_allowed else ", which does not count toward a return to normal"
        fault += f"; judged by the {plan.severity} plan{counted}"
        return Audited(required, plan, n, outcome, step, fault, is_misfit=True)
    if in_force.reject[-1] <= found <= n < in_force.sizes[0]:
        step = _after_another_plan(history, required, Outcome.REJECTED)
        return Audited(required, in_force, n, Outcome.REJECTED, step, f"{fault}; it had reached Re", is_misfit=True)
    return Audited(required, in_force, n, fault=f"{fault}; no decision, and not counted", is_misfit=True)


def _after_another_plan(history: History, used: str, outcome: Outcome) -> Step | None:
    """Only acceptances on tightened inspection end it. Reduced inspection is a permission, and may be declined."""
    spell = history.spell
    if spell.severity == "tightened" and outcome is not Outcome.REJECTED:
        return None
    if spell.severity == "reduced" and used != "reduced":
        spell = Spell("normal", TO_REDUCED)
    step = after(spell, outcome, history.may_reduce)
    history.spell = step.spell
    return step


def _never_reached(plan: StandardPlan, found: int, n: int) -> str:
    """Why a later stage cannot have been drawn with this count in all, if it cannot."""
    for drawn, stage in stages_by_total(plan).items():
        if drawn >= n:
            break
        if found <= stage.accept:
            return f"impossible record: with at most {found} found, the first {drawn} had already accepted the lot"
        if plan.model != "poisson" and found - (n - drawn) >= stage.reject:
            return f"impossible record: with {found} in {n}, the first {drawn} had already rejected the lot"
    return ""
