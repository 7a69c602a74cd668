"""`lotproof chart`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.chart.design import DesignsQuestion, GivenChartQuestion
from lotproof.questions.commands.chart.options import ChartOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    if given.has(Options.file):
        from lotproof.questions.commands.chart.counts import AcceptanceChartQuestion, ShewhartChartQuestion

        if given.has(Options.p1, Options.p2, Options.c, Options.method):
            return given.build(AcceptanceChartQuestion)
        return given.build(ShewhartChartQuestion)
    if given.has(Options.n, Options.c):
        return given.build(GivenChartQuestion)
    return given.build(DesignsQuestion)


COMMAND = Command(
    name="chart",
    description=[
        "FILE has a count for each subgroup, and may have its label and its size. "
        "With two levels, a subgroup of another size gets "
        "the limit for its own size. Shewhart's 3-sigma limits about the mean of the counts are shown too, or with no "
        "design, alone. For defects those are the limits of the c or the u chart, and a size need not be whole.",
        "With no FILE, the designs are compared; or a given chart is evaluated at the two levels, exactly and "
        "approximately.",
    ],
    examples=[
        "lotproof chart --p1 1.5% --p2 5.25%",
        "lotproof chart counts.csv --p1 1.5% --p2 5.25% --plot chart.png",
        "lotproof chart counts.csv --n 175 --c 5",
        "lotproof chart defects.csv --model poisson --plot u.png",
        "lotproof chart --n 175 --c 5 --p1 1.5% --p2 5.25%",
    ],
    options=Options,
    choose=choose,
)
