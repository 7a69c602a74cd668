"""A `Real` for another process. It travels with the code that encloses it, so it still gives any number of digits."""

import io
import pickle
import sys
from collections.abc import Iterable
from typing import Any

import cloudpickle

from ..version import __version__
from .errors import InputError
from .lazy import Lazy, from_the_leaves

_MAKER = f"lotproof {__version__} on Python {sys.version_info.major}.{sys.version_info.minor}"


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, stream: io.BytesIO, kind: Any) -> None:
        super().__init__(stream)
        self._kind = kind

    def reducer_override(self, thing: object) -> Any:
        """The numbers within a number go in the same pickle, so that what they share is written once."""
        if isinstance(thing, self._kind):
            return self._kind, (0,), (None, {name: getattr(thing, name) for name in self._kind.__slots__})
        if type(thing).__name__ == "mpz":  # the reader may not have gmpy2
            return int, (int(thing),)  # type: ignore[call-overload]
        return super().reducer_override(thing)


def reduced(value: object, kind: type, terms: Iterable[Lazy]) -> tuple[Any, ...]:
    stream = io.BytesIO()
    _Pickler(stream, kind).dump([*from_the_leaves(terms), value])  # in this order, nothing recurses deeply
    return restored, (_MAKER, stream.getvalue())


def restored(maker: str, content: bytes) -> Any:
    if maker != _MAKER:
        raise InputError(f"this Real was pickled by {maker}, and cannot be read by {_MAKER}; store its digits instead")
    return pickle.loads(content)[-1]
