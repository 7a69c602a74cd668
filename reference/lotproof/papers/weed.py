"""The tables of Weed and Strawderman's paper on percent defective without testing error."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING

from ..distributions.normal import phi
from ..distributions.sampled import Sampled
from ..exact.elementary import sqrt
from ..exact.parse import number
from ..exact.real import Real
from ..variables.estimate import Lot, estimate, index, margins, summarised
from ..variables.means import Setting, means, setting
from ..variables.percent import percent_defective
from .printed import Expected, PaperTable, Row, Value

if TYPE_CHECKING:
    from ..variables.simulation import Simulated

PAPER_RUNS, OUR_RUNS = 5000, 200_000
LOWER_LIMIT, EXAMPLE_LIMIT = 3000, 100


def _figure_2(row: Row) -> dict[str, Value]:
    return {f"0.0{k}": percent_defective(number(row["q"], "q") + Fraction(k, 100), row["samples"]) for k in range(10)}


def _tests(row: Row) -> list[Fraction]:
    return [Fraction(row[f"test{k}"]) for k in (1, 2, 3)]


def _sample(row: Row) -> dict[str, Value]:
    return {"mean": Real(statistics.mean(_tests(row))), "sd": sqrt(statistics.variance(_tests(row)))}


def _example(row: Row) -> dict[str, Value]:
    rows, places = TABLE_1.printed(), None
    lot = summarised([_tests(each) for each in rows])
    if row["route"] == "printed means and SDs":  # the paper's own route, with Q rounded for Figure 2
        sample_means, places = [Fraction(each["mean"]) for each in rows], 2
        within = statistics.mean(Fraction(each["sd"]) ** 2 for each in rows)
        lot = Lot(
            lot.samples,
            statistics.mean(sample_means),
            statistics.variance(sample_means),
            within,
            lot.share,
            lot.freedom,
        )
    inside = margins(lot.mean, EXAMPLE_LIMIT, None)
    q, q_modified = (index(inside["lower"], variance, None).value() for variance in (lot.between, lot.product))
    return {**vars(estimate(lot, inside, places)), "q": q, "q_modified": q_modified}


def _setting(row: Row) -> Setting:
    margin = Fraction(row["product_mean"]) - LOWER_LIMIT
    return setting(row["samples"], row["replicates"], row["product_sd"], row["testing_sd"], margin)


@cache
def _simulated(case: Setting, runs: int) -> dict[str, Simulated]:
    from ..variables.simulation import simulate_estimates

    return simulate_estimates(case, runs, seed=0)


def _exact_mean(case: Setting, method: str) -> Expected:
    """The paper's standard error comes from the estimator's deviation, for which a small simulation serves."""

    def error() -> float:
        return _simulated(case, 4 * PAPER_RUNS)[method].sd.mean / math.sqrt(PAPER_RUNS)

    return Expected(getattr(_means(case), method), "exact value", error)


_means = cache(means)


def _exact_frequency(chance: Real) -> Expected:
    return Expected(chance, "exact value", lambda: math.sqrt(float(chance * (1 - chance)) / PAPER_RUNS))


def _by_simulation(found: Sampled) -> Expected:
    return Expected(found, "simulation", lambda: found.error * math.sqrt(1 + OUR_RUNS / PAPER_RUNS))


def _averages(row: Row) -> dict[str, Value]:
    case = _setting(row)
    return {
        "product_percent": 100 * phi(-case.margin / case.product_sd),
        **{method: _exact_mean(case, method) for method in ("standard", "modified")},
        "negative": _exact_frequency(_means(case).negative_variance),
    }


def _six_methods(row: Row) -> dict[str, Value]:
    case, method = _setting(row), row["method"]
    found = _simulated(case, OUR_RUNS)[method]
    chance = Real(0) if method == "standard" else _means(case).negative_variance
    return {
        "mean": _exact_mean(case, method) if method in ("standard", "modified") else _by_simulation(found.mean),
        "sd": _by_simulation(found.sd),
        "negative": _by_simulation(found.negative) if method == "normal_biased" else _exact_frequency(chance),
    }


def _table(name: str, title: str, keys: str, compute: Callable[[Row], dict[str, Value]], *notes: str) -> PaperTable:
    return PaperTable(f"weed-{name}", f"Weed and Strawderman, {title}", tuple(keys.split()), compute, notes)


_SAMPLED = f"A printed mean of {PAPER_RUNS:,} lots agrees when it is within 3 standard errors of the expected value."
_GAP = (
    "In the row for 4 replicates and a testing SD of 100 each cell is plausible, but their difference of 0.27 is not: "
    "0.13 is expected, which is over 10 standard errors away if both come from the same lots."
)
_FIGURE_2 = {"samples": ("7",), "q": tuple(f"{k // 10}.{k % 10}" for k in range(23))}

TABLE_1 = _table(
    "1",
    "Table 1: the sample calculations",
    "sample",
    _sample,
    "Row 7's tests do not give its mean; 104, 102, 105 would.",
)
TABLES = (
    PaperTable("weed-figure-2", "Weed and Strawderman, Figure 2: percent defective", ("q",), _figure_2, grid=_FIGURE_2),
    TABLE_1,
    _table("example", "the worked example", "route", _example),
    _table("2", "Table 2: average estimates", "samples testing_sd product_mean", _averages, _SAMPLED),
    _table("3", "Table 3: large testing errors", "replicates testing_sd", _averages, _SAMPLED, _GAP),
    _table(
        "4",
        "Table 4: six methods",
        "method testing_sd",
        _six_methods,
        _SAMPLED,
        f"A value with +- is from a simulation of {OUR_RUNS:,} lots. The printed minima and maxima are not audited.",
    ),
)
