"""One point, by variables: the k with which n measurements show a reliability."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ...distributions.bounds import SIDES
from ...exact import parse
from ...exact.formatting import outward
from ...variables.kmethod import constant, is_known
from ...variables.plan import MAX_K_INVERTED, VariablesPlan
from ...variables.tolerance import tolerance_factor
from ...writing.plots.curves import consumer_mark
from .. import Answer, Asker, InputError, Number, Plot, Record, Table, percent
from .figure import acceptance_plot
from .points import NO_LEVELS, ConsumerPoint

SIZES = (3, 5, 10, 15, 20, 30, 50, 100)
_HEADINGS = {"k_up": "k, rounded up", "accepted_level": "95% of lots pass at"}
_RULES = {
    "upper": "the mean lies at least {k} {unit} inside the limit",
    "lower": "the mean lies at least {k} {unit} above the lower limit",
    "both": "mean - {k} s and mean + {k} s both lie within the two limits",
}


class Factors(ConsumerPoint):
    n: Number | None = None
    sides: str = "upper"
    sigma: str = "unknown"
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        p, sides = self._level(), parse.choice(self.sides, "sides", SIDES)
        if sides == "both" and is_known(self.sigma):
            raise InputError("the two-sided factor is for sigma unknown; leave out --sigma known, or --sides both")
        asker.unused("model lot_size", "with a variables plan, whose lots are normal")
        asker.unused("plot" * (sides == "both"), "with two sides, where the curve depends on the lot's centre")
        sizes = SIZES if self.n is None else (parse.count(self.n, "n", 1),)
        records = [self._record(n, p, sides) for n in asker.progress(sizes, len(sizes), "Finding k")]
        n, k = ("n", "k") if self.n is None else (sizes[0], records[0]["k_up"])
        rule = _RULES[sides].format(k=k, unit="sigma" if is_known(self.sigma) else "s")
        table = Table.of(records, f"Measure {n}; accept when {rule}.", list(self._notes(p, sides)), ["accepted_level"])
        figure = self._figure(records, p) if self.plot and sides != "both" else None
        return Answer([replace(table, headings=_HEADINGS)], figure=figure)

    def _level(self) -> Fraction:
        if not self.has_bad:
            raise InputError(NO_LEVELS)
        if self.defectives2 is not None:
            raise InputError("a variables plan takes the lot to be normal and endless; give --p2, not --defectives2")
        return parse.probability(self._p2, "p2", "()")

    def _record(self, n: int, p: Fraction, sides: str) -> Record:
        beta = self.allowed_beta
        k = constant(n, p, beta, known=True) if is_known(self.sigma) else tolerance_factor(n, 1 - p, 1 - beta, sides)
        up = outward(k, min(self.digits, 4), up=True)
        record: Record = {"n": n, "sides": sides, "k": k.digits(self.digits), "k_up": up}
        if sides != "both" and abs(Fraction(up)) <= MAX_K_INVERTED:
            record["accepted_level"] = VariablesPlan(n, up, self.sigma).quality_at("95%").digits(3)
        return record

    def _notes(self, p: Fraction, sides: str) -> Iterator[str]:
        yield (
            f"Passing shows, with {percent(1 - self.allowed_beta)} confidence, that at least {percent(1 - p)} of the "
            f"lot lies within {'the two limits' if sides == 'both' else 'that limit'}."
        )
        if sides == "both":
            yield "k is the exact two-sided tolerance factor."
        else:
            yield "k is the exact one-sided tolerance factor; for two limits together, add --sides both."
        yield "A variables plan rests on a normal lot."
        yield "This protects the consumer alone. To protect the producer too, give --aql and --ltpd."

    def _figure(self, records: list[Record], p: Fraction) -> Plot:
        """The smallest samples are left out, since their curves would squeeze the others against the axis."""
        plans = [VariablesPlan(str(each["n"]), str(each["k_up"]), self.sigma) for each in records[3::2] or records]
        return acceptance_plot({str(plan): plan for plan in plans}, [consumer_mark(p, self.allowed_beta)])
