"""Does this lot pass? Its measurements are held against a k or an M: the user's, or those of MIL-STD-414."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ...exact import parse
from ...exact.real import Real
from ...reading.headers import Wanted
from ...reading.measurements import LIMITS
from ...variables import mil414_tables
from ...variables.decision import Working, working
from ...variables.kmethod import MAX_K
from ...variables.mil414 import mil414_plan
from .. import Answer, Asker, InputError, Number, Record, Table
from ..from_file import name_overridden
from ..readings.doubts import Doubt
from ..standard.variables import NOT_Z19, heading, remarks
from .measurements import MeasuredLot, Measurements, OfALot

_LINES = {
    "n": "sample size, n",
    "outside": "values outside the limits",
    "mean": "mean",
    "sd": "standard deviation, s",
    "lower": "lower limit, L",
    "upper": "upper limit, U",
    "q_lower": "Q_L = (mean - L)/s",
    "q_upper": "Q_U = (U - mean)/s",
    "percent_lower": "estimated percent below L",
    "percent_upper": "estimated percent above U",
    "percent_defective": "estimated percent defective",
    "k": "least Q allowed, k",
    "max_percent_defective": "greatest percent allowed, M",
}


class Criterion(NamedTuple):
    """A plan's numbers as they were printed or typed, and what is to be said of it."""

    n: int | None
    k: str | None
    most: str | None
    record: Record
    notes: tuple[str, ...] = ()


class Decision(Measurements):
    """With a FILE, `n` is the plan's sample size. `rule` is the form, 1 or 2."""

    k: Number | None = None
    max_percent_defective: Number | None = None
    aql: Number | None = None
    lot_size: Number | None = None
    level: str | None = None
    letter: str | None = None
    severity: str | None = None
    rule: str | None = None
    round_q: bool = False
    reads_itself = ("aql",)

    @property
    def _is_own_plan(self) -> bool:
        return (self.k, self.max_percent_defective) != (None, None)

    def stated(self) -> dict[str, object]:
        stated = {"form" if name == "rule" else name: value for name, value in super().stated().items()}
        if stated.pop("aql", None) is None or self._is_own_plan:
            return stated
        return stated | {"aql_percent": self._aql_readings()[0]}

    def _answer(self, asker: Asker) -> Answer:
        if self._is_own_plan:
            asker.unused("aql lot_size level letter severity", "with a k or an M of your own")
        elif self.aql is None:
            raise InputError("give the plan: --k or --m; or for that of MIL-STD-414, --lot-size and --aql")
        else:
            asker.unused("n" * bool(self.file), "where the standard gives the plan, and FILE the sample")
            asker.unused("level" * bool(self.letter), "where --letter takes its place")
        return super()._answer(asker)

    def _wanted(self) -> Wanted:
        wanted = super()._wanted()
        return wanted if self._is_own_plan else replace(wanted, optional=[*wanted.optional, "lot_size"])

    def _aql_readings(self) -> list[Fraction]:
        """In percent. A bare number is a percent to the standard, and a fraction to the rest of this command."""
        level = parse.number(self.aql, "--aql")
        readings = [100 * level] if parse.has_unit(self.aql) else [level, 100 * level]
        return [each for each in readings if each in map(Fraction, mil414_tables.AQLS)] or readings[:1]

    def _doubts_of_options(self) -> Iterator[Doubt]:
        if not self._is_own_plan and len(readings := list(map(parse.shown, self._aql_readings()))) > 1:
            fact = f"The AQL {self.aql} has no % sign, and may be {readings[0]}% or {readings[1]}%"
            yield Doubt(fact, f"--aql {readings[1]}%", {"aql": f"{readings[1]}%"}, ours=f"--aql {readings[0]}%")
        if not self.rule:
            fact = "The sample lies between k and M, which are not quite the same plan"
            yield Doubt(fact, "--form 2", {"rule": "2"}, ours="--form 1", is_slight=True)
        if not self.round_q:
            yield Doubt("The printed Table B-5 takes Q to two places", "--round-q", {"round_q": True}, is_slight=True)

    def _criterion(self, lot: MeasuredLot, asker: Asker) -> Criterion:
        if self._is_own_plan:
            k, most = self.k, self.max_percent_defective
            return Criterion(
                parse.count(self.n, "n", 3) if self.file and self.n is not None else None,
                None if k is None else parse.shown(parse.bounded(k, "k", limit=MAX_K)),
                None if most is None else parse.shown(parse.percentage(most, "M")),
                {},
            )
        cell = lot.row.numeral("lot_size") if lot.row else None
        if lot.row:
            name_overridden(asker, lot.row, {"lot_size": cell}, vars(self))
        level, size = self.level or "IV", cell or self.lot_size
        if size is None and self.letter is None:
            raise InputError("the standard's plan needs --lot-size, or a column of lot sizes")
        plan = mil414_plan(self._aql_readings()[0], size, level, self.letter, self.severity or "normal")
        record: Record = {"aql_percent": plan.aql, "lot_size": plan.lot_size, "severity": plan.severity}
        words = f"{heading(plan, None if self.letter else level)}: n = {plan.n}. {NOT_Z19}"
        record |= {"letter_used": plan.letter_used}
        return Criterion(plan.n, plan.printed_k, plan.printed_m, record, (words, *remarks(plan, level)))

    def _of_a_lot(self, lot: MeasuredLot, asker: Asker) -> OfALot:
        sample, plan = self._sample(lot, 3), self._criterion(lot, asker)
        if isinstance(size := plan.record.get("lot_size"), int) and sample.n > size:
            raise InputError(f"a sample of {sample.n} cannot come from a lot of {size}")
        found = working(sample, lot.limits["lower"], lot.limits["upper"], 2 if self.round_q else None)
        form, accepted, reason = self._verdict(found, plan, asker)
        record: Record = {"lot": lot.name, "verdict": "accept" if accepted else "reject", "form": form, "n": sample.n}
        record |= {"mean": Real(sample.mean).digits(self._resolved(Real(sample.mean), sample.sd))}
        record |= {"sd": sample.sd.digits(self.digits), **lot.limits, **self._steps(found)}
        record |= {"k": plan.k, "max_percent_defective": plan.most, "plan_n": plan.n, **plan.record, **lot.counted()}
        title = f"{'ACCEPT' if accepted else 'REJECT'} the lot: {reason}."
        record["warnings"] = ""
        if plan.n not in (None, sample.n):
            record["warnings"] = warning = f"the sample has {sample.n} pieces, and the plan calls for {plan.n}"
            asker.warn(lot.named(warning))
            title += f" BUT {warning}, so this is not that plan's decision, and does not have its risks."
        words = _as_a_form(record, title, [*plan.notes, *self._remarks(lot)])
        return OfALot(record, words, accepted, f"{record['verdict']}, as {reason}")

    def _steps(self, found: Working) -> Record:
        values = {f"q_{side}": found.indices[side].value() if side in found.indices else None for side in LIMITS}
        values |= {f"percent_{side}": found.estimates.get(side) for side in LIMITS} | {"percent_defective": found.total}
        return {name: None if value is None else value.digits(self.digits) for name, value in values.items()}

    def _verdict(self, found: Working, plan: Criterion, asker: Asker) -> tuple[int, bool, str]:
        """The form that decides, whether it accepts, and why. Two limits always go by their estimates."""
        has_two, total = len(found.indices) == 2, found.total.digits(self.digits)
        if has_two or None in (plan.k, plan.most):
            asker.unused("rule", "with two limits, whose estimates are added" if has_two else "with only k, or only M")
        estimate = f"the two estimates add up to {total}%, which is" if has_two else f"the estimate, {total}%, is"
        if plan.most is not None and (has_two or plan.k is None or self.rule == "2"):
            asker.unused("k" * has_two, "with two limits and an M")
            passes = found.passes_m(Fraction(plan.most))
            return 2, passes, f"{estimate} {'at most' if passes else 'above'} M = {plan.most}% (form 2)"
        k = Fraction(str(plan.k))
        passes = found.passes_k(k)
        if has_two and (passes or found.total > found.m_of(k)):
            most = f"M = {found.m_of(k).digits(self.digits)}%, the estimate at k = {plan.k}"
            return 2, passes, f"{estimate} {'at most' if passes else 'above'} {most} (form 2)"
        q = min(value for each in found.indices.values() if (value := each.value()) is not None)
        return 1, passes, f"Q = {q.digits(self.digits)} is {'at least' if passes else 'below'} k = {plan.k} (form 1)"


def _as_a_form(record: Record, title: str, notes: list[str]) -> Table:
    shown = record | {"outside": record["values"] and f"{record['outside']} of {record['values']}"}
    if None in (record["lower"], record["upper"]):
        shown["percent_defective"] = None  # the same as the line above it
    elif record["max_percent_defective"] is not None:
        shown["k"] = None
    rows = [(words, shown[name]) for name, words in _LINES.items() if shown[name] is not None]
    return Table((f"lot {record['lot']}" if record["lot"] else "", "value"), rows, title, notes)
