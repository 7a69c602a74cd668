"""The golden values as theorems."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from lotproof import LimitError, LotproofError
from lotproof.catalogue import CATALOGUE
from lotproof.golden.tables import golden_cases
from lotproof.proving.facts import half_unit
from lotproof.proving.results import PROVABLE, claim_for

LOOKED_UP = ("mil105e_plan", "mil414_plan")
SECONDS_A_VALUE, SECONDS_A_PLAN = 4, 120
PROVED, UNSTATED, COSTLY = OUTCOMES = "proved", "left: not stated", "left: too costly"


def rounding_interval(printed):
    """The numbers that round to these digits. Below a power of ten, the digits are finer."""
    value, digits = Fraction(printed), printed.as_tuple().digits
    half = half_unit(printed) if value else 0
    return value - Fraction(half, 1 if any(digits[1:]) or digits[0] != 1 else 10), value + half


def implies(shown, stored):
    """Whether what the claim shows of a result makes the stored one right."""
    if not isinstance(stored, str):
        return shown == stored
    low, high = rounding_interval(Decimal(stored))
    half = half_unit(shown) if isinstance(shown, Decimal) and str(shown) != "0" else 0
    return low <= Fraction(shown) - half and Fraction(shown) + half <= high


def by_convention(case):
    """An open side of a confidence bound, a lower bound from no defectives, and a window's end that is absent."""
    names = {name for name, stored in case.expected.items() if stored is None}
    if case.function == "confidence_bounds":
        sides = case.arguments.get("sides", "upper")
        names |= (
            {"upper"}
            if sides == "lower"
            else {"lower"}
            if sides == "upper" or case.arguments["found"] == "0"
            else set()
        )
    return names


def attempted(case):
    """The outcome, and the claim that gives each stored result."""
    entry, budget = CATALOGUE[case.function], SECONDS_A_PLAN if case.function == "minimum_plan" else SECONDS_A_VALUE
    if case.function == "sample_size_range" and by_convention(case):
        return UNSTATED, None
    stored = {name: case.expected[name] for name in entry.results if name not in by_convention(case)}
    for digits in (50, 53):
        try:
            claim = replace(claim_for(entry, case.arguments, digits), on_machine_words=True)
        except LotproofError as error:
            return COSTLY if isinstance(error, LimitError) and "limit" in str(error) else UNSTATED, None
        if claim.seconds > budget:
            return COSTLY, None
        if all(implies(claim.shows[name], value) for name, value in stored.items()):
            return PROVED, claim
    return UNSTATED, None  # a real that is exactly half a unit from its digits


def valid_cases(function):
    return [case for case in golden_cases(function) if not case.invalid]


def planned():
    """The outcomes by function, and the claims by name."""
    outcomes, claims = {}, {}
    for function in (name for name in PROVABLE if name not in LOOKED_UP):
        outcomes[function] = Counter()
        for case in valid_cases(function):
            outcome, claim = attempted(case)
            outcomes[function][outcome] += 1
            claims |= {case.id: claim} if claim else {}
    return outcomes, claims
