"""The offer of a proof, for Coq, of what an answer says."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from lotproof.questions.wording import canonical, percent
from lotproof.writing.shell import typed

if TYPE_CHECKING:
    from lotproof.plans.plan import SamplingPlan


class ProofOffer(NamedTuple):
    """A function that `lotproof prove` takes, with its arguments as NAME=VALUE. `subject` says what it proves."""

    function: str
    arguments: Sequence[str]
    subject: str


def offer_proof(function: str, arguments: Mapping[str, object], subject: str = "this") -> ProofOffer:
    """Arguments that are None are left out."""
    words = []
    for name, value in arguments.items():
        if isinstance(value, tuple):
            words.append(f"{name}={','.join(map(str, value))}")
        elif value is not None:
            words.append(f"{name}={canonical(value)}")
    return ProofOffer(function, words, subject)


def offer_proofs_of_risks(plan: "SamplingPlan", *levels: Fraction) -> list[ProofOffer]:
    """A proof of the plan's probability of acceptance at each level. Coq knows only plans of one stage or more."""
    from lotproof.plans.multistage import MultistagePlan
    from lotproof.plans.quality import quality_of
    from lotproof.plans.single import SinglePlan

    offers = []
    for p in levels:
        quality = quality_of(p, plan.model, plan.lot_size or 0)
        lot_size = quality.lot_size or None
        arguments: dict[str, object]
        if isinstance(plan, MultistagePlan):
            function = "multistage_oc"
            arguments = {
                "sizes": tuple(stage.size for stage in plan.deciding),
                "accept": tuple(stage.accept for stage in plan.deciding),
                "reject": tuple(stage.reject for stage in plan.deciding),
                "p": p,
                "model": None if plan.model == "binomial" else plan.model,
                "lot_size": lot_size,
            }
        elif not isinstance(plan, SinglePlan):
            return []
        elif plan.model == "poisson":
            function = "poisson_cdf"
            arguments = {"c": plan.c, "mean": plan.n * p}
        elif plan.model == "hypergeometric":
            function = "hypergeometric_cdf"
            arguments = {"c": plan.c, "n": plan.n, "lot_size": lot_size, "defectives": quality.defectives}
        else:
            function = "binomial_cdf"
            arguments = {"c": plan.c, "n": plan.n, "p": p}
        offers.append(offer_proof(function, arguments, f"the risk at {percent(p)}"))
    return offers


def offer_in_words(offers: Sequence[ProofOffer], claim: str = "") -> str:
    """One footnote. It has the command for the first proof, and says what to change for each of the others."""
    first, *others = offers
    remarks = [f"claim {claim}"] if claim else []
    for other in others:
        changes = [argument for argument in other.arguments if argument not in first.arguments]
        remarks.append(f"for {other.subject}, put {' '.join(changes)}")
    in_brackets = f" ({'; '.join(remarks)})" if remarks else ""
    command = typed("lotproof", "prove", first.function, *first.arguments, "--folder", "proof")
    return f"To have Coq check {first.subject}{in_brackets}: {command}"
