"""The one type of plan. A kind says how it accepts; everything else is written here, once."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..distributions.counts import level_where
from ..distributions.models import level, model_and_any_lot
from ..exact import parse
from ..exact.arrays import elementwise, imported_numpy, is_array, plain_doubles
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..exact.real import Real, through
from ..exact.search import least
from . import notebook, worst
from .problem import ALPHA, BETA, two_points
from .quality import Quality, quality_of
from .worst import Maximum


@dataclass(frozen=True)
class Risks(notebook.Tabulated):
    """A plan held against two points. It is feasible when neither risk is above its limit."""

    producer_risk: Real
    consumer_risk: Real
    feasible: bool


class SamplingPlan(ABC):
    """A rule that accepts or rejects a lot, in one model of the lots.

    `lot_size` is needed by the hypergeometric model and by the ATI; without it, the sample takes nothing from the
    lot. AOQ, AOQL and ATI are for rectifying inspection: a rejected lot is screened, and each defective that is
    found is replaced.

    A kind gives `rule`, `__str__` and `_accepted`, and either `_size` or both `_sampled` and `_passed`. It must never
    accept a worse lot more often, or sooner. The methods whose names start with _ are not a stable interface.
    """

    is_by_variables = False  # if so, the lots are normal, and `model` is only that of the units not measured
    _size: int | None = None  # the sample size, where it never varies

    def __init__(self, model: str = "binomial", lot_size: Number | None = None) -> None:
        self.model, self._lot = model_and_any_lot(model, lot_size)

    @property
    def lot_size(self) -> int | None:
        return self._lot or None

    @abstractmethod
    def rule(self) -> str:
        """What the inspector does, in words."""

    @abstractmethod
    def __str__(self) -> str:
        """A short label, for a table or a legend."""

    def __repr__(self) -> str:
        lots = self.model + f", lots of {self._lot}" * bool(self._lot)
        return f"<{type(self).__name__}: {self}; {lots}>"

    def _repr_html_(self) -> str:
        rows = {"plan": self, "rule": self.rule(), "model": self.model}
        return notebook.table(rows | {"lot size": self._lot} if self._lot else rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SamplingPlan) and type(other) is type(self) and other._parts() == self._parts()

    def __hash__(self) -> int:
        return hash(str(self))

    @property
    def plan(self) -> "SamplingPlan":
        """Itself, since the result of every design has a `plan`."""
        return self

    @elementwise
    def probability_of_acceptance(self, p: Number) -> Real:
        """Pa, for lots with the fraction defective p."""
        return self._accepted(self._quality(p))

    @elementwise
    def average_sample(self, p: Number) -> Real:
        """The mean number of units sampled before the decision."""
        return self._sampled(self._quality(p))

    @elementwise
    def aoq(self, p: Number) -> Real:
        """The average outgoing quality: p times the chance that a given defective is never inspected."""
        quality = self._quality(p)
        if not quality.lot_size:
            return quality.p * self._passed(quality)
        if not quality.defectives or quality.lot_size == 1:
            return Real(0)
        return quality.p * self._passed(quality.after(1, 1))  # the samples come from the other units

    @elementwise
    def ati(self, p: Number) -> Real:
        """The average total inspection: the units sampled from an accepted lot, and the whole of a rejected one."""
        if not self._lot:
            raise InputError("the ATI needs lot_size")
        return self._lot * (1 - self._passed(self._quality(p)))

    def aoql(self) -> Maximum:
        """The maximum of `aoq` over p. Where it cannot be proved global, this raises a LimitError."""
        if self.model == "hypergeometric":
            p = Fraction(self._worst_lot(), self._lot)
            return Maximum(self.aoq(p), Real(p))
        return self._outgoing_at(self._worst_level())

    @elementwise
    def quality_at(self, probability: Number) -> Real:
        """The p at which the plan accepts with that probability. In a finite lot: the least p with Pa at most that."""
        accepted = parse.probability(probability, "probability", "()")
        if self.model != "poisson" and self.probability_of_acceptance(1) > accepted:
            raise InputError(f"the plan accepts more than {parse.shown(accepted)} of lots at every quality")
        guess = self._typical_level()
        if self.model != "hypergeometric":
            highest = None if self.model == "poisson" else 1
            return level_where(lambda p: self._accepted(Quality(p, self.model)), accepted, highest, guess)

        def is_rare(defectives: int) -> bool:
            return self.probability_of_acceptance(Fraction(defectives, self._lot)) <= accepted

        return Real(Fraction(least(is_rare, int(guess * self._lot), 0, self._lot) or 0, self._lot))

    def curve(self, levels: Iterable[Number]) -> list[dict[str, Real]]:
        """At each level: `p`, `accepted`, `aoq`, `asn` if the sample varies, and `ati` if the lot's size is known."""
        return [self._point(p) for p in parse.listed(levels, "levels")]

    def curve_as_doubles(self, levels: Iterable[Number]) -> dict[str, Any]:
        """The same as a NumPy array of correctly rounded doubles for each name: the columns of a DataFrame."""
        numpy = imported_numpy()
        levels = parse.listed(levels, "levels") if not is_array(levels) else levels
        quick = (doubles := plain_doubles(levels)) and self._quick_points(doubles)
        points: Any = self.curve(levels) if not quick else [self._filled(point) for point in quick]
        return {name: numpy.array([point[name] for point in points], float) for name in points[0]}

    def judge(self, p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA) -> Risks:
        """The true risks at p1 and p2. A finite lot holds floor(lot_size p1) or ceil(lot_size p2) defectives."""
        problem = two_points(p1, p2, alpha, beta, self.model, self._lot if self.model == "hypergeometric" else None)
        producer, consumer = 1 - self._accepted(problem.good), self._accepted(problem.bad)
        return Risks(producer, consumer, producer <= problem.alpha and consumer <= problem.beta)

    # What a kind supplies.

    @abstractmethod
    def _accepted(self, quality: Quality) -> Real:
        """The probability of acceptance."""

    def _sampled(self, quality: Quality) -> Real:
        assert self._size is not None
        return Real(self._size)

    def _passed(self, quality: Quality) -> Real:
        """The mean share of a lot that is accepted without being inspected."""
        assert self._size is not None
        return self._accepted(quality) * share if (share := self._unsampled(self._size)) else Real(0)

    def _details(self, quality: Quality) -> dict[str, Real]:
        """More for `curve` to give."""
        return {}

    def _quick_points(self, levels: list[float]) -> list[dict[str, float | None]] | None:
        """The points of `curve` as doubles, by a quicker way; None for each value that it does not decide."""
        return None

    def _typical_level(self) -> Fraction:
        """A level near the fall of the curve. It only starts searches."""
        return Fraction(1, 50)

    def _worst_level(self) -> Real:
        """The p at which the AOQ is proved to be greatest."""
        raise LimitError("no AOQL is claimed, since the AOQ of this kind of plan is not proved to have one peak")

    def _worst_lot(self) -> int:
        """The least number of defectives in a finite lot at which the AOQ is greatest."""
        return worst.worst_lot(
            lambda defectives: self.aoq(Fraction(defectives, self._lot)), self._lot, self._typical_level()
        )

    # What the methods above share.

    def _parts(self) -> dict[str, object]:
        """What defines it. A `Real`, or what a property has remembered, follows from the rest."""
        parts = vars(self).items()
        return {name: part for name, part in parts if not isinstance(part, Real) and not hasattr(type(self), name)}

    def _filled(self, point: dict[str, Any]) -> dict[str, Any]:
        return self._point(point["p"]) if None in point.values() else point

    def _quality(self, p: Number) -> Quality:
        return quality_of(level(p, "p", self.model), self.model, self._lot)

    def _unsampled(self, drawn: int) -> Fraction:
        return max(1 - Fraction(drawn, self._lot), Fraction(0)) if self._lot else Fraction(1)

    def _outgoing_at(self, p: Real) -> Maximum:
        def passed(near: Fraction) -> Real:
            return self._passed(Quality(near if self.model == "poisson" else min(near, Fraction(1)), self.model))

        return Maximum(p * through(passed, p, spare_bits=40), p)

    def _point(self, p: Number) -> dict[str, Real]:
        quality = self._quality(p)
        point = {"p": Real(quality.p), "accepted": self._accepted(quality)}
        point |= {} if self._size else {"asn": self._sampled(quality)}
        point |= self._details(quality) | {"aoq": self.aoq(p)}
        return point | {"ati": self.ati(p)} if self._lot else point
