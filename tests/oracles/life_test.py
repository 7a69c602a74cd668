"""Life tests. A claimed one is held against Arb's Poisson tails, and every smaller c is shown to miss."""

from fractions import Fraction

from .balls import ball, confirmed, sign
from .tails import poisson_cdf


def passes(c, time, mtbf):
    return ball(poisson_cdf(c, time / mtbf))


def some_time_serves(c, upper, lower, alpha, beta):
    """Bisect for a time that meets both risks, or misses both, which shows that none serves."""
    low, high = Fraction(0), lower * (2 * c + 200)
    while True:
        time = (low + high) / 2
        meets_alpha = sign(lambda time=time: passes(c, time, upper) - ball(1 - alpha)) >= 0
        if meets_alpha == (sign(lambda time=time: passes(c, time, lower) - ball(beta)) <= 0):
            return meets_alpha
        low, high = (time, high) if meets_alpha else (low, time)


def life_test_plan(upper_mtbf, lower_mtbf, alpha, beta, claimed):
    c, problem = claimed["c"], (upper_mtbf, lower_mtbf, alpha, beta)
    time = confirmed(claimed["time"], lambda time: ball(beta) - passes(c, time, lower_mtbf))
    ratio = upper_mtbf / lower_mtbf
    assert some_time_serves(c, *problem) if c else beta**ratio.denominator >= (1 - alpha) ** ratio.numerator
    assert not any(some_time_serves(fewer, *problem) for fewer in (range(c) if c < 60 else [c - 1]))
    return {"c": c, "time": time}
