"""`lotproof standard`: its help, and which options ask which question."""

from lotproof.questions.command import Command
from lotproof.questions.commands.standard.options import StandardOptions as Options
from lotproof.questions.given import GivenOptions
from lotproof.questions.question import Question


def choose(given: GivenOptions) -> Question:
    if given.has(Options.variables):
        from lotproof.questions.commands.standard.variables import VariablesLookupQuestion

        return given.build(VariablesLookupQuestion, chosen_by={Options.variables: True})
    if given.has(Options.file) and given.has(Options.classes):
        from lotproof.questions.commands.standard.class_log import ClassLogQuestion

        return given.build(ClassLogQuestion)
    if given.has(Options.file):
        from lotproof.questions.commands.standard.log import LogQuestion

        return given.build(LogQuestion)
    if given.has(Options.classes, Options.found):
        from lotproof.questions.commands.standard.classes import LotWithClassesQuestion

        return given.build(LotWithClassesQuestion)
    if given.has(Options.scheme, Options.p, Options.plot):
        from lotproof.questions.commands.standard.scheme import SchemeQuestion

        return given.build(SchemeQuestion, chosen_by={Options.scheme: True})
    from lotproof.questions.commands.standard.lookup import LookupQuestion

    return given.build(LookupQuestion)


COMMAND = Command(
    name="standard",
    description=[
        "FILE has a row for each lot, with the lot size, the sample size and the number found, under the usual headers "
        "such as Qty Received, Qty Inspected and Qty Rejected. "
        "Columns `severity` and `decision` are checked against the switching rules. "
        "With classes of defect, FILE has a column for each class in place of `found`.",
    ],
    examples=[
        "lotproof standard --lot-size 1200 --aql 1.0",
        "lotproof standard --lot-size 1200 --aql 1.0 --severity tightened --sampling double",
        "lotproof standard --lot-size 1200 --aql 1.0 --variables",
        "lotproof standard --lot-size 1200 --class critical=0,major=1.0,minor=4.0 --found critical=0,major=2,minor=9",
        "lotproof standard --letter K --aql 1.0 --scheme --plot scheme.png",
        "lotproof standard lots.csv --aql 1.0 --reduced",
        "lotproof standard receiving.xlsx --aql 1.0 --by supplier --order date",
    ],
    options=Options,
    choose=choose,
)
