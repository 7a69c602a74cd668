"""The simulation study of Amado, Leavenworth and Scheaffer: charts that watch one stream of items."""

from collections.abc import Sequence

from ..distributions.sampled import Sampled, check_draws, proportion
from ..exact.errors import InputError
from ..exact.optional import needed_for
from ..plans.designed import Plan
from ..plans.problem import Problem

with needed_for("a simulation"):
    import numpy as np

_AT_ONCE = 2_000_000


def simulate_charts(
    problem: Problem, charts: Sequence[Plan], items: int, shift: int, replications: int, seed: int
) -> list[tuple[Sampled, Sampled]]:
    """Each chart's rates of type I and of type II error, when the level shifts from p1 to p2 after `shift` items.

    The charts see the same items. A subgroup that straddles the shift, or is cut off by the end, is left out.
    """
    check_draws(items * replications, at_once=items)
    for chart in charts:
        if shift < chart.n or items // chart.n <= -(-shift // chart.n):
            raise InputError(
                f"a subgroup of {chart.n} must fit before the shift and after it; raise --items and --shift"
            )
    levels = np.where(np.arange(items) < shift, float(problem.good.p), float(problem.bad.p))
    generator, errors = np.random.default_rng(seed), np.zeros((len(charts), 4), dtype=np.int64)
    rows = max(_AT_ONCE // items, 1)
    for done in range(0, replications, rows):
        defective = generator.random((min(rows, replications - done), items)) < levels
        for tally, chart in zip(errors, charts, strict=True):
            subgroups = defective[:, : items // chart.n * chart.n].reshape(len(defective), -1, chart.n)
            signals = subgroups.sum(axis=2) > chart.c
            before, after = signals[:, : shift // chart.n], signals[:, -(-shift // chart.n) :]
            tally += (before.sum(), before.size, (~after).sum(), after.size)
    return [(proportion(int(a), int(b)), proportion(int(c), int(d))) for a, b, c, d in errors]
