"""The ways in which a request can fail. Each message is one line that names the cause."""

from collections.abc import Iterator
from contextlib import contextmanager


class LotproofError(ValueError):
    """A request that lotproof cannot answer."""


class InputError(LotproofError):
    """An input is malformed, or outside the domain of the function."""


class LimitError(LotproofError):
    """A request is sound, but lies past a stated limit."""


class UndecidedError(LimitError):
    """Neither an enclosure nor an exact rational settles the question within the limits."""


def with_message(error: LotproofError, message: str) -> LotproofError:
    """The same error in other words. It keeps its type, and whatever else it carries."""
    error.args = (message,)
    return error


@contextmanager
def concerning(subject: str) -> Iterator[None]:
    """An error from within begins with the subject, if there is one."""
    try:
        yield
    except LotproofError as error:
        raise with_message(error, f"{subject}: {error}" if subject else str(error)) from None
