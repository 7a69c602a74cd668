"""The audit, the errata, the claims, the counterexample and the figures, as one page."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from ..charts import design as charts
from ..design.minimum import minimum
from ..plans.problem import two_points
from ..plans.single import SinglePlan
from ..shipped import TABLES, read_csv
from ..sylvester.fibonacci import fibonacci
from ..sylvester.gaps import gaps
from ..writing import page
from ..writing.plots.charts import control_chart
from ..writing.plots.curves import curves_plot, design_marks
from ..writing.plots.murphy import coefficients_plot
from ..writing.plots.theorem import window_plot
from ..writing.tables import Table
from . import amado, theorem
from .audit import PAPER_TABLES, SCAN, Audit, errata, summary
from .printed import (
    AGREES,
    ERRATUM,
    FOLLOWS,
    ILLEGIBLE,
    LAST_PLACE,
    NOT_REPRODUCIBLE,
    OUR_READING,
    SCAN_DAMAGE,
    UNREADABLE,
    AuditedCell,
)

CONFIRMED = "[Coq]"
_LONG = 30  # rows from which a table with no disagreement starts folded
_NAMED = 3  # the most cells that are named beside one reason
_MEANINGS = {
    ERRATUM: ("the author's", "An independent slip: nothing else that we found accounts for it."),
    FOLLOWS: ("the author's, counted once", "Worked rightly from an erratum. Redoing that work gives the print."),
    LAST_PLACE: ("rounding", "Not correctly rounded, but within one unit of its last place."),
    NOT_REPRODUCIBLE: ("ours", "We cannot repeat working that the paper does not print. No slip is charged."),
    OUR_READING: ("ours", "A statement that is false only when read strictly. No slip is charged."),
    SCAN_DAMAGE: ("likely the scan's", "A lost or look-alike character, or the paper itself uses the right value."),
    UNREADABLE: ("the scan's", "The scan does not give the cell, or what it is computed from."),
}


def report(audits: Sequence[Audit]) -> str:
    counts = Counter(cell.status for each in audits for cell in each.cells)
    as_recorded = all(each.as_recorded() for each in audits)
    lead = [
        f"{counts.total():,} printed cells of four papers on acceptance sampling were recomputed: "
        f"{counts[AGREES]:,} agree, and {counts[ERRATUM]} are independent slips. The key accounts for the rest. "
        f"The disagreements are {'exactly' if as_recorded else 'NOT'} the recorded errata.",
        SCAN,
        f"{CONFIRMED} marks the {len(_in_coq())} disagreements whose right value Coq checks, from its own definitions.",
    ]
    sections = {
        "Whose slip": _key(counts),
        "Summary": page.table(summary(audits)),
        "Theorem 3.1": _counterexample(),
        "Formulas and statements": _errata(),
        "Printed tables": page.paragraph("A marked cell has the print, then an arrow to our value, then its status.")
        + "".join(map(_marked, audits)),
        "Claims": _claims(),
        "Figures": _figures(),
    }
    return page.document("lotproof: the papers, checked", lead, sections)


def _statements() -> list[dict[str, str]]:
    return [row for row in errata() if not row["column"]]


@cache
def _in_coq() -> set[tuple[str, str, str]]:
    return {(row["source"], row["row"], row["column"]) for row in errata() if row["coq"]}


def _with_its_mark(right: str, source: str, row: str, column: str) -> str:
    return f"{right} {CONFIRMED}" if (source, row, column) in _in_coq() else right


def _key(cells: Counter[str]) -> str:
    statements = Counter(row["status"] for row in _statements())
    rows = [
        (status, whose, cells[status], statements[status], meaning) for status, (whose, meaning) in _MEANINGS.items()
    ]
    return page.table(Table(("status", "whose", "cells", "statements", "meaning"), rows), label="status")


def _reasons(cells: Sequence[AuditedCell]) -> str:
    """One line for the cells that share a reason."""
    places: dict[tuple[str, str, str], list[str]] = {}
    for cell in cells:
        if cell.remark:
            places.setdefault((cell.status, cell.remark, cell.cause), []).append(f"{cell.row} {cell.column}")
    rows = [
        (status, "; ".join(found) if len(found) <= _NAMED else f"{len(found)} cells", reason, cause)
        for (status, reason, cause), found in places.items()
    ]
    columns = ["status", "cells", "why"] + ["cause"] * any(cell.cause for cell in cells)
    return page.table(Table(columns, [row[: len(columns)] for row in rows]), label="status") if rows else ""


def _marked(each: Audit) -> str:
    rows = each.table.printed()
    places = {each.table.row_name(row): place for place, row in enumerate(rows)}
    marks = {
        (places[cell.row], cell.column): (
            cell.status,
            _with_its_mark(cell.correct.strip(ILLEGIBLE), cell.table, cell.row, cell.column),
        )
        for cell in each.cells
        if cell.status != AGREES
    }
    content = page.table(Table.of([dict(row) for row in rows], notes=each.table.notes), marks)
    found = ", ".join(f"{status}: {count}" for status, count in each.counts().items() if count)
    return page.folded(
        f"{each.table.title} ({found})",
        content + _reasons(each.disagreements()),
        is_open=bool(each.disagreements()) or len(rows) < _LONG,
    )


def _counterexample() -> str:
    problem = two_points(*theorem.COUNTEREXAMPLE)
    found = gaps(problem)
    return (
        page.paragraph(
            "Sylvester's Theorem 3.1 says that every acceptance number above the least feasible one is feasible."
        )
        + page.table(theorem.verdict(problem, found, minimum(problem), fibonacci(problem)))
        + page.figure(
            window_plot(problem, found), "A number c is feasible when its window of sample sizes is not empty."
        )
    )


def _errata() -> str:
    rows = [
        (
            row["status"],
            f"{row['note']} [{row['source']}]",
            row["printed"],
            _with_its_mark(row["correct"], row["source"], "", ""),
            row["reason"],
        )
        for status in _MEANINGS
        for row in _statements()
        if row["status"] == status
    ]
    return page.table(Table(("status", "where", "printed", "right", "why this status"), rows), label="status")


def _claims() -> str:
    note = (
        "A claim is machine-checked in Coq, proved for all parameters, checked up to a bound, refuted, or cited. "
        'Refuted means false in the scanned text; "Formulas and statements" says whose slip each one is.'
    )
    return page.paragraph(note) + page.table(Table.of([dict(row) for row in read_csv(TABLES / "claims.csv")]))


def _figures() -> str:
    problem, levels = two_points(*amado.EXAMPLE), [Fraction(k, 1000) for k in range(81)]
    designs = {method: charts.design(problem, method, "plus-half", "paper") for method in charts.METHODS}
    curves = {
        f"{method} ({chart.n}, {chart.c})": [
            {"accepted": SinglePlan(chart.n, chart.c).probability_of_acceptance(p)} for p in levels
        ]
        for method, chart in designs.items()
    }
    rows, exact = PAPER_TABLES["amado-5"].printed(), designs["binomial"]
    chart = control_chart([(row["subgroup"], exact.n, int(row["count"]), exact.c) for row in rows])
    return (
        page.figure(coefficients_plot(), "Murphy's Figure 1, redrawn.")
        + page.figure(
            curves_plot(levels, curves, design_marks(problem), ""),
            "The three charts of Amado, Leavenworth and Scheaffer's example.",
        )
        + page.figure(chart, "The counts of their Table 5. The level shifts after subgroup 50.")
    )
