"""Murphy's two other ways to take a special action (section 2.3): early, or with sampling after it."""

from fractions import Fraction

from ..exact import parse
from ..exact.parse import Number
from ..exact.real import Real
from .critical import sampling_fraction
from .csp1 import Restart, csp1_fraction_inspected, mean_defectives
from .runs import Runs, clearing_number


def csp1_with_early_action(i: Number, f: Number, p: Number, n: Number) -> Restart:
    """The long-run rates when the special action comes at the first defective after n - i screened units.

    This is the footnote to Murphy's section 2.3, for n >= i. Such a sequence could no longer clear within n units,
    so the risk is still T_n. A fresh sequence follows and loses no good unit, so the fraction inspected is the F
    of equation 1. There are p q^i T_n/(1 - T_n) actions for each unit inspected.

    >>> found = csp1_with_early_action(i=50, f=0.1, p=0.04, n=380)
    >>> found.fraction_inspected.digits(4), found.actions_per_produced.digits(4)
    ('0.4610', '0.0001858')
    """
    i, p = clearing_number(i), parse.probability(p, "p")
    n, inspected, runs = parse.count(n, "n", i), csp1_fraction_inspected(i, f, p), Runs(i, Real(p))
    actions = Real(Fraction(1, n - i + 1)) if p == 1 else early_actions(runs.p, runs.k, runs.none_in(n))
    return Restart(inspected, inspected * actions, actions)


def early_actions(p: Real, k: Real, unfinished: Real) -> Real:
    """Screening ends at p q^i of the units inspected (D9), and T_n/(1 - T_n) sequences fail for each that clears."""
    return p * k * unfinished / (1 - unfinished)


def csp1_with_resumed_sampling(i: Number, f: Number, p: Number, n: Number) -> Restart:
    """The long-run rates when sampling follows the special action, as if the sequence of n units had cleared.

    Murphy's section 2.3 names this course and gives no formula. With d = p T*(1) from D19, the fraction inspected
    is f (1 + d)/(1 + f d), and there are p T_n/(1 + d) actions for each unit inspected. The plan's AOQL no longer
    holds: at p = 1, a share (1 - f)/(1 + f n) passes uninspected.

    >>> found = csp1_with_resumed_sampling(i=50, f=0.1, p=0.04, n=380)
    >>> found.fraction_inspected.digits(4), found.actions_per_produced.digits(4)
    ('0.4486', '0.0001764')
    """
    runs, n = Runs(clearing_number(i), Real(parse.probability(p, "p"))), parse.count(n, "n", 1)
    return resumed_limits(sampling_fraction(f), runs.p, runs.none_in(n), mean_defectives(runs, n))


def resumed_limits(f: Fraction, p: Real, unfinished: Real, defectives: Real) -> Restart:
    """A cycle is one screening sequence, of defectives/p units, and then 1/(f p) units of which 1/p are sampled."""
    produced, inspected = 1 + f * defectives, 1 + defectives
    return Restart(f * inspected / produced, f * p * unfinished / produced, p * unfinished / inspected)
