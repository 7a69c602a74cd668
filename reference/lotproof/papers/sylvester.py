"""The tables of Sylvester's thesis on the minimum sample size."""

import statistics
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial

from ..design.minimum import minimum
from ..design.window import size_range
from ..distributions.beta import t_critical
from ..exact.elementary import sqrt
from ..exact.legendre import gauss_legendre
from ..exact.real import Real
from ..plans.designed import plan_for
from ..plans.problem import Problem, two_points
from ..sylvester.jaech import jaech
from ..sylvester.listing import POINTS, listing_start
from ..sylvester.stephens import g, stephens_real_plan
from .printed import PaperTable, Row, Value

METHODS = ("stephens", "jaech", "initial")


def printed_rows(table: str) -> list[dict[str, str]]:
    return next(each for each in TABLES if each.name == f"sylvester-{table}").printed()


def _problem(row: Row) -> Problem:
    return two_points(row["p1"], row["p2"], row["alpha"], row["beta"])


def _solutions(row: Row) -> dict[str, Value]:
    problem = _problem(row)
    real, iterated, optimum = stephens_real_plan(problem), jaech(problem), minimum(problem)
    plans = {
        "stephens": (round(real.n), round(real.c)),
        "jaech": (iterated.n, iterated.c),
        "initial": listing_start(problem),
        "optimum": (optimum.n, optimum.c),
    }
    return {f"{method}_{name}": value for method, plan in plans.items() for name, value in zip("nc", plan, strict=True)}


class Trial:
    """A method's printed plan for one problem of Table III, beside the optimum."""

    def __init__(self, row: Row, method: str) -> None:
        self.problem, self.n, self.c = _problem(row), int(row[f"{method}_n"]), int(row[f"{method}_c"])
        optimum = minimum(self.problem)
        self.dn, self.dc = self.n - optimum.n, self.c - optimum.c


@cache
def trials(method: str) -> list[Trial]:
    return [Trial(row, method) for row in TABLE_III.printed()]


def _tally(row: Row) -> dict[str, Value]:
    tests: dict[str, Callable[[Trial], bool]] = {
        "feasible": lambda trial: trial.problem.is_feasible(trial.n, trial.c),
        "c >= c_min": lambda trial: trial.dc >= 0,
        "exact": lambda trial: trial.dn == trial.dc == 0,
    }
    return {method: sum(map(tests[row["solutions"]], trials(method))) for method in METHODS}


def differences(method: str, name: str) -> list[Fraction]:
    """The differences that a name such as "abs dn/n" stands for. dn/n is a percentage of the method's n."""
    kept = [trial for trial in trials(method) if trial.dn >= 0 or "where" not in name]
    if name == "dc":
        return [Fraction(trial.dc) for trial in kept]
    values = [Fraction(100 * trial.dn, trial.n) if "/n" in name else Fraction(trial.dn) for trial in kept]
    return [abs(value) for value in values] if name.startswith("abs") else values


def mean_and_sd(sample: list[Fraction]) -> tuple[Real, Real]:
    return Real(statistics.mean(sample)), sqrt(statistics.variance(sample))


def _t_test(method: str, row: Row) -> dict[str, Value]:
    sample = differences(method, row["mean"])
    mean, sd = mean_and_sd(sample)
    t, critical = mean / sd * sqrt(len(sample)), t_critical(Fraction(1, 20), len(sample) - 1)
    return {
        "problems": len(sample),
        "t": t,
        "critical": t.sign() * critical,
        "reject": "Yes" if abs(t) > critical else "No",
    }


def _analysis(method: str, row: Row) -> dict[str, Value]:
    trial = trials(method)[int(row["problem"]) - 1]
    plan = plan_for(trial.problem, trial.n, trial.c)
    return {"alpha_cal": plan.producer_risk, "beta_cal": plan.consumer_risk, "dn": trial.dn}


def _reductions(row: Row) -> dict[str, Value]:
    return {method: trials(method)[int(row["problem"]) - 1].dc for method in METHODS}


def _means(row: Row) -> dict[str, Value]:
    return dict(zip(("mean", "sd"), mean_and_sd(differences(row["method"], row["of"])), strict=True))


def _gauss_point(row: Row) -> dict[str, Value]:
    return dict(zip(("abscissa", "weight"), gauss_legendre(POINTS)[int(row["k"]) - 1], strict=True))


def _stephens_row(row: Row) -> dict[str, Value]:
    return {f".00{k}": g(Fraction(row["x"]) + Fraction(k, 1000)) for k in range(10)}


def _window(row: Row) -> dict[str, Value]:
    window = size_range(_problem(row), int(row["c"]))
    assert window.n_min is not None and window.n_max is not None
    return {"n_max": window.n_max, "n_min": window.n_min, "difference": window.n_max - window.n_min}


def _table(name: str, title: str, keys: str, compute: Callable[[Row], dict[str, Value]], *notes: str) -> PaperTable:
    return PaperTable(f"sylvester-{name}", f"Sylvester, {title}", tuple(keys.split()), compute, notes)


_AS_PRINTED = "Tables IV to XI are computed, as in the thesis, from the approximate plans that Table III prints."
_NAMES = ("Stephens' method", "Jaech's method", "the program's initial solution")

TABLE_III = _table(
    "3",
    "Table III: solutions to test problems",
    "problem",
    _solutions,
    "The printed Jaech column, worked with a calculator and tables, is not reproducible. It is held against "
    "choice b with exact g and exact normal points.",
)
TABLES = (
    TABLE_III,
    _table("4", "Table IV: feasible and exact solutions", "solutions", _tally, _AS_PRINTED),
    *(
        _table(str(5 + k), f"Table {number}: t tests of {_NAMES[k]}", "mean", partial(_t_test, METHODS[k]), _AS_PRINTED)
        for k, number in enumerate(("V", "VI", "VII"))
    ),
    *(
        _table(
            str(8 + k), f"Table {number}: risks of {_NAMES[k]}", "problem", partial(_analysis, METHODS[k]), _AS_PRINTED
        )
        for k, number in enumerate(("VIII", "IX", "X"))
    ),
    _table("11", "Table XI: reductions in acceptance numbers", "problem", _reductions, _AS_PRINTED),
    _table("means", "Tables VIII to XI: means and deviations", "table method of", _means, _AS_PRINTED),
    _table("b1", "Appendix B-1: the 96-point Gauss rule", "k", _gauss_point),
    _table("b2", "Appendix B-2: Stephens' table of g", "x", _stephens_row),
    _table("b3", "Appendix B-3: the range of n for each c", "example c", _window),
)
