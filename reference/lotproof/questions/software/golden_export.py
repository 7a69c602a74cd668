"""Golden cases as CSV, as requests with their answers, or as a workbook to be filled."""

from pathlib import Path

from ...golden import tables
from ...golden.case import Case
from .. import Answer, Asker, InputError
from .golden_regenerate import into_folder
from .selection import Selection


class GoldenExport(Selection):
    folder: str | None = None
    layout: str | None = None  # csv, jsonl or xlsx
    digits: int = tables.DIGITS

    def _answer(self, asker: Asker) -> Answer:
        layout = self.layout or ("xlsx" if (self.folder or "").lower().endswith(".xlsx") else "csv")
        functions = self._our_functions()
        if layout == "csv" and not self.folder and len(functions) != 1:
            raise InputError("each function has its own CSV table: name one with --function, or give a FOLDER")
        if not (chosen := list(filter(None, map(self._cases, functions)))):
            raise InputError("no golden case fits that choice of function, grade and tag")
        if layout == "xlsx":
            asker.unused("digits", "with a workbook, which holds none of our values")
            return self._workbooks(chosen)
        if self.digits != tables.DIGITS:
            each = asker.progress(chosen, len(chosen), "Computing")
            chosen = [[tables.solved(case, self.digits) for case in cases] for cases in each]
        if layout == "jsonl":
            texts = {f"{cases[0].function}.jsonl": "".join(tables.as_json_lines(cases)) for cases in chosen}
        else:
            texts = tables.files(chosen, self.digits)
        if self.folder:
            return into_folder(self.folder, texts)
        return Answer(streams={"terminal": lambda: (text for name, text in texts.items() if name != tables.MANIFEST)})

    def _workbooks(self, chosen: list[list[Case]]) -> Answer:
        """One workbook with a worksheet for each function, or a folder with a workbook for each."""
        from ...golden.worksheet import worksheet
        from ...writing.xlsx import workbook

        if not self.folder:
            raise InputError("name the workbook to write, as in `lotproof golden export cases.xlsx`")
        sheets = {cases[0].function: sheet for cases in chosen if (sheet := worksheet(cases)).rows}
        path, kept = Path(self.folder), sum(len(sheet.rows) for sheet in sheets.values())
        left_out = f"{sum(map(len, chosen)) - kept} left out, whose inputs a spreadsheet's cell cannot hold"
        if not kept:
            raise InputError(f"no case remains: {left_out}")
        is_one = path.suffix.lower() == ".xlsx"
        books = {path: sheets} if is_one else {path / f"{name}.xlsx": {name: sheet} for name, sheet in sheets.items()}
        for target in filter(Path.exists, books):
            raise InputError(f"{target} exists, and may hold your formulas; remove it, or write to another name")
        return Answer(
            files={str(target): workbook(book) for target, book in books.items()},
            makes_folders=True,
            news=[
                f"Wrote {kept} cases to {path}; {left_out}.",
                f"Fill the empty columns, save, and run: lotproof validate {next(iter(books))}",
            ],
        )
