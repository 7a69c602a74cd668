"""What the page's scripts need before Python has started: the commands, their options and the forms, as JSON."""

from typing import Any

from lotproof.questions.command import Command
from lotproof.questions.commands import all_commands
from lotproof.questions.common_options import FileOptions, OrderedFileOptions
from lotproof.questions.option_kinds import Choice
from lotproof.questions.options import Option
from lotproof.reading.formats.source import MAX_BYTES, too_large
from lotproof.shipped import EXAMPLES
from lotproof.web.forms import TOPICS, Field, Form
from lotproof.web.request import keys_of

SHARE_UNITS = ("%", "ppm", "")  # to choose from beside a level or a probability; with none, it is a fraction


def settings() -> dict[str, Any]:
    example_files = [form.file for forms in TOPICS.values() for form in forms if form.file]
    return {
        "commands": {command.name: _command(command) for command in all_commands() if command.on_page},
        "topics": {topic: [_form(form) for form in forms] for topic, forms in TOPICS.items()},
        "examples": {name: (EXAMPLES / name).read_text() for name in example_files},
        "limit": {"bytes": MAX_BYTES, "message": str(too_large("the file"))},
    }


def _command(command: Command) -> dict[str, Any]:
    options = command.options.declared()
    return {
        "about": command.summary,
        "takes_file": FileOptions.file in options,
        "options": [_option(option) for option in options if option.on_page],
    }


def _option(option: Option) -> dict[str, Any]:
    return {
        "name": option.name,
        "keys": keys_of(option),
        "label": option.label,
        "help": option.help,
        "unit": option.unit,
        "units": SHARE_UNITS if option.kind.is_share else (),
        "is_flag": option.is_flag,
        "choices": option.kind.choices if isinstance(option.kind, Choice) else None,
        "default": option.default,
        "needs_file": option in OrderedFileOptions.declared(),
    }


def _form(form: Form) -> dict[str, Any]:
    return {
        "label": form.label,
        "command": form.command,
        "fields": [_field(field) for field in form.fields],
        "flags": [keys_of(option)[0] for option in form.flags],
        "file": form.file,
        "file_has": form.file_has,
    }


def _field(field: Field) -> dict[str, Any]:
    return {"key": field.key, "example": field.example, "choices": field.choices, "titles": field.titles}
