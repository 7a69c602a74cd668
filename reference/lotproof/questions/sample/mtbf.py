"""What the failures in a test's time show about the MTBF."""

from ...design.life_test import mtbf_bounds
from ...distributions.bounds import SIDES
from ...exact import parse
from ...exact.formatting import outward
from ...exact.real import Real
from .. import Answer, Asker, InputError, Number, Question, Record, one_result, percent, sentences
from ..plan.life_test import CONSTANT_RATE


class Mtbf(Question):
    """`stopped_at` is time or failure. Unless it is given, the lower bound is that of a fixed time, which is safer."""

    found: Number | None = None
    time: Number | None = None
    stopped_at: str | None = None
    confidence: Number = "95%"
    sides: str | None = None
    digits: int = 4
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if self.found is None or self.time is None:
            raise InputError("give the failures and the total time, as in --failures 4 --hours 5000")
        failures, time = parse.count(self.found, "found"), parse.positive(self.time, "time")
        confidence, at_a_failure = parse.probability(self.confidence, "confidence", "()"), self.stopped_at == "failure"
        sides = parse.choice(self.sides or "lower", "sides", SIDES)
        bounds = mtbf_bounds(failures, time, confidence, sides, at_a_failure)
        if bounds == (None, None):
            raise InputError("with no failures the MTBF has no upper bound; ask for --sides lower")
        unit = " hours" * (asker.called.get("time") == "--hours")
        record: Record = {"failures": failures, "time": parse.shown(time), "stopped_at": self.stopped_at or "time"}
        record |= {"confidence": parse.shown(confidence), "sides": sides}
        values = {"estimate": Real(time / failures) if failures else None, "lower": bounds[0], "upper": bounds[1]}
        record |= {name: None if value is None else value.digits(self.digits) for name, value in values.items()}
        record["sentence"] = title = (
            f"With {failures} failure{'s' * (failures != 1)} in {'a time of ' * (not unit)}{parse.shown(time)}{unit}, "
            f"the MTBF is {self._claim(*bounds)}{unit}, at {percent(confidence)} confidence (exact "
            f"{'two' if sides == 'both' else 'one'}-sided bound; the test stopped at "
            f"{'its last failure' if at_a_failure else 'a fixed time'})."
        )
        notes = [f"The estimate, time over failures, is {record['estimate']}{unit}."] * bool(failures)
        if failures and sides != "upper" and not self.stopped_at:
            other = self._claim(*mtbf_bounds(failures, time, confidence, sides, True))
            notes.append(f"If it stopped at its last failure, --stopped-at failure gives {other}{unit}.")
        return one_result(record, sentences(*notes, CONSTANT_RATE, title=title))

    def _claim(self, lower: Real | None, upper: Real | None) -> str:
        low, high = (end and outward(end, self.digits, up) for end, up in ((lower, False), (upper, True)))
        return f"between {low} and {high}" if low and high else f"at least {low}" if low else f"at most {high}"
