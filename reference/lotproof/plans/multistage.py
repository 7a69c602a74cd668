"""Double and multiple sampling plans."""

import math
import operator
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import astuple, dataclass
from fractions import Fraction
from functools import lru_cache, partial
from itertools import accumulate
from typing import Any

from ..distributions.models import BINOMIAL, level, model_and_lot
from ..exact import parse
from ..exact.errors import InputError, LimitError
from ..exact.jointly import Convert, jointly
from ..exact.parse import Number
from ..exact.powersum import PowerSum
from ..exact.real import Real, at, length
from . import worst
from .plan import SamplingPlan
from .quality import Quality, quality_of

MAX_STAGES, MAX_WORK, MAX_TERMS = 1000, 50_000, 1000


@dataclass(frozen=True)
class Stage:
    """`accept` and `reject` count the defectives of all stages so far; -1 allows no acceptance."""

    size: int
    accept: int
    reject: int

    def label(self) -> str:
        return f"{self.size} ({'#' if self.accept < 0 else self.accept}/{self.reject})"

    def rule(self, is_first: bool, counted: str = "defectives") -> str:
        found = counted if is_first else f"{counted} in all"
        drawn = f"sample {self.size}" if is_first else f"sample {self.size} more"
        if self.accept < 0:
            return f"{drawn}; reject with {self.reject} or more {found}."
        accepted = f"{self.accept} or fewer" if self.accept else "no"
        return f"{drawn}; accept with {accepted} {found}, reject with {self.reject} or more."


@dataclass(frozen=True)
class MultistageOC:
    value: Real
    asn: Real
    accepted_by_stage: tuple[Real, ...]
    rejected_by_stage: tuple[Real, ...]


def multistage_oc(
    sizes: Iterable[Number],
    accept: Iterable[Number | None],
    reject: Iterable[Number],
    p: Number,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
) -> MultistageOC:
    """The probability that a double or multiple plan accepts, and its average sample number.

    `sizes` are the stages' own sizes. After each, the lot is accepted if the defectives so far are at most `accept`,
    and rejected if they are at least `reject`. An `accept` of -1, None or "#" allows no acceptance. A stage is never
    cut short. A finite lot, whose lot_size times p must be whole, is depleted from stage to stage. The results
    `accepted_by_stage` and `rejected_by_stage` say where the plan ends.

    >>> oc = multistage_oc([50, 100], accept=[1, 3], reject=[4, 4], p="10/200", model="hypergeometric", lot_size=200)
    >>> oc.value.digits(20)
    '0.23748430768965856192'
    """
    model, lot = model_and_lot(model, lot_size)
    return operating(checked_stages(sizes, accept, reject, lot), quality_of(level(p, "p", model), model, lot))


class MultistagePlan(SamplingPlan):
    """A double or multiple plan, given as to `multistage_oc`. Each stage that is begun counts as inspected in full.

    >>> plan = MultistagePlan(sizes=[50, 100], accept=[1, 3], reject=[4, 4], lot_size=1000)
    >>> plan.average_sample("1%").digits(4), plan.aoql().value.digits(4)
    ('58.78', '0.01725')
    """

    def __init__(
        self,
        sizes: Iterable[Number],
        accept: Iterable[Number | None],
        reject: Iterable[Number],
        model: str = "binomial",
        lot_size: Number | None = None,
    ) -> None:
        super().__init__(model, lot_size)
        self.deciding = checked_stages(sizes, accept, reject, self._lot if self.model == "hypergeometric" else 0)
        self.sizes, self.accept, self.reject = zip(*map(astuple, self.deciding), strict=True)

    def __str__(self) -> str:
        return f"{len(self.deciding)} stages: {' + '.join(map(Stage.label, self.deciding))}"

    def rule(self) -> str:
        return " Otherwise ".join(stage.rule(is_first=not k) for k, stage in enumerate(self.deciding))

    def _accepted(self, quality: Quality) -> Real:
        return operating(self.deciding, quality).value

    def _sampled(self, quality: Quality) -> Real:
        return operating(self.deciding, quality).asn

    def _details(self, quality: Quality) -> dict[str, Real]:
        return {f"at_stage_{k}": each for k, each in enumerate(operating(self.deciding, quality).accepted_by_stage, 1)}

    def _drawn(self) -> list[int]:
        return list(accumulate(stage.size for stage in self.deciding))

    def _shares(self) -> list[Fraction]:
        """The share of the lot that is left after each stage, as long as some is."""
        return list(filter(None, map(self._unsampled, self._drawn())))

    def _passed(self, quality: Quality) -> Real:
        shares = self._shares()
        by_stage = operating(self.deciding[: len(shares)], quality).accepted_by_stage
        return sum(map(operator.mul, by_stage, shares), Real(0))

    def _typical_level(self) -> Fraction:
        return min(Fraction(self.deciding[-1].reject, self._drawn()[-1] + 1), Fraction(1, 2))

    def _worst_level(self) -> Real:
        if not (passed := self._passed_in_p()).terms:  # every lot is inspected in full
            return Real(0)
        return max(worst.peaks(passed, self._typical_level()), key=lambda p: self._outgoing_at(p).value)

    def _passed_in_p(self) -> PowerSum:
        """Each way to reach d defectives in m units has the chance p^d q^(m - d), or p^d exp(-m p), times a weight."""
        if len(self.deciding) * self.reject[-1] > MAX_TERMS:
            raise LimitError(f"no AOQL is claimed where the stages times the last reject number exceed {MAX_TERMS:,}")
        is_poisson, ways, terms = self.model == "poisson", {0: Fraction(1)}, dict[tuple[int, int], Fraction]()
        for stage, drawn, share in zip(self.deciding, self._drawn(), self._shares(), strict=False):
            weights = [
                Fraction(stage.size**k, math.factorial(k)) if is_poisson else math.comb(stage.size, k)
                for k in range(stage.reject)
            ]
            reached = {
                d: sum((ways[j] * weights[d - j] for j in ways if j <= d), Fraction(0)) for d in range(stage.reject)
            }
            for d in (d for d in range(stage.accept + 1) if reached[d]):
                terms[d, drawn if is_poisson else drawn - d] = share * reached[d]
            ways = {d: weight for d, weight in reached.items() if d > stage.accept}
        return PowerSum(terms, is_poisson)


def checked_stages(
    sizes: Iterable[Number], accept: Iterable[Number | None], reject: Iterable[Number], lot: int
) -> tuple[Stage, ...]:
    columns = parse.listed(sizes, "sizes"), parse.listed(accept, "accept"), parse.listed(reject, "reject")
    if len(set(map(len, columns))) > 1:
        raise InputError(
            "sizes, accept and reject must each have a number for every stage, but have {}, {} and {}".format(
                *map(len, columns)
            )
        )
    stages, drawn, work = [Stage(0, -1, 1)], 0, 0
    for k, (size, low, high) in enumerate(zip(*columns, strict=True), 1):
        stage = Stage(
            parse.count(size, f"the size of stage {k}", 1),
            -1 if low is None or low == "#" else parse.count(low, f"accept at stage {k}", -1),
            parse.count(high, f"reject at stage {k}", 1),
        )
        drawn, work = drawn + stage.size, work + (stages[-1].reject - stages[-1].accept) * (stage.reject - stage.accept)
        _check(k, stage, stages, drawn, lot)
        if k > MAX_STAGES or work > MAX_WORK:
            raise LimitError(
                f"the plan is past the limit of {MAX_STAGES:,} stages and {MAX_WORK:,} moves between counts"
            )
        stages.append(stage)
    if stages[-1].reject != stages[-1].accept + 1:
        raise InputError(f"the plan cannot end: at its last stage, {len(stages) - 1}, reject must be accept + 1")
    return tuple(stages[1:])


def _check(k: int, stage: Stage, earlier: list[Stage], drawn: int, lot: int) -> None:
    if stage.accept >= stage.reject:
        raise InputError(
            f"the numbers cross at stage {k}: accept = {stage.accept} is not below reject = {stage.reject}"
        )
    if stage.reject < earlier[-1].reject or 0 <= stage.accept < max(each.accept for each in earlier):
        raise InputError(f"a number falls at stage {k}; accept and reject count the defectives of all stages so far")
    if 0 < lot < drawn:
        raise InputError(f"by stage {k} the plan draws {drawn} units, more than lot_size = {lot}")


@lru_cache(8)  # each quantity of one point asks for it
def operating(stages: tuple[Stage, ...], quality: Quality) -> MultistageOC:
    small = bool(quality.lot_size) or sum(stage.size for stage in stages) * length(quality.p) < 1 << 16
    asn, accepted, rejected, *by_stage = jointly(partial(_walk, stages, quality), 3 + 2 * len(stages), 32, small)
    value = 1 - rejected if at(rejected, 64).magnitude() < 0 else accepted  # the smaller keeps its digits
    return MultistageOC(value, asn, tuple(by_stage[: len(stages)]), tuple(by_stage[len(stages) :]))


def _walk(stages: tuple[Stage, ...], quality: Quality, convert: Convert) -> list[Any]:
    """Carry the chance of each undecided count from stage to stage. Nothing is subtracted."""
    undecided: dict[int, Any] = {0: 1}
    asn, drawn, accepted, rejected = 0, 0, list[Any](), list[Any]()
    for stage in stages:
        asn += stage.size * sum(undecided.values())
        samples = {found: quality.after(drawn, found).sample(stage.size) for found in undecided}
        accepted.append(sum(convert(samples[d].cdf(stage.accept - d)) * chance for d, chance in undecided.items()))
        rejected.append(sum(convert(samples[d].sf(stage.reject - 1 - d)) * chance for d, chance in undecided.items()))
        following: dict[int, Any] = defaultdict(int)
        for found, sample in samples.items():
            for total in range(stage.accept + 1, stage.reject):
                if sample.can_be(total - found):
                    following[total] += convert(sample.pmf(total - found)) * undecided[found]
        undecided, drawn = following, drawn + stage.size
    return [asn, sum(accepted), sum(rejected), *accepted, *rejected]
