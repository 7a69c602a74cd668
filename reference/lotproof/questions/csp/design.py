"""What chooses a CSP-1 plan and its critical length."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...continuous import csp1, line
from ...continuous.design import Design, designed
from ...plans import levels
from ...writing.plots.curves import curves_plot
from .. import Asker, InputError, Number, Plot, Question


class Continuous(Question):
    """`n` is the critical length, or "none"; without it, one is designed."""

    f: Number
    i: Number | None = None
    aoql: Number | None = None
    max_fraction: Number | None = None
    alpha: Number | None = None
    variant: str | None = None
    n: Number | None = None
    action: str | None = None

    def _design(self, asker: Asker) -> Design:
        texts = {name: None if (value := getattr(self, name)) is None else str(value) for name in Continuous.defaults()}
        del texts["f"], texts["action"]
        design = replace(designed(str(self.f), **texts), rule=self.action or line.RESTART)
        if self.action and not design.n:
            raise InputError("--action needs a critical length")
        if design.remark:
            asker.warn(design.remark)
        return design


def figure_of(design: Design, chosen: Sequence[Fraction]) -> Plot:
    fine = levels.fine_steps(max([design.top, *chosen]), 0)
    label = f"critical length {design.n}" + f", {design.rule}" * (design.rule != line.RESTART)
    plans = {"CSP-1": design.plain} | ({label: design} if design.n else {})
    worst = csp1.csp1_aoql(design.i, design.f)
    values = {label: [plan.quantities(p) for p in fine] for label, plan in plans.items()}
    marks, title = [("aoq", "AOQL", (worst.p, worst.value))], f"CSP-1 with i = {design.i} and f = {float(design.f):g}"
    return Plot(curves_plot, {"levels": fine, "plans": values, "marks": marks, "title": title})
