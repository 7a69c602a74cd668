"""The theorems of proofs/coq/, which `make coq` checks. The last column names each, and the axioms that it may use."""

import pytest

from tests.coq.coqc import ANALYSIS, REALS, assumptions, with_the_library

from .claim import Claim

pytestmark = pytest.mark.coq


def theorem(name, statement, in_coq, axioms=frozenset()):
    """The claim, and a test that Coq has the theorem, on no other axioms."""
    basis = f"`{in_coq}`; {'the standard reals' if axioms else 'no axiom'}"

    @Claim(name, "machine-checked", statement, basis)
    def test(tmp_path):
        module = in_coq.partition(".")[0]
        printed = with_the_library(tmp_path, f"From Lotproof Require {module}.\nPrint Assumptions {in_coq}.\n")
        assert assumptions(printed) <= axioms and bool(assumptions(printed)) == bool(axioms)

    return test


test_the_bound = theorem(
    "coq-bound",
    "If a randomised plan of size n uses up alpha and misses beta, every plan of size n or less is infeasible.",
    "Argument.the_bound",
)
test_the_climb = theorem("coq-climb", "No size that a step of the climb passes over is feasible.", "Argument.the_climb")
test_the_mirrored_climb = theorem(
    "coq-climb-by-good-units", "The same holds for the climb near p = 1.", "Argument.the_climb_by_good_units"
)
test_binomial_soundness = theorem(
    "coq-binomial-minimum",
    "In the binomial model, if the Coq checker accepts a certificate, its plan is the minimum.",
    "Binomial.binomial_check_sound",
)
test_hypergeometric_soundness = theorem(
    "coq-hypergeometric-minimum", "The same holds in a finite lot.", "Hypergeometric.hypergeometric_check_sound"
)
test_lot_soundness = theorem(
    "coq-lot-minimum",
    "That plan is also the minimum for every lot at least as good as p1, and every lot at least as bad as p2.",
    "Lots.lot_check_sound",
)
test_poisson_soundness = theorem(
    "coq-poisson-minimum", "The same holds in the Poisson model.", "Poisson.poisson_check_sound", REALS
)
test_theorem_3_1 = theorem(
    "coq-theorem-3.1-false",
    "Sylvester's Theorem 3.1 is false: at p1 = .33 and p2 = .5, c = 30 is feasible and c = 31 is not.",
    "Theorem31.theorem_3_1_is_false",
)
test_the_horizon = theorem(
    "coq-theorem-3.1-horizon",
    "In every binomial problem, each c from (p1 + p2) / (2 (p2 - p1)^2 min(alpha, beta)) on is feasible.",
    "Theorem31.theorem_3_1_holds_from_the_horizon",
)
test_binomial_order = theorem(
    "coq-binomial-order", "A binomial cdf rises with c, and falls with n and with p.", "Binomial.binomial_order"
)
test_hypergeometric_order = theorem(
    "coq-hypergeometric-order", "The same holds in a finite lot.", "Hypergeometric.hypergeometric_order"
)
test_poisson_order = theorem(
    "coq-poisson-order", "The same holds in the Poisson model.", "PoissonBounds.poisson_sample_order", REALS
)
test_detection_order = theorem(
    "coq-detection-order", "The same holds in a finite lot with imperfect detection.", "Detection.found_order", REALS
)
test_least = theorem(
    "coq-least",
    "A monotone statement that holds at n and fails at n - 1 has n as its least.",
    "Search.least_by_two_sides",
)
test_the_auditors_plan = theorem(
    "coq-auditors-plan",
    "With c = n times an expected rate, rounded up, a climb passes over no size that serves.",
    "Search.least_by_climbing",
)
test_stages = theorem(
    "coq-stages",
    "The tabulation from the last stage back encloses any plan's chance to accept, and its average sample.",
    "Stages.outcomes_inside",
    REALS,
)
test_murphy_a2 = theorem(
    "coq-murphy-A2", "As a sum over all sequences, T_i is 1 - q^i: Murphy's A2.", "Runs.murphy_A2", REALS
)
test_murphy_a3 = theorem(
    "coq-murphy-A3", "From there on, T_(n+1) = T_n - p q^i T_(n-i): his recurrence A3.", "Runs.murphy_A3", REALS
)
test_murphy_c1 = theorem(
    "coq-murphy-C1", "His C1 and C3 hold with p q^i in the place of the printed p q.", "Blocks.murphy_C1", REALS
)
test_no_run_falls = theorem("coq-no-run-falls", "T_n falls with n.", "Runs.no_run_falls", REALS)
test_percent_defective = theorem(
    "coq-percent-defective",
    "An arcsine and a finite sum give the beta integral of Weed and Strawderman's estimate, for each N from 3 on.",
    "Percent.percent_by_areas",
    ANALYSIS,
)
test_binomial_total = theorem("coq-binomial-total", "The binomial pmf sums to 1.", "Sanity.binomial_total")
test_hypergeometric_total = theorem(
    "coq-hypergeometric-total", "The hypergeometric pmf sums to 1.", "Sanity.hypergeometric_total"
)
test_poisson_total = theorem("coq-poisson-total", "The Poisson pmf sums to 1.", "Sanity.poisson_total", REALS)
