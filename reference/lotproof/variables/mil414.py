"""A plan of MIL-STD-414."""

from fractions import Fraction

from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number
from ..standards import terms
from ..standards.tables import SEVERITIES
from . import mil414_tables as tables
from .forms import TwoForms

MIL_STD_414 = terms.Terms(
    "MIL-STD-414", tables.AQLS, tables.LEVELS, "IV", tables.LETTERS, min(tables.CODE_LETTERS), tables.code_letter
)


class VariablesStandardPlan(TwoForms):
    """What `mil414_plan` returns."""

    def __init__(self, aql: str, letter: str, severity: str, lot_size: Number | None) -> None:
        self.aql, self.severity, self.letter_asked = aql, severity, letter
        self.letter_used = tables.followed(severity, letter, aql)
        self.printed_k, self.printed_m = tables.printed(severity, self.letter_used, aql)
        super().__init__(tables.sample_size(severity, self.letter_used), self.printed_k, self.printed_m, lot_size)
        self.inspects_all = 0 < self._lot <= self.n

    def __str__(self) -> str:
        return f"{self.letter_asked}, AQL {self.aql}%, {self.severity}: n = {self.n}, k = {self.printed_k}"

    @property
    def aql_level(self) -> Fraction:
        """The AQL as a level p."""
        return Fraction(self.aql) / 100


def mil414_plan(
    aql_percent: Number,
    lot_size: Number | None = None,
    level: str = "IV",
    letter: str | None = None,
    severity: str = "normal",
) -> VariablesStandardPlan:
    """The plan of MIL-STD-414's standard deviation method, for a lot size and level (Table A-2) or a code letter.

    The AQL is in percent, and must be one of the tables' 14. `level` is I to V, and `severity` normal, tightened
    or reduced. An arrow leads from `letter_asked` to `letter_used`, whose sample size goes with it. If the sample
    reaches the lot, `inspects_all` is true; `n` stays that of the table. These are not the plans of ANSI Z1.9.

    Form 1 accepts when the mean lies at least `k` sample deviations inside the limit (Tables B-1 and B-2). Form 2
    accepts when the estimated percent defective is at most `max_percent_defective`, M (Tables B-3 and B-4). Each
    is rounded in print, so the two differ slightly. The result is the `SamplingPlan` of form 1, and its `form_2`
    is that of form 2, both for one limit.

    >>> plan = mil414_plan(aql_percent=1.0, lot_size=40)
    >>> plan.letter_used, plan.n, plan.k, plan.max_percent_defective
    ('D', 5, Real('1.53'), Real('3.32'))
    """
    aql, severity = MIL_STD_414.aql_column(aql_percent), parse.choice(severity, "severity", SEVERITIES)
    if aql not in (aqls := tables.aqls_of(severity)):
        raise InputError(f"MIL-STD-414 has no {severity} plan at AQL {aql}; they run from {aqls[0]} to {aqls[-1]}")
    return VariablesStandardPlan(aql, MIL_STD_414.chosen_letter(lot_size, level, letter), severity, lot_size)
