"""The long run under the switching rules, beside the normal plan alone."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...exact.parse import shown
from ...exact.real import Real
from ...plans import levels
from ...standards.plan import mil105e_plan
from ...standards.scheme import mil105e_scheme
from ...standards.tables import SEVERITIES
from ...writing.plots.curves import curves_plot
from .. import Answer, Asker, Number, Plot, Table
from ..levels import chosen_levels
from ..plan.figure import reach
from ..words import of_an_endless_lot
from .lot import LotAndAql

_LABELS = {"normal": "normal alone", "tightened": "switching", "reduced": "with reduced"}
_NOTES = (
    "normal alone is that plan, with no switching. The others are over all lots in the long run, and are no one "
    "plan's: switching is between normal and tightened inspection, and with reduced is among all three.",
    "The level p stays constant, inspection never stops, and the limit numbers of Table VIII are not applied.",
)


class LongRun(LotAndAql):
    p: Sequence[Number] = ()
    plot: bool = False
    digits: int = 4
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        given = self._arguments(asker)
        plans = [mil105e_plan(**given, severity=severity) for severity in SEVERITIES]
        normal = plans[0]
        lot = normal.lot_size or 0 if normal.model == "hypergeometric" else 0
        chosen = chosen_levels(self.p, asker, normal.model == "poisson")
        top, title = reach([normal], lot), f"{self._heading(normal)}; {normal.model} model"
        figure = None
        if self.plot:
            fine = levels.fine_steps(max([top, *chosen]), lot)
            curves = {_LABELS[name]: each for name, each in _curves(given, fine).items()}
            figure = Plot(curves_plot, {"levels": fine, "plans": curves, "marks": [], "title": title})
        steps = chosen or levels.round_steps(top, lot)
        curves = _curves(given, steps)
        names = {f"{what}_{name}": (what, name) for what in ("accepted", "asn") for name in curves}
        columns = [[point[what].digits(self.digits) for point in curves[name]] for what, name in names.values()]
        stated = "; ".join(f"{plan.severity} {plan.numbers()}" for plan in plans)
        notes = [f"The scheme's plans for {self.sampling} sampling, as n (Ac/Re): {stated}.", *_NOTES]
        table = Table(
            ["p", *names],
            list(zip(map(shown, steps), *columns, strict=True)),
            title,
            notes + of_an_endless_lot(normal.model, normal.lot_size),
            shares=["p", *(f"accepted_{name}" for name in curves)],
            headings={column: f"{what}, {_LABELS[name]}" for column, (what, name) in names.items()},
        )
        return Answer([table], figure=figure)


def _curves(given: dict[str, Any], steps: Sequence[Fraction]) -> dict[str, list[dict[str, Real]]]:
    plan = mil105e_plan(**given)
    curves = {"normal": [{"accepted": plan.probability_of_acceptance(p), "asn": plan.average_sample(p)} for p in steps]}
    for name, reduced in (("tightened", False), ("reduced", True)):
        schemes = (mil105e_scheme(p=p, reduced=reduced, **given) for p in steps)
        curves[name] = [{"accepted": scheme.value, "asn": scheme.asn} for scheme in schemes]
    return curves
