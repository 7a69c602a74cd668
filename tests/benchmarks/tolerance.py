"""The two-sided tolerance factor, beside toleranceinterval's exact method."""

from decimal import Decimal

import lotproof
from lotproof.conformance.digits import correct_digits
from toleranceinterval.twoside import normal_factor

from .timing import ms, nudged, seconds, show, side_by_side

CASES = [(2, 0.9, 0.9), (5, 0.95, 0.95), (10, 0.99, 0.95), (20, 0.95, 0.95), (200, 0.95, 0.95), (10_000, 0.99, 0.99)]


def ours(n, coverage, confidence, digits=6):
    return lotproof.tolerance_factor(n, coverage, confidence, "both").digits(digits)


def theirs(n, coverage, confidence):
    return normal_factor(n, coverage, confidence, method="exact")


def two_sided_factors():
    rows = []
    for n, coverage, confidence in CASES:
        times = side_by_side(
            lambda n=n, p=coverage, g=confidence: (n, p, 1 - nudged(1 - g)[0]), ours, theirs, repeats=5
        )
        right = correct_digits(Decimal(theirs(n, coverage, confidence)), Decimal(ours(n, coverage, confidence, 20)), 16)
        fifty = seconds(ours, n, coverage, confidence, 50)
        rows.append((n, str(coverage), str(confidence), *map(ms, times), right, f"{fifty:.1f}"))
    columns = "n", "coverage", "confidence", "6 proved digits, ms", "toleranceinterval, ms", "its right digits"
    show("The two-sided tolerance factor beside toleranceinterval", (*columns, "50 digits, s"), rows)
