"""The verdict on Theorem 3.1 for one problem, as a table."""

from ..design.window import size_range
from ..exact.parse import shown
from ..plans.designed import Plan
from ..plans.problem import Problem
from ..reading.wording import some
from ..sylvester.fibonacci import FibonacciPlan
from ..sylvester.gaps import Gaps
from ..writing.tables import Cell, Table

COUNTEREXAMPLE = "0.33", "0.5"
_GAPS_SHOWN, _GAPS_NAMED = 5, 100


def _window(problem: Problem, found: Gaps, c: int, digits: int) -> dict[str, Cell]:
    window = size_range(problem, c)
    risk = None if window.n_min is None else problem.producer_risk(window.n_min, c).digits(digits)
    feasible = window.n_min is not None and c >= found.c_min and c not in found.gaps
    return {"c": c, **vars(window), "producer_risk_at_n_min": risk, "feasible": feasible}


def verdict(problem: Problem, found: Gaps, best: Plan, searched: FibonacciPlan, digits: int = 5) -> Table:
    """The windows of n around the least feasible c and around its first gaps."""
    numbers = sorted({c + step for c in (found.c_min, *found.gaps[:_GAPS_SHOWN]) for step in (-1, 0, 1)} - {-1})
    levels = (problem.good.p, problem.bad.p, problem.alpha, problem.beta)
    stated = "p1 = {}%, p2 = {}%, alpha = {}%, beta = {}%".format(*(shown(100 * level) for level in levels))
    above = f"c = {some(map(str, found.gaps), most=_GAPS_NAMED)}" if found.gaps else "none"
    in_a_lot = f" (up to {problem.bad.defectives - 1}, in this lot)" * bool(problem.bad.lot_size)
    reach = f"That list is complete: every c from {found.horizon} on{in_a_lot} is feasible."
    notes = [
        f"The least feasible c is {found.c_min}. Infeasible above it: {above}.",
        reach,
        f"The minimum plan is n = {best.n}, c = {best.c}; the Fibonacci search "
        + (f"misses it, and gives n = {searched.n}, c = {searched.c}." if searched.missed else "finds it."),
    ]
    lot = f", in lots of {problem.good.lot_size}" * bool(problem.good.lot_size)
    title = f"Theorem 3.1 {'is false' if found.gaps else 'holds'} for {stated} ({problem.good.model}{lot})."
    return Table.of([_window(problem, found, c, digits) for c in numbers], title, notes, ["producer_risk_at_n_min"])
