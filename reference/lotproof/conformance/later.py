"""Arguments that a function gained after a release. A program that was written before them still passes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..golden.case import Case
from ..golden.tables import solved
from .judge import CRASHED, REFUSED, RIGHT, UNSUPPORTED, Judgement, Rules
from .runner import Judged, Runner

_FACTOR = {"n": "10", "coverage": "0.9", "confidence": "0.9"}

# By function and argument: a request without it, and a value of it that changes the answer.
_TRIALS = {
    ("tolerance_factor", "sides"): (_FACTOR, "both"),
    ("tolerance_factor", "df"): (_FACTOR, "30"),
    ("shewhart_limits", "model"): ({"n": "20", "p": "0.5", "sigmas": "3"}, "poisson"),
}


def unknown_to(runner: Runner, cases: Sequence[Case]) -> list[tuple[str, str]]:
    """Those that the program refuses, or ignores, in one ordinary request."""
    trials = {}
    for (function, name), (request, value) in _TRIALS.items():
        if any(case.function == function and name in case.arguments for case in cases):
            ignored = replace(solved(Case(function, request), 10), arguments=request | {name: value})
            trials[ignored.id] = (function, name), ignored
    judged = replace(runner, rules=Rules(min_digits=2, strict=True)).run([case for _, case in trials.values()])
    return [trials[case.id][0] for case, found in judged if found.outcome in (RIGHT, REFUSED, CRASHED)]


def set_aside(cases: Sequence[Case], unknown: Sequence[tuple[str, str]]) -> Iterator[Judged]:
    for case in cases:
        if names := [name for function, name in unknown if function == case.function and name in case.arguments]:
            yield case, Judgement(UNSUPPORTED, detail=f"the program does not take {names[0]}")
