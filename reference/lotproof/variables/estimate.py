"""A lot's percent defective without its testing error. Equations are Weed and Strawderman's."""

import math
import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..distributions.normal import phi
from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from .percent import Index

FREEDOMS = ("printed", "satterthwaite")


@dataclass(frozen=True)
class Lot:
    """The exact statistics of a lot. `within` is S_n^2, None if no sample has two tests; `share` is the mean of 1/n."""

    samples: int
    mean: Fraction
    between: Fraction
    within: Fraction | None
    share: Fraction
    freedom: int

    @property
    def error(self) -> Fraction:
        """S_n^2 / n, the part of S_N^2 that testing explains."""
        return (self.within or 0) * self.share

    @property
    def product(self) -> Fraction:
        """S_p^2, equation 3. It may be negative."""
        return self.between - self.error


def summarised(tests: Sequence[Sequence[Fraction]]) -> Lot:
    if len(tests) < 3:
        raise InputError(f"the estimate needs at least 3 samples, not {len(tests)}")
    means, freedom = [statistics.mean(sample) for sample in tests], sum(len(sample) - 1 for sample in tests)
    squares = sum(
        ((test - mean) ** 2 for sample, mean in zip(tests, means, strict=True) for test in sample), Fraction(0)
    )
    share = statistics.mean(Fraction(1, len(sample)) for sample in tests)
    return Lot(
        len(tests),
        statistics.mean(means),
        statistics.variance(means),
        squares / freedom if freedom else None,
        share,
        freedom,
    )


def _lot(tests: Iterable[Iterable[Number]]) -> Lot:
    samples = (parse.listed(sample, "each sample of tests") for sample in parse.listed(tests, "tests"))
    return summarised([[parse.measurement(test, "a test") for test in sample] for sample in samples])


def margins(mean: Fraction, lower: Number | None, upper: Number | None) -> dict[str, Fraction]:
    """How far the mean lies inside each limit that is given."""
    found = {} if lower is None else {"lower": mean - parse.measurement(lower, "lower")}
    found |= {} if upper is None else {"upper": parse.measurement(upper, "upper") - mean}
    if not found:
        raise InputError("give a lower limit, an upper limit, or both")
    if len(found) == 2 and sum(found.values()) <= 0:
        raise InputError("the lower limit must be below the upper limit")
    return found


@dataclass(frozen=True)
class LotEstimate:
    standard: Real
    modified: Real | None
    mean: Real
    sd_means: Real
    sd_testing: Real | None
    sd_product: Real | None


def lot_estimate(
    tests: Iterable[Iterable[Number]],
    lower: Number | None = None,
    upper: Number | None = None,
    q_places: Number | None = None,
) -> LotEstimate:
    """The percent of a lot beyond its limits: `standard` by equation 1, and `modified`, without testing error, by 4.

    `tests` has a list of replicate tests for each sample. The three deviations are S_N, S_n and S_p. If S_p^2 is
    not positive, S_p is 0, and the estimate is 0 for a mean inside the limits or on one, else 100. With one test
    a sample, there is no `modified`. Unequal replicates go past the paper: S_n^2 is pooled by degrees of freedom,
    and 1/n is averaged. `q_places=2` rounds each Q as the printed tables do.

    >>> found = lot_estimate([[103, 100, 103], [101, 103, 106], [102, 98, 99], [105, 107, 104]], lower=100)
    >>> found.standard.decimals(2), found.modified.decimals(2)
    ('13.80', '8.59')
    """
    lot = _lot(tests)
    return estimate(
        lot, margins(lot.mean, lower, upper), None if q_places is None else parse.count(q_places, "q_places", most=100)
    )


def index(margin: Fraction, variance: Fraction, places: int | None) -> Index:
    return Index(margin, variance) if places is None else Index(margin, variance).rounded(places)


def estimate(lot: Lot, inside: dict[str, Fraction], places: int | None = None) -> LotEstimate:
    def percent(variance: Fraction) -> Real:
        return _over_limits(inside, lambda margin: index(margin, variance, places).percent(lot.samples))

    if lot.within is None:
        return LotEstimate(percent(lot.between), None, Real(lot.mean), sqrt(lot.between), None, None)
    deviations = sqrt(lot.between), sqrt(lot.within), sqrt(max(lot.product, Fraction(0)))
    return LotEstimate(percent(lot.between), percent(lot.product), Real(lot.mean), *deviations)


def _over_limits(inside: dict[str, Fraction], percent: Callable[[Fraction], Real]) -> Real:
    return sum(map(percent, inside.values()), Real(0))


@dataclass(frozen=True)
class SixEstimates:
    standard: Real
    modified: Real
    equivalent_n: Real
    negative_variance: Real
    normal: Real
    normal_biased: Real
    n_hat: Real


def lot_estimate_methods(
    tests: Iterable[Iterable[Number]],
    lower: Number | None = None,
    upper: Number | None = None,
    freedom: str = "printed",
) -> SixEstimates:
    """The six estimates of Weed and Strawderman's Table 4, in its order, and the N-hat of equation 5.

    `equivalent_n` interpolates linearly between the tables at N-hat, and extrapolates below 3. Equation 5 gives
    S_n^2 only n - 1 degrees of freedom; `freedom="satterthwaite"` gives it its N (n - 1). Where S_p^2 is negative,
    `negative_variance` takes Q from its size and gives -e inside the limit or 100 + e outside, for e the estimate at
    |Q|. `normal` is 100 Phi(-Q'), and `normal_biased` is that with both variances divided by their sample sizes.

    >>> found = lot_estimate_methods([[103, 100, 103], [101, 103, 106], [102, 98, 99], [105, 107, 104]], lower=100)
    >>> found.n_hat.decimals(2), found.equivalent_n.decimals(2)
    ('2.62', '-3.28')
    """
    lot = _lot(tests)
    return six_estimates(lot, margins(lot.mean, lower, upper), parse.choice(freedom, "freedom", FREEDOMS))


def six_estimates(lot: Lot, inside: dict[str, Fraction], freedom: str) -> SixEstimates:
    if lot.within is None:
        raise InputError("these methods need a sample with at least two tests")
    samples, product = lot.samples, lot.product
    degrees = Fraction(lot.freedom, samples if freedom == "printed" else 1)
    n_hat = equivalent_size(lot.between, lot.error, samples, degrees) if lot.between or lot.error else Fraction(1)

    def interpolated(margin: Fraction) -> Real:
        below = max(math.floor(n_hat), 3)
        first, second = (Index(margin, product).percent(size) for size in (below, below + 1))
        return (below + 1 - n_hat) * first + (n_hat - below) * second

    def signed(margin: Fraction) -> Real:
        if product >= 0:
            return Index(margin, product).percent(samples)
        beyond = Index(abs(margin), -product).percent(samples)
        return -beyond if margin >= 0 else 100 + beyond

    def normal(variance: Fraction) -> Real:
        return _over_limits(
            inside, lambda margin: 100 * phi(-margin / sqrt(variance)) if variance > 0 else Real(100 * (margin < 0))
        )

    biased = lot.between * (samples - 1) / samples - lot.error * (1 - lot.share)
    first = estimate(lot, inside)
    assert first.modified is not None
    others = _over_limits(inside, interpolated), _over_limits(inside, signed), normal(product), normal(biased)
    return SixEstimates(first.standard, first.modified, *others, Real(n_hat))


def equivalent_size(between: Fraction, error: Fraction, samples: int, degrees: Fraction) -> Fraction:
    """Equation 5, where the testing variance has so many degrees of freedom."""
    return 1 + (between - error) ** 2 / (between**2 / (samples - 1) + error**2 / degrees)
