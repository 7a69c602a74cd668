"""The causes of the disagreements in Sylvester's plans, counts, risks and appendices."""

from fractions import Fraction

from ...distributions.normal import normal_quantile
from ...exact.elementary import root
from ...exact.real import Real
from ...plans.designed import Plan, plan_for
from ...sylvester.stephens import THIRD, g, size
from ..printed import ERRATUM, FOLLOWS, NOT_REPRODUCIBLE, SCAN_DAMAGE, AuditedCell
from ..sylvester import TABLE_III, printed_rows, trials
from .explanation import Evidence, Explanation, misread, reproduced_by

ROW_25 = "sylvester-8 problem=25 dn"
TABLE_X_ROW_3 = "sylvester-10 problem=3 beta_cal"


def _stephens_n_from_tables(number: int) -> int:
    """Equation 12 with normal points to two decimals and g to four."""
    problem = trials("stephens")[number - 1].problem
    p1, p2 = problem.inner_levels()
    k1, k2 = (
        Fraction(normal_quantile(accepted).decimals(2)) * root(p * (1 - p), 6)
        for p, accepted in ((p1, 1 - problem.alpha), (p2, problem.beta))
    )
    return round(size(k1, k2, Real(g(p1).decimals(4)), Real(g(p2).decimals(4))) - THIRD)


def _n_behind_dn(table: str, number: int) -> int:
    """The approximate n that a printed dn implies."""
    return int(TABLE_III.printed()[number - 1]["optimum_n"]) + int(printed_rows(table)[number - 1]["dn"])


def _used_but_not_from_tables(number: int) -> Evidence:
    return lambda cell: _n_behind_dn("8", number) == int(cell.printed) != _stephens_n_from_tables(number)


def _plan_of_row_25() -> Plan:
    trial = trials("stephens")[24]
    return plan_for(trial.problem, _n_behind_dn("8", 25), trial.c)


def _jaech_cell_is_the_authors(number: int, column: str) -> Evidence:
    """Whether Table IX or XI was worked from the printed cell, which the scan has then not damaged."""

    def implied() -> int:
        if column == "jaech_n":
            return _n_behind_dn("9", number)
        return int(TABLE_III.printed()[number - 1]["optimum_c"]) + int(printed_rows("11")[number - 1]["jaech"])

    return reproduced_by(implied)


def _feasible_by_table_x() -> int:
    return sum(
        Fraction(row["alpha_cal"]) <= trial.problem.alpha and Fraction(row["beta_cal"]) <= trial.problem.beta
        for row, trial in zip(printed_rows("10"), trials("initial"), strict=True)
    )


def _one_digit_misread(cell: AuditedCell) -> bool:
    return misread(cell.printed, cell.correct)


def _drifts_with_its_neighbours(cell: AuditedCell) -> bool:
    """Whether this cell of B-2 and the two on each side are all high, by under two units of the last place."""
    rows = printed_rows("b2")
    middle = int(1000 * (Fraction(cell.row.removeprefix("x=")) + Fraction(cell.column)))
    excesses = [rows[k // 10][f".00{k % 10}"] - g(Fraction(k, 1000)) for k in range(middle - 2, middle + 3)]
    return all(0 < excess < Fraction(2, 10_000) for excess in excesses)


def _row_has_the_right_n_max(cell: AuditedCell) -> bool:
    row = next(row for row in printed_rows("b3") if cell.row == f"example={row['example']} c={row['c']}")
    return int(row["n_min"]) + int(row["difference"]) == int(cell.correct)


_PLANS = (
    *(
        Explanation(
            f"sylvester-3 problem={number} {column}",
            NOT_REPRODUCIBLE,
            "later tables use it, but the steps of his iteration by calculator are not printed",
            _jaech_cell_is_the_authors(number, column),
        )
        for number in range(1, 26)
        for column in ("jaech_n", "jaech_c")
    ),
    Explanation(
        "sylvester-3 problem=24 stephens_n",
        NOT_REPRODUCIBLE,
        "normal points to two decimals and g to four give 264.59",
        reproduced_by(lambda: _stephens_n_from_tables(24)),
    ),
    *(
        Explanation(
            f"sylvester-3 problem={number} stephens_n",
            ERRATUM,
            "Table VIII uses it, and rounded normal points and g do not give it",
            _used_but_not_from_tables(number),
        )
        for number in (9, 20)
    ),
)
_COUNTS = (
    Explanation(
        "sylvester-4 solutions=feasible stephens",
        FOLLOWS,
        "it counts the plans with dn >= 0, which the text takes to be feasible",
        reproduced_by(lambda: sum(trial.dn >= 0 for trial in trials("stephens"))),
        ("sylvester-dn",),
    ),
    Explanation(
        "sylvester-4 solutions=feasible initial",
        FOLLOWS,
        "it counts the plans whose risks in Table X are within their limits",
        reproduced_by(_feasible_by_table_x),
        (TABLE_X_ROW_3,),
    ),
)
_RISKS = (
    Explanation(
        ROW_25,
        ERRATUM,
        "the row is worked for n = 115, where Table III has 111",
        lambda cell: _plan_of_row_25().n == 115,
    ),
    Explanation(
        "sylvester-8 problem=25 alpha_cal",
        FOLLOWS,
        "it is the risk at n = 115",
        reproduced_by(lambda: _plan_of_row_25().producer_risk),
        (ROW_25,),
    ),
    Explanation(
        "sylvester-8 problem=25 beta_cal",
        FOLLOWS,
        "it is the risk at n = 115",
        reproduced_by(lambda: _plan_of_row_25().consumer_risk),
        (ROW_25,),
    ),
    Explanation(
        TABLE_X_ROW_3,
        ERRATUM,
        "within a unit of its last place, it is the risk of Jaech's plan in Table IX",
        lambda cell: abs(Fraction(cell.printed) - Fraction(printed_rows("9")[2]["beta_cal"])) <= Fraction(1, 10_000),
    ),
)
_MISREAD = (
    "b1 k=25 abscissa",
    "b1 k=36 weight",
    *(f"b2 x=.{x // 10}0 .00{x % 10}" for x in (279, 365, 369, 389, 510, 534, 699, 708, 725, 767, 850, 883, 926, 986)),
)
_APPENDICES = (
    *(
        Explanation(
            f"sylvester-{place}", SCAN_DAMAGE, "one digit differs, and looks like the right one", _one_digit_misread
        )
        for place in _MISREAD
    ),
    *(
        Explanation(
            f"sylvester-b2 x=.950 {column}",
            NOT_REPRODUCIBLE,
            "Stephens' quadrature is not specified, and the neighbours are a little high too",
            _drifts_with_its_neighbours,
        )
        for column in (".001", ".003")
    ),
    *(
        Explanation(
            f"sylvester-b3 example={example} c=1 n_max",
            SCAN_DAMAGE,
            "the printed difference was worked from the right value",
            _row_has_the_right_n_max,
        )
        for example in (3, 5)
    ),
)
EXPLANATIONS = (*_PLANS, *_COUNTS, *_RISKS, *_APPENDICES)
