"""Double and multiple sampling plans."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..exact import parse
from ..exact.errors import InputError, LimitError
from ..exact.jointly import Convert, jointly
from ..exact.parse import Number
from ..exact.real import Real, at, length
from .quality import Quality, model_and_lot, quality_of

MAX_STAGES, MAX_WORK = 1000, 50_000


@dataclass(frozen=True)
class Stage:
    """`accept` and `reject` count the defectives of all stages so far; -1 allows no acceptance."""

    size: int
    accept: int
    reject: int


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
    model: str = "binomial",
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
    return operating(checked_stages(sizes, accept, reject, lot), quality_of(parse.probability(p, "p"), model, lot))


def checked_stages(
    sizes: Iterable[Number], accept: Iterable[Number | None], reject: Iterable[Number], lot: int
) -> list[Stage]:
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
    return stages[1:]


def _check(k: int, stage: Stage, earlier: list[Stage], drawn: int, lot: int) -> None:
    if stage.accept >= stage.reject:
        raise InputError(
            f"the numbers cross at stage {k}: accept = {stage.accept} is not below reject = {stage.reject}"
        )
    if stage.reject < earlier[-1].reject or 0 <= stage.accept < max(each.accept for each in earlier):
        raise InputError(f"a number falls at stage {k}; accept and reject count the defectives of all stages so far")
    if 0 < lot < drawn:
        raise InputError(f"by stage {k} the plan draws {drawn} units, more than lot_size = {lot}")


def operating(stages: list[Stage], quality: Quality) -> MultistageOC:
    small = bool(quality.lot_size) or sum(stage.size for stage in stages) * length(quality.p) < 1 << 16
    asn, accepted, rejected, *by_stage = jointly(partial(_walk, stages, quality), 3 + 2 * len(stages), 32, small)
    value = 1 - rejected if at(rejected, 64).magnitude() < 0 else accepted  # the smaller keeps its digits
    return MultistageOC(value, asn, tuple(by_stage[: len(stages)]), tuple(by_stage[len(stages) :]))


def _walk(stages: list[Stage], quality: Quality, convert: Convert) -> list[Any]:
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
