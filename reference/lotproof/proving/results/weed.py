"""Weed and Strawderman's percent defective."""

from dataclasses import replace
from fractions import Fraction

from ...variables.percent import Index
from ..effort import Load
from ..facts import Fact
from ..terms import CALL, Term, constant, rational
from .request import Provable, Request


def estimate(q: Fraction, samples: int, digits: int) -> Term:
    """Near x = 0 or 1 a square root loses up to half of the bits."""
    gap = abs(1 - q**2 * samples / (samples - 1) ** 2)
    loss = 20 + samples.bit_length() + (int(1 / gap).bit_length() if gap else 4 * digits + 20)
    load = Load(steps=2 * samples * (samples.bit_length() + 3) + 36 * (digits + 12) * (samples % 2))
    return Term(f"percent_defective F {samples} {rational(q)}", Index(q).percent(samples), CALL, True, load, loss)


def with_the_integral(samples: int, fact: Fact) -> Fact:
    fact = fact.under(f"with_the_beta_integral {samples} (fun F =>")
    return replace(fact, tactic="with_the_integral WORK", files=("Settle", "Percent"))


def _percent(request: Request) -> list[Fact]:
    samples = request.whole("samples")
    indices = [request.number(name) for name in ("q", "q_other") if request.given.get(name) is not None]
    first, *other = (estimate(q, samples, request.digits) for q in indices)
    term, what = first, "defective"
    if request.function == "percent_within_limits":
        term, what = constant(100) - first - other[0] if other else constant(100) - first, "within limits"
    subject = f"From {samples} samples and Q = {' and '.join(map(rational, indices))}, the estimated percent {what}"
    return [with_the_integral(samples, request.has_digits(term, subject))]


PROVABLE = [Provable("percent_defective percent_within_limits", "its digits, from the beta integral", _percent)]
