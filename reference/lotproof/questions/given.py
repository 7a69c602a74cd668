"""The options that a user gave. Each is parsed here, once, and each ends up used or reported."""

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, fields
from typing import Any, NamedTuple, TypeVar

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Choice, Number
from lotproof.questions.options import Option, Options
from lotproof.questions.question import Question
from lotproof.questions.wording import is_same

Q = TypeVar("Q", bound=Question)

# A flag as it was typed, or the name of a positional argument; and its text, which is empty if it takes no value.
Pair = tuple[str, str]


class Entry(NamedTuple):
    """One option as it was typed: p1, under the flag --aql, with the text 1%."""

    option: Option
    flag: str
    text: str

    def __str__(self) -> str:
        if not self.option.flags:
            return str(self.option)
        return f"{self.flag} {self.text}".strip()


class GivenOptions:
    """What a command's `choose` function gets.

    It asks ``given.has(Options.file)`` or ``given[Options.kind] == "double"``, and returns
    ``given.build(SomeQuestion)``.
    """

    def __init__(self, options: type[Options], pairs: Sequence[Pair], context: Context) -> None:
        self.context = context
        self.declared = {option.name: option for option in options.declared()}
        self.pairs = pairs
        self.entries: dict[str, list[Entry]] = {}  # by name; more than one only if the option is repeatable
        self.used: set[str] = set()
        self._values: dict[str, Any] = {}
        self._collect([self.entry_for(flag, text) for flag, text in pairs])

    def entry_for(self, flag: str, text: str) -> Entry:
        for option in self.declared.values():
            if flag in (option.flags or [option.name]):
                return Entry(option, flag, text)
        raise InputError(f"this command has no option {quoted(flag)}")

    def _collect(self, entries: list[Entry]) -> None:
        by_option: dict[Option, list[Entry]] = {}
        for entry in entries:
            by_option.setdefault(entry.option, []).append(entry)
        for option, own in by_option.items():
            last = own[-1]
            if not option.repeatable:
                report_replaced([(option.name, str(entry), entry.text) for entry in own], self.context)
                own = [last]
            needs_a_word = isinstance(option.kind, Choice) and not option.kind.may_be_empty
            if [entry.text for entry in own] == [""] and not option.is_flag and not needs_a_word:
                self.context.caution(f"{last} is not used because it is empty")
                continue
            self.entries[option.name] = own
            self.context.typed[option.name] = last.flag if option.repeatable and option.flags else str(last)
            if option.flags:
                self.context.spellings[option.name] = last.flag

    def has(self, *options: Option) -> bool:
        """Whether any of these options was given."""
        return any(option.name in self.entries for option in options)

    def text(self, option: Option) -> str:
        """The text of an option that was given, as it was typed."""
        return self.entries[option.name][-1].text

    def __getitem__(self, option: Option) -> Any:
        """The option's parsed value, or its default."""
        if option.name not in self._values:
            self._values[option.name] = self._parse(self.declared[option.name])
        return self._values[option.name]

    def _parse(self, option: Option) -> Any:
        if option.name not in self.entries:
            return default_value(option)
        values = []
        for entry in self.entries[option.name]:
            name = entry.flag if option.flags else str(option)
            values.append(option.kind.parse(entry.text, name))
        return option.kind.combine(values) if option.repeatable else values[0]

    def check_choices(self) -> None:
        """Refuse a word that is not among an option's choices, even if the question will not take that option."""
        for name in self.entries:
            if isinstance(self.declared[name].kind, Choice):
                self._values[name] = self[self.declared[name]]

    def postpone_range_checks(self, *options: Option) -> None:
        """Let these options hold any number, since a file's cells may take their place in every row.

        A row that does use such a value is refused by the function that gets it.
        """
        for option in options:
            if self.has(option) and isinstance(option.kind, Number):
                try:
                    self._values[option.name] = self[option]
                except InputError:
                    entry = self.entries[option.name][-1]
                    self._values[option.name] = Number().parse(entry.text, entry.flag)

    def use(self, option: Option) -> Any:
        """The option's value, for a caller that acts on it. It then counts as used."""
        is_first_use = option.name not in self.used
        self.used.add(option.name)
        value = self[option]
        if is_first_use:
            for entry in self.entries.get(option.name, []):
                if caution := entry.option.kind.caution(entry.text, entry.flag):
                    self.context.caution(caution)
        return value

    def build(self, question: type[Q], chosen_by: Mapping[Option, object] | None = None, **values: Any) -> Q:
        """The question, with each field filled from the option of the same name.

        `chosen_by` has the options that select this question without being its fields, each with the value that does
        so: ``{Options.kind: "double"}``, or True for a flag. `values` fill the fields that are not options.
        """
        for option, value in (chosen_by or {}).items():
            if self[option] == value:
                self.use(option)
        ignored = question.ignored_options({self.declared[name] for name in self.entries})
        for option, reason in ignored.items():
            self.context.not_used(option, reason=reason)
        for field in fields(question):
            if field.name in values:
                continue
            if field.name not in self.declared:
                raise TypeError(f"{question.__name__} has a field {field.name}, but its command has no such option")
            option = self.declared[field.name]
            if self.has(option) and option not in ignored:
                values[field.name] = self.use(option)
            elif option.required:
                raise InputError(f"{option} is missing. {option.help}")
            elif field.default is MISSING:
                values[field.name] = default_value(option)
        return question(**values)

    def report_unused(self, question: Question) -> None:
        """Give a caution for each option that the question does not take, or refuse one that asks another question."""
        for name, entries in self.entries.items():
            if name in self.used or name in self.context.unused:
                continue
            option = self.declared[name]
            if option.only_for and not is_same(entries[-1].text, option.default):
                raise InputError(
                    f"{self.context.typed[name]} cannot be used for {question.description}; it is for {option.only_for}"
                )
            self.context.not_used(option, reason=f"for {question.description}")


def default_value(option: Option) -> Any:
    if option.repeatable:
        return ()
    if option.is_flag:
        return False
    if option.default is None:
        return None
    return option.kind.parse(option.default, str(option))


def report_replaced(settings: Sequence[tuple[str, str, str]], context: Context) -> None:
    """Give a caution for each setting that a later one replaces with another value.

    Each setting is its name, how it was typed, and its value.
    """
    last = {name: (typed, value) for name, typed, value in settings}
    for name, typed, value in settings:
        last_typed, last_value = last[name]
        if not is_same(value, last_value):
            context.caution(f"{typed} is not used because the later {last_typed} takes its place")
