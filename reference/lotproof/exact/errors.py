"""The ways in which a request can fail. Each message is one line that names the cause."""


class LotproofError(ValueError):
    """A request that lotproof cannot answer."""


class InputError(LotproofError):
    """An input is malformed, or outside the domain of the function."""


class LimitError(LotproofError):
    """A request is sound, but lies past a stated limit."""


class UndecidedError(LimitError):
    """Neither an enclosure nor an exact rational settles the question within the limits."""
