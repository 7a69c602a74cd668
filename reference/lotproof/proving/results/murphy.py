"""Murphy's chance of no run, his critical length, and his equation 1."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from ...continuous.critical import VARIANTS, criterion
from ...continuous.runs import Runs
from ...exact.errors import LimitError
from ...exact.parse import choice, shown
from ...exact.real import Real, tight
from ..effort import Load, bits_to_decide
from ..facts import Fact, all_of, compared, least
from ..terms import ATOM, CALL, ONE, Term, Whole, constant, rational, whole
from .request import Provable, Request

_FILES = ("Settle", "CriticalLength")


def no_run(n: Whole, runs: Runs, p: Term) -> Term:
    """Each step of A3 subtracts, and widens the bounds by the factor 1 + p q^i."""
    steps = max(n.value - runs.i, 0)
    widening = steps * tight(runs.p * runs.k + Fraction(1, 1 << 200), 8).guess()
    loss = 2 * max(n.value, runs.i).bit_length() + math.ceil(1.5 * widening) + 2
    load = Load(steps=(steps + 1) * (1 + runs.i // 2000) + runs.i // 20)
    text = f"no_run {n.text} {whole(runs.i).text} {p.as_real().within(ATOM)}"
    return Term(text, runs.none_in(n.value), CALL, True, load, loss)


def _no_run_probability(request: Request) -> list[Fact]:
    n, i, p = request.whole("n"), request.whole("i"), request.term("p")
    subject = f"At p = {p.text}, the chance of no {i} good units in a row among {n}"
    return [replace(request.has_digits(no_run(whole(n), Runs(i, p.value), p), subject), files=_FILES)]


def at_p_star(request: Request, holds: Callable[[Runs, Term], Fact]) -> Fact:
    """A statement at each root of equation 1', or of its footnote. The proof brackets the root finely enough."""
    runs, _ = criterion(*(request.given[name] for name in ("i", "f", "max_fraction", "alpha", "variant")))
    fact = holds(runs, Term("p", runs.p, ATOM, is_real=True, loss=3))
    if (bits := bits_to_decide([*fact.margins, runs.p, 1 - runs.p])) is None:
        raise LimitError("T_n is exactly alpha here, which Coq's intervals cannot decide")
    scale = 10 ** (bits * 3 // 10 + 2)
    low, high = (Fraction(math.floor(runs.p * scale + Fraction(1, 3)) + side, scale) for side in (-1, 2))
    curve, value, falling = _equation(request, runs.i)
    ends = all_of(*(compared(curve(constant(p).as_real()), "<", value) for p in (low, high)))
    opening = f"at_the_level (fun p => {curve(Term('p', runs.p, ATOM, True)).text})%R {value.within(ATOM)} (fun p =>"
    tactic = f"at_the_level_between {rational(low)} {rational(high)} {falling} WORK"
    margins = (*fact.margins, *ends.margins, Real(high - low))
    words = f"At p*, CSP-1 with i = {runs.i} and f = {shown(request.number('f'))} reaches its limit of inspection, "
    words += f"{shown(request.number('max_fraction'))} (Murphy, equation 1', {_variant(request)} variant)."
    fact = replace(fact, margins=margins, load=fact.load + ends.load, tactic=tactic, files=_FILES)
    return fact.under(opening).saying(words)


def _variant(request: Request) -> str:
    return choice(request.given["variant"], "variant", VARIANTS)


def _equation(request: Request, i: int) -> tuple[Callable[[Term], Term], Term, str]:
    """A curve that falls with p, the value that it has at p*, and the lemma that it falls."""
    f, limit = request.term("f"), request.term("max_fraction")
    if _variant(request) == "repair":
        sampled = Term(f"Q2R {f.text}", f.value, CALL, is_real=True)
        return lambda p: (ONE - p) * (sampled + (ONE - sampled) * (ONE - p) ** i), f / limit, "repair_falls"
    below = (ONE - f) * limit + f if _variant(request) == "screening" else (ONE - f) * limit
    return lambda p: (ONE - p) ** i, f * (ONE - limit) / below, "clearing_falls"


def is_critical(request: Request, runs: Runs, p: Term) -> Fact:
    n, alpha = request.results["n"], request.term("alpha")
    fact = least("n", lambda length: compared(no_run(length, runs, p), "<=", alpha), n)
    return fact.saying(f"There, {n} is the least n with T_n at most {alpha.text}.", n=n)


def _critical_length(request: Request) -> list[Fact]:
    def holds(runs: Runs, p: Term) -> Fact:
        return all_of(
            is_critical(request, runs, p),
            request.has_digits(p, "p*", "p_star"),
            request.has_digits((ONE - p) ** runs.i, "K", "k"),
            request.has_digits(no_run(whole(request.results["n"]), runs, p), "That T_n", "risk"),
        )

    return [at_p_star(request, holds)]


def _equation_1(request: Request) -> list[Fact]:
    f, p, i = request.term("f"), request.term("p"), request.whole("i")
    passed = (ONE - f) * (ONE - p) ** i
    is_aoq = request.function == "csp1_aoq"
    subject = f"With i = {i}, f = {f.text} and p = {p.text}, {'p (1 - F)' if is_aoq else 'F'} by Murphy's equation 1"
    return [request.has_digits((p * passed if is_aoq else f) / (f + passed), subject)]


PROVABLE = [
    Provable("no_run_probability", "its digits, as a sum over all sequences", _no_run_probability),
    Provable("critical_length", "that n is the least, and the digits of p*, K and the risk", _critical_length),
    Provable("csp1_fraction_inspected csp1_aoq", "the digits of its formula", _equation_1),
]
