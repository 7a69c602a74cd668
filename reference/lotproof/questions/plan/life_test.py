"""A life test: the least one for two MTBFs or for one, or the true risks of a given one."""

from dataclasses import replace
from fractions import Fraction

from ...design.life_test import life_test_plan, mean_at, two_mtbfs
from ...distributions.poisson import Poisson
from ...exact import parse
from ...exact.formatting import outward
from ...exact.parse import shown
from ...exact.real import MAX_DIGITS, Real
from ...plans.problem import ALPHA
from ...writing.plots.curves import acceptance_against
from .. import Answer, Asker, InputError, Number, Plot, Question, Record, Table, one_result, percent
from ..evidence import evidence_for
from ..levels import consumers_risk

CONSTANT_RATE = "Time is summed over all units on test, and failures are taken to come at a constant rate."


class LifeTest(Question):
    upper_mtbf: Number | None = None
    lower_mtbf: Number | None = None
    time: Number | None = None
    c: Number | None = None
    alpha: Number = ALPHA
    beta: Number | None = None
    confidence: Number | None = None
    plot: bool = False
    digits: int = 6
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        asker.unused("alpha" * (self.upper_mtbf is None), "without --upper-mtbf")
        asker.unused("beta confidence" * (self.lower_mtbf is None), "without --lower-mtbf")
        if self.time is not None:
            return self._judged()
        if self.lower_mtbf is None:
            raise InputError("give the MTBF that must fail, as in --upper-mtbf 2000 --lower-mtbf 1000")
        if self.upper_mtbf is None:
            return self._for_one_mtbf(parse.positive(self.lower_mtbf, "lower_mtbf"))
        asker.unused("c", "in a design for two MTBFs; with --time too, that test is judged")
        found = life_test_plan(self.upper_mtbf, self.lower_mtbf, self.alpha, self._beta)
        rounded = (Fraction(outward(found.time, digits, up=True)) for digits in range(self.digits, MAX_DIGITS))
        evidence, usable = evidence_for("life test"), next((t for t in rounded if found.longest_time >= t), None)
        if usable is None:
            raise InputError("only one time meets both risks, and no decimal reaches it; loosen a risk")
        record: Record = {"time": found.time.digits(self.digits), "c": found.c}
        record |= {"longest_time": found.longest_time.digits(self.digits), "time_to_use": shown(usable)}
        longest = max(Fraction(outward(found.longest_time, self.digits, up=False)), usable)
        note = (
            f"Any time from {shown(usable)} to {shown(longest)} meets both risks; "
            f"the least, with any c, is {found.time.digits(min(self.digits + 2, MAX_DIGITS))} ({evidence})."
        )
        return evidence.added_to(self._shown(record, usable, found.c, _rule(usable, found.c), note))

    @property
    def _beta(self) -> Fraction:
        return consumers_risk(self.beta, self.confidence)

    def _for_one_mtbf(self, lower: Fraction) -> Answer:
        time = lower * mean_at(c := parse.count(self.c or 0, "c"), self._beta)
        usable = Fraction(outward(time, self.digits, up=True))
        note = (
            f"Passing shows, with {percent(1 - self._beta)} confidence, an MTBF above {shown(lower)}. "
            "To protect the producer too, give --upper-mtbf."
        )
        record: Record = {"time": time.digits(self.digits), "c": c, "time_to_use": shown(usable)}
        return self._shown(record, usable, c, _rule(usable, c), note)

    def _judged(self) -> Answer:
        if self.c is None or not self._sides():
            raise InputError("to judge a test, give --time and --c, with --lower-mtbf, --upper-mtbf or both")
        time, c = parse.positive(self.time or 0, "time"), parse.count(self.c, "c")
        met = [risk <= allowed for _, risk, allowed in self._risks(time, c).values()]
        what = "both risks" if len(met) == 2 else "that risk"
        title = f"This test {'meets' if all(met) else 'does NOT meet'} {what}."
        return self._shown({"time": shown(time), "c": c, "feasible": all(met)}, time, c, title, _rule(time, c))

    def _sides(self) -> dict[str, tuple[Fraction, Fraction]]:
        """By party: its MTBF, and the risk allowed there."""
        if self.upper_mtbf is not None and self.lower_mtbf is not None:
            two_mtbfs(self.upper_mtbf, self.lower_mtbf)
        sides = {}
        if self.upper_mtbf is not None:
            sides["producer"] = (
                parse.positive(self.upper_mtbf, "upper_mtbf"),
                parse.probability(self.alpha, "alpha", "()"),
            )
        if self.lower_mtbf is not None:
            sides["consumer"] = parse.positive(self.lower_mtbf, "lower_mtbf"), self._beta
        return sides

    def _risks(self, time: Fraction, c: int) -> dict[str, tuple[Fraction, Real, Fraction]]:
        risks = {}
        for party, (mtbf, allowed) in self._sides().items():
            failures = Poisson(parse.bounded(time / mtbf, "time over the MTBF"))
            risks[party] = mtbf, failures.sf(c) if party == "producer" else failures.cdf(c), allowed
        return risks

    def _shown(self, record: Record, time: Fraction, c: int, title: str, note: str) -> Answer:
        risks = self._risks(time, c)
        record = record | {f"{party}_risk": risk.digits(self.digits) for party, (_, risk, _) in risks.items()}
        rows = [
            (party, shown(mtbf), percent(risk, self.digits), percent(allowed))
            for party, (mtbf, risk, allowed) in risks.items()
        ]
        answer = one_result(record, Table(("", "MTBF", "risk", "allowed"), rows, title, [note, CONSTANT_RATE]))
        return replace(answer, figure=self._figure(time, c)) if self.plot else answer

    def _figure(self, time: Fraction, c: int) -> Plot:
        sides = self._sides()
        usually = Fraction((time / mean_at(c, Fraction(9, 10))).digits(2))
        top = Fraction(5, 4) * max(usually, *(mtbf for mtbf, _ in sides.values()))
        points = [(top * k / 160, Poisson(time * 160 / (top * k)).cdf(c)) for k in range(1, 161)]
        marks = {
            f"{party}'s point": (mtbf, 1 - risk if party == "producer" else risk)
            for party, (mtbf, risk) in sides.items()
        }
        title = f"Total time {shown(time)}, c = {c}"
        return Plot(acceptance_against, {"points": points, "marks": marks, "axis": "True MTBF", "title": title})


def _rule(time: Fraction, c: int) -> str:
    allowed = f"{c} or fewer failures" if c else "no failure"
    return f"Test for a total time of {shown(time)}; accept with {allowed}, and reject at failure {c + 1}."
