"""`lotproof theorem`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.theorem.options import TheoremOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    if given.has(Options.grid, Options.random):
        from lotproof.questions.commands.theorem.sweep import SweepQuestion

        return given.build(SweepQuestion)
    from lotproof.questions.commands.theorem.one_problem import TheoremQuestion

    return given.build(TheoremQuestion)


COMMAND = Command(
    name="theorem",
    description=[
        "The theorem says that if some sample size meets both risks with the acceptance number c, then the same is "
        "true of every larger c. With no options, this shows a counterexample.",
    ],
    examples=[
        "lotproof theorem --p1 37% --p2 48% --plot window.png",
        "lotproof theorem --grid 1%:50%:1% -o sweep.csv --plot map.png",
    ],
    options=Options,
    choose=choose,
)
