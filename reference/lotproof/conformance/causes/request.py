"""A request that can be put again with a mistake in it."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from statistics import NormalDist
from typing import Any

from ...catalogue import CATALOGUE
from ...exact.parse import number

Results = Mapping[str, Any]
Mistake = tuple[str, Callable[[], Results]]  # the cause, and the answer that it gives

OFF_BY_ONE, NORMAL = "a count off by one", "a normal approximation"
ONE_FOR_TWO, TWO_FOR_ONE = "one side for two", "two sides for one"


class Asked:
    """A request with its defaults, which can be put again with some arguments changed."""

    def __init__(self, function: str, arguments: Mapping[str, Any]) -> None:
        self.entry = CATALOGUE[function]
        self.arguments = {**self.entry.defaults, **arguments}

    def __getitem__(self, name: str) -> Fraction:
        return number(self.arguments[name])

    def word(self, name: str) -> str:
        return str(self.arguments[name]).strip().lower()

    def but(self, **changes: Any) -> Callable[[], Results]:
        return lambda: self.entry(self.arguments | changes)

    def z(self, probability: Fraction) -> float:
        return NormalDist().inv_cdf(float(probability))
