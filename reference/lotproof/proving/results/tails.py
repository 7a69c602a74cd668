"""The three distributions, and their quantiles."""

from fractions import Fraction

from ...exact.errors import InputError
from ...exact.parse import shown
from ...plans.quality import Quality
from ..facts import Fact, compared, least
from ..terms import ONE, Level, Whole, chance, level, whole
from .request import Provable, Request, in_words

_EVENTS = {"pmf": "exactly", "cdf": "at most", "sf": "more than"}


def _sample(request: Request) -> tuple[Whole | None, Level, str]:
    """Its size, its level, and its count in words."""
    model = request.function.partition("_")[0]
    if model == "poisson":
        mean = request.number("mean")
        return None, level(Quality(mean, model)), f"a Poisson count with the mean {shown(mean)}"
    lot = request.whole("lot_size") if model == "hypergeometric" else 0
    quality = Quality(Fraction(request.whole("defectives"), lot) if lot else request.number("p"), model, lot)
    n = request.whole("n")
    return whole(n), level(quality), f"the count in a sample of {n} from {in_words(quality)},"


def _value(request: Request) -> list[Fact]:
    what, c, (n, of, count) = request.function.partition("_")[2], request.whole("c"), _sample(request)
    if c < 0:
        raise InputError("Coq's definitions have no negative count")
    term = ONE - chance("cdf", whole(c), n, of) if what == "sf" else chance(what, whole(c), n, of)
    return [request.has_digits(term, f"The chance that {count} is {_EVENTS[what]} {c}")]


def _quantile(request: Request) -> list[Fact]:
    """The probability 0 gives the least count that can occur."""
    probability, c, (n, of, count) = request.term("probability"), request.results["c"], _sample(request)
    sign, reach = ("<=", "at least") if probability.value else ("<", "above")
    fact = least("c", lambda c: compared(probability, sign, chance("cdf", c, n, of)), c)
    words = f"{c} is the least c for which {count} is at most c with a chance of {reach} {probability.text}."
    return [fact.saying(words, c=c)]


PROVABLE = [
    Provable(f"{model}_pmf {model}_cdf {model}_sf", "its digits", _value)
    for model in ("binomial", "poisson", "hypergeometric")
] + [Provable("binomial_quantile poisson_quantile hypergeometric_quantile", "that c is the least", _quantile)]
