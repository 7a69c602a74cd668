"""The answers that common mistakes give, for quantiles, bounds and one-point plans; and the list of them all.

Doubles appear here on purpose: these are the wrong ways, and they only ever name a likely cause.
"""

import math
from collections.abc import Callable, Iterator

from ...catalogue import CATALOGUE
from ...exact.parse import number
from . import standard, tolerance, variables
from .request import NORMAL, OFF_BY_ONE, ONE_FOR_TWO, TWO_FOR_ONE, Asked, Mistake, Results

LOST_TIE = "a tie lost (< for <=, or a rounded risk held against its limit)"
CEILING = "a ceiling taken in doubles"


def _other_models(asked: Asked) -> Iterator[Mistake]:
    if asked.word("model") == "hypergeometric":
        yield "binomial for hypergeometric", asked.but(model="binomial", lot_size=None)
    elif asked.word("model") == "binomial":
        yield "Poisson for binomial", asked.but(model="poisson")


def _of_a_quantile(asked: Asked) -> Iterator[Mistake]:
    model, c = asked.entry.name.removesuffix("_quantile"), asked.but()()["c"]
    others = {name: value for name, value in asked.arguments.items() if name != "probability"}
    if CATALOGUE[f"{model}_cdf"]({"c": c, **others})["value"] == asked["probability"]:
        yield LOST_TIE, lambda: {"c": c + 1}
    yield OFF_BY_ONE, lambda: {"c": c + 1}
    yield OFF_BY_ONE, lambda: {"c": c - 1}
    yield "the other tail", asked.but(probability=1 - asked["probability"])
    p = 0 if model == "poisson" else asked["p"] if model == "binomial" else asked["defectives"] / asked["lot_size"]
    mean = asked["mean"] if model == "poisson" else asked["n"] * p
    point = mean + asked.z(asked["probability"]) * math.sqrt(mean * (1 - p))
    yield NORMAL, lambda: {"c": math.ceil(point)}
    yield NORMAL, lambda: {"c": math.ceil(point - 0.5)}


def _of_bounds(asked: Asked) -> Iterator[Mistake]:
    confidence, found, n = asked["confidence"], asked["found"], asked["n"]
    if is_two := asked.word("sides") == "both":
        yield ONE_FOR_TWO, asked.but(confidence=2 * confidence - 1)
    else:
        yield TWO_FOR_ONE, asked.but(confidence=(1 + confidence) / 2)
    yield OFF_BY_ONE, asked.but(found=found - 1)
    yield OFF_BY_ONE, asked.but(found=found + 1)
    yield from _other_models(asked)
    z, p = asked.z((1 + confidence) / 2 if is_two else confidence), float(found / n)
    q = 1 if asked.word("model") == "poisson" else 1 - p
    half = z * math.sqrt(p * q / n)
    yield f"{NORMAL} (Wald's)", lambda: {"lower": max(p - half, 0), "upper": p + half}
    centre, spread, scale = p + z * z / (2 * n), z * math.sqrt(p * q / n + (z / (2 * n)) ** 2), 1 + z * z / n
    yield f"{NORMAL} (Wilson's)", lambda: {"lower": (centre - spread) / scale, "upper": (centre + spread) / scale}


def _of_a_demonstration(asked: Asked) -> Iterator[Mistake]:
    true = asked.but()()
    if true["consumer_risk"] == 1 - asked["confidence"]:
        yield LOST_TIE, lambda: {"n": true["n"] + 1, "c": true["c"]}
    if asked.arguments["expected"] is not None:
        yield CEILING, lambda: _with_a_ceiling_in_doubles(asked, true["n"])
    elif true["c"]:
        yield OFF_BY_ONE, asked.but(c=true["c"] - 1)
    if asked.arguments["lot_size"] is not None:
        lot = asked["lot_size"]
        yield CEILING, asked.but(p=math.ceil(float(lot) * float(asked["p"])) / lot)
        yield "lot_size x p is rounded another way", asked.but(p=math.floor(lot * asked["p"]) / lot)
    yield TWO_FOR_ONE, asked.but(confidence=(1 + asked["confidence"]) / 2)
    yield from _other_models(asked)
    yield OFF_BY_ONE, lambda: {"n": true["n"] - 1, "c": true["c"]}
    yield OFF_BY_ONE, lambda: {"n": true["n"] + 1, "c": true["c"]}
    p, rate = float(asked["p"]), float(number(asked.arguments["expected"] or 0))
    yield NORMAL, lambda: {"n": math.ceil(asked.z(asked["confidence"]) ** 2 * p * (1 - p) / (p - rate) ** 2)}


def _with_a_ceiling_in_doubles(asked: Asked, n: int) -> Results:
    """400 x 0.035 is above 14 in doubles."""
    while (size := asked.but(expected=None, c=(c := math.ceil(n * float(asked["expected"]))))()["n"]) > n:
        n = size
    return {"n": n, "c": c}


def _of_a_noncentral_t(asked: Asked) -> Iterator[Mistake]:
    yield OFF_BY_ONE, asked.but(df=asked["df"] + 1)
    yield OFF_BY_ONE, asked.but(df=asked["df"] - 1)
    yield "the shift's sign", asked.but(shift=-asked["shift"])
    x, df, way = float(asked["x"]), float(asked["df"]), 1 if asked.entry.name.endswith("cdf") else -1
    z = (x * (1 - 1 / (4 * df)) - float(asked["shift"])) / math.sqrt(1 + x * x / (2 * df))
    yield NORMAL, lambda: {"value": math.erfc(-way * z / math.sqrt(2)) / 2}


MISTAKES: dict[str, Callable[[Asked], Iterator[Mistake]]] = {
    **dict.fromkeys(("binomial_quantile", "poisson_quantile", "hypergeometric_quantile"), _of_a_quantile),
    **dict.fromkeys(("noncentral_t_cdf", "noncentral_t_sf"), _of_a_noncentral_t),
    "confidence_bounds": _of_bounds,
    "demonstration_plan": _of_a_demonstration,
    "mil105e_plan": standard.mistakes,
    "mil414_plan": variables.of_a_plan,
    **dict.fromkeys(("percent_defective", "percent_within_limits"), variables.of_an_estimate),
    "lot_estimate": variables.of_a_lot,
    "tolerance_factor": tolerance.mistakes,
}
