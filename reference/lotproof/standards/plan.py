"""A plan of MIL-STD-105E."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..exact import parse
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.remembered import cached_property
from ..plans.multistage import MultistagePlan, Stage, operating
from ..plans.plan import SamplingPlan
from ..plans.quality import Quality
from . import tables, terms

SELDOM = Fraction(1, 10)


class StandardPlan(MultistagePlan):
    """What `mil105e_plan` returns. Each stage that is begun counts as inspected in full, as far as the lot goes."""

    def __init__(
        self, aql: str, letter: str, severity: str, sampling: str, model: str, lot_size: Number | None
    ) -> None:
        SamplingPlan.__init__(self, model, lot_size)
        self.aql, self.severity, self.letter_asked = aql, severity, letter
        self.letter_used = tables.followed(severity, letter, aql)
        single = tables.sample_size(severity, self.letter_used), tables.printed(severity, self.letter_used, aql)
        self.sampling_used, size, numbers = tables.stages(*single, sampling)
        self.sizes = (size,) * len(numbers)
        self.accept, self.reject = zip(*map(_accept_and_reject, numbers), strict=True)
        self.inspects_all = 0 < self._lot <= size
        self.unresolved = sampling != "single" and (severity, letter, aql) in tables.UNRESOLVED
        self.carried_out = tuple(_within_lot(list(map(Stage, self.sizes, self.accept, self.reject)), self._lot))
        *earlier, last = self.carried_out
        self.deciding = (*earlier, replace(last, accept=last.reject - 1))  # a count in the gap accepts
        self._size = self.deciding[0].size if len(self.deciding) == 1 else None

    def __str__(self) -> str:
        return f"{self.letter_asked}, AQL {self.aql}%, {self.severity}: {self.numbers()}"

    def numbers(self) -> str:
        """Each stage as n (Ac/Re)."""
        return self._numbers

    @cached_property
    def _numbers(self) -> str:
        return " + ".join(map(Stage.label, self.carried_out))

    def rule(self) -> str:
        last, counted = self.carried_out[-1], "defects" if self.model == "poisson" else "defectives"
        words = " Otherwise ".join(stage.rule(not k, counted) for k, stage in enumerate(self.carried_out))
        if self.inspects_all:
            words = words.replace(f"sample {self._lot}", f"inspect all {self._lot} units", 1)
        if last.reject > last.accept + 1:
            words += " With a count between, accept this lot, and return to normal inspection."
        return words

    def _details(self, quality: Quality) -> dict[str, Real]:
        return {} if self._size else super()._details(quality)

    def above_accept_number(self, p: Number) -> Real:
        """The chance that the count ends above Ac. That ends reduced inspection, even where it accepts the lot."""
        *earlier, last = self.carried_out
        return 1 - operating((*earlier, replace(last, reject=last.accept + 1)), self._quality(p)).value

    def seldom_accepted(self) -> Real | None:
        """The level at which 10% of lots pass, if there is one."""
        return seldom_accepted(self)

    @property
    def aql_level(self) -> Fraction:
        """The AQL as a level p."""
        return Fraction(self.aql) / 100


def mil105e_plan(
    aql_percent: Number,
    lot_size: Number | None = None,
    level: str = "II",
    letter: str | None = None,
    severity: str = "normal",
    sampling: str = "single",
    model: str | None = None,
) -> StandardPlan:
    """The plan of MIL-STD-105E for a lot size and inspection level (Table I), or for a code letter (Tables II to IV).

    The AQL is in percent, so 1.0 is 1%, and must be one of the tables' 26. `severity` is normal, tightened or
    reduced, and `sampling` single, double or multiple. A letter that is given takes the place of the lot's.

    `sizes` are the stages' own sizes; `accept` and `reject` count all stages so far, and -1 allows no acceptance.
    A reduced plan may end with a gap between the two, in which the lot is accepted and normal inspection returns.
    An arrow leads from `letter_asked` to `letter_used`, whose sample size goes with it. Where the standard has no
    double or multiple plan, `sampling_used` names the kind that stands in. If the first sample reaches the lot,
    `inspects_all` is true; `sizes` stay those of the table. `unresolved` is true where the sources disagree.

    The result is a `SamplingPlan`. Its `model` is binomial unless another is given, and Poisson for an AQL above 10.

    >>> plan = mil105e_plan(aql_percent=6.5, lot_size=20000)
    >>> plan.letter_asked, plan.letter_used, plan.sizes, plan.accept, plan.reject
    ('M', 'L', (200,), (21,), (22,))
    """
    aql = terms.aql_column(aql_percent)
    return StandardPlan(
        aql,
        terms.chosen_letter(lot_size, level, letter),
        parse.choice(severity, "severity", tables.SEVERITIES),
        parse.choice(sampling, "sampling", tables.SAMPLINGS),
        terms.model_at(aql, model),
        lot_size,
    )


def _accept_and_reject(numbers: str) -> tuple[int, int]:
    accept, reject = numbers.replace("#", "-1").split("/")
    return int(accept), int(reject)


def _within_lot(stages: Sequence[Stage], lot: int) -> Iterator[Stage]:
    """A stage that uses up the lot is the last. The count can then rise no more, so the later Ac apply at once."""
    left = lot or parse.MAX_SIZE
    for stage in stages:
        if stage.size >= left:
            yield Stage(left, min(stages[-1].accept, stage.reject - 1), stage.reject)
            return
        yield stage
        left -= stage.size


def seldom_accepted(plan: SamplingPlan) -> Real | None:
    """The level at which 10% of lots pass. None where so small a lot cannot hold enough defectives."""
    if plan.model != "poisson" and plan.probability_of_acceptance(1) > SELDOM:
        return None
    return plan.quality_at(SELDOM)
