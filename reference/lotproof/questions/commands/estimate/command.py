"""`lotproof estimate`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.estimate.options import EstimateOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    has_own_plan = given.has(Options.k, Options.max_percent_defective)
    has_standard_plan = given.has(Options.lot_size, Options.letter, Options.level, Options.severity)
    if has_own_plan or has_standard_plan or given.has(Options.form):
        from lotproof.questions.commands.estimate.decision import DecisionQuestion

        return given.build(DecisionQuestion)
    if given.has(Options.confidence, Options.reliability, Options.sides):
        from lotproof.questions.commands.estimate.interval import ToleranceIntervalQuestion

        return given.build(ToleranceIntervalQuestion)
    from lotproof.questions.commands.estimate.percent_defective import PercentDefectiveQuestion

    return given.build(PercentDefectiveQuestion)


COMMAND = Command(
    name="estimate",
    description=[
        "With a lot size and an AQL, or with your own k or M, each lot is accepted or rejected. With a confidence and "
        "a coverage, it gets a tolerance interval. Otherwise its percent defective is estimated.",
        "FILE has a column of measurements under any header; or several, such as Piece 1 and Piece 2 for a lot in each "
        "row, or Test 1 and Test 2 for repeated tests. A column of lots or batches separates the lots, and columns "
        "such as LSL and USL may give their limits.",
    ],
    examples=[
        "lotproof estimate widths.csv --lower 9.95 --upper 10.05 --lot-size 500 --aql 1%",
        "lotproof estimate --n 55 --mean 104.1 --sd 2.05 --lower 100 --k 1.95",
        "lotproof estimate widths.csv --confidence 95% --reliability 99% --plot widths.png",
        "lotproof estimate tests.csv --lower 100 --aql 10%",
        "lotproof estimate widths.csv --lower 9.95 --upper 10.05 --repeats pieces --by supplier",
    ],
    options=Options,
    choose=choose,
)
