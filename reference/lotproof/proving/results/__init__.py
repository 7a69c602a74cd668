"""The functions whose results Coq can check. Each file states those of one subject, and lists them in `PROVABLE`."""

import inspect
from collections.abc import Mapping

from ...catalogue import Entry
from ...exact.errors import InputError
from ..claim import Claim, claim_of
from . import bounds, curves, demonstration, designs, murphy, stages, tails, weed
from .request import Provable, Request

PROVABLE: dict[str, Provable] = {
    name: provable
    for subject in (tails, bounds, designs, demonstration, curves, stages, murphy, weed)
    for provable in subject.PROVABLE
    for name in provable.functions.split()
}


def claim_for(entry: Entry, arguments: Mapping[str, object], digits: int) -> Claim:
    """What the function gives for these arguments, with each real to so many digits."""
    if entry.name not in PROVABLE:
        raise InputError(f"Coq has no definition of {entry.name}; `lotproof prove` lists the functions that it checks")
    results = entry(arguments)
    defaults = {name: value for name, value in entry.defaults.items() if value is not inspect.Parameter.empty}
    given = defaults | {name: value for name, value in arguments.items() if value is not None}
    if not (facts := PROVABLE[entry.name].state(Request(entry.name, given, results, digits))):
        raise InputError(f"here {entry.name} has its value by convention, which leaves nothing to prove")
    return claim_of(facts)
