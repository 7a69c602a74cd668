"""A command hands what was typed to `questions`, and shows the answer."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

import click
from click.core import ParameterSource

from ...exact.errors import InputError
from ...questions.answer import Answer
from ...questions.asker import Asker, Word
from ...questions.asking import ask
from ...questions.formats import FORMS, written
from ...writing.output import replacing, write_text
from ...writing.plots.canvas import checked_suffix, save
from .terminal import Terminal

_WITH_A_SUFFIX = [form for form in FORMS if form != "excel-csv"]
_BY_SUFFIX = {".md": "markdown", ".tex": "latex", ".htm": "html"} | {f".{form}": form for form in _WITH_A_SUFFIX}
_WORD = r"\w+"
_NOT_WRITTEN = (".xls", ".xlsm", ".ods", ".doc", ".docx", ".pdf", ".png", ".svg", ".xml")


class Listening(click.Command):
    """Its options are a question, so the function under it holds only the help."""

    def invoke(self, ctx: click.Context) -> int:
        return answered(ctx)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """click keeps the last of an option's values, and does not say under which name it was typed."""
        words = list(self._words(iter(args)))
        left = super().parse_args(ctx, args)
        ctx.ensure_object(Terminal).hear(words)
        return left

    def _words(self, args: Iterator[str]) -> Iterator[Word]:
        options = {flag: each for each in self.params if isinstance(each, click.Option) for flag in each.opts}
        for word in iter(partial(next, args, "--"), "--"):
            flag, joined, text = word.partition("=") if word.startswith("--") else (word[:2], word[2:], word[2:])
            if (option := options.get(flag)) and option.name:
                yield Word(option.name, flag, text if joined or option.is_flag else next(args, ""), option.multiple)


command = partial(click.command, cls=Listening)


def answered(ctx: click.Context) -> int:
    """Ask the running command's question, show its answer, and give the exit status."""
    asker = ctx.ensure_object(Terminal)
    given = {name: value for name, value in ctx.params.items() if _is_given(ctx, name)}
    asker.typed = {name: name.upper() for name in given} | asker.typed  # an argument has no flag
    target, plot = given.pop("target", None), given.get("plot")
    form = _form(given.pop("form", None), given.pop("as_json", False), target, asker)
    if plot:
        checked_suffix(plot)  # before the work, not after it
        given["plot"] = True
    _keep_the_input(given.get("file"), [target, *map(given.get, ("junit", "html", "list_failures"))])
    answer = ask(ctx.command_path.removeprefix("lotproof "), given, asker)
    _save(answer, plot, asker)
    _emit(written(answer, form), target)
    for line in answer.news:
        asker.tell(line)
    if answer.refusal:
        raise InputError(answer.refusal)
    return 0 if answer.agrees else 1


def _is_given(ctx: click.Context, name: str) -> bool:
    return ctx.get_parameter_source(name) is not ParameterSource.DEFAULT


def _form(form: str | None, as_json: bool, target: str | None, asker: Asker) -> str:
    """With no format named, the extension of the output chooses it."""
    suffix = Path(target or "").suffix.lower()
    if as_json:
        asker.unused("form" * (form != "json"), "where --json takes its place")
        asker.unused("all_cases", "with --json, which lists every case")
        return "json"
    if not form and suffix in _NOT_WRITTEN:
        asker.warn(f"{target} will hold plain text; the extension chooses among {', '.join(_WITH_A_SUFFIX[1:])}")
    if form == "xlsx" and target in (None, "-"):
        raise InputError("a workbook needs a file; add -o FILE.xlsx")
    return form or _BY_SUFFIX.get(suffix, "terminal")


def _keep_the_input(file: str | None, outputs: Iterable[str | None]) -> None:
    for output in filter(None, outputs):
        if file and os.path.isfile(output) and os.path.isfile(file) and os.path.samefile(output, file):
            raise InputError(f"{output} is the file that is read, and would be lost; write to another")


def _save(answer: Answer, plot: str | None, asker: Asker) -> None:
    for path, content in answer.files.items():
        if answer.makes_folders:
            Path(path).parent.mkdir(parents=True, exist_ok=True)
        _emit(content, path)
    if plot and answer.figure:
        save(answer.figure.drawn(), plot)
    for k, (part, figure) in enumerate(answer.figures.items(), 1):
        stem, suffix = os.path.splitext(plot or "")
        path = f"{stem}-{k}-{'-'.join(re.findall(_WORD, part))[:40]}{suffix}"
        save(figure.drawn(), path)
        asker.tell(f"Drew {path}")


def _emit(content: Iterable[str] | bytes, path: str | None) -> None:
    if isinstance(content, bytes):
        with replacing(path or "") as stream:
            stream.write(content)
    elif path and path != "-":
        write_text(path, content)
    else:
        for piece in [content] if isinstance(content, str) else content:
            sys.stdout.write(piece)
        sys.stdout.flush()
