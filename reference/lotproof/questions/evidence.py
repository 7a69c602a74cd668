"""What a result rests on. It is described as no stronger than the weakest claim under it, in tables/claims.csv."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from lotproof.shipped import TABLES, read_csv

# How each status of a claim is described, from the strongest to the weakest.
WORDS = {
    "machine-checked": "Coq can check this",
    "proved": "decided exactly, by an argument proved here",
    "cited": "rests on a cited result",
    "checked": "rests on checks of small cases",
}

_ORDERS = ("coq-binomial-order", "coq-hypergeometric-order", "coq-poisson-order")
_NONCENTRAL_T = ("noncentral-series", "beta-step", "noncentral-integral", "noncentral-error", "trapezoid-strip")

# The claims under each kind of result, with its main one first. The claims that they assume are added.
CLAIMS = {
    "minimum, binomial": ("coq-binomial-minimum",),
    "minimum, hypergeometric": ("coq-lot-minimum",),
    "minimum, poisson": ("coq-poisson-minimum",),
    "one point": ("coq-least", *_ORDERS),
    "expected rate": ("coq-auditors-plan", *_ORDERS),
    "detection": ("detection-thins", "detection-in-a-lot"),
    "double": ("double-search", "coq-bound", "coq-climb"),
    "least inspection, ltpd": ("least-inspection-search",),
    "least inspection, aoql": ("least-inspection-search", "aoql-one-peak"),
    "variables, sigma known": ("known-sigma-size",),
    "variables, sigma unknown": ("t-test-invariant", *_NONCENTRAL_T),
    "life test": ("life-test-least",),
    "gaps": ("gaps-complete", "coq-bound", "coq-climb"),
    "gaps in a lot": ("gaps-complete", "coq-bound", "coq-climb", "hoeffding"),
}


class Evidence(NamedTuple):
    """The weakest status under a result, and the first claim that has it."""

    status: str
    claim: str

    def __str__(self) -> str:
        return f"{WORDS[self.status]}; see claim {self.claim}"


def evidence_for(*results: str) -> Evidence:
    """The evidence for results of these kinds, which are keys of `CLAIMS`.

    >>> print(evidence_for("gaps in a lot"))
    rests on a cited result; see claim hoeffding
    """
    claims = shipped_claims()
    names = [name for result in results for name in CLAIMS[result]]
    for name in names:  # the list grows as it is read
        names += [assumed for assumed in assumed_claims(claims[name]) if assumed not in names]
    return weakest(Evidence(claims[name]["status"], name) for name in names)


def weakest(evidence: Iterable[Evidence]) -> Evidence:
    return max(evidence, key=lambda each: list(WORDS).index(each.status))


def assumed_claims(claim: Mapping[str, str]) -> list[str]:
    """The ids that a claim assumes. They open its basis, as in "given a, b; ..."."""
    opening = claim["basis"].partition(";")[0]
    return opening.removeprefix("given ").split(", ") if opening.startswith("given ") else []


@cache
def shipped_claims() -> dict[str, dict[str, str]]:
    return {row["id"]: row for row in read_csv(TABLES / "claims.csv")}
