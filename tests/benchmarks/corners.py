"""The slowest requests that we know within the limits."""

import contextlib
import io

from lotproof import MultistagePlan, VariablesPlan, least_inspection_plan, noncentral_t_cdf
from lotproof.cli import run

from .timing import seconds, show


def a_long_sequential_plan():
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        run(["plan", "--aql", "1%", "--ltpd", "5%", "--kind", "sequential", "--truncate", "1e7"])


CORNERS = {
    "noncentral t at 1150, with 2 degrees and the shift 3350": lambda: noncentral_t_cdf(1150, 2, 3350).digits(12),
    "AOQL of 2000 (100/140) + 2000 (240/241)": lambda: (
        MultistagePlan([2000] * 2, [100, 240], [140, 241]).aoql().value.digits(12)
    ),
    "AOQL of n = 10, k = 10,000, sigma known": lambda: VariablesPlan(10, 10_000, "known").aoql().value.digits(12),
    "least inspection: a lot of 1e6, average and AOQL 2%": lambda: least_inspection_plan(10**6, "2%", aoql="2%"),
    "least inspection: a lot of 1e6, average and LTPD 2%": lambda: least_inspection_plan(10**6, "2%", ltpd="2%"),
    "a sequential plan's table, truncated at 1e7": a_long_sequential_plan,
}


def slow_corners():
    rows = [(name, f"{seconds(call):.2f}") for name, call in CORNERS.items()]
    show("Slow corners", ("request", "seconds"), rows, "One run each.")
