"""The golden cases as pytest parameters. Put your own function in the place of SciPy's."""

import pytest
from lotproof.testing import golden_cases
from scipy.stats import binom

CASES = [case for case in golden_cases("binomial_cdf") if case.grade == "everyday"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.id)
def test_binomial_cdf(case):
    c, n, p = (float(case.arguments[name]) for name in ("c", "n", "p"))
    assert binom.cdf(c, n, p) == pytest.approx(float(case.expected["value"]), rel=1e-10, abs=0)
