"""How hard Coq must work on some tails. These are guesses in doubles: a poor one fails a proof, and passes none."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from ..exact.real import Real, tight
from ..plans.quality import Quality

Sample = tuple[Quality, int]

_ENDLESS = 1 << 60


@dataclass(frozen=True)
class Load:
    """So many tails of these samples, and so many products of intervals. An exact 0 needs sums `to_the_ends`."""

    samples: tuple[Sample, ...] = ()
    tails: int = 0
    steps: int = 0
    to_the_ends: bool = False

    def __add__(self, other: "Load") -> "Load":
        samples, to_the_ends = self.samples + other.samples, self.to_the_ends or other.to_the_ends
        return Load(samples, self.tails + other.tails, self.steps + other.steps, to_the_ends)


@dataclass(frozen=True)
class Effort:
    """As in Tails.v. `bits` is the size of the integers; with `is_exact`, nothing is rounded."""

    tails: int
    reach: int
    bits: int
    ratio_bits: int
    is_exact: bool
    steps: int = 0

    @property
    def terms(self) -> int:
        return 2 * self.tails * self.reach

    def seconds(self, on_machine_words: bool) -> float:
        """Fitted to Coq 8.16's `vm_compute` on one core."""
        if on_machine_words:
            a_term = 20e-6 + self.ratio_bits * (0.4e-6 + 1e-9 * self.bits)
            a_step = 40e-6 + 1e-9 * self.bits**2
        else:
            a_term = 20e-6 + 0.2e-6 * self.bits * self.ratio_bits
            a_step = 40e-6 + 0.15e-6 * self.bits**2
        return self.terms * a_term + self.steps * a_step + self.tails * (1e-3 + 1e-7 * self.bits**2)

    def in_coq(self, on_machine_words: bool) -> str:
        integers = "machine_integers" if on_machine_words else "plain_integers"
        bits = "None" if self.is_exact else f"Some {self.bits}%N"
        return f"{{| with_integers := {integers}; bits := {bits}; reach := {self.reach} |}}"


def bits_to_decide(margins: Iterable[Real]) -> int | None:
    """The bits at which the least margin shows; None if one is 0, which only exact sums can show."""
    bits = 0
    for margin in margins:
        if not margin:
            return None
        bits = max(bits, 6 - tight(margin, 4).magnitude())
    return bits


def effort_for(load: Load, decisive_bits: int | None) -> Effort:
    """For each tail to within 2^-decisive_bits."""
    samples = load.samples
    ratio_bits, widths = max(map(_ratio_bits, samples), default=0), list(map(_width, samples))
    if decisive_bits is None:
        bits = max(map(_whole_bits, samples), default=0)
        return Effort(load.tails, max(widths, default=0), bits, ratio_bits, is_exact=True)
    reaches = [_reach(sample, decisive_bits) for sample in samples]
    reach = max([0, *reaches, *(width for width in widths if load.to_the_ends and width < _ENDLESS)])
    return Effort(load.tails, reach, decisive_bits + 2 * reach.bit_length() + 4, ratio_bits, False, load.steps)


def _reach(sample: Sample, bits: int) -> int:
    """By Bernstein's inequality, less than 2^-bits of the mass lies further from the mode."""
    (quality, n), nats = sample, bits * math.log(2)
    variance = n * quality.p * (1 if quality.model == "poisson" else 1 - quality.p)
    return min(math.ceil(math.sqrt(2 * nats * variance) + 2 * nats / 3) + 2, _width(sample))


def _width(sample: Sample) -> int:
    """The greatest count less the least."""
    quality, n = sample
    if not n * quality.p or (quality.p == 1 and quality.model != "poisson"):
        return 0
    if lot := quality.lot_size:
        return min(n, lot - n, quality.defectives, lot - quality.defectives)
    return n if quality.model == "binomial" else _ENDLESS


def _ratio_bits(sample: Sample) -> int:
    quality, n = sample
    return n.bit_length() + (quality.lot_size or quality.p.denominator).bit_length()


def _whole_bits(sample: Sample) -> int:
    quality, n = sample
    if lot := quality.lot_size:
        return min(n * lot.bit_length(), lot) + 1
    return math.ceil(n * math.log2(quality.p.denominator)) + 1
