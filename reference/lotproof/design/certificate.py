"""The evidence that a plan is minimal, and its check. Checking evaluates tails and searches for nothing."""

import itertools
from dataclasses import dataclass
from typing import Any

from ..exact import parse
from ..exact.errors import InputError
from ..exact.real import Real
from ..plans.designed import plan_for
from ..plans.problem import MAX_PLAN, Problem, two_points
from .meter import Meter

FORMAT, VERSIONS = "lotproof-certificate", ("1", "2")
DIGITS = 20
PROBLEM = ("model", "lot_size", "p1", "p2", "alpha", "beta")
_LEVELS = ("p1", "p2")

Pair = tuple[int, int]


@dataclass(frozen=True)
class Certificate:
    """`bound` is the (n, c) of a randomised plan that fails; `steps` climb from n + 1 to the minimum.

    The steps of version 1 count defectives, and those of version 2 count good units.
    """

    problem: Problem
    bound: Pair
    steps: tuple[Pair, ...]
    version: int = 1

    def to_json(self) -> dict[str, Any]:
        """The certificate as plain data, in the format that `verify_certificate` reads."""
        good, bad = self.problem.good, self.problem.bad
        stated = {"p1": good.p, "p2": bad.p, "alpha": self.problem.alpha, "beta": self.problem.beta}
        asked = {name: parse.stored(p, name) for name, p in zip(_LEVELS, self.problem.unrounded or (), strict=False)}
        return {
            "format": FORMAT,
            "version": self.version,
            "problem": {
                "model": good.model,
                "lot_size": good.lot_size or None,
                **{name: parse.stored(value, name) for name, value in stated.items()},
            },
            "plan": {"n": self.steps[-1][0], "c": self.steps[-1][1], **_risks(self.problem, *self.steps[-1])},
            "bound": {"n": self.bound[0], "c": self.bound[1], **_bound_risk(self.problem, *self.bound)},
            "steps": [list(step) for step in self.steps],
        } | ({"asked_levels": asked} if asked else {})


def randomised_consumer_risk(problem: Problem, n: int, c: int) -> Real:
    """The consumer's risk when, at exactly c, the lot is rejected with the chance that uses up alpha."""
    rejected = (problem.alpha - problem.producer_risk(n, c)) / problem.good.sample(n).pmf(c)
    return problem.consumer_risk(n, c) - rejected * problem.bad.sample(n).pmf(c)


def _risks(problem: Problem, n: int, c: int) -> dict[str, str]:
    plan = plan_for(problem, n, c)
    return {
        "producer_risk": plan.producer_risk.digits(DIGITS),
        "consumer_risk": plan.consumer_risk.digits(DIGITS),
    }


def _bound_risk(problem: Problem, n: int, c: int) -> dict[str, str]:
    return {"consumer_risk": randomised_consumer_risk(problem, n, c).digits(DIGITS)}


def verify_certificate(data: object) -> str | None:
    """None if the certificate proves its plan minimal; otherwise the first statement in it that is false.

    `data` is a certificate as JSON data. Anything that is not one raises an InputError.

    >>> from lotproof import minimum_plan
    >>> data = minimum_plan(p1=0.01, p2=0.05).certificate.to_json()
    >>> verify_certificate(data) is None
    True
    >>> verify_certificate({**data, "steps": [[132, 3]]})
    'the climb must start at n = 131, just above the bound'
    """
    certificate, plan, bound = _read(data)
    problem, steps = certificate.problem, certificate.steps
    if (fault := _first_fault(certificate)) is not None:
        return fault
    if _pair(plan, "the plan") != steps[-1]:
        return f"the plan is not the last step of the climb, (n, c) = {steps[-1]}"
    for part, stated, true in (
        ("plan", plan, _risks(problem, *steps[-1])),
        ("bound", bound, _bound_risk(problem, *certificate.bound)),
    ):
        for name, digits in true.items():
            if stated.get(name) != digits:
                return f"the {part}'s {name} is {digits}, not {parse.quoted(stated.get(name))}"
    return None


def read_certificate(data: object) -> Certificate:
    """The certificate in this JSON data, unchecked."""
    return _read(data)[0]


def _first_fault(certificate: Certificate) -> str | None:
    problem, bound, steps = certificate.problem, certificate.bound, certificate.steps
    if max(n for n, _ in (bound, *steps)) > problem.largest_sample(MAX_PLAN):
        return "a sample is larger than the lot"
    if steps[0][0] != bound[0] + 1:
        return f"the climb must start at n = {bound[0] + 1}, just above the bound"
    if certificate.version == 2 and problem.good.model == "poisson":
        return "version 2 counts good units, which the Poisson model does not have"
    producer, consumer = Meter(problem.good, 1 - problem.alpha), Meter(problem.bad, problem.beta)
    for n, c in (bound, *steps):
        if producer.sign(n, c) < 0 or producer.sign(n, c - 1) >= 0:
            return f"c = {c} is not the least acceptance number that meets alpha at n = {n}"
    if randomised_consumer_risk(problem, *bound) <= problem.beta:
        return f"the randomised plan of size {bound[0]} meets beta, so it is no bound"
    for step, after in itertools.pairwise(steps):
        if certificate.version == 1:
            fault = _fault_by_defectives(consumer, step, after[0])
        else:
            fault = _fault_by_good_units(producer, consumer, step, after)
        if fault:
            return fault
    if not problem.meets_beta(*steps[-1]):
        return f"the last step, (n, c) = {steps[-1]}, does not meet beta"
    return None


def _fault_by_defectives(consumer: Meter, step: Pair, size: int) -> str | None:
    n, c = step
    if size <= n or consumer.sign(size - 1, c) <= 0 or consumer.sign(size, c) > 0:
        return f"n = {size} is not the least size above {n} that meets beta at c = {c}"
    return None


def _fault_by_good_units(producer: Meter, consumer: Meter, step: Pair, after: Pair) -> str | None:
    (n, c), (size, number) = step, after
    if consumer.sign(n, c) <= 0:
        return f"the step (n, c) = {step} meets beta, so the climb must end there"
    if size - number != n - c + 1 or producer.sign(size - 1, number - 1) >= 0:
        return f"(n, c) = {after} is not the least plan above n = {n} that meets alpha with n - c = {n - c + 1}"
    return None


def _read(data: Any) -> tuple[Certificate, dict[str, Any], dict[str, Any]]:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f'this is not a certificate: it has no "format": "{FORMAT}"')
    if (version := str(data.get("version")).removesuffix(".0")) not in VERSIONS:
        raise InputError(
            f"certificate version {parse.quoted(data.get('version'))} is unknown; this release reads 1 and 2"
        )
    for part, kind in (("problem", dict), ("plan", dict), ("bound", dict), ("steps", list)):
        if not isinstance(data.get(part), kind) or not data[part]:
            raise InputError(f'the certificate\'s "{part}" is missing or malformed')
    if missing := [name for name in PROBLEM if name != "lot_size" and data["problem"].get(name) is None]:
        raise InputError(f"the certificate's problem has no {missing[0]}")
    problem = two_points(**{name: data["problem"].get(name) for name in PROBLEM})
    if (asked := data.get("asked_levels")) is not None:
        problem = _as_asked(problem, data["problem"], asked)
    steps = tuple(_pair(step, f"step {k}") for k, step in enumerate(data["steps"], 1))
    return Certificate(problem, _pair(data["bound"], "the bound"), steps, int(version)), data["plan"], data["bound"]


def _as_asked(problem: Problem, stated: dict[str, Any], asked: object) -> Problem:
    """The same problem, with the user's own levels."""
    given: dict[str, Any] = {name: stated.get(name) for name in PROBLEM}
    given |= {name: asked.get(name) if isinstance(asked, dict) else None for name in _LEVELS}
    if (same := two_points(**given)) != problem:
        raise InputError("the certificate's asked_levels do not round to the levels of its problem")
    return same


def _pair(value: object, part: str) -> Pair:
    if isinstance(value, dict):
        value = [value.get("n"), value.get("c")]
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"{part} of the certificate must be [n, c], not {parse.quoted(value)}")
    return parse.count(value[0], f"n in {part}", most=MAX_PLAN), parse.count(value[1], f"c in {part}")
