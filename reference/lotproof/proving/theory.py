"""The Coq development that ships, taken apart: the definitions that one claim needs, and the theory under it."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ..shipped import COQ

_OURS = re.compile(r"(?m)^From Lotproof Require Import ([^.]*)\.\n")
_THEIRS = re.compile(r"(?m)^From (Coq|Bignums) Require Import ([^.]*)\.\n")
_COMMENT = re.compile(r"(?s)\(\*.*?\*\)")
_DEFINED = re.compile(r"(?m)^(?:Definition|Fixpoint|Record) (\w+)")


class Definition(NamedTuple):
    """A paragraph of one of the Spec files, and the heading above it."""

    file: str
    heading: str
    text: str


@cache
def source(name: str) -> str:
    return (COQ / f"{name}.v").read_text()


def with_all_they_need(names: Iterable[str]) -> list[str]:
    """These files, each after those that it imports."""
    ordered: dict[str, None] = {}
    for name in names:
        ordered |= dict.fromkeys([*_needed_by(name), name])
    return list(ordered)


@cache
def _needed_by(name: str) -> list[str]:
    return with_all_they_need(" ".join(_OURS.findall(source(name))).split())


@cache
def _definitions() -> dict[str, Definition]:
    """By name, in an order in which Coq can read them."""
    found: dict[str, Definition] = {}
    for file in with_all_they_need(sorted(path.stem for path in COQ.glob("Spec*.v"))):
        for paragraph in source(file).strip().split("\n\n(** ** "):
            heading, _, rest = paragraph.partition("*)\n")
            heading = "" if heading.startswith("(** * ") else f"(** ** {heading}*)"
            for text in rest.strip().split("\n\n"):
                found |= dict.fromkeys(_DEFINED.findall(text), Definition(file, heading, text))
    return found


def definitions_for(statement: str) -> list[Definition]:
    """Those that the statement names, and those that they name."""
    known, needed, texts = _definitions(), set[str](), [statement]
    for text in texts:  # the list grows as it is read
        new = (set(re.findall(r"\w+", _COMMENT.sub("", text))) & known.keys()) - needed
        needed |= new
        texts += [known[name].text for name in new]
    return [definition for name, definition in known.items() if name in needed]


def libraries(files: Iterable[str]) -> dict[str, list[str]]:
    """Those of Coq that these files import, by their package."""
    found: dict[str, list[str]] = {}
    for package, names in (each for file in files for each in _THEIRS.findall(source(file))):
        found[package] = list(dict.fromkeys([*found.get(package, []), *names.split()]))
    return found


def as_a_module(name: str, stated: Iterable[Definition], opening: str = "") -> str:
    """A file as a module of a longer one, without the definitions that are stated already."""

    def imported(line: re.Match[str]) -> str:
        return f"Import {'Bignums.BigZ.BigZ' if line[1] == 'Bignums' else line[2]}.\n"

    text = _THEIRS.sub(imported, _OURS.sub(r"Import \1.\n", source(name)))
    for definition in (definition for definition in stated if definition.file == name):
        text = text.replace(f"\n{definition.text}\n", "")
    return f"Module {name}.\n{opening}{text}End {name}.\n"
