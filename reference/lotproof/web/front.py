"""A request from the page in JSON, and its reply. The scripts lay the reply out, and add no word to it."""

import base64
import io
import json
import shlex
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from lotproof.exact.errors import LotproofError
from lotproof.questions.answer import Answer, Listing
from lotproof.questions.ask import answer_command, ask, choose_question
from lotproof.questions.commands import load_command
from lotproof.questions.common_options import Common
from lotproof.questions.context import Context
from lotproof.questions.formats import detail_blocks, footnotes, render
from lotproof.questions.given import GivenOptions
from lotproof.questions.option_names import with_labels, with_typed_flags
from lotproof.reading.open_choice import OpenChoice
from lotproof.web.request import Request, fields_in
from lotproof.writing.tables import Table, printable

if TYPE_CHECKING:
    from lotproof.reading.table_file import Outline

T = TypeVar("T")
Json = dict[str, Any]
ProgressReport = Callable[[str, int, int], None]  # gets the activity, the items done, and their total

MAX_ROWS_SHOWN = 2000  # a download has them all
_REPORT_INTERVAL = 0.2  # seconds


class PageContext(Context):
    def __init__(self, report: ProgressReport) -> None:
        super().__init__()
        self.outline: Outline | None = None
        self._report = report
        self._last_report = time.monotonic()

    def file_opened(self, outline: "Outline") -> None:
        self.outline = outline

    def progress(self, items: Iterable[T], total: int, activity: str) -> Iterator[T]:
        for done, item in enumerate(items):
            if time.monotonic() - self._last_report > _REPORT_INTERVAL:
                self._last_report = time.monotonic()
                self._report(activity, done, total)
            yield item


def respond(message: str, report: ProgressReport) -> str:
    """The message has `command`, `pairs` and `file`; and `wants`, which is "answer", "figure" or a download."""
    asked = json.loads(message)
    context = PageContext(report)
    try:
        request = Request.from_address(asked["command"], asked["pairs"], asked.get("file"))
    except LotproofError as error:
        return json.dumps({"error": printable(str(error)), "warnings": []})

    reply: Json = {"line": request.command_line()}
    if asked["wants"] == "figure":
        request = request.adding(Common.plot, "figure.svg")
    given = GivenOptions(request.command.options, request.pairs, context)
    try:
        if asked["wants"] == "answer":
            reply |= _answer_reply(request, answer_command(request.command, given), given)
        elif asked["wants"] == "figure":
            from lotproof.web.figures import panels_of

            reply["panels"] = panels_of(answer_command(request.command, given))
        else:
            reply |= _download(request, asked["wants"], context)
    except LotproofError as error:
        reply["error"] = _for_the_page(with_typed_flags(str(error), given), given)
        if isinstance(error, OpenChoice):
            reply["readings"] = [
                {"label": printable(each.description), "pairs": fields_in(each.option)} for each in error.candidates
            ]
    reply.setdefault("warnings", [_for_the_page(caution, given) for caution in context.cautions])
    reply["outline"] = context.outline._asdict() if context.outline else None
    return json.dumps(reply)


def _for_the_page(text: str, given: GivenOptions) -> str:
    return printable(with_labels(text, given.declared.values()))


def _answer_reply(request: Request, answer: Answer, given: GivenOptions) -> Json:
    question = choose_question(request.command, GivenOptions(request.command.options, request.pairs, Context()))
    return {
        "headline": _for_the_page(answer.headline, given),
        "outcome": answer.outcome.value,
        "error": _for_the_page(with_typed_flags(answer.error, given), given),
        "warnings": [_for_the_page(caution, given) for caution in answer.cautions],
        "details": [_block(block, given) for block in detail_blocks(answer)],
        "footnotes": [_for_the_page(footnote, given) for footnote in footnotes(answer)],
        "readings": _readings(answer, given),
        "downloads": _downloads(request, answer),
        "has_figure": not answer.error and hasattr(question, "plot"),
    }


def _block(block: Table | Listing, given: GivenOptions) -> Json:
    if isinstance(block, Listing):
        return {"text": "".join(block.pieces())}
    header, *rows = block.texts(printable)
    notes = [_for_the_page(note, given) for note in block.notes]
    if len(rows) > MAX_ROWS_SHOWN:
        notes.insert(0, f"Only the first {MAX_ROWS_SHOWN:,} of {len(rows):,} rows are shown; a download has them all.")
    if header[:1] == ["reading"]:  # the one table whose cells are options
        rows = [[_for_the_page(cell, given) for cell in row] for row in rows]
    return {
        "title": _for_the_page(block.title, given),
        "header": [name.replace("_", " ") for name in header],
        "rows": rows[:MAX_ROWS_SHOWN],
        "numeric": block.numeric(),
        "notes": notes,
    }


def _readings(answer: Answer, given: GivenOptions) -> list[Json]:
    """A button for each reading among which the command line would have the user choose."""
    if answer.data.table and "readings" in answer.data.json:
        choices = [(option, verdict) for option, verdict in answer.data.table.rows]
    else:
        choices = [(reading["option"], reading["verdict"]) for reading in answer.other_readings]
    return [
        {"label": _for_the_page(f"{option}: {verdict}", given), "pairs": fields_in(str(option))}
        for option, verdict in choices
    ]


def _downloads(request: Request, answer: Answer) -> list[Json]:
    downloads = []
    if request.command.name == "validate":
        downloads.append({"label": "Record of validation", "wants": "record"})
    elif answer.data.table:
        downloads += [{"label": "CSV", "wants": "excel-csv"}, {"label": "Excel", "wants": "xlsx"}]
    for proof in answer.proofs:
        label = "Proof for Coq" if proof.subject == "this" else f"Proof for Coq of {proof.subject}"
        downloads.append({"label": label, "wants": shlex.join(["proof", proof.function, *proof.arguments])})
    return downloads


def _download(request: Request, wants: str, context: Context) -> Json:
    """`wants` is a format, "record", "cases", or "proof" with a function and its arguments."""
    kind, *words = shlex.split(wants)
    if kind == "proof":
        function, *arguments = words
        pairs = [("file", function), *(("arguments", argument) for argument in arguments), ("--folder", "proof")]
        name = "proof.zip"
        content = _zipped(ask(load_command("prove"), pairs, context))
    elif kind == "cases":
        pairs = [("folder", "/cases.xlsx"), *(pair for pair in request.pairs if pair[0] == "--function")]
        name = "cases.xlsx"
        content = _as_bytes(ask(load_command("golden export"), pairs, context).files["/cases.xlsx"])
    elif kind == "record":
        name = "record.html"
        content = _as_bytes(ask(request.command, [*request.pairs, ("--html", name)], context).files[name])
    else:
        name = f"{request.command.name}.{kind.removeprefix('excel-')}"
        content = _as_bytes(render(ask(request.command, request.pairs, context), kind))
    return {"name": name, "content": base64.b64encode(content).decode()}


def _as_bytes(content: Iterable[str] | bytes) -> bytes:
    return content if isinstance(content, bytes) else "".join(content).encode(errors="replace")


def _zipped(answer: Answer) -> bytes:
    """A proof's files, with the answer that says how to check them."""
    from zipfile import ZIP_DEFLATED, ZipFile

    stream = io.BytesIO()
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for path, content in answer.files.items():
            archive.writestr(path, _as_bytes(content))
        archive.writestr("proof/README.txt", _as_bytes(render(answer, "terminal")))
    return stream.getvalue()
