"""What the questions about a control chart share."""

from fractions import Fraction

from ...charts.shewhart import ShewhartLimits
from ...exact.parse import shown
from ...exact.real import Real
from ...plans.problem import Problem, two_points
from .. import InputError, Record
from ..levels import TwoLevels

REALS = ("producer_risk", "consumer_risk", "producer_margin", "consumer_margin")
EITHER = "give either a design (--p1, --p2 and perhaps --method) or a chart (--n and --c)"


class ChartLevels(TwoLevels):
    """With no `digits`, each number has the places of the paper's tables."""

    model: str | None = None
    digits: int | None = None

    def _problem(self, otherwise: str = EITHER) -> Problem:
        if not self.has_levels:
            raise InputError(otherwise)
        return two_points(self.p1, self.p2, self.alpha, self.beta, self.model or "binomial")

    def _method(self, method: str | None) -> str:
        """The exact design is called binomial in either model."""
        if self.model == "poisson" and method not in (None, "binomial"):
            raise InputError(f"the {method} method approximates the binomial; a chart of defects is designed exactly")
        return method or "binomial"

    def _text(self, value: Real, places: int) -> str:
        return value.digits(self.digits) if self.digits else value.decimals(places)

    def _limits(self, limits: ShewhartLimits) -> Record:
        lines = {name: self._text(getattr(limits, name), 2) for name in ("centre", "lower", "upper")}
        return {"n": size_cell(limits.n), **lines, "false_alarm": limits.false_alarm.digits(self.digits or 3)}


def size_cell(n: int | Fraction) -> int | str:
    return n if isinstance(n, int) else shown(n)
