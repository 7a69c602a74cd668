"""A number from a simulation. It is a double with a standard error, and is never shown without it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..exact.errors import LimitError

MAX_DRAWS, MAX_AT_ONCE = 10**10, 5 * 10**7


@dataclass(frozen=True)
class Sampled:
    mean: float
    error: float

    def texts(self) -> tuple[str, str]:
        """The mean and its standard error, to the error's second digit."""
        places = max(1 - math.floor(math.log10(self.error)), 0) if self.error > 0 else 4
        return f"{self.mean:.{places}f}", f"{self.error:.{places}f}"


def proportion(hits: int, trials: int) -> Sampled:
    rate = hits / trials
    return Sampled(rate, math.sqrt(rate * (1 - rate) / trials))


def ratio_of_sums(tops: Sequence[int], bottoms: Sequence[int]) -> Sampled:
    """The overall rate of some batches that are nearly independent."""
    batches, total = len(tops), max(sum(bottoms), 1)
    rate = sum(tops) / total
    scatter = sum((top - rate * bottom) ** 2 for top, bottom in zip(tops, bottoms, strict=True))
    return Sampled(rate, math.sqrt(scatter * batches / (batches - 1)) / total)


def check_draws(draws: int, at_once: int = 0) -> None:
    if draws > MAX_DRAWS or at_once > MAX_AT_ONCE:
        raise LimitError(f"a simulation is limited to {MAX_DRAWS:,} draws, and {MAX_AT_ONCE:,} in one replication")
