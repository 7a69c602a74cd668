"""Dodge and Perry's skip-lot plan, SkSP-2."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..exact import parse
from ..exact.parse import Number
from ..exact.real import Real, at
from .notebook import Tabulated
from .plan import SamplingPlan
from .quality import Quality
from .single import SinglePlan

MAX_CLEARING = 10**6


@dataclass(frozen=True)
class SkipLotOC(Tabulated):
    value: Real
    fraction_inspected: Real


class SkipLotPlan(SamplingPlan):
    """The plan (n, c), which after i accepted lots in a row is used on a fraction f of lots, until one is rejected.

    A lot that is skipped is accepted, and none of it counts as inspected. The curves are those of a long run of lots.

    >>> SkipLotPlan(n=20, c=1, f="1/4", i=4).average_sample("5%").digits(4)
    '10.64'
    """

    def __init__(
        self, n: Number, c: Number, f: Number, i: Number, model: str = "binomial", lot_size: Number | None = None
    ) -> None:
        super().__init__(parse.choice(model, "model", ("binomial", "poisson")), lot_size)
        self._reference = SinglePlan(n, c, model, lot_size)
        self.n, self.c = self._reference.n, self._reference.c
        self.f, self.i = parse.probability(f, "f", "(]"), parse.count(i, "i", 1, MAX_CLEARING)

    def __str__(self) -> str:
        return f"skip-lot, {self._reference}, f = {parse.shown(self.f)}, i = {self.i}"

    def rule(self) -> str:
        return (
            f"{self._reference.rule()} After {self.i} accepted lots in a row, inspect each lot with the chance "
            f"{parse.shown(self.f)}, and accept the others; after a rejection, inspect every lot again."
        )

    def _shares(self, quality: Quality) -> tuple[Real, Real, Real]:
        reference = self._reference._accepted(quality)
        return reference, *inspected_and_skipped(self.f, reference**self.i)

    def _accepted(self, quality: Quality) -> Real:
        reference, inspected, skipped = self._shares(quality)
        rejected = inspected * (1 - reference)
        return 1 - rejected if at(rejected, 64).magnitude() < 0 else inspected * reference + skipped

    def _sampled(self, quality: Quality) -> Real:
        return self.n * self._shares(quality)[1]

    def _passed(self, quality: Quality) -> Real:
        _, inspected, skipped = self._shares(quality)
        return inspected * self._reference._passed(quality) + skipped

    def _details(self, quality: Quality) -> dict[str, Real]:
        return {"lots_inspected": self._shares(quality)[1]}

    def _typical_level(self) -> Fraction:
        return self._reference._typical_level()


def inspected_and_skipped(f: Any, clears: Any) -> tuple[Any, Any]:
    """The long-run shares of the lots, where i lots in a row are accepted with the chance `clears`."""
    skipped = (1 - f) * clears
    return f / (f + skipped), skipped / (f + skipped)


def skip_lot_oc(n: Number, c: Number, f: Number, i: Number, p: Number, model: str = "binomial") -> SkipLotOC:
    """The long-run share of lots that SkSP-2 accepts, (f P + (1 - f) P^i) / (f + (1 - f) P^i), and that it inspects.

    P is the probability that the plan (n, c) accepts. Every lot is inspected until i in a row are accepted; then
    each is inspected with the chance f, and the others are accepted, until one is rejected.

    >>> oc = skip_lot_oc(n=20, c=1, f="1/4", i=4, p="5%")
    >>> oc.value.digits(12), oc.fraction_inspected.digits(12)
    ('0.859454433586', '0.532046160140')
    """
    plan = SkipLotPlan(n, c, f, i, model)
    return SkipLotOC(plan.probability_of_acceptance(p), plan.average_sample(p) / plan.n)
