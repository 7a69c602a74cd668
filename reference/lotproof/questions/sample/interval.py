"""The tolerance interval of a measured lot, and whether it lies within the limits."""

from fractions import Fraction
from functools import lru_cache

from ...distributions.bounds import SIDES
from ...exact import parse
from ...exact.formatting import outward
from ...exact.real import Real
from ...reading.measurements import LIMITS
from ...variables.estimate import margins
from ...variables.tolerance import tolerance_factor
from .. import Answer, Asker, InputError, Number, Record, percent, sentences
from .measurements import MeasuredLot, Measurements, OfALot

_WAYS = {"lower": -1, "upper": 1}
_FORMULAS = {"lower": "mean - k s", "upper": "mean + k s"}
_factor = lru_cache(64)(tolerance_factor)  # a file's lots mostly have one size


class ToleranceInterval(Measurements):
    """Unless `sides` says, the interval has an end for each limit, or with no limit, both."""

    confidence: Number | None = None
    reliability: Number | None = None
    sides: str | None = None

    def _answer(self, asker: Asker) -> Answer:
        if self.confidence is None or self.reliability is None:
            raise InputError("a tolerance interval needs both, as in --confidence 95% --reliability 99%")
        asker.unused("n" * bool(self.file), "with FILE, which gives the measurements")
        return super()._answer(asker)

    def _sides(self, limits: list[str]) -> str:
        sides = parse.choice(self.sides or (limits[0] if len(limits) == 1 else "both"), "sides", SIDES)
        for side in (side for side in limits if sides not in (side, "both")):
            raise InputError(f"with --sides {sides} the interval has no {side} end to hold against the {side} limit")
        return sides

    def _of_a_lot(self, lot: MeasuredLot, asker: Asker) -> OfALot:
        sample, limits = self._sample(lot, 2), [side for side in LIMITS if lot.limits[side] is not None]
        inside = margins(sample.mean, lot.limits["lower"], lot.limits["upper"]) if limits else {}
        sides, share = self._sides(limits), parse.probability(self.reliability, "reliability", "()")
        confidence = parse.probability(self.confidence, "confidence", "()")
        k = _factor(sample.n, share, confidence, sides)
        ends = {side: sample.mean + _WAYS[side] * k * sample.sd for side in LIMITS if sides in (side, "both")}
        texts = {side: outward(end, self._resolved(end, sample.sd), side == "upper") for side, end in ends.items()}
        crossed = [side for side, margin in inside.items() if margin < k * sample.sd]
        record: Record = {"lot": lot.name, "n": sample.n, "sides": sides, "k": k.digits(self.digits)}
        record |= {"mean": Real(sample.mean).digits(self._resolved(Real(sample.mean), sample.sd))}
        record |= {"sd": sample.sd.digits(self.digits), "confidence": parse.shown(confidence)}
        record |= {"reliability": parse.shown(share), **{f"{side}_end": texts.get(side) for side in LIMITS}}
        record |= {**lot.limits, "within_limits": not crossed if limits else None, **lot.counted()}
        record["sentence"] = sentence = _claim(confidence, share, texts)
        verdict = _verdict(lot, limits, crossed)
        working = (
            f"That is {' and '.join(map(_FORMULAS.__getitem__, ends))}, rounded outward, "
            f"for n = {sample.n}, mean = {record['mean']}, s = {record['sd']} and the exact "
            f"{'two' if sides == 'both' else 'one'}-sided factor k = {record['k']}."
        )
        words = sentences(working, *self._remarks(lot), title=f"{lot.named(sentence)} {verdict}".strip())
        gist = _place(texts) + (f", which is {'NOT ' * bool(crossed)}within the limits" if limits else "")
        return OfALot(record, words, not crossed if limits else gist, gist, bool(limits))


def _place(ends: dict[str, str]) -> str:
    if len(ends) == 2:
        return f"between {ends['lower']} and {ends['upper']}"
    return f"above {ends['lower']}" if "lower" in ends else f"below {ends['upper']}"


def _claim(confidence: Fraction, share: Fraction, ends: dict[str, str]) -> str:
    return f"With {percent(confidence)} confidence, at least {percent(share)} of the lot lies {_place(ends)}."


def _verdict(lot: MeasuredLot, limits: list[str], crossed: list[str]) -> str:
    named = " and ".join(f"the {side} limit {lot.limits[side]}" for side in crossed or limits)
    if crossed:
        return f"That is NOT within {named}, so the sample does not show this reliability."
    return f"That is within {named}." if limits else ""
