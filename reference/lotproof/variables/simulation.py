"""The simulation of Weed and Strawderman's Tables 2 to 4, in doubles: every test of every lot is drawn."""

import math
from dataclasses import dataclass

from ..distributions.sampled import Sampled, check_draws, proportion
from ..exact.optional import needed_for
from .means import Setting

with needed_for("a simulation"):
    import numpy as np
    from numpy.typing import NDArray

Array = NDArray[np.float64]
_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Simulated:
    """One estimator over all the lots. `negative` is how often its variance was negative."""

    mean: Sampled
    sd: Sampled
    least: float
    greatest: float
    negative: Sampled


def simulate_estimates(case: Setting, replications: int, seed: int, freedom: str = "printed") -> dict[str, Simulated]:
    """The six estimators, on the same lots."""
    tests = case.samples * case.replicates
    check_draws(replications * tests, at_once=10 * replications)
    generator, lots = np.random.default_rng(seed), _AT_ONCE // tests
    parts = [_statistics(case, min(lots, replications - done), generator) for done in range(0, replications, lots)]
    margin, between, error = (np.concatenate(columns) for columns in zip(*parts, strict=True))
    estimates = six_estimates(margin, between, error, case.samples, case.replicates, freedom)
    return {name: _described(values, variance) for name, (values, variance) in estimates.items()}


def _statistics(case: Setting, lots: int, generator: np.random.Generator) -> tuple[Array, Array, Array]:
    """Each lot's mean less the limit, S_N^2, and S_n^2 / n."""
    unit = max(case.product_sd, case.testing_sd)  # no estimate depends on it, and a fourth power could overflow
    product = generator.normal(0, float(case.product_sd / unit), (lots, case.samples))
    errors = generator.normal(0, float(case.testing_sd / unit), (lots, case.samples, case.replicates))
    means = float(case.margin / unit) + product + errors.mean(axis=2)
    return means.mean(axis=1), means.var(axis=1, ddof=1), errors.var(axis=2, ddof=1).mean(axis=1) / case.replicates


def six_estimates(
    margin: Array, between: Array, error: Array, size: int, replicates: int, freedom: str
) -> dict[str, tuple[Array, Array]]:
    """Each method's estimates, with the variances that they were made from."""
    product, biased = between - error, between * (size - 1) / size - error * (replicates - 1) / replicates
    q, degrees = _index(margin, product), (replicates - 1) * (1 if freedom == "printed" else size)
    n_hat = 1 + product**2 / (between**2 / (size - 1) + error**2 / degrees)
    below, interpolated = np.maximum(np.floor(n_hat), 3), np.empty_like(q)
    for table in np.unique(below):
        chosen = below == table
        first, second = _percent(q[chosen], int(table)), _percent(q[chosen], int(table) + 1)
        interpolated[chosen] = first + (n_hat[chosen] - table) * (second - first)
    modified, beyond = _percent(q, size), _percent(_index(abs(margin), abs(product)), size)
    return {
        "standard": (_percent(_index(margin, between), size), between),
        "modified": (modified, product),
        "equivalent_n": (interpolated, product),
        "negative_variance": (np.where(product >= 0, modified, np.where(margin >= 0, -beyond, 100 + beyond)), product),
        "normal": (_normal_percent(q), product),
        "normal_biased": (_normal_percent(_index(margin, biased)), biased),
    }


def _index(margin: Array, variance: Array) -> Array:
    positive = variance > 0
    return np.where(positive, margin / np.sqrt(np.where(positive, variance, 1)), np.where(margin >= 0, np.inf, -np.inf))


def _percent(q: Array, size: int) -> Array:
    """The estimate, from the integral of (1 - y^2)^(N/2 - 2) by parts."""
    y = np.clip(q * math.sqrt(size) / (size - 1), -1, 1)
    area, whole = (np.arcsin(y), math.pi / 2) if size % 2 else (y, 1.0)
    for twice in range(2 - size % 2, size - 3, 2):
        area, whole = (y * (1 - y * y) ** (twice / 2) + twice * area) / (twice + 1), twice * whole / (twice + 1)
    return np.asarray(np.clip(50 - 50 * area / whole, 0, 100))


def _normal_percent(z: Array) -> Array:
    return 50 * np.fromiter(map(math.erfc, (z / math.sqrt(2)).tolist()), np.float64, len(z))


def _described(values: Array, variances: Array) -> Simulated:
    lots, mean, sd = len(values), float(values.mean()), float(values.std(ddof=1))
    sd_error = float(((values - mean) ** 2).std()) / (2 * sd * math.sqrt(lots)) if sd else 0.0
    extremes = float(values.min()), float(values.max())
    negative = proportion(int((variances < 0).sum()), lots)
    return Simulated(Sampled(mean, sd / math.sqrt(lots)), Sampled(sd, sd_error), *extremes, negative)
