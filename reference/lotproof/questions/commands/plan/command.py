"""`lotproof plan`: its help, and which options ask which question.

Each question's module is imported only when it is chosen, since together they load most of the package.
"""

from collections.abc import Mapping
from fractions import Fraction

from lotproof.exact.errors import InputError
from lotproof.exact.parse import has_unit
from lotproof.questions.command import Command
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import TwoPointQuestion
from lotproof.questions.given import GivenOptions
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.questions.wording import percent

_SINGLE: dict[Option, object] = {Options.kind: "single"}
_BY_VARIABLES: dict[Option, object] = {Options.kind: "variables", Options.variables: True}


def choose(given: GivenOptions) -> Question:
    kind = given[Options.kind]
    is_by_variables = kind == "variables" or given.has(Options.variables, Options.sigma)
    has_acceptable_level = given.has(Options.p1, Options.defectives1)
    has_rejectable_level = given.has(Options.p2, Options.defectives2, Options.reliability)

    if given.has(Options.upper_mtbf, Options.lower_mtbf, Options.time):
        from lotproof.questions.commands.plan.life_test import LifeTestQuestion

        return given.build(LifeTestQuestion)
    if kind == "least-inspection" or given.has(Options.process_average, Options.aoql):
        from lotproof.questions.commands.plan.least_inspection import LeastInspectionQuestion

        return given.build(LeastInspectionQuestion, chosen_by={Options.kind: "least-inspection"})
    if given.has(Options.plans, Options.sizes, Options.accept, Options.reject):
        from lotproof.questions.commands.plan.given_plans import GivenPlansQuestion

        return _once_or_for_each_row(given, GivenPlansQuestion)
    if not has_acceptable_level and not given.has(Options.file):
        if is_by_variables and not given.has(Options.compare):
            from lotproof.questions.commands.plan.variables import ToleranceFactorQuestion

            return given.build(ToleranceFactorQuestion, chosen_by=_BY_VARIABLES)
        if has_rejectable_level:
            from lotproof.questions.commands.plan.one_point import OnePointQuestion

            return given.build(OnePointQuestion, chosen_by=_SINGLE)
    if given.has(Options.p1) and given.has(Options.lot_size) and not has_rejectable_level:
        _point_to_the_standard(given, is_by_variables)
    return _choose_for_two_points(given, is_by_variables)


def _choose_for_two_points(given: GivenOptions, is_by_variables: bool) -> Question:
    kind = given[Options.kind]
    if given.has(Options.compare):
        from lotproof.questions.commands.plan.comparison import ComparisonQuestion

        return given.build(ComparisonQuestion, chosen_by={Options.compare: True})
    if is_by_variables:
        from lotproof.questions.commands.plan.variables import VariablesPlanQuestion

        return _once_or_for_each_row(given, VariablesPlanQuestion, chosen_by=_BY_VARIABLES)
    if kind == "curtailed":
        from lotproof.questions.commands.plan.comparison import CurtailedPlanQuestion

        return _once_or_for_each_row(given, CurtailedPlanQuestion, chosen_by={Options.kind: kind})
    if kind == "double":
        from lotproof.questions.commands.plan.double import DoublePlanQuestion

        return _once_or_for_each_row(given, DoublePlanQuestion, chosen_by={Options.kind: kind})
    if kind == "sequential":
        from lotproof.questions.commands.plan.sequential import SequentialPlanQuestion

        return _once_or_for_each_row(given, SequentialPlanQuestion, chosen_by={Options.kind: kind})
    if given.has(Options.trace):
        from lotproof.questions.commands.plan.methods import TraceQuestion

        return given.build(TraceQuestion, chosen_by={**_SINGLE, Options.trace: True})
    if given[Options.method] == "all":
        from lotproof.questions.commands.plan.methods import AllMethodsQuestion

        return _once_or_for_each_row(given, AllMethodsQuestion, chosen_by={**_SINGLE, Options.method: "all"})
    if given.has(Options.file):
        from lotproof.questions.commands.plan.each_row import OneOrTwoPointsQuestion

        return _once_or_for_each_row(given, OneOrTwoPointsQuestion, chosen_by=_SINGLE)
    from lotproof.questions.commands.plan.single import SinglePlanQuestion

    return given.build(SinglePlanQuestion, chosen_by=_SINGLE)


def _once_or_for_each_row(
    given: GivenOptions, question: type[TwoPointQuestion], chosen_by: Mapping[Option, object] | None = None
) -> Question:
    if not given.has(Options.file):
        return given.build(question, chosen_by)
    from lotproof.questions.commands.plan.each_row import COLUMN_OPTIONS, EachRowQuestion

    for option in (Options.plot, Options.certificate):
        if given.has(option):
            raise InputError(f"{option} cannot be used with a FILE; ask for one row's plan by its options instead")
    given.postpone_range_checks(*COLUMN_OPTIONS.values())
    return given.build(EachRowQuestion, template=given.build(question, chosen_by))


def _point_to_the_standard(given: GivenOptions, is_by_variables: bool) -> None:
    """A lot size and an AQL, with no rejectable level, are what the military standards ask for."""
    if given.has(Options.file):
        return
    aql = given.text(Options.p1).strip()
    level = given.use(Options.p1)
    if not has_unit(aql) and level < Fraction(1, 10):  # a larger bare number was probably meant as a percent already
        aql = percent(level)
    standard = "MIL-STD-414" if is_by_variables else "MIL-STD-105E"
    command = "lotproof standard --variables" if is_by_variables else "lotproof standard"
    raise InputError(
        f"{Options.p2} is missing; for the plan of {standard}, which needs only a lot size and an AQL, "
        f"run `{command} --lot-size {given[Options.lot_size]} --aql {aql}`"
    )


COMMAND = Command(
    name="plan",
    description=[
        "With an acceptable and a rejectable level, the plan meets both the producer's and the consumer's risk. "
        "With a rejectable level alone, or a reliability, it meets only the consumer's.",
        "FILE has a row for each problem, with columns named like the options. An option fills the empty cells.",
    ],
    examples=[
        "lotproof plan --aql 1% --ltpd 5%",
        "lotproof plan --aql 1% --ltpd 5% --lot-size 130",
        "lotproof plan --confidence 95% --reliability 99%",
        "lotproof plan --tolerable 5% --expected 1% --confidence 95%",
        "lotproof plan --aql 1% --ltpd 5% --plan 80,2 --plan 132,3 --plot oc.png",
        "lotproof plan --plan 80,2",
        "lotproof plan --aql 37% --ltpd 48% --method all",
        "lotproof plan --aql 1% --ltpd 5% --variables",
        "lotproof plan --confidence 95% --reliability 99% --variables --n 30",
        "lotproof plan --aql 1% --ltpd 5% --kind double",
        "lotproof plan --aql 1% --ltpd 5% --compare --plot samples.png",
        "lotproof plan --lot-size 5000 --process-average 0.3% --ltpd 1%",
        "lotproof plan --upper-mtbf 2000 --lower-mtbf 1000 --alpha 10%",
        "lotproof plan --upper-mtbf 2000 --lower-mtbf 1000 --hours 18800 --c 13",
        "lotproof plan plans.csv --format csv",
    ],
    options=Options,
    choose=choose,
)
