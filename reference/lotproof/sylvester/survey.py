"""Theorem 3.1 and the Fibonacci search over many problems: the problems, one finding, and the summary."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from ..design.minimum import minimum
from ..exact import parse
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number
from ..plans.problem import two_points
from .fibonacci import fibonacci
from .gaps import gaps

MAX_PROBLEMS = 200_000

Points = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Question:
    """One problem, as text and whole numbers, so that it can be sent to another process."""

    p1: str
    p2: str
    alpha: str
    beta: str
    model: str
    lot_size: int | None


@dataclass(frozen=True)
class Finding:
    """For a problem past a limit, `note` says which, and the numbers are 0."""

    question: Question
    n: int = 0
    c: int = 0
    gaps: tuple[int, ...] = ()
    horizon: int = 0
    fibonacci_n: int = 0
    fibonacci_c: int = 0
    note: str = ""

    @property
    def excess(self) -> int:
        """The units by which the Fibonacci search misses."""
        return self.fibonacci_n - self.n


def grid(low: Number, high: Number, step: Number) -> list[Points]:
    """Every pair p1 < p2 of the levels low, low + step, ... up to high."""
    low, high = parse.probability(low, "the grid's start"), parse.probability(high, "the grid's end")
    step = parse.probability(step, "the grid's step", "(]")
    levels = (high - low) // step + 1
    if levels < 2:
        raise InputError("the grid must hold at least two levels")
    if levels * (levels - 1) > 2 * MAX_PROBLEMS:
        raise LimitError(f"the grid is past the limit of {MAX_PROBLEMS:,} problems")
    return list(itertools.combinations((low + k * step for k in range(levels)), 2))


def random_points(how_many: int, seed: int) -> list[Points]:
    """Distinct pairs of whole thousandths up to 1/2. A larger sample with the same seed starts the same."""
    if how_many > 100_000:
        raise LimitError("a random sample is limited to 100,000 problems")
    random, pairs = Random(seed), dict[Points, None]()
    while len(pairs) < how_many:
        low, high = sorted(random.sample(range(1, 501), 2))
        pairs[Fraction(low, 1000), Fraction(high, 1000)] = None
    return list(pairs)


def questions(
    points: Sequence[Points], alpha: Number, beta: Number, model: str, lot_size: Number | None
) -> list[Question]:
    shared = two_points(*points[0], alpha, beta, model, lot_size)
    risks = parse.stored(shared.alpha, "alpha"), parse.stored(shared.beta, "beta")
    rest = *risks, shared.good.model, shared.good.lot_size or None
    return [Question(parse.stored(p1, "p1"), parse.stored(p2, "p2"), *rest) for p1, p2 in points]


def examine(question: Question) -> Finding:
    problem = two_points(**vars(question))
    try:
        found, best, searched = gaps(problem), minimum(problem), fibonacci(problem)
    except LimitError as error:
        return Finding(question, note=str(error))
    return Finding(question, best.n, best.c, found.gaps, found.horizon, searched.n, searched.c)


def examine_all(batch: Sequence[Question]) -> list[Finding]:
    return [examine(question) for question in batch]


@dataclass(frozen=True)
class Summary:
    """`counterexamples` come smallest plan first; `misses` are the excesses in n, in order."""

    decided: int
    undecided: int
    counterexamples: list[Finding]
    misses: list[int]


def summarise(findings: Sequence[Finding]) -> Summary:
    undecided = sum(bool(finding.note) for finding in findings)
    failing = sorted((finding for finding in findings if finding.gaps), key=lambda finding: (finding.n, finding.c))
    misses = sorted(finding.excess for finding in findings if finding.excess)
    return Summary(len(findings) - undecided, undecided, failing, misses)
