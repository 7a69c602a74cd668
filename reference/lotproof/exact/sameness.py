"""Two terms that the same code made from the same values are one number. No enclosure could ever show that."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from functools import partial
from types import CellType, FunctionType, MethodType
from typing import Any

from .interval import Rational
from .lazy import Lazy, Memo, from_the_leaves
from .remembered import cached_property


def merged(terms: Mapping[Lazy, Rational]) -> dict[Lazy, Rational]:
    """The same sum, with the multiples of equal terms added up."""
    recipes, firsts, scales = _Recipes(), dict[int, Lazy](), dict[Lazy, Rational]()
    for term in from_the_leaves(terms):
        recipes.number(term)
    for term, scale in terms.items():
        first = firsts.setdefault(recipes.number(term), term)
        scales[first] = scales.get(first, 0) + scale
    return {term: scale for term, scale in scales.items() if scale}


class _Recipes:
    """Gives one number to things that are made alike. What it cannot look into is like itself alone."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._seen: dict[int, tuple[int, object]] = {}  # each thing is kept, so that its id is not used again

    def number(self, thing: object) -> int:
        if id(thing) not in self._seen:
            self._seen[id(thing)] = self._numbered(id(thing)), thing  # in case it holds itself
            if type(thing) in (int, bool, str, Fraction, range, type(None)):
                self._seen[id(thing)] = self._numbered((type(thing), thing)), thing
            elif (recipe := _recipe(thing)) is not None:
                self._seen[id(thing)] = self._numbered((recipe[0], tuple(map(self.number, recipe[1])))), thing
        return self._seen[id(thing)][0]

    def _numbered(self, key: Hashable) -> int:
        return self._numbers.setdefault(key, len(self._numbers))


def _recipe(thing: Any) -> tuple[object, list[object]] | None:
    """What kind of thing it is, and all that it is made of."""
    if isinstance(thing, Lazy):
        return Lazy, [thing.enclose]
    if isinstance(thing, Memo):
        return Memo, [thing.first]
    if isinstance(thing, FunctionType):
        held = [cell.cell_contents for cell in thing.__closure__ or () if cell != CellType()]
        return (thing.__module__, thing.__code__), [thing.__defaults__, thing.__kwdefaults__, *held]
    if isinstance(thing, MethodType):
        return MethodType, [thing.__func__, thing.__self__]
    if isinstance(thing, partial):
        return partial, [thing.func, thing.args, thing.keywords]
    if isinstance(thing, tuple | list | dict):
        return type(thing), list(thing.items() if isinstance(thing, dict) else thing)
    if isinstance(thing, float):
        return float, [thing.hex()]
    if (kind := type(thing)).__module__.startswith("lotproof."):
        names = [*getattr(kind, "__slots__", ()), *getattr(thing, "__dict__", ())]
        given = [name for name in names if not isinstance(getattr(kind, name, None), cached_property)]
        return kind, [(name, getattr(thing, name)) for name in given]
    return None
