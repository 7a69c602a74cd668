"""Libraries that only some requests need, and that an installation may lack."""

from collections.abc import Iterator
from contextlib import contextmanager

from .errors import LotproofError


class MissingLibraryError(LotproofError, ImportError):
    """A request needs a library that is not installed."""


@contextmanager
def needed_for(purpose: str) -> Iterator[None]:
    """Around an import."""
    try:
        yield
    except ModuleNotFoundError as error:
        name = (error.name or "").partition(".")[0]
        raise MissingLibraryError(
            f"{purpose} needs {name}, which is not installed here; with Python, `pip install {name}` adds it"
        ) from None
