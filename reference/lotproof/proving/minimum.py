"""A certificate as the claim that its plan is the minimum. This uses no search code."""

import itertools
import textwrap
from collections.abc import Iterator
from dataclasses import replace

from ..design.certificate import Certificate, Pair, randomised_consumer_risk
from ..exact.errors import LimitError
from ..exact.parse import shown
from ..exact.real import Real
from ..plans.problem import Problem
from .claim import Claim, claim_of, within_the_limit
from .effort import Load, effort_for
from .facts import Fact
from .terms import rational

MAX_INPUT_DIGITS = 400
_SECONDS_WITHOUT_AXIOMS, _EVERYDAY_SIZE = 15, 10_000


def certified(certificate: Certificate) -> Claim:
    """For a certificate that `verify_certificate` accepts."""
    try:
        claim = claim_of([is_the_minimum(certificate)], patience(certificate))
    except LimitError as error:
        raise LimitError(f"{error}; `lotproof verify` still checks this certificate") from None
    return replace(claim, name="the_plan_is_the_minimum")


def patience(certificate: Certificate) -> int:
    return _SECONDS_WITHOUT_AXIOMS * (4 if certificate.steps[-1][0] < _EVERYDAY_SIZE else 1)


def is_the_minimum(certificate: Certificate) -> Fact:
    problem, plans = certificate.problem, [certificate.bound, *certificate.steps]
    if max(value.denominator for value in (*problem.levels_asked(), *problem.points())) > 10**MAX_INPUT_DIGITS:
        raise LimitError(f"a proof is limited to levels and risks of {MAX_INPUT_DIGITS} digits")
    samples = tuple((quality, n) for quality in (problem.good, problem.bad) for n, _ in (plans[0], plans[-1]))
    load, model, (n, c) = Load(samples, 4 * len(plans) + 1), problem.good.model, plans[-1]
    within_the_limit([effort_for(load, 8)])  # before the margins, which are many in a long climb
    name, file = ("lot", "Lots") if problem.good.lot_size else (model, model.capitalize())
    return Fact(
        f"{name}_minimum {arguments(problem)} {n} {c}",
        tuple(_margins(certificate)),
        load,
        model == "poisson",
        tactic=f"apply ({name}_check_sound\n    WORK\n    {in_coq(certificate)}).\n"
        "  (* Qed runs the checker. *)\n  vm_cast_no_check (eq_refl true)",
        files=("Checker", file),
    ).saying(_in_words(problem, n, c), n=n, c=c)


def _in_words(problem: Problem, n: int, c: int) -> str:
    (p1, p2), alpha, beta = map(shown, problem.levels_asked()), shown(problem.alpha), shown(problem.beta)
    if lot := problem.good.lot_size:
        good, bad = f"each lot of {lot} whose fraction defective is at most {p1}", f"each at {p2} or above"
    else:
        good, bad = f"a lot at p1 = {p1} in the {problem.good.model} model", f"one at p2 = {p2}"
    return (
        f"The plan n = {n}, c = {c} rejects {good} with a chance of at most {alpha}, and accepts {bad} with a chance "
        f"of at most {beta}. No plan with a smaller n does, nor one with this n and a smaller c."
    )


def _margins(certificate: Certificate) -> Iterator[Real]:
    """How far each quantity that the checker tests lies from its limit."""
    problem, (n, c) = certificate.problem, certificate.bound
    good, bad = problem.good.sample(n).pmf(c), problem.bad.sample(n).pmf(c)
    yield good / 4
    yield (randomised_consumer_risk(problem, n, c) - problem.beta) / (1 + 4 * bad / good)
    for n, c in (certificate.bound, *certificate.steps):
        yield from (problem.producer_risk(n, number) - problem.alpha for number in (c, c - 1))
    for (n, c), (size, number) in itertools.pairwise(certificate.steps):
        if certificate.version == 1:
            yield from (problem.consumer_risk(each, c) - problem.beta for each in (size - 1, size))
        else:
            yield problem.consumer_risk(n, c) - problem.beta
            yield problem.producer_risk(size - 1, number - 1) - problem.alpha
    yield problem.consumer_risk(*certificate.steps[-1]) - problem.beta


def arguments(problem: Problem) -> str:
    numbers = " ".join(map(rational, (*problem.levels_asked(), problem.alpha, problem.beta)))
    return f"{lot} {numbers}" if (lot := problem.good.lot_size) else numbers


def in_coq(certificate: Certificate) -> str:
    def pair(plan: Pair) -> str:
        return "({},{})".format(*plan)

    steps = textwrap.fill("; ".join(map(pair, certificate.steps)), 100, subsequent_indent=" " * 8).replace(",", ", ")
    by_good_units = "true" if certificate.version == 2 else "false"
    return f"{{| by_good_units := {by_good_units}; bound := {certificate.bound};\n       steps := [{steps}] |}}%N"
