"""The oracle of each function in the catalogue, called with a row of a golden table."""

import inspect
import json
from fractions import Fraction

from . import (
    amado,
    bounds,
    chain,
    curtailed,
    demonstration,
    double,
    kmethod,
    least_inspection,
    life_test,
    mil414,
    multistage,
    murphy,
    noncentral,
    plans,
    quantiles,
    sequential,
    skip_lot,
    standard,
    sylvester,
    tails,
    three_class,
    tolerance,
    weed,
)
from .balls import tightly

_SUBJECTS = (
    tails,
    plans,
    sylvester,
    amado,
    murphy,
    weed,
    multistage,
    kmethod,
    quantiles,
    bounds,
    demonstration,
    noncentral,
    tolerance,
    standard,
    mil414,
    double,
    sequential,
    curtailed,
    least_inspection,
    chain,
    skip_lot,
    three_class,
    life_test,
)
ORACLES = {name: function for module in _SUBJECTS for name, function in vars(module).items()}
COUNTS = {
    "n",
    "found",
    "c",
    "i",
    "q_places",
    "r",
    "steps",
    "lot_size",
    "defectives",
    "samples",
    "replicates",
    "truncate",
    "sizes",
    "accept",
    "reject",
}


def exact(name, value):
    if isinstance(value, list):
        return [exact(name, item) for item in value]
    if value.startswith("["):
        return exact(name, json.loads(value, parse_int=str, parse_float=str))
    if value[0].isalpha():
        return value
    return int(value) if name in COUNTS and "." not in value else Fraction(value)


def true_results(function, arguments, claimed, bits=200):
    """An oracle that takes `claimed` checks those counts, or starts a proved search from those reals."""
    oracle = ORACLES[function]
    given = {name: exact(name, value) for name, value in arguments.items()}
    if "claimed" in inspect.signature(oracle).parameters:
        given["claimed"] = claimed
    results = tightly(lambda: oracle(**given), bits)
    return results if isinstance(results, dict) else {"value": results}
