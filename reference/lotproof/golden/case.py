"""A case: one request, with its grade and the mistakes that it catches."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

EVERYDAY, HARD, EXTREME = GRADES = ("everyday", "hard", "extreme")

TAGS = {
    "tie": "a risk equals its limit, or a value is exactly 1/2 or on a boundary",
    "lost-tail": "a tail too small to be found as 1 minus the other, or a sum that cancels",
    "large-n": "sizes at which factorials, powers or 32-bit counts fail",
    "count-not-whole": "lot_size times p is not whole, or is whole but not in doubles",
    "c-past-support": "c lies outside the values that the count can take",
    "feasibility-gap": "some c above the least feasible one is infeasible",
    "edge": "an argument at the end of its range, such as p = 0",
    "singular": "at or near a point where the usual formula is 0/0",
    "sign": "a negative index or limit, which an absolute value would lose",
    "depleted-lot": "a later sample is drawn from what is left of the lot",
    "range-end": "a lot size at either end of its range in the standard's table of code letters",
    "arrow": "the cell holds an arrow, which changes the sample size too",
    "table-exception": "the cell, or the one that its arrow leads to, departs from its diagonal",
    "reduced-gap": "the last Re is above Ac + 1",
    "stand-in": "the standard has no plan of this kind here, and one with fewer stages is used",
    "two-sided": "an interval with two ends, for which a one-sided factor or an approximation is wrong",
    "defects": "a count of defects, whose variance is its mean, and whose size need not be whole",
    "pooled": "s has other degrees of freedom than n - 1",
    "binary-exact": "every input is exactly a double",
    "invalid": "the input is outside the domain, and should be refused",
}


@dataclass(frozen=True)
class Case:
    """Each argument is a string, or a list of them. `expected` is None until it has been computed."""

    function: str
    arguments: Mapping[str, Any]
    grade: str = EVERYDAY
    tags: tuple[str, ...] = ()
    expected: Mapping[str, Any] | None = None

    @property
    def id(self) -> str:
        """Made from the request alone, so it never changes and is never reused."""
        request = json.dumps(self.arguments, sort_keys=True, separators=(",", ":"))
        return f"{self.function}-{hashlib.sha256(request.encode()).hexdigest()[:8]}"

    @property
    def invalid(self) -> bool:
        return "invalid" in self.tags

    def request(self, name: str = "") -> dict[str, Any]:
        """The case as the protocol puts it to a program."""
        return {"id": name or self.id, "function": self.function, "args": self.arguments}
