"""A table, written for the terminal or as CSV, JSON, Markdown or LaTeX. Text stays text in each."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import lru_cache, partial

from ..exact.decimals import formatted_with, parted

Cell = str | int | bool | tuple[int, ...] | None

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?", re.IGNORECASE)
_JOINERS = "\u200c\u200d"  # part of ordinary spelling in Persian, Indic scripts and emoji
_LATEX = {
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
}


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    title: str = ""
    notes: Sequence[str] = ()
    shares: Collection[str] = ()  # the columns of fractions, which people get as percents
    headings: Mapping[str, str] = field(default_factory=dict)  # for people, where a column's name would mislead

    @staticmethod
    def of(
        records: Sequence[dict[str, Cell]], title: str = "", notes: Sequence[str] = (), shares: Collection[str] = ()
    ) -> Table:
        columns = list(dict.fromkeys(name for record in records for name in record))
        return Table(columns, [[record.get(name) for name in columns] for record in records], title, notes, shares)

    def only(self, names: Collection[str]) -> Table:
        """The table with only those of these columns that it has."""
        places = [place for place, name in enumerate(self.columns) if name in names]
        rows = [[row[place] for place in places] for row in self.rows]
        return replace(self, columns=[self.columns[place] for place in places], rows=rows)

    def for_people(self) -> Table:
        is_share = [name in self.shares for name in self.columns]
        rows = self.rows
        if any(is_share):
            rows = [[in_percent(cell) if is_share[k] else cell for k, cell in enumerate(row)] for row in rows]
        return replace(self, columns=[self.headings.get(name, name) for name in self.columns], rows=rows, shares=())

    def data(self) -> dict[str, object]:
        return {"title": self.title, "columns": list(self.columns), "rows": self.records(), "notes": list(self.notes)}

    def records(self) -> list[dict[str, Cell]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def texts(self, escape: Callable[[str], str]) -> list[list[str]]:
        """The header and the rows as text."""
        written = lru_cache(4096, typed=True)(lambda cell: escape(text(cell)))  # a long table repeats its cells
        return [list(map(written, row)) for row in (self.columns, *self.rows)]

    def numeric(self) -> list[bool]:
        """Which columns hold numbers alone, apart from empty and unreadable cells."""
        columns = ((text(row[k]) for row in self.rows if type(row[k]) is not int) for k in range(len(self.columns)))
        return [all(cell[:1] in ("", "?") or _NUMBER.fullmatch(cell) for cell in column) for column in columns]


def text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, tuple):
        return " ".join(map(str, cell))
    return "" if cell is None else str(cell)


def in_percent(cell: Cell) -> str:
    """A fraction with the same digits, and its point moved.

    >>> [in_percent(cell) for cell in ("0.0442500", "0.5", "1.2e-30", "1/3", None)]
    ['4.42500%', '50%', '1.2e-28%', '1/3', '']
    """
    if not _NUMBER.fullmatch(words := text(cell)) or words.endswith("%"):
        return words
    value, lacking = parted(words)
    sign, digits, exponent = value.as_tuple()
    moved = Decimal((sign, digits, int(exponent) + 2))
    return f"{moved:f}%" if abs(moved.adjusted()) < 7 or not moved else formatted_with(moved, lacking, "e") + "%"


def printable(words: str) -> str:
    """With control characters spelt out, so that a label cannot steer the terminal."""
    if words.isprintable():
        return words
    return "".join(c if c.isprintable() or c in _JOINERS else repr(c)[1:-1] for c in words)


def as_terminal(table: Table) -> str:
    """Aligned, and never wrapped or cut: a long number must survive being copied."""
    notes = "\n".join(map(printable, table.notes))
    if not table.columns:
        return _paragraphs(printable(table.title), notes)
    rows, numeric = table.texts(printable), table.numeric()
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    layout = "  ".join(f"{{:{'>' if right else '<'}{width}}}" for width, right in zip(widths, numeric, strict=True))
    body = "\n".join(layout.format(*row).rstrip() for row in rows)
    return _paragraphs(printable(table.title), body, notes)


def csv_text(rows: Iterable[Sequence[Cell]], delimiter: str = ",") -> str:
    """Cells exactly as they are, for tables that hold no user's text."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def as_csv(table: Table, delimiter: str = ",") -> str:
    def inert(cell: str) -> str:
        cell = "\n".join(map(printable, cell.split("\n")))
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(cell) else cell

    return csv_text(table.texts(inert), delimiter)


def as_json(table: Table) -> str:
    return json.dumps(table.data(), indent=2) + "\n"


def as_markdown(table: Table) -> str:
    def escape(cell: str) -> str:
        return re.sub(r"([\\|*`<\[&]|(?<!\w)_|_(?!\w))", r"\\\1", printable(cell))

    rows = table.texts(escape)
    rows.insert(1, ["---:" if right else "---" for right in table.numeric()])
    body = "\n".join(f"| {' | '.join(row)} |" for row in rows) if table.columns else ""
    return _paragraphs(escape(table.title), body, *map(escape, table.notes))


def as_latex(table: Table) -> str:
    def escape(cell: str) -> str:
        return "".join(_LATEX.get(c, c) for c in printable(cell))

    def typeset(cell: str) -> str:
        if not _NUMBER.fullmatch(cell):
            return escape(cell)
        return "$" + re.sub(r"[eE]([+-]?\d+)", r" \\times 10^{\1}", escape(cell)) + "$"

    header, *rows = (" & ".join(row) + r" \\" for row in table.texts(typeset))
    alignment = "".join("r" if right else "l" for right in table.numeric())
    lines = [f"% {printable(remark)}" for remark in (table.title, *table.notes) if remark]
    if not table.columns:
        return "\n".join(lines) + "\n"
    lines += [
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\hline",
        header,
        r"\hline",
        *rows,
        r"\hline",
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"


def _paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts)) + "\n"


FORMATS: dict[str, Callable[[Table], str]] = {
    "terminal": as_terminal,
    "csv": as_csv,
    "excel-csv": lambda table: "\N{BYTE ORDER MARK}" + as_csv(table),  # without the mark, Excel takes a code page
    "tsv": partial(as_csv, delimiter="\t"),
    "json": as_json,
    "markdown": as_markdown,
    "latex": as_latex,
}
