"""A CSP-1 plan, and what it inspects and lets out at each level."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...continuous import csp1, line
from ...continuous.design import Design
from ...exact.parse import shown
from ...plans import levels
from .. import Answer, Asker, Number, Record, Table, percent
from ..levels import chosen_levels
from .design import Continuous, figure_of

_WITH_CRITERION = {"inspected": "inspected_with_criterion", "actions": "actions_per_10000"}


class Curves(Continuous):
    p: Sequence[Number] = ()
    plot: bool = False
    digits: int = 6

    def _answer(self, asker: Asker) -> Answer:
        design, chosen, digits = self._design(asker), chosen_levels(self.p, asker), self.digits
        records = [self._at(design, p) for p in chosen or levels.round_steps(design.top, 0)]
        worst, found, at_limit = csp1.csp1_aoql(design.i, design.f), design.found, design.inspected_at_limit()
        reals = {"aoql": worst.value, "aoql_p": worst.p}
        notes = [f"The AOQL is {percent(worst.value, digits)}, at p = {percent(worst.p, digits)}."]
        notes += _rule_in_words(design, design.n, digits) if design.n else []
        if found:
            reals |= {"p_star": found.p_star, "risk": found.risk}
            notes.append(
                f"Inspection reaches its limit at p* = {percent(found.p_star, digits)}, where "
                f"{percent(found.risk, digits)} of screening sequences last that long."
            )
        if at_limit:
            reals |= {"inspected_at_p_star": at_limit[0], "inspected_at_p_star_approximation": at_limit[1]}
            exact, nearly = (percent(each, digits) for each in at_limit)
            notes.append(f"With the criterion, {exact} is inspected there; Murphy's approximation gives {nearly}.")
        head = {"i": design.i, "f": shown(design.f), "critical_length": design.n, "action": design.rule}
        title = f"CSP-1: screen until i = {design.i} units in a row are good, then sample f = {shown(design.f)}."
        return Answer(
            [Table.of(records, title, notes, ("p", "inspected", "aoq", "inspected_with_criterion"))],
            {**head, **{name: value.digits(digits) for name, value in reals.items()}, "rows": records},
            figure=figure_of(design, chosen) if self.plot else None,
        )

    def _at(self, design: Design, p: Fraction) -> Record:
        values, restarted = design.plain.quantities(p), design.quantities(p) if design.n else {}
        values |= {name: restarted[key] for key, name in _WITH_CRITERION.items() if restarted}
        return {"p": shown(p), **{name: value.digits(self.digits) for name, value in values.items()}}


def _rule_in_words(design: Design, n: int, digits: int) -> Iterator[str]:
    if design.rule == line.EARLY:
        yield f"Critical length {n}: take special action at the first defective after {n - design.i} screened units."
        return
    yield f"Critical length: take special action when {n} units have been screened without clearing."
    if design.rule == line.RESUME:
        all_bad = percent(design.quantities(Fraction(1))["aoq"], digits)
        yield f"Then resume sampling. The AOQL above no longer holds; at p = 100% the AOQ is {all_bad}."
