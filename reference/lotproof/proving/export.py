"""One self-contained file: the theory that a certificate needs, and the theorem about its plan."""

import itertools
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ..design.certificate import Certificate, Pair, randomised_consumer_risk
from ..exact.errors import LimitError
from ..exact.parse import shown
from ..exact.real import Real
from ..plans.problem import Problem
from ..shipped import COQ
from ..version import __version__
from .effort import Effort, bits_to_decide, effort_for

MAX_SECONDS, MAX_INPUT_DIGITS = 600, 400
_SECONDS_WITHOUT_AXIOMS, _EVERYDAY_SIZE = 15, 10_000

_OURS = re.compile(r"(?m)^From Lotproof Require Import (.*)\.\n")
_LIBRARIES = re.compile(r"(?m)^From (?:Coq|Bignums) Require Import .*\n")


@dataclass(frozen=True)
class Proof:
    certificate: Certificate
    effort: Effort
    on_machine_words: bool

    @property
    def seconds(self) -> float:
        """A rough time for the check, without that of the theory."""
        return self.effort.seconds(self.on_machine_words)

    @property
    def rests_on(self) -> list[str]:
        """The axioms of Coq's own libraries that `Print Assumptions` will list."""
        return ["the standard real numbers"] * (self._model == "poisson") + ["machine integers"] * self.on_machine_words

    @property
    def _model(self) -> str:
        return self.certificate.problem.good.model

    def theorem(self, name: str) -> str:
        n, c = self.certificate.steps[-1]
        return (
            f"Theorem {name} :\n"
            f"  {self._model}_minimum {arguments(self.certificate.problem)} {n} {c}.\n"
            "Proof.\n"
            f"  apply ({self._model}_check_sound\n"
            f"    {self.effort.in_coq(self.on_machine_words)}\n"
            f"    {in_coq(self.certificate)}).\n"
            "  vm_cast_no_check (eq_refl true). (* Qed runs the checker *)\n"
            "Qed.\n"
        )

    def text(self) -> str:
        sources = _with_all_they_need([self._model.capitalize(), *["MachineIntegers"] * self.on_machine_words])
        libraries = dict.fromkeys(line for source in sources for line in _LIBRARIES.findall(source))
        theory = (re.sub(r"\n{3,}", "\n\n", _LIBRARIES.sub("", _OURS.sub("", source))) for source in sources)
        return "\n".join([_PREFACE, "".join(libraries), *theory, self._ending()])

    def _ending(self) -> str:
        levels = "lot_size, defectives1, defectives2" if self._model == "hypergeometric" else "p1, p2"
        return (
            f"(** * This plan\n\n    The numbers are {levels}, alpha, beta, n and c. *)\n\n"
            "Import ListNotations.\nLocal Open Scope Q_scope.\n\n"
            f"{self.theorem('the_plan_is_the_minimum')}\n"
            "Check the_plan_is_the_minimum.\nPrint Assumptions the_plan_is_the_minimum.\n"
        )


_PREFACE = f"""(** A proof that a sampling plan is the minimum, written by lotproof {__version__}.

    Run [coqc] on this file. Read the first part, "What is claimed", and the theorem at the end.
    Coq checks all that lies between. *)
"""


def proof_of(certificate: Certificate) -> Proof:
    """For a certificate that `verify_certificate` accepts. Past a limit, this raises a LimitError at once."""
    problem, plans = certificate.problem, [certificate.bound, *certificate.steps]
    if max(value.denominator for value in problem.points()) > 10**MAX_INPUT_DIGITS:
        raise LimitError(f"a proof is limited to levels and risks of {MAX_INPUT_DIGITS} digits")
    samples = [(quality, n) for quality in (problem.good, problem.bad) for n, _ in (plans[0], plans[-1])]
    tails = 4 * len(plans) + 1
    _within_the_limit(effort_for(samples, tails, 8))  # before the margins, which are many in a long climb
    effort = _within_the_limit(effort_for(samples, tails, bits_to_decide(_margins(certificate))))
    patience = _SECONDS_WITHOUT_AXIOMS * (4 if plans[-1][0] < _EVERYDAY_SIZE else 1)
    return Proof(certificate, effort, on_machine_words=effort.seconds(False) > patience)


def _within_the_limit(effort: Effort) -> Effort:
    if (seconds := effort.seconds(True)) > MAX_SECONDS:
        raise LimitError(
            f"Coq would need {effort.terms:,} terms of {effort.bits:,} bits, about {seconds:,.0f} s, which is past the "
            f"limit of {MAX_SECONDS} s; `lotproof verify` still checks this certificate"
        )
    return effort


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


def rational(value: Fraction) -> str:
    """A decimal where there is one."""
    text = shown(value)
    return f"({value.numerator} # {value.denominator})" if "/" in text else text


def arguments(problem: Problem) -> str:
    good, bad = problem.good, problem.bad
    levels = (good.lot_size, good.defectives, bad.defectives) if good.lot_size else (good.p, bad.p)
    return " ".join(rational(Fraction(each)) for each in (*levels, problem.alpha, problem.beta))


def in_coq(certificate: Certificate) -> str:
    def pair(plan: Pair) -> str:
        return "({},{})".format(*plan)

    steps = textwrap.fill("; ".join(map(pair, certificate.steps)), 100, subsequent_indent=" " * 8).replace(",", ", ")
    by_good_units = "true" if certificate.version == 2 else "false"
    return f"{{| by_good_units := {by_good_units}; bound := {certificate.bound};\n       steps := [{steps}] |}}%N"


def _with_all_they_need(names: list[str]) -> list[str]:
    """The text of these files, each after those that it imports."""
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            source = (COQ / f"{name}.v").read_text()
            for needed in " ".join(_OURS.findall(source)).split():
                add(needed)
            sources[name] = source

    for name in ("Spec", *names):
        add(name)
    return list(sources.values())
