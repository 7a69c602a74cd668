"""From a command's options to its answer. Each option chooses the question, is a field of it, or is named."""

import importlib
from collections.abc import Mapping
from dataclasses import MISSING
from typing import Any

from ..exact.errors import InputError
from .answer import Answer
from .asker import Asker
from .question import Question
from .routes import COMMANDS, Command, Route


def ask(command: str, options: Mapping[str, Any], asker: Asker | None = None) -> Answer:
    """`options` are those that were given, under the names of the questions' fields.

    >>> answer = ask("plan", {"p2": "50%", "alpha": "1%"})
    >>> answer.data["n"], answer.warnings
    (4, ('alpha is not used with a question with one point (p1 is missing)',))
    """
    asker = asker or Asker(typed={name: name for name in options})
    for name in (name for name, value in options.items() if value in ("", ("",))):
        asker.unused(name, "while it is empty")
        del asker.set_aside[name]  # its default is used
    given = {name: value for name, value in options.items() if value not in ("", ("",))}
    question = _posed(COMMANDS[command], given, asker)
    asker.look_at_levels(but=question.reads_itself)
    return question.answer(asker)


def question_of(route: Route) -> type[Question]:
    """Imported only now, so that a command starts with no more than its question needs."""
    module, _, name = route.question.rpartition(".")
    kind: type[Question] = getattr(importlib.import_module(f".{module}", __package__), name)
    return kind


def question_for(command: str, options: Mapping[str, Any]) -> type[Question]:
    return question_of(_route(COMMANDS[command], options)[0])


def _route(command: Command, options: Mapping[str, Any]) -> tuple[Route, dict[str, Any]]:
    """With the options that may choose one."""
    telling = {name: value for name, value in options.items() if name not in _among(command.plain, options)}
    return next(route for route in command.routes if _fits(route, telling)), telling


def _posed(command: Command, options: Mapping[str, Any], asker: Asker) -> Question:
    route, telling = _route(command, options)
    kind, signs = question_of(route), _among(route.signs, telling)
    subject = route.subject or asker.typed[signs[0]]
    taken = {*kind.defaults(), *signs, *_among(route.also, options)}
    for name in (name for name in options if name not in taken):
        if name in telling and name in (*command.exclusive.split(), *command.hints):
            hint = f"; that is for {command.hints[name]}" if name in command.hints else ""
            raise InputError(f"{subject} and {asker.typed[name]} do not go together{hint}")
        asker.unused(name, f"with {asker.reworded(subject)}")
    for name in (name for name, default in kind.defaults().items() if default is MISSING and name not in options):
        raise InputError(f"{name} is missing")
    return kind(**{name: options[name] for name in kind.defaults() if name in options})


def _fits(route: Route, options: Mapping[str, Any]) -> bool:
    return bool(not route.signs or _among(route.signs, options)) and not _among(route.unless, options)


def _among(signs: str, options: Mapping[str, Any]) -> list[str]:
    """The options that match one of the signs, each of which is `name` or `name=value`."""
    pairs = (sign.partition("=")[::2] for sign in signs.split())
    return [name for name, value in pairs if name in options and value in ("", str(options[name]))]
