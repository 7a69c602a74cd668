"""An inspector who follows CSP-1: for replaying a record of units, and for simulating the line."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ..distributions.sampled import Sampled, ratio_of_sums
from ..exact.errors import InputError, LimitError
from ..exact.optional import needed_for

SAMPLING, SCREENING, ACTION = "sampling begins", "screening begins", "special action"
RESTART, EARLY, RESUME = "restart", "early", "resume"
BATCHES, MAX_UNITS = 50, 10**8


@dataclass
class Inspector:
    """`n` is the critical length, if there is one.

    By the rule RESTART, a special action comes at unit n and starts a fresh screening sequence. By EARLY it comes
    at the first defective after n - i units, and by RESUME sampling follows it.
    """

    i: int
    n: int | None = None
    rule: str = RESTART
    sampling: bool = False
    screened: int = 0
    good_in_a_row: int = 0

    def inspect(self, defective: bool) -> str | None:
        """What this inspected unit brings about, if anything."""
        if self.sampling:
            return self._begin(SCREENING) if defective else None
        self.screened += 1
        self.good_in_a_row = 0 if defective else self.good_in_a_row + 1
        if self.good_in_a_row == self.i:
            return self._begin(SAMPLING)
        return self._begin(ACTION) if self._must_act(defective) else None

    def _must_act(self, defective: bool) -> bool:
        if self.n is not None and self.rule == EARLY:
            return defective and self.screened > self.n - self.i
        return self.screened == self.n

    def _begin(self, event: str) -> str:
        self.sampling = event == SAMPLING or (event == ACTION and self.rule == RESUME)
        self.screened = self.good_in_a_row = 0
        return event


def simulate_line(inspector: Inspector, f: Fraction, p: Fraction, units: int, seed: int) -> dict[str, Sampled]:
    """The long-run rates of one unbroken run. Standard errors come from its 50 consecutive batches."""
    if units > MAX_UNITS:
        raise LimitError(f"a simulated line is limited to {MAX_UNITS:,} units")
    if units < 20 * BATCHES * inspector.i:
        raise InputError(
            f"simulate at least {20 * BATCHES * inspector.i:,} units, so that each batch holds many sequences"
        )
    produced, inspected, escaped, actions = zip(*_batches(inspector, float(f), float(p), units, seed), strict=True)
    return {
        "fraction_inspected": ratio_of_sums(inspected, produced),
        "aoq": ratio_of_sums(escaped, produced),
        "actions_per_produced": ratio_of_sums(actions, produced),
        "actions_per_inspected": ratio_of_sums(actions, inspected),
    }


def _batches(inspector: Inspector, f: float, p: float, units: int, seed: int) -> Iterator[tuple[int, int, int, int]]:
    with needed_for("a simulation"):
        import numpy as np

    generator = np.random.default_rng(seed)
    for batch in range(BATCHES):
        size = (units + batch) // BATCHES
        inspected = escaped = actions = 0
        for defective, chosen in zip(
            (generator.random(size) < p).tolist(), (generator.random(size) < f).tolist(), strict=True
        ):
            if chosen or not inspector.sampling:
                inspected += 1
                actions += inspector.inspect(defective) == ACTION
            else:
                escaped += defective
        yield size, inspected, escaped, actions
