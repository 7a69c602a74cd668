"""Wald's sequential plan."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from ..exact import parse
from ..exact.errors import InputError, LimitError
from ..exact.parse import MAX_SIZE, Number
from ..exact.real import Real, at, tight
from .notebook import Tabulated
from .plan import SamplingPlan
from .problem import ALPHA, BETA, two_points
from .quality import Quality
from .wald import Lines
from .walk import Walk

MAX_WORK, MAX_ROWS = 10**7, 10**6
NO_NUMBER = -1


@dataclass(frozen=True)
class SequentialOC(Tabulated):
    value: Real
    asn: Real


@dataclass(frozen=True)
class Row:
    """The numbers from one sample size to another. None is a decision that cannot yet be reached."""

    first: int
    last: int
    accept: int | None
    reject: int | None


class SequentialPlan(SamplingPlan):
    """Wald's plan for these two points, as `sequential_plan` defines it. Only the units drawn count as inspected.

    A `lot_size` serves the AOQ and the ATI, and does not end the plan; `truncate` does.

    >>> SequentialPlan(p1="1%", p2="5%").judge("1%", "5%").consumer_risk.digits(5)
    '0.10055'
    """

    def __init__(
        self,
        p1: Number,
        p2: Number,
        alpha: Number = ALPHA,
        beta: Number = BETA,
        truncate: Number | None = None,
        model: str = "binomial",
        lot_size: Number | None = None,
    ) -> None:
        super().__init__(model, lot_size)
        if self.model != "binomial":
            raise InputError("a sequential plan has only the binomial model")
        problem = two_points(p1, p2, alpha, beta)
        self._lines = lines = Lines(*problem.inner_levels(), problem.alpha, problem.beta)
        self.h_accept, self.h_reject, self.slope = lines.h_accept, lines.h_reject, lines.slope
        self.truncate = None if truncate is None else parse.count(truncate, "truncate", 1)

    def __str__(self) -> str:
        levels = " against ".join(f"{parse.shown(100 * p)}%" for p in (self._lines.p1, self._lines.p2))
        risks = ", ".join(parse.shown(risk) for risk in (self._lines.alpha, self._lines.beta))
        return f"sequential, {levels} ({risks})" + f", up to {self.truncate}" * bool(self.truncate)

    def rule(self) -> str:
        slope, below, above = (value.digits(6) for value in (self.slope, self.h_accept, self.h_reject))
        last = f" At n = {self.truncate}, accept if d <= {slope} n, and otherwise reject." * bool(self.truncate)
        return (
            f"sample one at a time; with d defectives in n, accept if d <= {slope} n - {below}, "
            f"and reject if d >= {slope} n + {above}.{last}"
        )

    def table(self, up_to: int) -> list[Row]:
        """The accept and reject numbers as far as n = `up_to`, or to the truncation."""
        self._check_the_work()
        if self.rows_to(up_to := parse.integer(up_to, "up_to")) > MAX_ROWS:
            raise LimitError(f"the table is limited to about {MAX_ROWS:,} rows; the rule gives the numbers at any n")
        rows, n, accept = list[Row](), 0, -1
        for stretch in self._lines.stretches(self.truncate):
            reject = stretch.accept + 1 if stretch.end == self.truncate else stretch.reject
            for first, last, *numbers in (
                (n + 1, min(stretch.end, stretch.reject) - 1, accept, NO_NUMBER),
                (max(n + 1, stretch.reject), stretch.end - 1, accept, stretch.reject),
                (stretch.end, stretch.end, stretch.accept, reject if reject <= stretch.end else NO_NUMBER),
            ):
                _extend(rows, Row(first, min(last, up_to), *(None if k < 0 else k for k in numbers)))
            n, accept = stretch.end, stretch.accept
            if n >= up_to:
                break
        return rows

    def rows_to(self, up_to: int) -> float:
        """About how many rows the table has up to there."""
        return min(up_to := parse.integer(up_to, "up_to"), self.truncate or up_to) * min(
            2 * tight(self.slope, 8).guess(), 1
        )

    def _accepted(self, quality: Quality) -> Real:
        if quality.p in (0, 1):
            return Real(1 - quality.p)
        if self._is_a_ruin():
            return _ruin(self._lines, quality.p).value
        walk = self._walk(quality)
        return 1 - walk.rejected() if at(walk.rejected(), 64).magnitude() < 0 else walk.accepted()

    def _sampled(self, quality: Quality) -> Real:
        if not quality.p:
            return Real(self._first_acceptance())
        return _ruin(self._lines, quality.p).asn if self._is_a_ruin() else self._walk(quality).average_sample()

    def _passed(self, quality: Quality) -> Real:
        if not self._lot:
            return self._accepted(quality)
        share = self._unsampled(self._first_acceptance())
        return self._walk(quality).accepted(self._lot) if share and 0 < quality.p < 1 else Real(share * (not quality.p))

    def _typical_level(self) -> Fraction:
        return (self._lines.p1 + self._lines.p2) / 2

    def _first_acceptance(self) -> int:
        self._check_the_work()
        return min(self._lines.first_accepting(0), self.truncate or MAX_SIZE)

    def _is_a_ruin(self) -> bool:
        return self._lines.p1 + self._lines.p2 == 1 and not self.truncate

    def _walk(self, quality: Quality) -> Walk:
        self._check_the_work()
        return Walk(self._lines, self.truncate, quality.p)

    def _check_the_work(self) -> None:
        """At p = slope, the undecided mass falls by e^-1 in 2 width^2/(pi^2 slope (1 - slope)) units."""
        slope, rest, width = (
            tight(value, 8).ends()[1] for value in (self.slope, 1 - self.slope, self.h_accept + self.h_reject + 1)
        )
        if width > slope * MAX_SIZE:
            raise LimitError(f"the plan would sample more than the limit of {MAX_SIZE:,} units")
        units = min(math.ceil(10 * width**2 / (slope * rest)), self.truncate or MAX_SIZE**2)
        if units * min(2 * slope, Fraction(1)) * (20 + width * min(1 / slope + 1, width / 2)) > MAX_WORK:
            raise LimitError(
                f"the plan's curves need more than the limit of {MAX_WORK:,} steps; set p1 and p2 further apart"
            )


def _extend(rows: list[Row], row: Row) -> None:
    if row.first > row.last:
        return
    if rows and (rows[-1].accept, rows[-1].reject) == (row.accept, row.reject):
        row = replace(rows.pop(), last=row.last)
    rows.append(row)


def _ruin(lines: Lines, p: Fraction) -> SequentialOC:
    """With p1 + p2 = 1, the plan is the gambler's ruin. Its risks are rational, and may equal alpha and beta."""
    down, up = lines.first_accepting(0), replace(lines, alpha=lines.beta, beta=lines.alpha).first_accepting(0)
    if 2 * p == 1:
        return SequentialOC(Real(Fraction(up, up + down)), Real(up * down))
    odds = Real((1 - p) / p)
    accepted = (odds**down - odds ** (up + down)) / (1 - odds ** (up + down))
    return SequentialOC(accepted, (up - accepted * (up + down)) / (2 * p - 1))


def sequential_plan(p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA) -> SequentialPlan:
    """Wald's lines: with d defectives in n, accept if d <= slope n - h_accept, and reject if d >= slope n + h_reject.

    With q = 1 - p and G = ln(p2 q1/(p1 q2)): h_accept = ln((1 - alpha)/beta)/G, h_reject = ln((1 - beta)/alpha)/G and
    slope = ln(q1/q2)/G. The plan may miss alpha or beta; it is a `SamplingPlan`, and `judge` gives its true risks.

    >>> plan = sequential_plan(p1="1%", p2="5%")
    >>> plan.h_accept.digits(6), plan.h_reject.digits(6), plan.slope.digits(6)
    ('1.36386', '1.75102', '0.0249854')
    """
    return SequentialPlan(p1, p2, alpha, beta)


def sequential_oc(
    p: Number, p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA, truncate: Number | None = None
) -> SequentialOC:
    """The exact probability that the plan of `sequential_plan` accepts at p, and its exact average sample.

    With `truncate`, a lot that is undecided at that n is accepted if d <= slope n, and rejected otherwise. That is
    Wald's rule: accept if the sample is at least as likely at p1 as at p2.

    >>> oc = sequential_oc(p="5%", p1="1%", p2="5%")
    >>> oc.value.digits(12), oc.asn.digits(12)
    ('0.100552931108', '71.0473330214')
    """
    plan = SequentialPlan(p1, p2, alpha, beta, truncate)
    return SequentialOC(plan.probability_of_acceptance(p), plan.average_sample(p))
