"""`lotproof csp`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.csp.options import CspOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    if given.has(Options.file):
        from lotproof.questions.commands.csp.replay import ReplayQuestion

        return given.build(ReplayQuestion)
    from lotproof.questions.commands.csp.design import CspCurvesQuestion

    return given.build(CspCurvesQuestion)


COMMAND = Command(
    name="csp",
    description=[
        "FILE lists the inspected units in order, with a column of findings such as pass and fail, or OK and NG."
    ],
    examples=[
        "lotproof csp --f 1/10 --aoql 1% --plot csp.png",
        "lotproof csp units.csv --f 1/10 --i 8",
    ],
    options=Options,
    choose=choose,
)
