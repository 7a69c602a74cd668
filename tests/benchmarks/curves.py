"""A curve of 10,000 points as doubles, beside a loop on Arb."""

from functools import partial

import numpy
from flint import arb, ctx
from lotproof import SinglePlan, binomial_cdf, poisson_cdf

from .timing import ms, nudged, show, side_by_side


def binomial(c, n, p):
    return (1 - p).beta_lower(n - c, c + 1, regularized=True)


def poisson(c, n, p):
    return (n * p).gamma_upper(c + 1, regularized=True)


def loop(tail, bits, read, c, n, levels):
    with ctx.workprec(bits):
        return [float(tail(c, n, arb(read(p)))) for p in levels.tolist()]


CALLS = {
    "binomial_cdf": (lambda c, n, levels: numpy.asarray(binomial_cdf(c, n, levels), float), binomial),
    "curve_as_doubles": (lambda c, n, levels: SinglePlan(n, c).curve_as_doubles(levels), binomial),
    "curve": (lambda c, n, levels: [float(at["accepted"]) for at in SinglePlan(n, c).curve(levels)], binomial),
    "poisson_cdf": (lambda c, n, levels: numpy.asarray(poisson_cdf(c, n * levels), float), poisson),
}


def curves_beside_arb():
    rows = []
    for n, c, top in ((132, 3, 0.1), (1250, 21, 0.04)):
        for name, (ours, tail) in CALLS.items():
            loops = partial(loop, tail, 128, repr), partial(loop, tail, 64, float)
            times = side_by_side(
                lambda c=c, n=n, top=top: (c, n, numpy.linspace(1e-4, *nudged(top), 10_000)), ours, *loops, repeats=3
            )
            rows.append((name, n, c, *map(ms, times)))
    note = (
        "The first loop does our job: p is its shortest decimal, at 128 bits. The second takes p's binary value at 64 "
        "bits, and may miss the last bit. `curve_as_doubles` gives the AOQ too."
    )
    columns = ("call", "n", "c", "lotproof, ms", "Arb, ms", "Arb at 64 bits, ms")
    show("10,000 doubles beside a loop on Arb", columns, rows, note)
