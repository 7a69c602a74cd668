"""How hard Coq must work on some tails. These are guesses in doubles: a poor one fails a proof, and passes none."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..exact.real import Real, tight
from ..plans.quality import Quality

Sample = tuple[Quality, int]


@dataclass(frozen=True)
class Effort:
    """As in Tails.v. `bits` is the size of the integers; with `is_exact`, nothing is rounded."""

    tails: int
    reach: int
    bits: int
    ratio_bits: int
    is_exact: bool

    @property
    def terms(self) -> int:
        return 2 * self.tails * self.reach

    def seconds(self, on_machine_words: bool) -> float:
        """Fitted to Coq 8.16's `vm_compute` on one core."""
        if on_machine_words:
            a_term = 20e-6 + self.ratio_bits * (0.4e-6 + 1e-9 * self.bits)
        else:
            a_term = 20e-6 + 0.2e-6 * self.bits * self.ratio_bits
        return self.terms * a_term + self.tails * (1e-3 + 1e-7 * self.bits**2)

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


def effort_for(samples: Sequence[Sample], tails: int, decisive_bits: int | None) -> Effort:
    """For so many tails of these samples, each to within 2^-decisive_bits."""
    ratio_bits = max(map(_ratio_bits, samples))
    if decisive_bits is None:
        return Effort(tails, max(map(_width, samples)), max(map(_whole_bits, samples)), ratio_bits, is_exact=True)
    reach = max(_reach(sample, decisive_bits) for sample in samples)
    return Effort(tails, reach, decisive_bits + 2 * reach.bit_length() + 4, ratio_bits, is_exact=False)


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
    return n if quality.model == "binomial" else 1 << 60


def _ratio_bits(sample: Sample) -> int:
    quality, n = sample
    return n.bit_length() + (quality.lot_size or quality.p.denominator).bit_length()


def _whole_bits(sample: Sample) -> int:
    quality, n = sample
    if lot := quality.lot_size:
        return min(n * lot.bit_length(), lot) + 1
    return math.ceil(n * math.log2(quality.p.denominator)) + 1
