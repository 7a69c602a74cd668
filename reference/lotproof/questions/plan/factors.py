"""One point, by variables: the k with which n measurements show a reliability."""

from ...exact import parse
from ...exact.formatting import outward
from ...variables.kmethod import LEAST_TAIL, checked_size, constant, is_known
from ...variables.plan import VariablesPlan
from ...variables.tolerance import SIDES, tolerance_factor
from ...writing.plots.curves import consumer_mark
from .. import Answer, Asker, InputError, Number, Plot, Record, Table, percent
from .figure import acceptance_plot
from .points import ConsumerPoint

SIZES = (3, 5, 10, 15, 20, 30, 50, 100)
USUALLY = "95%"


class Factors(ConsumerPoint):
    n: Number | None = None
    sides: str = "upper"
    sigma: str = "unknown"
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if not self.has_bad:
            raise InputError(
                "give two levels, as in --aql 1% --ltpd 5%; or one, as in --confidence 95% --reliability 99%"
            )
        if self.defectives2 is not None:
            raise InputError("a variables plan takes the lot to be normal and endless; give --p2, not --defectives2")
        asker.unused("model lot_size", "with a variables plan, whose lots are normal")
        p, is_both = parse.probability(self._p2, "p2", "()"), parse.choice(self.sides, "sides", SIDES) == "both"
        if is_both and is_known(self.sigma):
            raise InputError("the two-sided factor is for sigma unknown; leave out --sigma known, or --sides both")
        sizes = SIZES if self.n is None else (parse.count(self.n, "n", 1),)
        records = [self._record(n, is_both) for n in asker.progress(sizes, len(sizes), "Finding k")]
        unit, k = "sigma" if is_known(self.sigma) else "s", "k" if self.n is None else records[0]["k_up"]
        rule = {
            "upper": f"the mean lies at least {k} {unit} inside the limit",
            "lower": f"the mean lies at least {k} {unit} above the lower limit",
            "both": f"mean - {k} s and mean + {k} s both lie within the two limits",
        }[self.sides.lower()]
        notes = [
            f"Passing shows, with {percent(1 - self.allowed_beta)} confidence, that at least {percent(1 - p)} of the "
            f"lot lies within {'the two limits' if is_both else 'that limit'}.",
            "k is the exact two-sided tolerance factor."
            if is_both
            else "k is the exact one-sided tolerance factor; for two limits together, add --sides both.",
            "A variables plan rests on a normal lot. This one protects the consumer alone; for the producer too, give "
            "--aql and --ltpd.",
        ]
        headings = {"k_up": "k, rounded up", "accepted_level": f"{USUALLY} of lots pass at"}
        table = Table.of(
            records, f"Measure {sizes[0] if self.n else 'n'}; accept when {rule}.", notes, ["accepted_level"]
        )
        table = Table(table.columns, table.rows, table.title, notes, table.shares, headings)
        asker.unused("plot" * is_both, "with two sides, where the curve depends on the lot's centre")
        return Answer([table], figure=self._figure(records) if self.plot and not is_both else None)

    def _record(self, n: int, is_both: bool) -> Record:
        p, beta = parse.number(self._p2), self.allowed_beta
        if is_known(self.sigma):
            k = constant(checked_size(n, known=True), p, beta, known=True)
        else:
            k = tolerance_factor(n, 1 - p, 1 - beta, self.sides)
        record: Record = {"n": n, "sides": self.sides.lower(), "k": k.digits(self.digits)}
        record["k_up"] = up = outward(k, min(self.digits, 4), up=True)
        if is_both or abs(k) > 99 or p < LEAST_TAIL:
            return record
        return record | {"accepted_level": VariablesPlan(n, up, self.sigma).quality_at(USUALLY).digits(3)}

    def _figure(self, records: list[Record]) -> Plot:
        plans = [VariablesPlan(str(each["n"]), str(each["k_up"]), self.sigma) for each in records[3::2] or records]
        mark = consumer_mark(parse.number(self._p2), self.allowed_beta)
        return acceptance_plot({str(plan): plan for plan in plans}, [mark])
