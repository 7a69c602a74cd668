"""Programs under test: `python programs.py NAME` is right in doubles, but for the fault that NAME describes."""

import json
import os
import struct
import sys
import time
from fractions import Fraction

import lotproof
from lotproof.catalogue import CATALOGUE


def doubles(function, args):
    """Correctly rounded: inputs to the nearest double, and the exact answer for those to the nearest double."""

    def nearest(text):
        if isinstance(text, list):
            return [nearest(item) for item in text]
        if text[0].isalpha():
            return text
        # A count is decided for the decimals that the doubles stand for, as a careful program would.
        counts = CATALOGUE[function].counts or args.get("model") == "hypergeometric"
        return float(text) if counts else Fraction(float(text))

    results = CATALOGUE[function]({name: nearest(text) for name, text in args.items()})
    return {
        name: float(value) if isinstance(value, lotproof.Real) else value
        for name, value in results.items()
        if name in CATALOGUE[function].results
    }


def value(function, args, **changes):
    return doubles(function, {**args, **{name: str(new) for name, new in changes.items()}})["value"]


def plan(args, more_units=0, **changes):
    found = lotproof.minimum_plan(**{**args, **changes})
    return {"n": found.n + more_units, "c": found.c}


def strictly(args):
    return plan(args, **{risk: Fraction(args[risk]) * (1 - Fraction(1, 10**40)) for risk in ("alpha", "beta")})


def truncating(args):
    counts = (int(float(args[p]) * int(args["lot_size"])) for p in ("p1", "p2"))
    return plan(args, p1=None, p2=None, **dict(zip(("defectives1", "defectives2"), counts, strict=True)))


def past_the_gap(args):
    c = max(c for c in range(100) if (window := lotproof.sample_size_range(c, **args)).n_min > window.n_max) + 1
    return {"n": lotproof.sample_size_range(c, **args).n_min, "c": c}


def unchecked(function, args):
    try:
        return value(function, args)
    except ValueError:
        return 0.0


FAULTS = {
    "none": doubles,
    "strict-cdf": lambda f, a: value(f, a, c=int(a["c"]) - 1),
    "sf-from-cdf": lambda f, a: 1 - value(f.replace("sf", "cdf"), a),
    "poisson": lambda f, a: value("poisson_cdf", {"c": a["c"]}, mean=float(a["n"]) * float(a["p"])),
    "no-finite-lot": lambda f, a: value(
        "binomial_cdf", {"c": a["c"], "n": a["n"]}, p=int(a["defectives"]) / int(a["lot_size"])
    ),
    "other-tail": lambda f, a: value("binomial_sf", a),
    "single": lambda f, a: struct.unpack("f", struct.pack("f", value(f, a)))[0],
    "six-digits": lambda f, a: f"{value(f, a):.6g}",
    "32-bit": lambda f, a: value(f, a, n=int(a["n"]) % 2**31),
    "unchecked": unchecked,
    "nan": lambda f, a: float("nan"),
    "strict-plan": lambda f, a: strictly(a),
    "poisson-plan": lambda f, a: plan(a, model="poisson", lot_size=None),
    "swapped-risks": lambda f, a: plan(a, alpha=a["beta"], beta=a["alpha"]),
    "truncating": lambda f, a: truncating(a),
    "trusting": lambda f, a: past_the_gap(a),
    "one-short": lambda f, a: plan(a, more_units=-1),
    "refusing": lambda f, a: float("refused"),
}


def answer(request, fault):
    try:
        result = FAULTS.get(fault, doubles)(request["function"], request["args"])
    except ValueError as error:
        return {"id": request["id"], "error": str(error)}
    return {"id": request["id"], "result": result if isinstance(result, dict) else {"value": result}}


def misbehave(manner):
    if manner == "hang":
        time.sleep(60)
    elif manner == "die":
        os.write(2, b"out of cheese\n")
        os._exit(3)
    elif manner == "flood":
        for _ in range(10**7):
            sys.stdout.buffer.write(b"\xff\x1b[2J rubbish\n")


def main(fault, manner="", when="1.96"):
    """With a manner, the program misbehaves on x = `when`, or always."""
    requests = sys.stdin.readlines() if fault == "buffered" else sys.stdin
    held = []
    for count, request in enumerate(map(json.loads, requests)):
        if when in ("always", request["args"].get("x")) or when == f"after-{count}":
            misbehave(manner)
        reply = {"id": request["id"], "unsupported": True} if fault == "unsupported" else answer(request, fault)
        held.append(("Welcome!\n" if fault == "chatty" else "") + json.dumps(reply))
        if fault != "buffered":
            print(held.pop(), flush=True)
    print("\n".join(reversed(held)))


if __name__ == "__main__":
    main(*sys.argv[1:])
