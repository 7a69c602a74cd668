"""The tables of Sylvester's thesis on the minimum sample size."""

from __future__ import annotations

from ..plans.minimum import minimum
from ..plans.problem import Problem, two_points
from ..plans.window import size_range
from .printed import PaperTable, Row, Value


def _problem(row: Row) -> Problem:
    return two_points(row["p1"], row["p2"], row["alpha"], row["beta"])


def _solutions(row: Row) -> dict[str, Value]:
    optimum = minimum(_problem(row))
    return {"optimum_c": optimum.c, "optimum_n": optimum.n}


def _window(row: Row) -> dict[str, Value]:
    window = size_range(_problem(row), int(row["c"]))
    assert window.n_min is not None and window.n_max is not None
    return {"n_max": window.n_max, "n_min": window.n_min, "difference": window.n_max - window.n_min}


TABLES = (
    PaperTable("sylvester-3", "Sylvester, Table III: solutions to test problems", ("problem",), _solutions),
    PaperTable("sylvester-b3", "Sylvester, Appendix B-3: the range of n for each c", ("example", "c"), _window),
)
