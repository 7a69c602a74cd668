"""What a question wants from a table, and what the user has said about its columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from lotproof.reading.roles import names

TESTS = "test1"  # stands for all the columns test1, test2 and so on

Places = dict[str, list[int]]  # by role: the columns that may have it, numbered from 0


@dataclass(frozen=True)
class Wanted:
    """The roles that a question reads.

    Attributes
    ----------
    required, optional
        The names of the roles. A required "a|b" is met by either.
    second_names
        For a role, the headers that take the place of those in `names.SECOND_NAMES`.
    inferred
        The roles that may be found from evidence, where no header names them exactly.
    needed
        Optional roles that no option stands in for. Like the required ones, they are taken on weaker evidence.
    limits
        The specification limits as they were typed, near which the measurements should lie.
    sample_size
        The size that was typed for every row, of which a count should be a small part.
    """

    required: Sequence[str]
    optional: Sequence[str] = ()
    second_names: Mapping[str, str] = field(default_factory=dict)
    inferred: Sequence[str] = ()
    needed: Sequence[str] = ()
    limits: tuple[str | None, str | None] = (None, None)
    sample_size: float | None = None

    @property
    def names(self) -> list[str]:
        required = [name for either in self.required for name in either.split("|")]
        return list(dict.fromkeys([*required, *self.optional]))

    def second_names_of(self, name: str) -> list[str]:
        return self.second_names.get(name, names.SECOND_NAMES.get(name, "")).split()

    def missing_from(self, places: Places) -> list[str]:
        return [either for either in self.required if places.keys().isdisjoint(either.split("|"))]

    def cannot_do_without(self, name: str) -> bool:
        return name in self.needed or any(name in either.split("|") for either in self.required)
