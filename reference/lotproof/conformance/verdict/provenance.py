"""What a verdict is about, so that someone who did not run it can read it, and run it again."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from ...golden import tables as golden
from ...version import __version__
from ..judge import Rules


@dataclass(frozen=True)
class Provenance:
    """Either `program` and `cases` are given, or `file`."""

    program: str | None = None
    cases: str | None = None
    golden_version: int | None = None
    golden_sha256: str | None = None
    file: str | None = None
    file_sha256: str | None = None
    release: str = __version__
    date: str = field(default_factory=lambda: datetime.now(UTC).date().isoformat())

    def lines(self) -> Iterator[str]:
        if self.program:
            yield f"Program: {self.program}"
            yield f"Cases: {self.cases}"
            truth = f"golden tables of version {self.golden_version} (manifest SHA-256 {self.golden_sha256})"
        else:
            yield f"File: {self.file}" + f" (SHA-256 {self.file_sha256})" * bool(self.file_sha256)
            truth = "values computed for each row"
        yield f"By: lotproof {self.release} on {self.date}, against {truth}"


def of_a_file(path: str) -> Provenance:
    """A pipe cannot be read twice, and so has no checksum."""
    if path == "-" or not Path(path).is_file():
        return Provenance(file="standard input" if path == "-" else path)
    return Provenance(file=path, file_sha256=_sha256(Path(path)))


def of_a_program(
    command: str, functions: list[str], grades: Sequence[str], tags: list[str], fresh: int, seed: int, timeout: float
) -> Provenance:
    """The manifest holds the checksum of every table, so its own stands for them all."""
    cases = f"the golden cases of {', '.join(functions) or 'every function'}"
    cases += f"; grade {' or '.join(grades)}" * bool(grades) + f"; tagged {' or '.join(tags)}" * bool(tags)
    cases += f"; and {fresh} random cases from seed {seed}" * bool(fresh)
    cases += f"; {timeout:g} s for each answer"
    return Provenance(command, cases, golden.VERSION, _sha256(golden.GOLDEN / golden.MANIFEST))


def criterion(rules: Rules) -> str:
    real = "is the true value, rounded as shown" if rules.as_printed else f"has {rules.min_digits} correct digits"
    real += f", and has {rules.min_digits} correct digits" * (rules.as_printed and rules.needs_digits)
    excused = (
        "nothing is" if rules.strict else "underflow is" if rules.as_printed else "underflow and input rounding are"
    )
    more = "; a spreadsheet's documented rules apply" * (rules.spreadsheet and not rules.strict)
    more += "; every case and result must be judged" * rules.complete
    return f"Criterion: a count is equal, and a real {real}; {excused} excused for doubles{more}"


def _sha256(path: Path) -> str:
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
