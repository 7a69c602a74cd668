"""How to get the proof of what an answer has just said."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from ...plans.plan import SamplingPlan
from ...plans.quality import quality_of
from ...plans.single import SinglePlan
from ...writing.shell import typed
from ..words import as_stated, percent


def proof_of(function: str, arguments: Mapping[str, object], what: str = "this") -> str:
    """Arguments that are None are left out."""
    words = (
        f"{name}={','.join(map(str, value)) if isinstance(value, tuple) else as_stated(value)}"
        for name, value in arguments.items()
        if value is not None
    )
    return f"To have Coq check {what}: {typed('lotproof', 'prove', function, *words, '--folder', 'proof')}"


def proofs_of_acceptance(plan: SamplingPlan, *levels: Fraction) -> Iterator[str]:
    """For a plan of one stage or more. Coq has no definition of the other kinds."""
    from ...plans.multistage import MultistagePlan

    for p in levels:
        quality, what = quality_of(p, plan.model, plan.lot_size or 0), f"its chance to accept at {percent(p)}"
        lot = {"lot_size": quality.lot_size or None}
        if isinstance(plan, MultistagePlan):
            stages = zip(*((stage.size, stage.accept, stage.reject) for stage in plan.deciding), strict=True)
            given = dict(zip(("sizes", "accept", "reject"), stages, strict=True))
            yield proof_of("multistage_oc", {**given, "p": p, "model": plan.model, **lot}, what)
        elif isinstance(plan, SinglePlan):
            sample = (
                {"n": plan.n, **lot, "defectives": quality.defectives} if quality.lot_size else {"n": plan.n, "p": p}
            )
            count = {"mean": plan.n * p} if plan.model == "poisson" else sample
            yield proof_of(f"{plan.model}_cdf", {"c": plan.c, **count}, what)
