"""The causes of the disagreements in Sylvester's means, deviations and t statistics."""

from fractions import Fraction

from ...exact.elementary import sqrt
from ...exact.real import Real
from ..printed import ERRATUM, FOLLOWS, NOT_REPRODUCIBLE, SCAN_DAMAGE, AuditedCell
from ..sylvester import differences, mean_and_sd, printed_rows
from .explanation import Evidence, Explanation, misread, reproduced_by

PROBLEMS = 25
METHOD_OF = {"VIII": "stephens", "IX": "jaech", "X": "initial"}


def _place(table: str, name: str, column: str) -> str:
    return f"sylvester-means table={table} method={METHOD_OF[table]} of={name} {column}"


def _printed(table: str, name: str, column: str) -> Fraction:
    return next(Fraction(row[column]) for row in printed_rows("means") if (row["table"], row["of"]) == (table, name))


def _dn_as_printed() -> list[Fraction]:
    return [Fraction(row["dn"]) for row in printed_rows("8")]


def _one_changed(sample: list[Fraction], right: int, taken: int) -> list[Fraction]:
    changed = sample.copy()
    changed[sample.index(Fraction(right))] = Fraction(taken)
    return changed


def _dc_with_a_slip() -> list[Fraction]:
    return _one_changed(differences("stephens", "dc"), -1, -2)


def _dn_with_a_slip() -> list[Fraction]:
    return _one_changed(differences("jaech", "dn"), -4, 4)


def _signed_mean_from_absolute() -> Fraction:
    """The mean of x is twice that of its positive part, less the mean of |x|."""
    positive = sum(differences("stephens", "dn/n where dn >= 0"), Fraction(0))
    return 2 * positive / PROBLEMS - _printed("VIII", "abs dn/n", "mean")


def _absolute_sd_from_signed() -> Real:
    """x and |x| have the same sum of squares."""
    shift = _signed_mean_from_absolute() ** 2 - _printed("VIII", "abs dn/n", "mean") ** 2
    return sqrt(_printed("VIII", "dn/n", "sd") ** 2 + shift * PROBLEMS / (PROBLEMS - 1))


def _its_mean_is_wrong(table: str) -> Evidence:
    def wrong(cell: AuditedCell) -> bool:
        mean, _ = mean_and_sd(differences(METHOD_OF[table], "dn/n"))
        return abs(mean - _printed(table, "dn/n", "mean")) > Fraction(1, 10)

    return wrong


def _t_as_printed(table: str, name: str) -> Real:
    return _printed(table, name, "mean") / _printed(table, name, "sd") * sqrt(PROBLEMS)


def _t_follows(t_table: int, table: str, name: str, *causes: str) -> Explanation:
    return Explanation(
        f"sylvester-{t_table} mean={name} t",
        FOLLOWS,
        f"it is worked from the mean and deviation printed under Table {table}",
        reproduced_by(lambda: _t_as_printed(table, name)),
        causes,
    )


def _t_from_rounded(t_table: int, method: str, name: str, mean_places: int, sd_places: int) -> Explanation:
    def t() -> Real:
        sample = differences(method, name)
        mean, sd = mean_and_sd(sample)
        return Fraction(mean.decimals(mean_places)) / Fraction(sd.decimals(sd_places)) * sqrt(len(sample))

    reason = f"the mean rounded to {mean_places} decimals and the deviation to {sd_places} give it"
    return Explanation(f"sylvester-{t_table} mean={name} t", NOT_REPRODUCIBLE, reason, reproduced_by(t))


def _t_with_2_percent() -> Real:
    sample = differences("stephens", "dn/n where dn >= 0")
    mean, sd = mean_and_sd([Fraction(2) if percent == Fraction(100, 51) else round(percent, 2) for percent in sample])
    return mean / sd * sqrt(len(sample))


_DN = ("sylvester-8 problem=19 dn", "sylvester-8 problem=25 dn")
_DC, _PERCENT = _place("VIII", "dc", "mean"), _place("VIII", "abs dn/n", "mean")
_JAECH_DN, _JAECH_PERCENT = _place("IX", "dn", "mean"), _place("IX", "dn/n", "mean")
_FROM_THE_COLUMN = "it is worked from the dn that Table VIII prints"

_MEANS = (
    Explanation(
        _place("VIII", "dn", "mean"),
        FOLLOWS,
        _FROM_THE_COLUMN,
        reproduced_by(lambda: mean_and_sd(_dn_as_printed())[0]),
        _DN,
    ),
    Explanation(
        _place("VIII", "dn", "sd"),
        FOLLOWS,
        _FROM_THE_COLUMN,
        reproduced_by(lambda: mean_and_sd(_dn_as_printed())[1]),
        _DN,
    ),
    Explanation(
        _place("VIII", "abs dn", "mean"),
        FOLLOWS,
        _FROM_THE_COLUMN,
        reproduced_by(lambda: mean_and_sd([abs(dn) for dn in _dn_as_printed()])[0]),
        _DN,
    ),
    Explanation(
        _place("VIII", "abs dn", "sd"),
        ERRATUM,
        "it repeats the deviation of dn",
        reproduced_by(lambda: Real(_printed("VIII", "dn", "sd"))),
    ),
    Explanation(
        _place("VIII", "dn/n", "mean"),
        FOLLOWS,
        "it is the signed mean that goes with the printed mean of abs dn/n",
        reproduced_by(lambda: Real(_signed_mean_from_absolute())),
        (_PERCENT,),
    ),
    Explanation(
        _place("VIII", "abs dn/n", "sd"),
        FOLLOWS,
        "it is worked from that mean and the printed deviation of dn/n",
        reproduced_by(_absolute_sd_from_signed),
        (_PERCENT,),
    ),
    *(
        Explanation(
            _place(table, "dn/n", "sd"),
            NOT_REPRODUCIBLE,
            "its percentages are not printed and their mean is wrong, so it need not be a second slip",
            _its_mean_is_wrong(table),
        )
        for table in ("VIII", "IX")
    ),
    Explanation(
        _DC,
        ERRATUM,
        "one -1 taken as -2 gives it; Table XI is right",
        reproduced_by(lambda: mean_and_sd(_dc_with_a_slip())[0]),
    ),
    Explanation(
        _place("VIII", "dc", "sd"),
        FOLLOWS,
        "the same -1 taken as -2 gives it",
        reproduced_by(lambda: mean_and_sd(_dc_with_a_slip())[1]),
        (_DC,),
    ),
    Explanation(
        _JAECH_DN, ERRATUM, "one -4 taken as +4 gives it", reproduced_by(lambda: mean_and_sd(_dn_with_a_slip())[0])
    ),
    Explanation(
        _place("IX", "dn", "sd"),
        FOLLOWS,
        "the same -4 taken as +4 gives it",
        reproduced_by(lambda: mean_and_sd(_dn_with_a_slip())[1]),
        (_JAECH_DN,),
    ),
)
_T_STATISTICS = (
    _t_follows(5, "VIII", "dn", *_DN),
    _t_follows(5, "VIII", "dn/n", _PERCENT),
    _t_follows(5, "VIII", "dc", _DC),
    _t_follows(6, "IX", "dn", _JAECH_DN),
    _t_follows(6, "IX", "dn/n", _JAECH_PERCENT),
    Explanation(
        "sylvester-5 mean=abs dn/n t",
        SCAN_DAMAGE,
        "the printed mean and deviation give 3.2989, which differs by a 6 for an 8",
        lambda cell: misread(cell.printed, _t_as_printed("VIII", "abs dn/n").decimals(4)),
        (_PERCENT,),
    ),
    Explanation(
        "sylvester-5 mean=dn/n where dn >= 0 t",
        NOT_REPRODUCIBLE,
        "problem 9's 1.96% rounded to 2% gives it",
        reproduced_by(_t_with_2_percent),
    ),
    _t_from_rounded(5, "stephens", "dn where dn >= 0", 4, 3),
    _t_from_rounded(6, "jaech", "dn where dn >= 0", 4, 3),
    _t_from_rounded(7, "initial", "dn", 3, 3),
    _t_from_rounded(7, "initial", "dn/n where dn >= 0", 2, 2),
)
EXPLANATIONS = (*_MEANS, *_T_STATISTICS)
