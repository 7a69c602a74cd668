"""The optimal double plan, beside a plain search on SciPy."""

import subprocess
import sys
from fractions import Fraction

from lotproof import optimal_double_plan

from tests.oracles.double import plain_double_search
from tests.oracles.plans import Problem

from .timing import seconds, show

PROBLEMS = [("0.01", "0.05"), ("0.01", "0.03"), ("0.01", "0.02"), ("0.4", "0.5")]
_PEAK = "import lotproof, sys; lotproof.optimal_double_plan(*sys.argv[1:]); "
_PEAK += "print(next(line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line))"


def double_plans():
    rows = []
    for p1, p2 in PROBLEMS:
        ours, n = seconds(optimal_double_plan, p1, p2), optimal_double_plan(p1, p2).single_n
        plain = seconds(list, plain_double_search(Problem(Fraction(p1), Fraction(p2)), n, n))
        peak = int(subprocess.check_output([sys.executable, "-c", _PEAK, p1, p2])) // 1024
        rows.append((p1, p2, n, f"{ours:.2f}", peak, f"{plain:.2f}"))
    columns = ("p1", "p2", "single n", "lotproof, s", "peak MB", "plain search, s")
    note = (
        "One run each. The plain search is in doubles, on SciPy's masses and NumPy's arrays. It tries every plan of up "
        "to 4 times the single n whose average is under its best so far, and proves nothing."
    )
    show("The optimal double plan", columns, rows, note)
