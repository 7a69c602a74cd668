"""Power series cut off at a degree, so that a generating function can be written as it is printed."""

from __future__ import annotations

from collections import defaultdict
from typing import Any


class PowerSeries:
    """Its coefficients, by degree, are intervals or rationals. Those that are left out are 0."""

    def __init__(self, terms: dict[int, Any], degree: int) -> None:
        self.terms = {power: value for power, value in terms.items() if power <= degree}
        self.degree = degree

    def __getitem__(self, power: int) -> Any:
        return self.terms.get(power, 0)

    def below(self, power: int) -> PowerSeries:
        return PowerSeries({k: value for k, value in self.terms.items() if k < power}, self.degree)

    def _lift(self, other: Any) -> PowerSeries:
        return other if isinstance(other, PowerSeries) else PowerSeries({0: other}, self.degree)

    def __add__(self, other: Any) -> PowerSeries:
        other = self._lift(other)
        return PowerSeries({k: self[k] + other[k] for k in self.terms.keys() | other.terms.keys()}, self.degree)

    def __mul__(self, other: Any) -> PowerSeries:
        product: dict[int, Any] = defaultdict(int)
        for j, left in self._lift(other).terms.items():
            for k, right in self.terms.items():
                if j + k <= self.degree:
                    product[j + k] += left * right
        return PowerSeries(product, self.degree)

    def __truediv__(self, other: PowerSeries) -> PowerSeries:
        """By a series whose constant term is 1."""
        rest, quotient = [(j, value) for j, value in other.terms.items() if j], dict[int, Any]()
        for k in range(min(self.terms, default=self.degree + 1), self.degree + 1):
            quotient[k] = self[k] - sum(value * quotient[k - j] for j, value in rest if k - j in quotient)
        return PowerSeries(quotient, self.degree)

    def __pow__(self, power: int) -> PowerSeries:
        """Of a single term."""
        ((k, value),) = self.terms.items()
        return PowerSeries({k * power: value**power}, self.degree)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> PowerSeries:
        return self + self._lift(other) * -1

    def __rsub__(self, other: Any) -> PowerSeries:
        return self * -1 + self._lift(other)
