"""Limits that lie so far from the measurements that they may be in another unit."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from lotproof.exact import parse
from lotproof.questions.commands.estimate.options import EstimateOptions as Options
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.reading.roles import scale
from lotproof.reading.roles.scale import Spread, WrittenLimits

# Between a percent and a fraction, a unit and its thousandth, inches and millimetres, centimetres and millimetres.
_FACTORS = [Fraction(100), Fraction(1000), Fraction(254, 10), Fraction(10)]
_FAR = 20  # a limit so many times larger or smaller than the values gets a caution, even if no factor explains it


def _are_apart(spread: Spread, limits: scale.Limits) -> bool:
    return any(limits.given) and scale.factor_between(spread, limits) > 5 and not scale.is_close(spread, limits)


def _is_a_trace(spread: Spread, limits: scale.Limits) -> bool:
    """Whether the values are small beside their only limit, an upper one, as those of an impurity are meant to be."""
    return limits.lower is None and limits.upper is not None and 0 <= spread.centre < limits.upper


def limits_in_other_units(spread: Spread, typed: WrittenLimits) -> Iterator[AlternativeReading]:
    """The reading in which the limits are converted, if a usual factor brings them to the values."""
    limits = scale.limits_as_numbers(typed["lower"], typed["upper"])
    if not _are_apart(spread, limits):
        return
    for size in _FACTORS:
        for factor in (size, 1 / size):
            converted = limits.times(float(factor))
            if not scale.is_close(spread, converted) or scale.factor_between(spread, converted) > 2:
                continue
            texts = {side: _converted(limit, factor) for side, limit in typed.items() if limit is not None}
            # Values that scatter widely lie near some multiple of any limit, so one limit alone says little then.
            is_striking = len(texts) == 2 or (size >= 100 and spread.deviation <= 0.15 * abs(spread.centre))
            if not is_striking and size < 100 and _is_a_trace(spread, limits):
                return
            yield AlternativeReading(
                f"The measurements are near {spread.centre:g}, so the limits may be in another unit",
                _as_options(texts),
                changes={side: TypedNumber(parse.number(text), text) for side, text in texts.items()},
                option_for_first=str(Options.same_units) if is_striking else "",
                stands_in=False,
            )
            return


def _converted(limit: str, factor: Fraction) -> str:
    return f"{float(parse.number(limit) * factor):.10g}"


def caution_of_distance(spread: Spread, typed: WrittenLimits) -> str | None:
    """For limits that are far from the values in a way that no usual factor explains."""
    limits = scale.limits_as_numbers(typed["lower"], typed["upper"])
    if _is_a_trace(spread, limits) or not _are_apart(spread, limits):
        return None
    if len(limits.given) == 1 and scale.factor_between(spread, limits) < _FAR:
        return None
    return (
        f"the measurements are near {spread.centre:g}, which is far from the limits; check the column and its unit, "
        f"or add {Options.same_units}"
    )


def limits_in_percent(spread: Spread, typed: WrittenLimits, taken: WrittenLimits) -> Iterator[AlternativeReading]:
    """For values with no unit, 5% was `taken` as 5 or as 0.05. Unless that is plain, the other may be meant."""
    if not any(limit.endswith(parse.UNITS) for limit in typed.values() if limit):
        return
    if scale.factor_between(spread, scale.limits_as_numbers(taken["lower"], taken["upper"])) <= scale.PLAINLY_NEAR:
        return
    as_fractions = {side: parse.shown(parse.number(limit)) for side, limit in typed.items() if limit}
    as_written = {side: scale.without_share_unit(limit) for side, limit in typed.items() if limit}
    first, other = (as_fractions, as_written) if taken == typed else (as_written, as_fractions)
    yield AlternativeReading(
        "The limits have a unit and the measurements have none",
        _as_options(other),
        changes={side: TypedNumber(parse.number(text), text) for side, text in other.items()},
        option_for_first=_as_options(first),
        stands_in=False,
    )


def _as_options(limits: Mapping[str, str]) -> str:
    return " ".join(f"{getattr(Options, side)} {text}" for side, text in limits.items())
