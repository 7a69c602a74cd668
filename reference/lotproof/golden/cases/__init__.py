"""The inputs of the golden tables, and fresh random ones. Each file of this folder lists its `FAMILIES`."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from importlib import import_module
from itertools import cycle, islice
from pkgutil import iter_modules
from random import Random
from typing import Any

from ...exact.errors import InputError
from ...exact.parse import number
from ..case import EVERYDAY, Case
from .family import Family, text

_SUBJECTS = [import_module(f".{each.name}", __name__) for each in iter_modules(__path__) if each.name != "family"]
FAMILIES: dict[str, Family] = {
    name: family for module in _SUBJECTS for family in module.FAMILIES for name in family.functions.split()
}


def chosen_cases(function: str) -> list[Case]:
    family = FAMILIES[function]
    cases = (_case(function, family, *choice) for choice in family.chosen())
    return list({case.id: case for case in cases}.values())


def random_cases(functions: Sequence[str], how_many: int, seed: int) -> Iterator[Case]:
    """Everyday cases, shared evenly among the functions."""
    random = Random(seed)
    for function in islice(cycle(functions), how_many):
        yield _case(function, FAMILIES[function], EVERYDAY, "", FAMILIES[function].draw(random))


def _case(function: str, family: Family, grade: str, tags: str, values: Iterable[Any]) -> Case:
    named = zip(family.arguments.split(), values, strict=False)
    arguments = {name: text(value) for name, value in named if value is not None}
    binary = tags != "invalid" and _is_binary(list(arguments.values()))
    return Case(function, arguments, grade, (*tags.split(), *["binary-exact"] * binary))


def _is_binary(value: Any) -> bool:
    if isinstance(value, list):
        return all(map(_is_binary, value))
    try:
        return Fraction(float(exact := number(value))) == exact
    except InputError:  # a word, such as the model's name
        return True
