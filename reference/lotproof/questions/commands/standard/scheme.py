"""The long run under the switching rules of MIL-STD-105E, beside the normal plan alone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.exact.real import Real
from lotproof.plans import levels
from lotproof.questions.answer import Answer, Data, Plot, table_of
from lotproof.questions.commands.standard.lot import OneAqlQuestion, aql_in_words
from lotproof.questions.context import Context
from lotproof.questions.curves import chosen_levels, highest_level
from lotproof.questions.lots import infinite_lot_note
from lotproof.questions.option_kinds import TypedNumber
from lotproof.standards.plan import StandardPlan
from lotproof.standards.scheme import mil105e_scheme
from lotproof.standards.tables import SEVERITIES
from lotproof.writing.plots.curves import curves_plot

_PERCENTS = ("p", "accepted_normal", "accepted_tightened", "accepted_reduced")
_HEADINGS = {
    "accepted_normal": "accepted, normal alone",
    "accepted_tightened": "accepted, switching",
    "accepted_reduced": "accepted, with reduced",
    "asn_normal": "asn, normal alone",
    "asn_tightened": "asn, switching",
    "asn_reduced": "asn, with reduced",
}
_FOOTNOTES = (
    '"Normal alone" is the normal plan with no switching. "Switching" is the long run over all lots between normal and '
    'tightened inspection, and "with reduced" among all three. asn is the average sample size.',
    "The level p stays constant, inspection never stops, and the limit numbers of Table VIII are not applied.",
)


@dataclass(frozen=True)
class SchemePoint:
    """At one level: the normal plan alone, switching with tightened inspection, and switching with reduced too."""

    p: Fraction
    accepted_normal: Real
    accepted_tightened: Real
    accepted_reduced: Real
    asn_normal: Real
    asn_tightened: Real
    asn_reduced: Real


@dataclass(frozen=True, kw_only=True)
class SchemeQuestion(OneAqlQuestion):
    description = "the long run under the switching rules"

    p: tuple[TypedNumber, ...]
    plot: str | None
    digits: int

    def answer(self, context: Context) -> Answer:
        plans = [self.plan(severity) for severity in SEVERITIES]
        normal = plans[0]
        finite_lot = (normal.lot_size or 0) if normal.model == "hypergeometric" else 0
        chosen = chosen_levels(self.p, context, are_rates=normal.model == "poisson")
        highest = highest_level([normal], finite_lot)
        title = f"{self.lot_in_words(normal.letter_asked)}, {aql_in_words(normal.aql)}; {normal.model} model"

        points = self._points(normal, chosen or levels.round_steps(highest, finite_lot))
        table = replace(table_of(points, self.digits, _PERCENTS), headings=_HEADINGS)
        numbers = "; ".join(f"{plan.severity} {plan.numbers()}" for plan in plans)
        plots = []
        if self.plot:
            plots.append(_plot(self._points(normal, levels.fine_steps(max([highest, *chosen]), finite_lot)), title))
        return Answer(
            headline=f"The long run under the switching rules of {title}.",
            details=[table, f"The scheme's plans for {self.sampling} sampling, as n (Ac/Re): {numbers}."],
            footnotes=[*_FOOTNOTES, *infinite_lot_note(normal.model, normal.lot_size)],
            data=Data.of_table(table, points),
            inputs_shown="all",
            plots=plots,
        )

    def _points(self, normal: StandardPlan, steps: Sequence[Fraction]) -> list[SchemePoint]:
        points = []
        for p in steps:
            switching, with_reduced = (
                mil105e_scheme(
                    normal.aql,
                    p=p,
                    lot_size=self.lot_size,
                    level=self.level or "II",
                    letter=self.letter,
                    sampling=self.sampling,
                    model=self.model,
                    reduced=reduced,
                )
                for reduced in (False, True)
            )
            point = SchemePoint(
                p=p,
                accepted_normal=normal.probability_of_acceptance(p),
                accepted_tightened=switching.value,
                accepted_reduced=with_reduced.value,
                asn_normal=normal.average_sample(p),
                asn_tightened=switching.asn,
                asn_reduced=with_reduced.asn,
            )
            points.append(point)
        return points


def _plot(points: Sequence[SchemePoint], title: str) -> Plot:
    curves = {
        "normal alone": [{"accepted": point.accepted_normal, "asn": point.asn_normal} for point in points],
        "switching": [{"accepted": point.accepted_tightened, "asn": point.asn_tightened} for point in points],
        "with reduced": [{"accepted": point.accepted_reduced, "asn": point.asn_reduced} for point in points],
    }
    return Plot(curves_plot, {"levels": [point.p for point in points], "plans": curves, "marks": [], "title": title})
