"""A CSP-1 plan with its critical length, and what it inspects and lets through at each level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.continuous import csp1, line
from lotproof.continuous.design import Design, designed
from lotproof.exact.errors import InputError
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans import levels
from lotproof.questions.answer import Answer, Data, Plot, table_of
from lotproof.questions.commands.csp.options import CspOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.curves import chosen_levels
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.question import Question
from lotproof.questions.records import as_record, optional
from lotproof.questions.wording import percent


@dataclass(frozen=True, kw_only=True)
class CspQuestion(Question):
    """A question that takes the options that choose a plan."""

    f: Fraction
    i: int | None
    aoql: Fraction | None
    max_fraction: Fraction | None
    alpha: Fraction | None
    variant: str | None
    n: int | str | None  # the critical length, or "none"; without it, one is designed
    action: str | None

    def design(self, context: Context) -> Design:
        design = designed(
            self.f, self.i, self.aoql, self.n, max_fraction=self.max_fraction, alpha=self.alpha, variant=self.variant
        )
        if self.action and not design.n:
            raise InputError(f"{Options.action} needs a critical length; give one with {Options.n}")
        if design.remark:
            context.caution(design.remark)
        return replace(design, rule=self.action or line.RESTART)


@dataclass(frozen=True, kw_only=True)
class CspResult:
    i: int
    f: Fraction
    critical_length: int | None
    action: str
    aoql: Real
    aoql_p: Real
    p_star: Real | None = optional()  # the level at which the fraction F* is inspected
    risk: Real | None = optional()
    inspected_at_p_star: Real | None = optional()
    inspected_at_p_star_approximation: Real | None = optional()


@dataclass(frozen=True)
class CspPoint:
    p: Fraction
    inspected: Real
    aoq: Real
    inspected_with_criterion: Real | None = optional()
    actions_per_10000: Real | None = optional()


@dataclass(frozen=True, kw_only=True)
class CspCurvesQuestion(CspQuestion):
    description = "the design of a plan"

    p: tuple[TypedNumber, ...]
    plot: str | None
    digits: int

    def answer(self, context: Context) -> Answer:
        design = self.design(context)
        chosen = chosen_levels(self.p, context)
        points = [_point(design, p) for p in chosen or levels.round_steps(design.top, 0)]
        worst = csp1.csp1_aoql(design.i, design.f)
        inspected, approximation = design.inspected_at_limit() or (None, None)
        result = CspResult(
            i=design.i,
            f=design.f,
            critical_length=design.n,
            action=design.rule,
            aoql=worst.value,
            aoql_p=worst.p,
            p_star=design.found.p_star if design.found else None,
            risk=design.found.risk if design.found else None,
            inspected_at_p_star=inspected,
            inspected_at_p_star_approximation=approximation,
        )
        table = table_of(points, self.digits, percents=("p", "inspected", "aoq", "inspected_with_criterion"))
        rule = f"CSP-1: screen until i = {design.i} units in a row are good, then sample f = {shown(design.f)}."
        return Answer(
            headline=" ".join([rule, *_special_action(design)]),
            details=[table, *self._findings(design, result)],
            data=Data({**as_record(result, self.digits), "rows": table.records()}, table, [result]),
            inputs_shown=[Options.f, Options.i, Options.n, Options.action],
            plots=[csp_plot(design, chosen)] if self.plot else [],
        )

    def _findings(self, design: Design, result: CspResult) -> list[str]:
        def written(value: Real) -> str:
            return percent(value, self.digits)

        findings = [f"The AOQL is {written(result.aoql)}, at p = {written(result.aoql_p)}."]
        if design.n and design.rule == line.RESUME:
            all_defective = design.quantities(Fraction(1))["aoq"]
            findings.append(
                "That AOQL no longer holds if sampling resumes after the action; "
                f"at p = 100% the AOQ is then {written(all_defective)}."
            )
        if result.p_star is not None and result.risk is not None:
            findings.append(
                f"Inspection reaches its limit at p* = {written(result.p_star)}, where "
                f"{written(result.risk)} of screening sequences reach the critical length."
            )
        if result.inspected_at_p_star is not None and result.inspected_at_p_star_approximation is not None:
            findings.append(
                f"With the criterion, {written(result.inspected_at_p_star)} is inspected there; "
                f"Murphy's approximation gives {written(result.inspected_at_p_star_approximation)}."
            )
        return findings


def _point(design: Design, p: Fraction) -> CspPoint:
    plain = design.plain.quantities(p)
    if not design.n:
        return CspPoint(p, plain["inspected"], plain["aoq"])
    with_criterion = design.quantities(p)
    return CspPoint(p, plain["inspected"], plain["aoq"], with_criterion["inspected"], with_criterion["actions"])


def _special_action(design: Design) -> list[str]:
    if not design.n:
        return []
    if design.rule == line.EARLY:
        after = design.n - design.i
        return [f"Critical length {design.n}: take special action at the first defective after {after} screened units."]
    rule = f"Critical length: take special action when {design.n} units have been screened without clearing."
    return [rule, "Then resume sampling."] if design.rule == line.RESUME else [rule]


def csp_plot(design: Design, chosen: Sequence[Fraction]) -> Plot:
    from lotproof.writing.plots.curves import curves_plot

    steps = levels.fine_steps(max([design.top, *chosen]), 0)
    plans = {"CSP-1": design.plain}
    if design.n:
        rule = "" if design.rule == line.RESTART else f", {design.rule}"
        plans[f"critical length {design.n}{rule}"] = design
    curves = {label: [plan.quantities(p) for p in steps] for label, plan in plans.items()}
    worst = csp1.csp1_aoql(design.i, design.f)
    marks = [("aoq", "AOQL", (worst.p, worst.value))]
    title = f"CSP-1 with i = {design.i} and f = {float(design.f):g}"
    return Plot(curves_plot, {"levels": steps, "plans": curves, "marks": marks, "title": title})
