"""The causes of the disagreements in Amado, Leavenworth and Scheaffer's example, simulation and prose."""

import math
from fractions import Fraction

from ...charts.design import ROUNDINGS
from ...exact.real import Real
from ..amado import TABLES
from ..printed import ERRATUM, FOLLOWS, SCAN_DAMAGE, AuditedCell
from .explanation import Explanation, reproduced_by

_TABLES = {table.name: table for table in TABLES}
_C = "amado-example method=arcsine c"


def _whole_c(rounding: str) -> int:
    printed = next(row["c"] for row in _TABLES["amado-example"].printed() if row["method"] == "arcsine")
    return math.floor(Fraction(printed) + ROUNDINGS[rounding])


def _agrees_with_3_and_8_exchanged(cell: AuditedCell) -> bool:
    table = _TABLES[cell.table]
    row = next(row for row in table.printed() if table.row_name(row) == cell.row)
    return table.compute({**row, "count": row["count"].translate(str.maketrans("38", "83"))})["error"] == cell.printed


def _percent_at_a_lesser_peak() -> Real:
    margins = _TABLES["amado-2"].compute(
        {"p1": "0.04", "ratio": "4.5", "alpha": "0.05", "beta": "0.10", "quantiles": "paper"}
    )
    assert isinstance(margins["producer"], Real)
    return 100 * margins["producer"]


def _the_analysis_admits_it(cell: AuditedCell) -> bool:
    table = _TABLES["amado-extremes"]
    return any(table.row_name(row) == cell.row and row["protection"] == "under" for row in table.printed())


EXPLANATIONS = (
    Explanation(
        _C,
        ERRATUM,
        "it is too large by 1, and the paper goes on to use it",
        lambda cell: Fraction(cell.printed) - Fraction(cell.correct) == 1,
    ),
    *(
        Explanation(f"amado-example method=arcsine {column}", FOLLOWS, reason, reproduced_by(replay), (_C,))
        for column, reason, replay in (
            ("c_plus_half", "it is 6.73 + 0.5, truncated", lambda: _whole_c("plus-half")),
            ("c_minus_half", "it is 6.73 - 0.5, truncated", lambda: _whole_c("minus-half")),
            ("limit", "it is that c of 7, plus 0.5", lambda: Real(_whole_c("plus-half") + Fraction(1, 2))),
        )
    ),
    *(
        Explanation(
            f"amado-7 subgroup={subgroup} error",
            SCAN_DAMAGE,
            "the count agrees with the prose if 3 and 8 were confused; or else the prose has 60 for 63",
            _agrees_with_3_and_8_exchanged,
        )
        for subgroup in (60, 63)
    ),
    Explanation(
        "amado-extremes method=binomial rounding=none party=either percent",
        ERRATUM,
        "it is the cell of Table 2 at p1 = .04 and ratio 4.5, which is not the largest",
        reproduced_by(_percent_at_a_lesser_peak),
    ),
    Explanation(
        "amado-protection method=normal rounding=plus-half party=producer protected",
        ERRATUM,
        "the Conclusions call the protection strict, though the Analysis reports a shortfall",
        _the_analysis_admits_it,
    ),
)
