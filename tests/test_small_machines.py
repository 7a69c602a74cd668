"""What a browser's Python lacks: long exponents, a deep stack, NumPy and matplotlib."""

import subprocess
import sys
from fractions import Fraction

import pytest
from flint import arb
from lotproof import binomial_cdf, normal_cdf, poisson_cdf
from lotproof.exact.decimals import FAR, parted
from lotproof.exact.lazy import Lazy
from lotproof.writing.tables import in_percent

from tests.oracles.balls import is_rounding, tightly


@pytest.mark.parametrize(
    ("spec", "text"),
    [
        (".5e", "2.29186e-3010299957"),
        ("E", "2.2918598045515547459E-3010299957"),
        ("*>16.2g", "*2.3e-3010299957"),
        ("+018.1e", "+002.3e-3010299957"),
    ],
)
def test_a_far_tail_is_formatted(spec, text):
    assert is_rounding("2.2918598045515547459e-3010299957", tightly(lambda: arb(2) ** -(10**10)), 20)
    assert format(binomial_cdf(0, 10**10, 0.5), spec) == text


def test_no_decimal_lies_past_the_least_range():
    for exponent in (FAR - 1, FAR, FAR + 1, 10**17):
        for sign in (1, -1):
            value, lacking = parted(f"0.0125e{sign * exponent}")
            assert abs(value.adjusted()) <= FAR and value.adjusted() + lacking == sign * exponent - 2
    assert in_percent("1.5e-3010299957") == "1.5e-3010299955%"


def test_a_far_tail_is_judged_by_its_own_exponent(cli, saved):
    true = poisson_cdf(0, 10**9).digits(12)
    assert is_rounding(true, tightly(lambda: arb(-(10**9)).exp()), 12)
    rows = "".join(f"0,1e9,{value}\n" for value in (true, true[:-1] + "3", "0", "0.5"))
    cases = cli("validate --function poisson_cdf --strict --json", saved(f"c,mean,value\n{rows}")).json()["cases"]
    assert [case["outcome"] for case in cases] == ["right", "wrong", "wrong", "wrong"]
    assert "e-434294482, not 0.5" in cases[3]["detail"] and cases[0]["exponent"] == -434294482


def test_a_long_chain_is_freed_without_recursion():
    freed = []

    class Witness:
        def __del__(self):
            frame, depth = sys._getframe(), 0
            while frame := frame.f_back:
                depth += frame.f_code.co_name == "__del__"
            freed.append(depth)

    chain = Lazy(lambda bits: None, None)
    for _ in range(500):
        chain = Lazy(lambda bits, witness=Witness(), before=chain: None, None, [chain])  # noqa: B008
    del chain
    assert len(freed) == 500 and set(freed) == {1}  # each in the one loop


def test_a_long_product_keeps_its_value_while_its_parts_are_dropped():
    product = factor = normal_cdf(Fraction(5))
    for _ in range(99):
        product = product * factor
    assert is_rounding(product.digits(20), tightly(lambda: ((-5 / arb(2).sqrt()).erfc() / 2) ** 100), 20)


WITHOUT = """
import sys
sys.modules.update(numpy=None, matplotlib=None)
import lotproof
from lotproof.cli import run
for line in sys.argv[1:]:
    print(run(line.split()), file=sys.stderr)
for call in (lambda: lotproof.binomial_cdf(1, 5, [0.1]), lambda: lotproof.SinglePlan(5, 1).curve_as_doubles([0.1])):
    try:
        call()
    except lotproof.LotproofError as error:
        print(isinstance(error, ImportError), error, file=sys.stderr)
"""


def test_a_missing_library_is_named(tmp_path):
    lines = {
        "plan --aql 1% --ltpd 5% --plot a.png": "a plot needs matplotlib",
        "simulate estimate": "a simulation needs numpy",
        "simulate chart": "a simulation needs numpy",
        "simulate csp --f 0.1 --i 5 --p 1%": "a simulation needs numpy",
        "audit weed-4": "a simulation needs numpy",
    }
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT, *lines], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    *told, first, second = done.stderr.splitlines()
    assert [line.partition(", which")[0] for line in told] == [
        each for words in lines.values() for each in (f"Error: {words}", "2")
    ]
    assert first.startswith("True an array needs numpy") and second == first
