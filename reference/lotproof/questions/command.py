"""The declaration of a command."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lotproof.questions.given import GivenOptions
from lotproof.questions.options import Options
from lotproof.questions.question import Question


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Command:
    """A command, such as `lotproof plan`.

    Attributes
    ----------
    name
        Its words after "lotproof", such as "plan" or "golden export".
    summary
        One short line. A subcommand gives its own, and any other command gets it from `commands.COMMANDS_BY_TASK`.
    description
        The rest of its help, as paragraphs.
    examples
        Command lines for its help.
    options
        The class that declares its options.
    choose
        Builds the question that the given options ask. None for a command that only groups its subcommands.
    on_page
        Whether the page offers it. False if it needs a process or the user's folders.
    """

    name: str
    summary: str = ""
    description: Sequence[str] = ()
    examples: Sequence[str] = ()
    options: type[Options]
    choose: Callable[[GivenOptions], Question] | None
    subcommands: Sequence["Command"] = ()
    on_page: bool = True
