"""`lotproof bound`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.bound.options import BoundOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    if given.has(Options.time) or (given.has(Options.stopped_at) and not given.has(Options.file)):
        from lotproof.questions.commands.bound.mtbf import MtbfQuestion

        return given.build(MtbfQuestion)
    if given.has(Options.file):
        from lotproof.questions.commands.bound.each_row import COLUMN_OPTIONS, EachSampleQuestion

        given.postpone_range_checks(*COLUMN_OPTIONS)
        return given.build(EachSampleQuestion)
    from lotproof.questions.commands.bound.count import BoundQuestion

    return given.build(BoundQuestion)


COMMAND = Command(
    name="bound",
    description=[
        "The bounds are exact. The sentence that states them rounds them outward, so that it stays true.",
        "FILE has a row for each sample, with the number found and the sample size; or for an MTBF, the failures and "
        "the hours. An option fills the empty cells.",
    ],
    examples=[
        "lotproof bound --found 3 --n 132",
        "lotproof bound --found 3 --n 132 --sides both --confidence 90%",
        "lotproof bound --found 0 --n 100 --lot-size 1000",
        "lotproof bound --found 14 --n 5 --model poisson",
        "lotproof bound --failures 4 --hours 5000 --confidence 60%",
    ],
    options=Options,
    choose=choose,
)
