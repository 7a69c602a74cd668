"""A property that is worked out once."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from functools import cached_property as cached_property  # noqa: TID251
else:

    class cached_property:
        """Python 3.11's holds a lock while it works, and a process that is forked meanwhile waits on it for ever."""

        def __init__(self, work):
            self._work, self.__doc__ = work, work.__doc__

        def __get__(self, instance, owner=None):
            return self if instance is None else vars(instance).setdefault(self._work.__name__, self._work(instance))
