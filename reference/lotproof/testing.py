"""The golden cases, for your own test suite."""

from .golden import tables as golden
from .golden.case import Case

__all__ = ["golden_cases"]


def golden_cases(function: str) -> list[Case]:
    """The shipped cases of a function, each with `id`, `grade`, `tags`, `arguments` and `expected`.

    Arguments and real results are strings. A case tagged "invalid" expects no results.

    >>> case = golden_cases("binomial_cdf")[0]
    >>> case.arguments, case.expected["value"][:10]
    ({'c': '0', 'n': '2', 'p': '0.001'}, '0.99800100')
    """
    return golden.golden_cases(function)
