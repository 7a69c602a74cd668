"""The tables and figures of Amado, Leavenworth and Scheaffer's paper on acceptance control charts."""

import itertools
from fractions import Fraction
from functools import cache, partial

from ..charts import design as charts
from ..exact import parse
from ..exact.errors import InputError
from ..exact.real import Real
from ..plans.problem import Problem, two_points
from .printed import ILLEGIBLE, PaperTable, Row, Value

GRID = {
    "p1": tuple(parse.shown(Fraction(k, 200)) for k in range(1, 13)),
    "ratio": tuple(parse.shown(Fraction(k, 2)) for k in range(3, 11)),
    "alpha": ("0.05",),
    "beta": ("0.10",),
    "quantiles": ("paper",),
}
EXAMPLE = "0.015", "0.0525"
SHIFT = 8750  # the last item at the acceptable level in the simulation


def _problem(row: Row) -> Problem:
    p1 = parse.probability(row["p1"], "p1")
    if (p2 := p1 * parse.number(row["ratio"], "ratio")) > 1:
        raise InputError(f"p1 = {row['p1']} times ratio = {row['ratio']} is above 1; set smaller ones")
    return two_points(p1, p2, row["alpha"], row["beta"])


def _plans(row: Row) -> dict[str, Value]:
    problem, values = _problem(row), dict[str, Value]()
    for method in charts.METHODS:
        values[f"{method}_n"], values[f"{method}_c"] = charts.whole_plan(problem, method, "truncate", row["quantiles"])
        if method != "binomial":
            values[f"{method}_c"] = charts.real_plan(problem, method, row["quantiles"]).c
    return values


def _chart(row: Row, method: str, rounding: str) -> charts.ChartDesign:
    problem = _problem(row)
    return charts.charted(problem, *charts.whole_plan(problem, method, rounding, row["quantiles"]))


def _margins(method: str, row: Row) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for rounding in [""] if method == "binomial" else charts.ROUNDINGS:
        chart = _chart(row, method, rounding)
        values[f"producer {rounding}".strip()] = chart.producer_margin
        values[f"consumer {rounding}".strip()] = chart.consumer_margin
    return values


@cache
def _over_the_grid(method: str, rounding: str) -> dict[str, list[Real]]:
    found = [_chart(dict(zip(GRID, row, strict=True)), method, rounding) for row in itertools.product(*GRID.values())]
    producer, consumer = [chart.producer_margin for chart in found], [chart.consumer_margin for chart in found]
    return {"producer": producer, "consumer": consumer, "either": producer + consumer}


def _extreme(row: Row) -> dict[str, Value]:
    margins = _over_the_grid(row["method"], row["rounding"])[row["party"]]
    return {"percent": 100 * (max(margins) if row["protection"] == "over" else -min(margins))}


def _protection(row: Row) -> dict[str, Value]:
    margins = _over_the_grid(row["method"], row["rounding"])[row["party"]]
    failures = sum(margin < 0 for margin in margins)
    return {"protected": f"fails in {failures} of {len(margins)}" if failures else "always"}


def _example(row: Row) -> dict[str, Value]:
    problem, method = two_points(*EXAMPLE), row["method"]
    chosen, lower = (charts.design(problem, method, rounding, "paper") for rounding in ("plus-half", "minus-half"))
    c = chosen.c if method == "binomial" else charts.real_plan(problem, method, "paper").c
    return {"n": chosen.n, "c": c, "c_plus_half": chosen.c, "c_minus_half": lower.c, "limit": chosen.limit}


def _error(n: int, c: int, row: Row) -> dict[str, Value]:
    """What a printed count implies, to be held against what the prose says of that subgroup."""
    if row["count"].startswith("?"):
        return {"error": ILLEGIBLE}
    good, signal = int(row["subgroup"]) * n <= SHIFT, int(row["count"]) > c
    return {"error": "none" if good != signal else "type I" if good else "type II"}


_CITE = "Amado, Leavenworth and Scheaffer"
_MARGINS = (
    "Each value is the allowed risk less the true one; a negative value is under-protection. "
    "The scanned cells are too damaged to be audited."
)
_SIGNALS = (
    "The column `error` is what the prose says of each subgroup. It is held against the printed count and the "
    "printed limit. (With the corrected arcsine limit of 6.5, subgroup 33 of Table 6 is a type I error too.)"
)

TABLES = (
    PaperTable("amado-1", f"{_CITE}, Table 1: plans", (), _plans, ("This table is missing from the scan.",), GRID),
    *(
        PaperTable(
            f"amado-{k}", f"{_CITE}, Table {k}: {method} margins", (), partial(_margins, method), (_MARGINS,), GRID
        )
        for k, method in enumerate(charts.METHODS, 2)
    ),
    *(
        PaperTable(
            f"amado-{k}", f"{_CITE}, Table {k}: {method} chart", ("subgroup",), partial(_error, n, c), (_SIGNALS,)
        )
        for k, method, n, c in ((5, "binomial", 175, 5), (6, "arcsine", 182, 7), (7, "normal", 168, 5))
    ),
    PaperTable("amado-example", f"{_CITE}: the worked example", ("method",), _example),
    PaperTable("amado-extremes", f"{_CITE}: extremes in the prose", ("method", "rounding", "party"), _extreme),
    PaperTable("amado-protection", f"{_CITE}: claims of protection", ("method", "rounding", "party"), _protection),
)
