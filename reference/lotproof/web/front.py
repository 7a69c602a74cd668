"""A request from the page in JSON, and its reply. No word of an answer is made after this."""

import base64
import io
import json
import re
import shlex
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from ..exact.errors import LotproofError
from ..questions import Answer, Asker, Table
from ..questions.asking import question_for
from ..questions.formats import for_people, written
from ..writing.tables import printable
from .request import Commands, Request, pairs_in

if TYPE_CHECKING:
    from ..reading.table_file import Outline

T = TypeVar("T")
Data = dict[str, Any]

MOST_ROWS = 2000  # that are shown; a download has them all
_PROOF = re.compile(r"To have Coq check (.*?): lotproof prove (.*) --folder proof")


@dataclass(eq=False, repr=False)
class Visitor(Asker):
    report: Callable[[str, int, int], None] = lambda *_: None
    outline: "Outline | None" = None
    _reported: float = field(default_factory=time.monotonic)

    def see(self, outline: "Outline") -> None:
        self.outline = outline

    def progress(self, items: Iterable[T], total: int, doing: str) -> Iterator[T]:
        for done, item in enumerate(items):
            if time.monotonic() - self._reported > 0.2:
                self._reported = time.monotonic()
                self.report(doing, done, total)
            yield item


def respond(commands: Commands, message: str, report: Callable[[str, int, int], None]) -> str:
    """The message has `command`, `pairs`, `file`, and `wants`: the answer, its figure, or a download."""
    asked, visitor = json.loads(message), Visitor(report=report)
    reply: Data = {}
    try:
        request = Request(commands, asked["command"], [tuple(pair) for pair in asked["pairs"]], asked.get("file"))
        reply["line"] = request.line()
        if asked["wants"] == "answer":
            reply |= _answer(request, visitor)
        elif asked["wants"] == "figure":
            from .figures import panels_of

            reply["panels"] = panels_of(request.answer(visitor, plot=True))
        else:
            reply |= _download(request, asked["wants"], visitor)
    except LotproofError as error:
        reply["error"] = printable(visitor.reworded(str(error)))
    reply["warnings"] = list(map(printable, visitor.warnings))
    return json.dumps(reply | {"outline": visitor.outline and visitor.outline._asdict()})


def _answer(request: Request, visitor: Visitor) -> Data:
    answer = request.answer(visitor)
    tables = [] if answer.streams else for_people(answer, brief=True)
    text = "".join(answer.streams["terminal"]()) if answer.streams else ""
    return {
        "tables": list(map(_shown, tables)),
        "text": text,
        "headline": next(iter(re.findall("(?m)^Result: (.*)", text)), ""),
        "error": printable(visitor.reworded(answer.refusal)),
        "readings": list(_readings(answer)),
        "downloads": list(_downloads(request, tables)),
        "has_figure": not answer.refusal and "plot" in question_for(request.command, request.options()).defaults(),
    }


def _shown(table: Table) -> Data:
    header, *rows = table.texts(printable)
    cut = [f"Only the first {MOST_ROWS:,} of {len(rows):,} rows are shown; a download has them all."]
    words = {"lead": table.lead, "notes": [*cut * (len(rows) > MOST_ROWS), *table.notes]}
    shown: Data = {name: list(map(printable, lines)) for name, lines in words.items()}
    shown |= {"title": printable(table.title), "asides": list(filter(_PROOF.fullmatch, table.notes))}
    header = [name.replace("_", " ") for name in header]
    return shown | {"header": header, "rows": rows[:MOST_ROWS], "numeric": table.numeric()}


def _readings(answer: Answer) -> Iterator[Data]:
    """Those among which the command line would have the user choose."""
    rivals: Any = (answer.data or {}).get("readings") or [
        {"reading": each["option"], "verdict": each["verdict"]} for each in answer.other_readings
    ]
    for each in rivals:
        yield {"label": printable(f"{each['reading']}: {each['verdict']}"), "pairs": pairs_in(each["reading"])}


def _downloads(request: Request, tables: list[Table]) -> Iterator[Data]:
    if request.command == "validate":
        yield {"label": "Record of validation", "wants": "record"}
    elif any(table.columns for table in tables):
        yield from ({"label": label, "wants": form} for label, form in (("CSV", "excel-csv"), ("Excel", "xlsx")))
    for found in filter(None, (_PROOF.fullmatch(note) for table in tables for note in table.notes)):
        what = "" if found[1] == "this" else f" of {found[1]}"
        yield {"label": f"Proof for Coq{what}", "wants": f"proof {found[2]}"}


def _download(request: Request, wants: str, visitor: Visitor) -> Data:
    kind, _, words = wants.partition(" ")
    if kind == "proof":
        function, *arguments = shlex.split(words)
        proving = Request(request.commands, "prove", [("arguments", each) for each in arguments], function)
        name, content = "proof.zip", _zipped(proving.answer(visitor, folder="proof"))
    elif kind == "cases":
        export = request.of("golden export", [pair for pair in request.pairs if pair[0] == "function"])
        name, content = "cases.xlsx", _bytes(export.answer(visitor, folder="/cases.xlsx").files["/cases.xlsx"])
    elif kind == "record":
        name, content = "record.html", _bytes(request.answer(visitor, html="record.html").files["record.html"])
    else:
        name = f"{request.command}.{kind.removeprefix('excel-')}"
        content = _bytes(written(request.answer(visitor), kind))
    return {"name": name, "content": base64.b64encode(content).decode()}


def _bytes(content: Iterable[str] | bytes) -> bytes:
    return content if isinstance(content, bytes) else "".join(content).encode(errors="replace")


def _zipped(answer: Answer) -> bytes:
    """Its files, and what it says of them."""
    from zipfile import ZIP_DEFLATED, ZipFile

    with ZipFile(stream := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for path, content in {**answer.files, "proof/README.txt": written(answer, "terminal")}.items():
            archive.writestr(path, _bytes(content))
    return stream.getvalue()
