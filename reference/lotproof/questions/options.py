"""The declaration of an option. The command line, the page and the command reference are all made from these."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from lotproof.questions.option_kinds import Flag, Kind


@dataclass(eq=False, repr=False)
class Option:
    """One option of a command. It is declared as an attribute of an `Options` class, and takes that name.

    In a message, write ``f"{Options.lot_size}"``. A terminal shows the flag there, and the page shows the label.

    Attributes
    ----------
    flags
        How it is typed, such as ``["--n", "--sample-size"]``. A positional argument has none.
    kind
        Parses its text. The kinds are in `option_kinds`.
    label
        Its name on the page, and in the footnote that says what was asked.
    help
        A sentence or two, for ``--help``, the page and the reference.
    default
        The text that is parsed when the option is not given. With none, the value is None.
    default_help
        Describes a default that is not one fixed value.
    required
        Whether a question that takes the option cannot do without it.
    repeatable
        Whether it may be given several times. Its value is then a tuple, which is empty by default.
    only_for
        What the option is for, if giving it means that the user wants a different question. A question that does not
        take the option then refuses it. Otherwise that question is answered, with a caution.
    metavar
        The placeholder for its value in the help, if the kind's own does not fit.
    unit
        What the value counts, which the page shows beside the field.
    restated
        Whether an answer lists it among what was asked. False for options that only say how to show the answer.
    on_page
        Whether the page offers it. False for options that need a terminal, a process or the user's folders.
    """

    flags: Sequence[str]
    kind: Kind
    _: KW_ONLY
    label: str
    help: str
    default: str | None = None
    default_help: str = ""
    required: bool = False
    repeatable: bool = False
    only_for: str = ""
    metavar: str = ""
    unit: str = ""
    restated: bool = True
    on_page: bool = True
    name: str = ""

    def __set_name__(self, owner: type, name: str) -> None:
        if self.name not in ("", name):
            raise TypeError(f"{owner.__name__} must keep the name {self.name} for a shared option, not {name}")
        self.name = name

    # A command may change the help or the default of a shared option, and it is still that option.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Option) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return f"<Option {self.name}>"

    def __str__(self) -> str:
        """The first flag, or for a positional argument its placeholder, such as FILE."""
        return self.flags[0] if self.flags else self.name.upper()

    @property
    def is_flag(self) -> bool:
        """Whether it takes no value."""
        return isinstance(self.kind, Flag)

    @property
    def placeholder(self) -> str:
        return self.metavar or self.kind.metavar

    @property
    def described_default(self) -> str:
        return self.default_help or self.default or ""


class Options:
    """A command's options, each an attribute. A subclass also has the options of the classes it derives from."""

    @classmethod
    def declared(cls) -> list[Option]:
        """The class's own options in the order of their declaration, and then those it inherits."""
        options: dict[str, Option] = {}
        for base in cls.__mro__:
            for name, value in vars(base).items():
                if isinstance(value, Option):
                    options.setdefault(name, value)
        return list(options.values())
