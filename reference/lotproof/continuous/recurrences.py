"""Finite formulas for T_n, the chance of no run of i good units in n. Each works in any arithmetic.

p is the chance of a defective, and k is q^i. All but the last subtract, and so lose digits.
"""

from collections import deque
from collections.abc import Iterator
from math import comb
from typing import Any

Ring = Any  # an Interval, a Fraction or a sympy expression


def by_recurrence(n: int, i: int, p: Ring, k: Ring) -> Ring:
    """A1 to A3, for n >= i."""
    c, last = p * k, deque([*[1] * i, 1 - k], maxlen=i + 1)
    for _ in range(n - i):
        last.append(last[-1] - c * last[0])
    return last[-1]


def by_blocks(n: int, i: int, p: Ring, k: Ring) -> Ring:
    """C3 from each multiple of i to the next, then C1, for n >= i. Both are printed with pq in place of p q^i."""
    blocks, rest = divmod(n, i)
    powers, multiples = [(-p * k) ** s for s in range(min(blocks, i) + 1)], [1, 1 - k]

    def onward(r: int) -> Ring:
        return sum(comb(r, s) * powers[s] * multiples[-1 - s] for s in range(min(len(multiples) - 1, r) + 1))

    for _ in range(blocks - 1):
        multiples.append(onward(i))
    return onward(rest)


def run_terms(n: int, i: int, p: Ring, k: Ring) -> Iterator[Ring]:
    """The terms of 1 - T_n by inclusion and exclusion over where runs start (de Moivre).

    They alternate, and the sum lies between any two successive partial sums (Bonferroni).
    """
    power, factor = k, -p * k
    for runs in range(1, (n + 1) // (i + 1) + 1):
        free = n - runs * i
        ways = comb(free, runs - 1)
        yield power * (p * (ways * (free - runs + 1) // runs) + ways)
        power = power * factor


def by_powers(n: int, i: int, p: Ring) -> Ring:
    """T_n is the sum of p q^(j-1) T_(n-j) over the place j of the first defective; this takes n steps by squaring."""
    weights = [p * (1 - p) ** (i - 1 - j) for j in range(i)]
    state = [1]  # T_m as a combination of T_0 .. T_(i-1), which are all 1
    for digit in f"{n:b}":
        square = [0] * (2 * len(state) - 1)
        for j, left in enumerate(state):
            for m, right in enumerate(state, j):
                square[m] = left * right + square[m]
        state = [0] * int(digit) + square
        while len(state) > i:
            top = state.pop()
            state[-i:] = [top * weight + below for weight, below in zip(weights, state[-i:], strict=True)]
    return sum(state)
