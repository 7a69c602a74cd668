"""Three-class plans, by the trinomial sum."""

import math

from .balls import ball


def three_class_oc(n, c, p_marginal, p_bad):
    marginal, good = (each if n <= 2000 else ball(each) for each in (p_marginal, 1 - p_marginal - p_bad))
    return sum(math.comb(n, j) * marginal**j * good ** (n - j) for j in range(c + 1))
