"""The search for the plan of least inspection."""

from fractions import Fraction
from itertools import combinations_with_replacement

import pytest
from lotproof.design.saving import most_saving
from lotproof.plans.quality import Quality
from sympy import expand, symbols

from tests.oracles.tails import binomial_cdf

from .claim import checked, proved, vanishes
from .order import Monotone, follows

n, c, best, limit = symbols("n c best limit", real=True)
j, k = symbols("j k", nonnegative=True, integer=True)


@proved(
    "least-inspection-monotone",
    "Lemma. The inspection is N less the units saved, (N - n) Pa. Those, the consumer's risk and the AOQL never rise "
    "with n, and never fall as c rises.",
    given=["tails-monotone"],
)
def test_what_is_saved_is_monotone():
    lot, left, accepted, gain, level = symbols("N left Pa gain p", nonnegative=True)
    assert vanishes(n + (lot - n) * (1 - accepted) - (lot - (lot - n) * accepted))
    # A smaller n or a greater c leaves j more units of the lot, and adds `gain` to Pa. N times the AOQ is p times that.
    assert expand(level * ((left + j) * (accepted + gain) - left * accepted)).is_nonnegative
    assert expand((left + j) * (accepted + gain) - left * accepted).is_nonnegative
    # So the AOQL is monotone too: compare both plans at the level that is worst for the stricter.
    strict, lax, lax_aoql = symbols("strict lax lax_aoql", real=True)
    assert follows(strict <= lax_aoql, strict <= lax, lax <= lax_aoql)


@proved(
    "least-inspection-search",
    "Lemma. The least protecting n never falls as c rises. So a greater c that saves no more than the best plan, even "
    "at the last n, saves no more at any n that protects.",
    given=["least-inspection-monotone"],
)
def test_a_number_that_is_passed_over_is_no_better():
    risk, saved = Monotone("risk", -1, 1), Monotone("saved", -1, 1)
    # If n is the least size that protects with c, no smaller one does with any greater number.
    assert follows(risk(n - 1 - j, c + k) > limit, risk(n - 1, c) > limit, risk.ordered((n - 1, c), (n - 1 - j, c + k)))
    # Of the sizes that are left, the least saves most; and the numbers below one that is no better are no better.
    assert follows(saved(n + j, c - k) <= best, saved(n, c) <= best, saved.ordered((n + j, c - k), (n, c)))


@checked(
    "least-inspection-climb",
    "If the least protecting n never falls as c rises, the shipped search finds the plan that saves most.",
    "every such rule of protection with c < n in a lot of 6, at three process averages",
)
@pytest.mark.parametrize("average", ["1/20", "1/4", "3/5"])
def test_no_better_plan_is_passed_over(average):
    quality = Quality(Fraction(average))
    for sizes in combinations_with_replacement(range(1, 7), 6):
        if all(size > c for c, size in enumerate(sizes)):
            saved = [(6 - size) * binomial_cdf(c, size, quality.p) for c, size in enumerate(sizes)]
            best = saved.index(max(saved))
            for bound in (None, lambda c, low, sizes=sizes: max(sizes[c] - 1, low)):
                assert most_saving(6, quality, lambda c, _, sizes=sizes: sizes[c], bound) == (sizes[best], best)
