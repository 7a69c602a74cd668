"""Arrays of inputs, which broadcast as NumPy's do; and arrays of results. NumPy is imported only when one is met."""

import operator
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any, ParamSpec

from .errors import InputError
from .optional import needed_for
from .real import Real

P = ParamSpec("P")
Quick = Callable[..., list[float | None] | None]


def imported_numpy() -> Any:
    with needed_for("an array"):
        import numpy
    return numpy


class Reals:
    """An array whose elements are `Real`. Its arithmetic and comparisons are exact; NumPy sees the nearest doubles.

    `doubles` gives those of them that have a quicker way, in flat order.
    """

    __array_priority__ = 100  # so that an ndarray on the left leaves the arithmetic to this class

    def __init__(self, function: Callable[..., Real], *inputs: Any, doubles: list[float | None] | None = None) -> None:
        self._function, self._inputs, self.shape = function, inputs, inputs[0].shape
        self._doubles = doubles or [None] * inputs[0].size
        # An element with no quick double is made at once, so that a bad input is refused at the call.
        self._made = {k: self._make(k) for k, double in enumerate(self._doubles) if double is None}

    def _make(self, k: int) -> Real:
        return self._function(*(each.flat[k] for each in self._inputs))

    def _at(self, k: int) -> Real:
        return self._made[k] if k in self._made else self._make(k)

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        numpy = imported_numpy()
        if dtype is not None and numpy.dtype(dtype).kind == "O":
            return numpy.fromiter(map(self._at, range(len(self._doubles))), object).reshape(self.shape)
        doubles = [float(self._at(k)) if double is None else double for k, double in enumerate(self._doubles)]
        return numpy.array(doubles, dtype or float).reshape(self.shape)

    def __getitem__(self, where: Any) -> Any:
        numpy = imported_numpy()
        places = numpy.arange(len(self._doubles)).reshape(self.shape)[where]
        return Reals(self._at, places) if places.ndim else self._at(int(places))

    def __len__(self) -> int:
        return int(self.shape[0])

    def __iter__(self) -> Iterator[Any]:
        return map(self._at if len(self.shape) == 1 else self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"Reals({self.__array__()})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Reals, (Real, self.__array__(object))

    def digits(self, n: int) -> Any:
        """Each to n significant digits, as an array of strings."""
        numpy = imported_numpy()
        return numpy.vectorize(lambda each: each.digits(n), [object])(self.__array__(object))

    def __neg__(self) -> "Reals":
        return Reals(operator.neg, self.__array__(object))


def _arithmetic(operation: Callable[[Any, Any], Any], is_mirrored: bool) -> Callable[[Reals, Any], Reals]:
    def apply(ours: Real, other: Any) -> Real:
        result: Real = operation(Real(other), ours) if is_mirrored else operation(ours, other)
        return result

    return lambda self, other: Reals(apply, *_broadcast([self, other]))


def _comparison(test: Callable[[Any, Any], Any]) -> Callable[[Reals, Any], Any]:
    return lambda self, other: test(*(each.astype(object) for each in _broadcast([self, other])))


for _name in ("add", "sub", "mul", "truediv"):
    setattr(Reals, f"__{_name}__", _arithmetic(getattr(operator, _name), is_mirrored=False))
    setattr(Reals, f"__r{_name}__", _arithmetic(getattr(operator, _name), is_mirrored=True))
for _name in ("lt", "le", "eq", "ne", "ge", "gt"):
    setattr(Reals, f"__{_name}__", _comparison(getattr(operator, _name)))


def is_array(value: object) -> bool:
    return type(value) not in (int, float, str) and (isinstance(value, list | tuple | range) or _has_axes(value))


def _has_axes(value: object) -> bool:
    return bool(getattr(value, "shape", ()))


def as_array(value: object) -> Any:
    """A list keeps its own numbers: NumPy would turn [0.1, "1%"] into text, and a long integer into a double."""
    numpy = imported_numpy()
    is_numeric = _has_axes(value) and not isinstance(value, Reals)
    return numpy.asarray(value) if is_numeric else numpy.asarray(value, object)


def _broadcast(values: list[Any]) -> Any:
    numpy = imported_numpy()
    arrays = list(map(as_array, values))
    try:
        return numpy.broadcast_arrays(*(array.copy() for array in arrays))  # the caller may change an array later
    except ValueError:
        raise InputError(
            f"arrays of the shapes {', '.join(str(each.shape) for each in arrays)} do not broadcast"
        ) from None


def elementwise(function: Callable[P, Real], quick: Quick | None = None) -> Callable[P, Real]:
    """The same function, which also takes arrays and then gives `Reals`. `quick` is given the same arguments."""

    @wraps(function)
    def on_arrays(*args: Any, **named: Any) -> Any:
        values = [*args, *named.values()] if named else args
        if not any(map(is_array, values)):
            return function(*args, **named)
        places = [k for k, value in enumerate(values) if is_array(value)]

        def one(*elements: object) -> Real:
            given = [dict(zip(places, elements, strict=True)).get(k, value) for k, value in enumerate(values)]
            return function(*given[: len(args)], **dict(zip(named, given[len(args) :], strict=True)))  # type: ignore[arg-type]

        return Reals(one, *_broadcast([values[k] for k in places]), doubles=quick(*args, **named) if quick else None)

    return on_arrays


def plain_doubles(value: object) -> list[float] | None:
    """Its elements in flat order, if it is an array of finite doubles."""
    if not is_array(value) or isinstance(value, Reals):
        return None
    array = as_array(value)
    items: list[float] = array.ravel().tolist() if array.dtype in (float, object) else []
    return items if items and all(type(item) is float and item - item == 0 for item in items) else None
