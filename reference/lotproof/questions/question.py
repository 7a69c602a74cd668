"""What every question is: a frozen value whose fields are the options that it takes."""

from dataclasses import MISSING, dataclass, fields, replace
from functools import cache
from typing import Any, ClassVar, dataclass_transform

from ..exact.errors import InputError
from .answer import Answer
from .asker import Asker
from .words import as_stated

# These say where an answer comes from or goes to, and not what it rests on.
_NOT_STATED = {"file", "columns", "sheet", "digits", "plot", "certificate", "output"}


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Question:
    """A subclass lists its fields, as a dataclass does, and gives `_answer`."""

    says_it_all: ClassVar[bool] = False  # whether the answer's own sentences state every field
    reads_itself: ClassVar[tuple[str, ...]] = ()  # the levels that it need not take as fractions when they are bare

    def __init_subclass__(cls) -> None:
        """The methods below serve every question; writing them anew for each class would slow each start."""
        dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)(cls)

    def __init__(self, **given: Any) -> None:
        values = self.defaults() | given
        if wrong := [name for name, value in values.items() if value is MISSING or name not in self.defaults()]:
            raise TypeError(f"{type(self).__name__} lacks, or does not take: {', '.join(wrong)}")
        vars(self).update(values)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in self.defaults())})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(
            getattr(self, name) == getattr(other, name) for name in self.defaults()
        )

    def __hash__(self) -> int:
        return hash(type(self))

    @classmethod
    @cache
    def defaults(cls: Any) -> dict[str, Any]:
        return {each.name: each.default for each in fields(cls)}

    def answer(self, asker: Asker | None = None) -> Answer:
        asker = asker or self._asker()
        found = self._answer(asker)
        asked = {name: as_stated(value) for name, value in self.stated().items() if name not in asker.set_aside}
        return replace(
            found,
            asked=asked,
            is_restated=not self.says_it_all or found.read is not None,
            levels_as_read=", ".join(level.reading() for level in asker.bare),
            warnings=tuple(asker.warnings),
        )

    def _asker(self) -> Asker:
        """With no front end, each field that is not at its default counts as typed."""
        return Asker(typed={name: name for name, default in self.defaults().items() if getattr(self, name) != default})

    def stated(self) -> dict[str, object]:
        """What the answer rests on. A list of plans or levels stands in the answer's own rows."""
        values = {name: getattr(self, name) for name in self.defaults() if name not in _NOT_STATED}
        return {
            name: value
            for name, value in values.items()
            if value is not None and value is not False and not isinstance(value, tuple | list)
        }

    def _answer(self, asker: Asker) -> Answer:
        raise InputError(f"{type(self).__name__} is a part of other questions, and has no answer of its own")


class Errand(Question):
    """A question whose answer is a value, a file or a record of its own, to which nothing is added."""

    def stated(self) -> dict[str, object]:
        return {}
