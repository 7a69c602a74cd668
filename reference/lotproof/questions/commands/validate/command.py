"""`lotproof validate`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.validate.options import ValidateOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    if given.has(Options.as_json):
        given.context.not_used(Options.all_cases, reason=f"with {Options.as_json}, which lists every case")
    if given.has(Options.file):
        from lotproof.questions.commands.validate.file import AnswerFileQuestion

        return given.build(AnswerFileQuestion)
    from lotproof.questions.commands.validate.program import ProgramQuestion

    return given.build(ProgramQuestion)


COMMAND = Command(
    name="validate",
    description=["Exits with 1 if a count differs, or a real result has too few correct digits."],
    examples=[
        "lotproof validate answers.csv --function binomial_cdf",
        'lotproof validate book.xlsx --function binomial_cdf --column value="my answer"',
        "lotproof validate oc.csv --function binomial_cdf --set n=80 --across p --as-printed",
        "lotproof validate --grade everyday -- python my_adapter.py",
        "lotproof validate --known known.txt --html record.html -- ./my_adapter",
    ],
    options=Options,
    choose=choose,
)
