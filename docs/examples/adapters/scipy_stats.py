# pip install scipy
# lotproof validate -- python adapters/scipy_stats.py
import math
from collections import defaultdict

from scipy.stats import binom, binomtest, gamma, hypergeom, nbinom, nct, norm, poisson
from serve import serve


def multistage_oc(sizes, accept, reject, p, model="binomial", lot_size=None):
    if reject[-1] != accept[-1] + 1 or any(low >= high for low, high in zip(accept, reject, strict=True)):
        raise ValueError("the plan is malformed")
    undecided, value, asn, drawn = {0: 1.0}, 0.0, 0.0, 0
    for size, low, high in zip(sizes, accept, reject, strict=True):
        following = defaultdict(float)
        for found, chance in undecided.items():
            if model == "hypergeometric":
                law = hypergeom(lot_size - drawn, round(p * lot_size) - found, size)
            else:
                law = poisson(size * p) if model == "poisson" else binom(size, p)
            value, asn = value + chance * law.cdf(low - found), asn + chance * size
            for total in range(low + 1, high):
                following[total] += chance * law.pmf(total - found)
        undecided, drawn = {found: chance for found, chance in following.items() if chance > 0}, drawn + size
    return {"value": value, "asn": asn}


def variables_oc(n, k, p, sigma="unknown"):
    if n < 1:
        raise ValueError("n must be positive")
    if p in (0, 1):
        return 1 - p
    return norm.sf(n**0.5 * (k - norm.isf(p))) if sigma == "known" else nct.sf(k * n**0.5, n - 1, norm.isf(p) * n**0.5)


def variables_plan(p1, p2, alpha, beta, sigma="unknown"):
    if not (0 < p1 < p2 < 1 and 0 < alpha < 1 - beta < 1):
        raise ValueError("the problem is malformed")

    def constant(n, p, accepted):
        return (
            norm.isf(p) - norm.ppf(accepted) / n**0.5
            if sigma == "known"
            else nct.isf(accepted, n - 1, norm.isf(p) * n**0.5) / n**0.5
        )

    n = max(int(((norm.isf(alpha) + norm.isf(beta)) / (norm.isf(p1) - norm.isf(p2))) ** 2), 1 + (sigma == "unknown"))
    while constant(n, p2, beta) > constant(n, p1, 1 - alpha):
        n += 1
    return {"n": n, "k_min": constant(n, p2, beta), "k_max": constant(n, p1, 1 - alpha)}


def tolerance_factor(n, coverage, confidence, sides="upper", df=None):
    if sides not in ("upper", "lower"):
        raise NotImplementedError
    return nct.ppf(confidence, n - 1 if df is None else df, norm.ppf(coverage) * n**0.5) / n**0.5


def confidence_bounds(found, n, confidence=0.95, sides="upper", model="binomial", lot_size=None):
    if lot_size:
        raise NotImplementedError
    if model == "binomial":
        alternative = {"upper": "less", "lower": "greater", "both": "two-sided"}[sides]
        bounds = binomtest(found, n, alternative=alternative).proportion_ci(confidence)
        return {"lower": bounds.low, "upper": bounds.high}
    if not (0 < confidence < 1 and n > 0 and found >= 0):
        raise ValueError("the sample is malformed")
    tail = (1 - confidence) / (2 if sides == "both" else 1)
    return {
        "lower": gamma.ppf(tail, found) / n if found and sides != "upper" else 0,
        "upper": gamma.isf(tail, found + 1) / n if sides != "lower" else None,
    }


def demonstration_plan(p, confidence, c=0, expected=None, model="binomial", lot_size=None, detection=None):
    """The sample is a quantile of the wait for defective number c + 1."""
    if lot_size or expected is not None or detection is not None:
        raise NotImplementedError
    if model == "poisson":
        return {"n": math.ceil(gamma.ppf(confidence, c + 1) / p)}
    return {"n": c + 1 + nbinom.ppf(confidence, c + 1, p)}


FUNCTIONS = {
    "binomial_pmf": lambda c, n, p: binom.pmf(c, n, p),
    "binomial_cdf": lambda c, n, p: binom.cdf(c, n, p),
    "binomial_sf": lambda c, n, p: binom.sf(c, n, p),
    "poisson_pmf": lambda c, mean: poisson.pmf(c, mean),
    "poisson_cdf": lambda c, mean: poisson.cdf(c, mean),
    "poisson_sf": lambda c, mean: poisson.sf(c, mean),
    "hypergeometric_pmf": lambda c, n, lot_size, defectives: hypergeom.pmf(c, lot_size, defectives, n),
    "hypergeometric_cdf": lambda c, n, lot_size, defectives: hypergeom.cdf(c, lot_size, defectives, n),
    "hypergeometric_sf": lambda c, n, lot_size, defectives: hypergeom.sf(c, lot_size, defectives, n),
    "normal_cdf": lambda x: norm.cdf(x),
    "normal_quantile": lambda p: norm.ppf(p),
    "binomial_quantile": lambda probability, n, p: {"c": binom.ppf(probability, n, p)},
    "poisson_quantile": lambda probability, mean: {"c": poisson.ppf(probability, mean)},
    "hypergeometric_quantile": lambda probability, n, lot_size, defectives: {
        "c": hypergeom.ppf(probability, lot_size, defectives, n)
    },
    "noncentral_t_cdf": lambda x, df, shift: nct.cdf(x, df, shift),
    "noncentral_t_sf": lambda x, df, shift: nct.sf(x, df, shift),
    "tolerance_factor": tolerance_factor,
    "confidence_bounds": confidence_bounds,
    "demonstration_plan": demonstration_plan,
    "multistage_oc": multistage_oc,
    "variables_oc": variables_oc,
    "variables_plan": variables_plan,
}

if __name__ == "__main__":
    serve(FUNCTIONS)
