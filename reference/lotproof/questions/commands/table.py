"""`lotproof table`: a printed table, regenerated. Its numbers keep the paper's units."""

from dataclasses import dataclass, replace

from lotproof.exact.errors import InputError
from lotproof.papers.audit import PAPER_TABLES, paper_tables
from lotproof.questions.answer import Answer, Data, Plot
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, OutputOptions
from lotproof.questions.context import Context
from lotproof.questions.given import GivenOptions, report_replaced
from lotproof.questions.option_kinds import NameAndValue, Text
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.writing.tables import Table


class Options(OutputOptions):
    name = Option(
        [],
        Text(),
        label="Table",
        help="The table to regenerate, such as murphy-1.",
        metavar="TABLE",
        restated=False,
    )
    settings = Option(
        ["--set"],
        NameAndValue("INPUT=VALUES"),
        label="Your own inputs",
        help="Your own values for one input of the table, such as p1=1%,2%.",
        repeatable=True,
    )
    plot = Common.plot
    digits = replace(Common.digits, default="10")


@dataclass(frozen=True, kw_only=True)
class TableListQuestion(Question):
    description = "the list of tables"

    def answer(self, context: Context) -> Answer:
        rows = [(table.name, table.title, " ".join(table.grid)) for table in PAPER_TABLES.values()]
        table = Table(("table", "title", "inputs to set"), rows)
        return Answer(
            headline=f"{len(rows)} printed tables can be regenerated.", details=[table], data=Data.of_table(table)
        )


@dataclass(frozen=True, kw_only=True)
class RegenerateTableQuestion(Question):
    description = "regenerating a table"

    name: str
    settings: tuple[tuple[str, str], ...]
    plot: str | None
    digits: int

    def answer(self, context: Context) -> Answer:
        printed, *others = paper_tables(self.name)
        if others:
            raise InputError(f"name one table: {', '.join(each.name for each in (printed, *others))}")
        if self.plot and not printed.figure:
            raise InputError(f"{printed.name} has no figure; leave out {Options.plot}")
        if self.plot and self.settings:
            context.caution(f"{Options.settings} is not used in the figure, which is the paper's")
        report_replaced([(name, f"{Options.settings} {name}={text}", text) for name, text in self.settings], context)

        rows = printed.inputs({name: text.split(",") for name, text in self.settings})
        found = printed.regenerate(context.progress(rows, len(rows), "Computing"), self.digits)
        computed = [
            cell
            for record, row in zip(found.records(), rows, strict=True)
            for name, cell in record.items()
            if cell != row.get(name)
        ]
        if not any("." in str(cell) for cell in computed):
            context.not_used(Options.digits, reason="because the table has only whole numbers")
        table = replace(found, title="", notes=())
        return Answer(
            headline=found.title,
            details=[table],
            footnotes=found.notes,
            data=Data.of_table(table),
            plots=[Plot(printed.figure, {})] if self.plot and printed.figure else [],
        )


def choose(given: GivenOptions) -> Question:
    return given.build(RegenerateTableQuestion if given.has(Options.name) else TableListQuestion)


COMMAND = Command(
    name="table",
    examples=[
        "lotproof table sylvester-b2 --digits 50 --format csv",
        "lotproof table amado-1 --set p1=1%,2% --set ratio=2,3,4",
    ],
    options=Options,
    choose=choose,
)
