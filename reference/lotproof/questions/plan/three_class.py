"""A three-class plan: its verdict on a list of counts, or its chance of acceptance."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

from ...exact import parse
from ...exact.real import Real
from ...plans import three_class
from ...plans.three_class import ThreeClassPlan, three_class_oc, three_class_plan
from ...writing.plots.curves import acceptance_against
from .. import Answer, Asker, InputError, Number, Plot, Question, Record, Table, one_result, percent, sentences

_SELDOM, _USUALLY = Fraction(5, 100), Fraction(95, 100)
_SHARES = "p_marginal", "p_bad", "accepted"


class ThreeClass(Question):
    n: Number | None = None
    c: Number | None = None
    says_it_all = True

    def _size_and_c(self) -> tuple[Number, Number]:
        if self.n is None or self.c is None:
            raise InputError("give the plan, as in --n 5 --c 2 --m 100 --M 1000")
        return self.n, self.c


class AtChances(ThreeClass):
    p_marginal: Number | None = None
    p_bad: Number | None = None
    digits: int = 4

    def _answer(self, asker: Asker) -> Answer:
        if self.p_marginal is None or self.p_bad is None:
            raise InputError("give both --p-marginal and --p-bad")
        accepted = three_class_oc(*self._size_and_c(), self.p_marginal, self.p_bad)
        marginal, bad = (percent(parse.number(each)) for each in (self.p_marginal, self.p_bad))
        title = (
            f"With {marginal} of units marginal and {bad} bad, the plan n = {self.n}, c = {self.c} "
            f"accepts {percent(accepted, self.digits)} of lots."
        )
        return one_result({"accepted": accepted.digits(self.digits)}, sentences(title=title))


class WithLimits(ThreeClass):
    m: Number | None = None
    big_m: Number | None = None

    def _plan(self) -> ThreeClassPlan:
        if self.m is None or self.big_m is None:
            raise InputError("give the plan, as in --n 5 --c 2 --m 100 --M 1000")
        return three_class_plan(*self._size_and_c(), self.m, self.big_m)


class Verdict(WithLimits):
    """Each of `counts` is a number, or a list with commas. A count such as <10 serves if it settles the class."""

    counts: Sequence[Number] = ()

    def _answer(self, asker: Asker) -> Answer:
        plan, typed = self._plan(), ",".join(map(str, self.counts))
        items = [item for item in re.split(r"[,;\s]+", re.sub(r"([<>])\s+", r"\1", typed)) if item]
        if grouped := [item for item in items if re.fullmatch(r"0\d\d", item)]:
            raise InputError(f"the count {grouped[0]} may be the end of a larger one; write no thousands separator")
        if len(items) != plan.n:
            raise InputError(f"the plan takes n = {plan.n} counts, and {len(items)} are given")
        classes = [_class_of(plan, item) for item in items]
        verdict, marginal, bad = (
            "accept" if plan.accepts(classes) else "reject",
            *map(classes.count, ("marginal", "bad")),
        )
        title = (
            f"{verdict.upper()} the lot: of {plan.n} counts, {bad or 'none'} above M = {parse.shown(plan.big_m)}, and "
            f"{marginal or 'none'} above m = {parse.shown(plan.m)} but not above M; c = {plan.c} of those are allowed."
        )
        table = Table(("unit", "count", "class"), list(zip(range(1, plan.n + 1), items, classes, strict=True)), title)
        return Answer([table], table.data() | {"verdict": verdict, "marginal": marginal, "bad": bad})


def _class_of(plan: ThreeClassPlan, item: str) -> str:
    count = parse.measurement(item.lstrip("<>"), "a count", 0)
    if item[0] not in "<>":
        return plan.class_of(count)
    if count <= plan.m if item[0] == "<" else count >= plan.big_m:
        return "good" if item[0] == "<" else "bad"
    raise InputError(f"the count {parse.quoted(item)} may lie on either side of m or M, so its class is not known")


class Curve(WithLimits):
    """The mean and the deviation are those of log10 of a count."""

    log_mean: Sequence[Number] = ()
    log_sd: Number = "0.8"
    plot: bool = False
    digits: int = 4

    def _answer(self, asker: Asker) -> Answer:
        plan, sd = self._plan(), parse.bounded(self.log_sd, "--log-sd", limit=10)
        if not plan.m:
            raise InputError("lognormal counts are never 0, so the curve needs an m above 0")
        if sd < Fraction(1, 100):
            raise InputError(f"--log-sd must be at least 0.01, not {parse.quoted(self.log_sd)}")
        usually, seldom = (plan.log_mean_at(chance, sd) for chance in (_USUALLY, _SELDOM))
        items = [item for text in self.log_mean for item in str(text).split(",")]
        step = Fraction(1, 4) if seldom - usually > 1 else Fraction(1, 10)
        step *= math.ceil((seldom - usually) / step / 12)
        grid = [k * step for k in range(math.floor(usually / step) - 1, math.ceil(seldom / step) + 2)]
        means = [parse.bounded(item, "--log-mean, which is log10 of a count,", limit=30) for item in items] or grid
        title = (
            f"n = {plan.n}, c = {plan.c}, m = {parse.shown(plan.m)}, M = {parse.shown(plan.big_m)}, "
            f"where log10 of a count is normal with the deviation {parse.shown(sd)}."
        )
        notes = [self._point(words, mean, sd) for words, mean in (("pass", usually), ("fail", seldom))]
        table = Table.of([self._record(plan, mean, sd) for mean in means], title, notes, _SHARES)
        data = table.data() | {
            "usually_accepted": usually.digits(self.digits),
            "seldom_accepted": seldom.digits(self.digits),
        }
        return Answer([table], data, figure=self._figure(plan, sd, [*grid, *means], title) if self.plot else None)

    def _record(self, plan: ThreeClassPlan, mean: Fraction, sd: Fraction) -> Record:
        _, marginal, bad = plan.chances(mean, sd)
        values = {"geometric_mean": three_class.geometric_mean(Real(mean))}
        values |= {"arithmetic_mean": three_class.arithmetic_mean(Real(mean), sd), "p_marginal": marginal, "p_bad": bad}
        values["accepted"] = plan.accepted(mean, sd)
        return {"log_mean": parse.shown(mean), **{name: value.digits(self.digits) for name, value in values.items()}}

    def _point(self, words: str, mean: Real, sd: Fraction) -> str:
        geometric, arithmetic = three_class.geometric_mean(mean), three_class.arithmetic_mean(mean, sd)
        return (
            f"95% of lots {words} at a mean log10 of {mean.digits(self.digits)}: a geometric mean of "
            f"{geometric.digits(self.digits)}, and an arithmetic mean of {arithmetic.digits(self.digits)}."
        )

    def _figure(self, plan: ThreeClassPlan, sd: Fraction, means: list[Fraction], title: str) -> Plot:
        fine = [min(means) + (max(means) - min(means)) * Fraction(k, 100) for k in range(101)]
        points = [(mean, plan.accepted(mean, sd)) for mean in fine]
        heading = title.replace(", where", "\nwhere").rstrip(".")
        return Plot(
            acceptance_against, {"points": points, "marks": {}, "axis": "Mean of log10 count", "title": heading}
        )
