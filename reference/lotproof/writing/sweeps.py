"""A sweep and its file. Findings are appended as they arrive, so an interrupted sweep goes on where it stopped."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..exact.errors import InputError
from ..sylvester.survey import Finding, Question
from .output import write_text
from .tables import Cell, csv_text

VERSION = "1"
HEADER = "version,p1,p2,alpha,beta,model,lot_size,n,c,gaps,horizon,fibonacci_n,fibonacci_c,note"


def _row(finding: Finding) -> list[Cell]:
    numbers: list[Cell] = [finding.n, finding.c, " ".join(map(str, finding.gaps)), finding.horizon]
    numbers += [finding.fibonacci_n, finding.fibonacci_c]
    return [
        VERSION,
        *vars(finding.question).values(),
        *(None if finding.note else cell for cell in numbers),
        finding.note,
    ]


def _finding(row: Sequence[str]) -> Finding:
    version, p1, p2, alpha, beta, model, lot_size, n, c, gaps, horizon, found_n, found_c, note = row
    if version != VERSION:
        raise ValueError(f"its format version is {version}, and this release reads {VERSION}")
    question = Question(p1, p2, alpha, beta, model, int(lot_size) if lot_size else None)
    if note:
        return Finding(question, note=note)
    return Finding(question, int(n), int(c), tuple(map(int, gaps.split())), int(horizon), int(found_n), int(found_c))


def read_sweep(path: Path) -> dict[Question, Finding]:
    """The findings of a file, if it exists. A last line that an interrupt cut short is left out."""
    text = path.read_text("utf-8-sig", errors="replace") if path.exists() else ""
    if not text:
        return {}
    if text.partition("\n")[0] != HEADER:
        raise InputError(f"{path} exists and is not a sweep file, so it is left alone; name another")
    findings: dict[Question, Finding] = {}
    for number, line in enumerate(text.split("\n")[1:-1], 2):
        try:
            findings |= {finding.question: finding for finding in map(_finding, filter(None, csv.reader([line])))}
        except (ValueError, csv.Error) as error:
            raise InputError(f"{path}, row {number} is not a finding: {error}") from None
    return findings


def write_sweep(path: Path, findings: Iterable[Finding]) -> None:
    write_text(path, f"{HEADER}\n{csv_text(map(_row, findings))}")


def appended(path: Path, findings: Iterable[Finding]) -> Iterator[Finding]:
    """Each finding, once it is in the file."""
    with open(path, "a", encoding="utf-8", newline="") as stream:
        for finding in findings:
            stream.write(csv_text([_row(finding)]))
            stream.flush()
            yield finding
