"""`lotproof golden`: list the golden tables, export their cases, regenerate them, or check a stored copy."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lotproof.catalogue import CATALOGUE, lookup
from lotproof.conformance import foreign
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.golden import tables
from lotproof.golden.case import GRADES, TAGS, Case
from lotproof.questions import option_kinds
from lotproof.questions.answer import Answer, Data, Listing, Outcome
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, JsonOptions
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Choice, ListKind
from lotproof.questions.options import Option, Options
from lotproof.questions.question import Question
from lotproof.questions.wording import counted
from lotproof.writing.tables import Cell, Table


class FunctionNames(ListKind):
    """Names with commas between them."""

    metavar = "NAME"

    def parse(self, text: str, name: str) -> list[str]:
        return [function.strip() for function in text.split(",")]


class Tag(Choice):
    """A tag, in which a space or an underscore may stand for a hyphen."""

    def parse(self, text: str, name: str) -> str:
        return parse.choice(text.replace(" ", "-").replace("_", "-"), name, self.choices)


class Selection:
    """The options that choose among the golden cases. `validate` has them too."""

    functions = Option(
        ["--function"],
        FunctionNames(),
        label="Function",
        help="Only the cases of this function.",
        repeatable=True,
    )
    grades = Option(
        ["--grade"],
        Choice(*GRADES),
        label="Grade",
        help="Only the cases of this grade.",
        repeatable=True,
        on_page=False,
    )
    tags = Option(
        ["--tag"],
        Tag(*TAGS),
        label="Tag",
        help="Only the cases with this tag.",
        repeatable=True,
        metavar="TAG",
        on_page=False,
    )


def catalogue_names(functions: Sequence[str]) -> list[str]:
    """The catalogue's names for these functions, which may be called as in a spreadsheet. With none, all of them."""
    names = []
    for function in functions:
        names += [function] if function in CATALOGUE else foreign.ours(function) or [lookup(function).name]
    return list(dict.fromkeys(names)) or list(CATALOGUE)


def _into_folder(folder: str, texts: Mapping[str, str]) -> Answer:
    return Answer(
        headline=f"Wrote {len(texts)} files to {Path(folder)}",
        files={str(Path(folder, name)): text for name, text in texts.items()},
        creates_folders=True,
    )


@dataclass(frozen=True, kw_only=True)
class ListQuestion(Question):
    description = "the list of golden tables"

    def answer(self, context: Context) -> Answer:
        rows: list[list[Cell]] = []
        total = 0
        for function in CATALOGUE:
            cases = tables.golden_cases(function)
            total += len(cases)
            rows.append([function, *(len(tables.selected(cases, [grade])) for grade in GRADES), len(cases)])
        table = Table(("function", *GRADES, "cases"), rows)
        return Answer(
            headline=f"There are {len(rows)} golden tables, with {total} cases.",
            details=[table],
            footnotes=[f"The tables are in {tables.GOLDEN}"],
            data=Data.of_table(table),
        )


class ExportOptions(Options):
    folder = Option(
        [],
        option_kinds.Path(folder=True),
        label="Folder or workbook",
        help="The folder or the .xlsx workbook to write. Without it, the cases go to standard output.",
        metavar="FOLDER",
        on_page=False,
    )
    functions = Selection.functions
    grades = Selection.grades
    tags = Selection.tags
    digits = replace(Common.digits, default=str(tables.DIGITS))
    layout = Option(
        ["--format"],
        Choice("csv", "jsonl", "xlsx"),
        label="Format",
        help="jsonl has each request with its answer. xlsx has the inputs, and an empty column for your formula.",
        default_help="csv, or xlsx for a name that ends so",
        on_page=False,
    )


@dataclass(frozen=True, kw_only=True)
class ExportQuestion(Question):
    description = "exporting golden cases"

    folder: str | None
    functions: tuple[str, ...]
    grades: tuple[str, ...]
    tags: tuple[str, ...]
    digits: int
    layout: str | None

    def inputs(self) -> dict[str, object]:
        """Nothing is added to the exported text."""
        return {}

    def answer(self, context: Context) -> Answer:
        layout = self.layout or ("xlsx" if (self.folder or "").lower().endswith(".xlsx") else "csv")
        functions = catalogue_names(self.functions)
        if layout == "csv" and not self.folder and len(functions) != 1:
            raise InputError(
                f"each function has its own CSV table; name one with {ExportOptions.functions}, or give a FOLDER"
            )
        selected = [tables.selected(tables.golden_cases(name), self.grades, self.tags) for name in functions]
        chosen = [cases for cases in selected if cases]
        if not chosen:
            raise InputError("no golden case fits that choice of function, grade and tag")
        if layout == "xlsx":
            context.not_used(ExportOptions.digits, reason="for a workbook, which holds only the inputs")
            return self._workbooks(chosen)
        if self.digits != tables.DIGITS:
            each_table = context.progress(chosen, len(chosen), "Computing")
            chosen = [[tables.solved(case, self.digits) for case in cases] for cases in each_table]
        if layout == "jsonl":
            texts = {f"{cases[0].function}.jsonl": "".join(tables.as_json_lines(cases)) for cases in chosen}
        else:
            texts = tables.files(chosen, self.digits)
        if self.folder:
            return _into_folder(self.folder, texts)
        pieces = [text for name, text in texts.items() if name != tables.MANIFEST]
        return Answer(headline="", details=[Listing(lambda: pieces)])

    def _workbooks(self, chosen: Sequence[list[Case]]) -> Answer:
        """One workbook with a worksheet for each function, or a folder with a workbook for each."""
        from lotproof.golden.worksheet import worksheet
        from lotproof.writing.xlsx import workbook

        if not self.folder:
            raise InputError("name the workbook to write, as in `lotproof golden export cases.xlsx`")
        sheets = {cases[0].function: sheet for cases in chosen if (sheet := worksheet(cases)).rows}
        kept = sum(len(sheet.rows) for sheet in sheets.values())
        left_out = f"{sum(map(len, chosen)) - kept} left out, whose inputs a spreadsheet's cell cannot hold"
        if not kept:
            raise InputError(f"no case remains: {left_out}")
        path = Path(self.folder)
        if path.suffix.lower() == ".xlsx":
            books = {path: sheets}
        else:
            books = {path / f"{function}.xlsx": {function: sheet} for function, sheet in sheets.items()}
        for target in books:
            if target.exists():
                raise InputError(f"{target} exists, and may hold your formulas; remove it, or write to another name")
        return Answer(
            headline=f"Wrote {kept} cases to {path}; {left_out}.",
            details=[f"Fill the empty columns, save, and run: lotproof validate {next(iter(books))}"],
            files={str(target): workbook(book) for target, book in books.items()},
            creates_folders=True,
        )


class RegenerateOptions(Options):
    folder = Option(
        [],
        option_kinds.Path(file=False, folder=True),
        label="Folder",
        help="The folder to write the tables to.",
        required=True,
        restated=False,
    )


@dataclass(frozen=True, kw_only=True)
class RegenerateQuestion(Question):
    description = "regenerating the golden tables"

    folder: str

    def answer(self, context: Context) -> Answer:
        functions = context.progress(CATALOGUE, len(CATALOGUE), "Computing")
        return _into_folder(self.folder, tables.files(map(tables.regenerated, functions), tables.DIGITS))


class CheckOptions(JsonOptions):
    folder = Option(
        [],
        option_kinds.Path(file=False, folder=True),
        label="Folder",
        help="A folder of golden tables. Without it, the installed ones are checked.",
        restated=False,
    )


@dataclass(frozen=True, kw_only=True)
class CheckQuestion(Question):
    description = "checking golden tables"

    folder: str | None

    def answer(self, context: Context) -> Answer:
        folder = Path(self.folder or tables.GOLDEN)
        manifest = tables.read_manifest(folder)
        count = len(manifest["tables"])
        names = context.progress(manifest["tables"], count, "Checking")
        faults = [fault for name in names for fault in tables.faults(folder, name, manifest)]
        found = counted(len(faults), "fault") if faults else "no fault"
        return Answer(
            headline=f"{'FAIL' if faults else 'PASS'}: {found} in {counted(count, 'table')}.",
            outcome=Outcome.of_check(not faults),
            details=faults,
            data=Data({"passed": not faults, "tables": count, "faults": faults}),
            check_failed=bool(faults),
        )


COMMAND = Command(
    name="golden",
    description=["Alone, it lists the tables."],
    options=JsonOptions,
    choose=lambda given: given.build(ListQuestion),
    subcommands=[
        Command(
            name="golden export",
            summary="Write the cases to a folder, to a workbook, or to standard output.",
            examples=[
                "lotproof golden export vectors --digits 100",
                "lotproof golden export --function binomial_sf --tag lost-tail --format jsonl",
                "lotproof golden export cases.xlsx --function binomial_cdf",
            ],
            options=ExportOptions,
            choose=lambda given: given.build(ExportQuestion),
        ),
        Command(
            name="golden regenerate",
            summary="Compute every table afresh, into a folder.",
            description=["They equal the installed ones byte for byte."],
            options=RegenerateOptions,
            choose=lambda given: given.build(RegenerateQuestion),
            on_page=False,
        ),
        Command(
            name="golden check",
            summary="Check the checksums of stored tables, and recompute every value.",
            options=CheckOptions,
            choose=lambda given: given.build(CheckQuestion),
            on_page=False,
        ),
    ],
)
