"""A program that was written before an argument was added still passes."""

import sys

import pytest

from tests.benchmarks.peers import ADAPTERS

PROGRAM = f"""
import sys
sys.path.insert(0, {str(ADAPTERS)!r})
from serve import serve
import lotproof

def factor(%s):
    return lotproof.tolerance_factor(n, coverage, confidence%s)

serve({{"tolerance_factor": factor}})"""


def verdict(cli, *program):
    line = "validate --json --timeout 60 --function tolerance_factor --tag invalid --tag tie --"
    return cli(line, sys.executable, "-c", PROGRAM % program).json()


@pytest.mark.parametrize("arguments", ["n, coverage, confidence", "n, coverage, confidence, **others"])
def test_one_that_refuses_or_ignores_it(cli, arguments):
    found = verdict(cli, arguments, "")
    assert (
        found["passed"] and found["counts"]["unsupported"] == 2 and "ignores the argument sides" in str(found["notes"])
    )


def test_one_that_takes_it_wrongly_fails(cli):
    found = verdict(
        cli, "n, coverage, confidence, sides='upper', df=None", ", 'upper', df and df + 1) * (1 + (sides == 'both')"
    )
    assert not found["passed"] and found["counts"]["unsupported"] == 0
