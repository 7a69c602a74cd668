"""lotproof validate -- python docs/examples/adapters/scipy_stats.py"""

from scipy.stats import binom, hypergeom, norm, poisson
from serve import serve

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
}

if __name__ == "__main__":
    serve(FUNCTIONS)
