"""`make bench`: lotproof beside its peers, in one run. It prints the tables of docs/reference/speed.md."""

import itertools
import math
import os
import platform
import statistics
import subprocess
import sys
import tempfile
from fractions import Fraction
from importlib.metadata import version
from unittest import mock

import lotproof
import mpmath
from capstat_core import design_single_sampling_plan
from flint import arb, ctx, fmpq
from lotproof.design.gauge import Gauge
from scipy import special

from .coq import proofs_in_coq
from .corners import slow_corners
from .curves import curves_beside_arb
from .double import double_plans
from .functions import single_calls
from .noncentral import noncentral_beside_arb
from .page import the_page
from .timing import RANDOM, ms, nudged, seconds, show, side_by_side
from .tolerance import two_sided_factors

PLANS = [
    (0.001, 0.005),
    (0.01, 0.02),
    (0.0005, 0.003),
    (0.002, 0.005),
    (0.005, 0.009),
    (0.0002, 0.001),
    (0.001, 0.002),
    (0.004, 0.0058),
    (0.0001, 0.0004),
    (0.001, 0.0015),
]
COMMAND = os.path.join(os.path.dirname(sys.executable), "lotproof")


def plans_beside_capstat():
    rows, ratios = [], []
    for levels in PLANS:
        ours, theirs = side_by_side(
            lambda levels=levels: nudged(*levels), lotproof.minimum_plan, design_single_sampling_plan
        )
        plan = lotproof.minimum_plan(*levels)
        ratios.append(theirs / ours)
        rows.append((*map(str, levels), plan.n, plan.c, ms(ours), ms(theirs), f"{theirs / ours:.0f}"))
    note = f"Geometric mean: {statistics.geometric_mean(ratios):.0f} times faster."
    show(
        "The minimum plan beside capstat-core",
        ("p1", "p2", "n", "c", "lotproof, ms", "capstat-core, ms", "ratio"),
        rows,
        note,
    )


def guenther(p1, p2):
    """On SciPy's quickest accurate tail; scipy.stats.binom.cdf costs about ten times as much a call."""

    def accepted(n, c, p):
        return special.betaincc(c + 1, n - c, p) if c < n else 1

    n, c = 1, 0
    while True:
        while accepted(n, c, p2) > 0.1:
            n += 1
        if accepted(n, c, p1) >= 0.95:
            return n, c
        c += 1


def plans_beside_guenther():
    rows = []
    for levels in ((0.01, 0.010207), (0.4995, 0.5005)):
        ours, theirs = seconds(lotproof.minimum_plan, *levels), seconds(guenther, *levels)
        rows.append((*map(str, levels), lotproof.minimum_plan(*levels).n, ms(ours), ms(theirs), f"{theirs / ours:.0f}"))
    columns = ("p1", "p2", "n", "lotproof, ms", "Guenther on scipy.special.betaincc, ms", "ratio")
    show("Beside a step-by-step search on SciPy", columns, rows, "One run each.")


def our_tail(c, n, p):
    return lotproof.binomial_cdf(c, n, p).digits(50)


def arbs_tail(c, n, p):
    with ctx.workprec(200):
        return (1 - arb(fmpq(p.numerator, p.denominator))).beta_lower(n - c, c + 1, regularized=True)


def tails_beside_arb():
    rows, ratios, deviations = [], [], (-1.3, 0, 1.3, 5)
    for p, size in itertools.product(
        (Fraction(1, 100), Fraction(1, 2)), ("100", "300", *(f"1e{k}" for k in range(3, 10)))
    ):
        row, least = [str(float(p)), size], int(float(size))
        for z in deviations:

            def draw(least=least, p=p, z=z):
                n = least + 2 * RANDOM.randrange(least // 10)
                return max(int(n * p + z * math.sqrt(n * p * (1 - p))), 0), n, p

            ours, theirs = side_by_side(draw, our_tail, arbs_tail, repeats=31)
            ratios.append(theirs / ours)
            row.append(f"{ms(ours)} / {ms(theirs)}")
        rows.append(row)
    note = (
        "c lies z standard deviations from the mean. Each cell is lotproof / Arb, in ms. "
        f"Geometric mean: {statistics.geometric_mean(ratios):.1f} times faster. "
        f"Least ratio: {min(ratios):.2f}."
    )
    columns = ("p", "n", *(f"z = {z}" for z in deviations))
    show("50-digit binomial tails beside Arb's beta_lower at 200 bits", columns, rows, note)


def growth():
    rows = []
    for p, model in ((0.01, "binomial"), (0.5, "binomial"), (0.5, "poisson")):
        variance = p * (1 - p) if model == "binomial" else p
        gaps = [2.93 * math.sqrt(variance / n) for n in (1e5, 1e7, 1e9)]
        times = [
            side_by_side(
                lambda gap=gap, p=p, model=model: (
                    f"{p - nudged(gap)[0] / 2:.12f}",
                    f"{p + nudged(gap)[0] / 2:.12f}",
                    0.05,
                    0.1,
                    model,
                ),
                lotproof.minimum_plan,
                repeats=11,
            )[0]
            for gap in gaps
        ]
        rows.append((model, str(p), *map(ms, times), f"{math.log(times[2] / times[0], 10_000):.2f}"))
    columns = ("model", "p", "n = 1e5, ms", "n = 1e7, ms", "n = 1e9, ms", "exponent")
    show("Growth of the minimum plan's time", columns, rows)


def three_searches():
    rows = []
    for levels in ((0.01, 0.05), (0.37, 0.48), (0.01, 0.02), (0.001, 0.0015)):
        row = [*map(str, levels), lotproof.minimum_plan(*levels).n]
        searches = lotproof.exhaustive_plan, lotproof.fibonacci_plan, lotproof.minimum_plan
        times = side_by_side(lambda levels=levels: nudged(*levels), *searches, repeats=3)
        best = lotproof.minimum_plan(*levels)
        with mock.patch.object(Gauge, "bounds", autospec=True, side_effect=Gauge.bounds) as compared:
            lotproof.minimum_plan(*levels)
        counts = best.n + 2 * best.c + 1, lotproof.fibonacci_plan(*levels).evaluations, compared.call_count
        rows.append([*row, *(f"{count:,} in {ms(each)} ms" for count, each in zip(counts, times, strict=True))])
    note = "Comparisons of a tail with its limit, and time. The first two searches also run the third, as a check."
    show("Three searches", ("p1", "p2", "n", "exhaustive", "Fibonacci", "bound and climb"), rows, note)


def process(*command):
    """Seconds and peak megabytes. A small process starts it, since a child's peak begins at its parent's size."""
    code = (
        "import resource as r, subprocess as s, sys, time; t = time.perf_counter(); "
        "s.run(sys.argv[1:], stdout=s.DEVNULL); "
        "print(time.perf_counter() - t, r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss / 1024)"
    )
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return [
        float(word) for word in subprocess.check_output([sys.executable, "-c", code, *command], env=environment).split()
    ]


def commands():
    starts = [
        (process(sys.executable, "-c", "import mpmath")[0], *process(COMMAND, "plan", "--p1", "1%", "--p2", "5%"))
        for _ in range(15)
    ]
    bare, plan, size = (statistics.median(column) for column in zip(*starts, strict=True))
    rows = [("plan --p1 1% --p2 5%", f"{plan:.2f}", f"{size:.0f}")]
    with tempfile.TemporaryDirectory() as folder:
        with open(answers := f"{folder}/answers.csv", "w") as stream:
            cases = [
                (RANDOM.randint(0, 9), RANDOM.randint(10, 300), RANDOM.randint(1, 100) / 1000) for _ in range(100_000)
            ]
            stream.writelines(["c,n,p,value\n", *(f"{c},{n},{p},{special.bdtr(c, n, p)}\n" for c, n, p in cases)])
        sweep = "theorem --grid 2%:50%:2% --workers"
        lines = {line: line for line in ("audit", "golden check", f"{sweep} 1", f"{sweep} 2")}
        lines |= {
            "report": f"report -o {folder}/report.html",
            "validate, 100,000 rows": f"validate {answers} --function binomial_cdf",
        }
        measured = {name: process(COMMAND, *line.split()) for name, line in lines.items()}
        loop = process(sys.executable, os.path.join(os.path.dirname(__file__), "plain_loop.py"), answers)
        measured["(the same rows in a plain loop of csv and Arb)"] = loop
    rows += [(name, f"{duration:.1f}", f"{size:.0f}") for name, (duration, size) in measured.items()]
    gain = measured[f"{sweep} 1"][0] / measured[f"{sweep} 2"][0]
    note = (
        f"plan takes {plan / bare:.1f} times as long as importing mpmath. "
        f"validate takes {measured['validate, 100,000 rows'][0] / loop[0]:.1f} times as long as the plain loop. "
        f"The sweep is {gain:.2f} times faster on two cores."
    )
    show("Whole commands", ("lotproof ...", "seconds", "peak MB"), rows, note)


def log_of_lots():
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for length in (20_000, 200_000):
            with open(log := f"{folder}/lots.csv", "w") as stream:
                lots = (
                    f"L{k},{RANDOM.randint(300, 20_000)},{RANDOM.choice([0, 0, 0, 1, 1, 2, 4])}\n"
                    for k in range(length)
                )
                stream.writelines(["lot,lot_size,found\n", *lots])
            runs = [process(COMMAND, "standard", log, "--aql", "1.0") for _ in range(3)]
            duration, size = map(statistics.median, zip(*runs, strict=True))
            rows.append((length, f"{duration:.2f}", f"{size:.0f}"))
    show("The audit of a log", ("lots", "seconds", "peak MB"), rows, "`lotproof standard FILE`; the median of 3 runs.")


if __name__ == "__main__":
    packages = ", ".join(f"{name} {version(name)}" for name in ("mpmath", "python-flint", "scipy", "capstat-core"))
    machine = f"{os.cpu_count()} cores of {platform.machine()}, Python {platform.python_version()}"
    print(f"{machine}; {packages}; mpmath on {mpmath.libmp.BACKEND} integers.\n")
    for benchmark in (
        plans_beside_capstat,
        plans_beside_guenther,
        tails_beside_arb,
        curves_beside_arb,
        growth,
        three_searches,
        single_calls,
        noncentral_beside_arb,
        two_sided_factors,
        slow_corners,
        double_plans,
        proofs_in_coq,
        commands,
        log_of_lots,
        the_page,
    ):
        if not sys.argv[1:] or benchmark.__name__ in sys.argv:
            benchmark()
