"""A single plan that stops as soon as its decision is sure."""

from fractions import Fraction

from ..distributions.models import BINOMIAL, model_and_lot
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from .plan import SamplingPlan
from .quality import Quality
from .single import SinglePlan

RULES = ("reject", "both")


class CurtailedPlan(SamplingPlan):
    """The plan (n, c), one unit at a time. It accepts the same lots. Only the units drawn count as inspected.

    >>> CurtailedPlan(n=132, c=3, curtail="both").average_sample("5%").digits(6)
    '77.0292'
    """

    def __init__(
        self, n: Number, c: Number, curtail: str, model: str = "binomial", lot_size: Number | None = None
    ) -> None:
        super().__init__(model, lot_size)
        if self.model == "poisson":
            raise InputError("curtailing counts good and defective units, which the poisson model does not have")
        self._single, self.curtail = SinglePlan(n, c, model, lot_size), parse.choice(curtail, "curtail", RULES)
        self.n, self.c = self._single.n, self._single.c

    def __str__(self) -> str:
        return f"{self._single}, curtailed {'both ways' if self.curtail == 'both' else 'at rejection'}"

    def rule(self) -> str:
        accepted = f"at good unit number {max(self.n - self.c, 0)}" if self.curtail == "both" else "if there is none"
        return f"sample up to {self.n}, one at a time; reject at defective number {self.c + 1}, and accept {accepted}."

    def _accepted(self, quality: Quality) -> Real:
        return self._single._accepted(quality)

    def _sampled(self, quality: Quality) -> Real:
        rejecting = _wait(quality, self.c + 1, self.n)
        if self.curtail == "both":
            return rejecting + _wait(_mirrored(quality), self.n - self.c, self.n)
        return rejecting + self.n * self._accepted(quality)

    def _passed(self, quality: Quality) -> Real:
        if self.curtail == "reject" or not self._lot:
            return self._single._passed(quality)
        good, n = self.n - self.c, min(self.n, quality.lot_size or self.n)  # the AOQ asks of a lot less one unit
        return quality.sample(n).cdf(n - good) - _wait(_mirrored(quality), good, n) / self._lot

    def _typical_level(self) -> Fraction:
        return self._single._typical_level()

    def _worst_level(self) -> Real:
        return super()._worst_level() if self.curtail == "both" and self._lot else self._single._worst_level()


@elementwise
def curtailed_asn(
    n: Number, c: Number, p: Number, curtail: str = "reject", model: str = BINOMIAL, lot_size: Number | None = None
) -> Real:
    """The average sample of the plan (n, c), when units are drawn one at a time and it stops early.

    With `curtail` = reject it stops at defective number c + 1; with both, also at good unit number n - c.
    The model is binomial, or hypergeometric with a whole lot_size times p.

    >>> curtailed_asn(n=132, c=3, p="5%").digits(13)
    '77.07855498837'
    """
    return CurtailedPlan(n, c, curtail, model_and_lot(model, lot_size)[0], lot_size).average_sample(p)


def _wait(quality: Quality, k: int, n: int) -> Real:
    """E[T; T <= n], for the place T of defective number k.

    Weighting each T by its size gives the place, less 1, of defective k + 1 in a lot with one more defective.
    """
    if k <= 0 or not quality.p:
        return Real(0)
    if lot := quality.lot_size:
        quality = Quality(Fraction(quality.defectives + 1, lot + 1), quality.model, lot + 1)
    return k / quality.p * quality.sample(n + 1).sf(k)


def _mirrored(quality: Quality) -> Quality:
    return Quality(1 - quality.p, quality.model, quality.lot_size)
