"""A term of a `Real`: a way to enclose a number and a way to find it exactly, each remembering its answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import ClassVar, Generic, TypeVar

from .interval import Interval
from .rational import Exact, TooLong

T = TypeVar("T")
Enclose = Callable[[int], Interval]
FindExact = Callable[[], Exact | None]

_SHALLOW = 16  # the depth to which terms call one another


class Lazy:
    """`operands` are the terms that `enclose(bits)` asks for at the same bits.

    A deep term works them out from the leaves up, so that a product of any length needs no deep recursion.
    Each memory is replaced whole, so threads can at worst repeat some work.
    """

    __slots__ = ("_best", "_exact", "depth", "enclose", "operands", "quotient")

    def __init__(self, enclose: Enclose, exact: FindExact | None, operands: Sequence[Lazy] = ()) -> None:
        self.enclose, self.operands = enclose, operands
        self.depth: int = 1 + max(each.depth for each in operands) if operands else 0
        self._exact: FindExact | Exact | None = exact
        self.quotient: tuple[int, int] | None = None  # its value, where that is at hand and not reduced
        self._best: tuple[int, Interval] | None = None
        if self.depth > _SHALLOW:
            self.__class__ = _Deep

    def at(self, bits: int) -> Interval:
        best = self._best
        if best is None or best[0] < bits:
            if self.depth > _SHALLOW:
                for each in from_the_leaves(self.operands, lambda each: not each._best or each._best[0] < bits):
                    each.at(bits)
            best = self._best = bits, self.enclose(bits)
        return best[1] if best[1].bits == bits else best[1].rounded(bits)

    def exact(self) -> Exact | None:
        if not callable(find := self._exact):
            return find
        if self.depth > _SHALLOW:
            for each in from_the_leaves(self.operands, lambda each: callable(each._exact)):
                each.exact()
        found = None
        with suppress(TooLong):
            found = find()
        self._exact = found
        return found


class _Deep(Lazy):
    """Freed in a loop. Python frees a chain by recursion, which overflows the small stack of a browser."""

    __slots__ = ()
    _unfreed: ClassVar[list[object]] = []
    _freeing: ClassVar[list[None]] = []  # not empty while the loop runs

    def __del__(self) -> None:
        self._unfreed.append((self.enclose, self.operands, self._exact))
        del self.enclose, self.operands, self._exact
        if not self._freeing:
            self._freeing.append(None)
            try:
                while self._unfreed:
                    del self._unfreed[-1:]
            finally:
                self._freeing.clear()


def from_the_leaves(terms: Iterable[Lazy], is_wanted: Callable[[Lazy], bool] = lambda _: True) -> list[Lazy]:
    """The terms and all their operands, each after its own operands."""
    seen, waiting = dict[Lazy, None](), list(terms)
    while waiting:
        if (term := waiting.pop()) not in seen and is_wanted(term):
            seen[term] = None
            waiting += term.operands
    return sorted(seen, key=lambda term: term.depth)


class Memo(Generic[T]):
    """Work that a term keeps between calls. Only `first` bears on which number the term is."""

    def __init__(self, first: T) -> None:
        self.first = self.value = first
