"""The table, the figure and the prose of Murphy's paper on the critical length."""

import itertools
import math
from fractions import Fraction

from ..continuous.approximation import coefficients, critical_length_approximations
from ..continuous.critical import clearing_chance, critical_length
from ..continuous.csp1 import critical_length_cost
from ..exact import parse
from ..exact.elementary import log
from ..exact.real import Real
from ..writing.plots.murphy import coefficients_plot
from .printed import PaperTable, Row, Value

GRID = {
    "i": ("5", "10", "20", "50", "100", "300"),
    "f": tuple(f"0.{k:02}" for k in range(5, 50, 5)),
    "max_fraction": ("0.5",),
    "alpha": ("0.1",),
}
FIGURE = {"k": ("0.01", "0.02", "0.05", *(f"0.{k}" for k in range(1, 9))), "alpha": ("0.01", "0.05", "0.10")}


def _lengths(row: Row) -> dict[str, Value]:
    inputs = [row[name] for name in GRID]
    near = critical_length_approximations(*inputs)
    return {"exact": critical_length(*inputs).n, "uspensky": near.uspensky, "linear": near.linear}


def _rounded_up_above_1000(value: Value) -> Value:
    return math.ceil(value) if isinstance(value, Real) and value > 1000 else value


def _coefficients(row: Row) -> dict[str, Value]:
    found = coefficients(-log(parse.probability(row["k"], "k", "()")), parse.probability(row["alpha"], "alpha", "()"))
    return {"a1": found.a1, "a0": found.a0}


def _prose(row: Row) -> dict[str, Value]:
    if row["quantity"] == "actions per 10000 produced":
        return {"value": 10_000 * critical_length_cost(row["i"], row["f"]).actions_per_produced}
    if row["quantity"] == "bound on f":
        # With F* = 1/2, K is the odds f/(1 - f), and condition 3 is K < 0.9.
        bound = Fraction(9, 10) / (1 + Fraction(9, 10))
        assert clearing_chance(bound, Fraction(1, 2)) == Fraction(9, 10)
        return {"value": Real(bound)}
    costs = [critical_length_cost(i, f).fraction_inspected for i, f in itertools.product(GRID["i"], GRID["f"])]
    return {"value": "yes" if all(Fraction(1, 2) < cost < Fraction(51, 100) for cost in costs) else "no"}


TABLES = (
    PaperTable(
        "murphy-1",
        "Murphy, Table I: critical lengths",
        ("i", "f"),
        _lengths,
        ("The paper rounds approximations above 1,000 up, and omits `linear` where it is within 0.1 of `uspensky`.",),
        GRID,
        _rounded_up_above_1000,
    ),
    PaperTable(
        "murphy-figure-1", "Murphy, Figure 1: a1 and a0", (), _coefficients, grid=FIGURE, figure=coefficients_plot
    ),
    PaperTable("murphy-prose", "Murphy: figures in the prose", ("quantity", "i", "f"), _prose),
)
