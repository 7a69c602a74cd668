"""Answer a command, save its files and plots, and show the answer."""

import os
import re
import stat
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from lotproof.cli.terminal import Terminal
from lotproof.exact.errors import InputError, LotproofError
from lotproof.questions import option_kinds
from lotproof.questions.answer import Answer, Plot
from lotproof.questions.ask import answer_command
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, FileOptions, OutputOptions
from lotproof.questions.formats import render
from lotproof.questions.given import GivenOptions, Pair

_FORMAT_BY_SUFFIX = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".json": "json",
    ".md": "markdown",
    ".markdown": "markdown",
    ".tex": "latex",
    ".latex": "latex",
    ".xlsx": "xlsx",
    ".html": "html",
    ".htm": "html",
}
# A user who names one of these expects something other than plain text.
_UNSUPPORTED_SUFFIXES = (".xls", ".xlsm", ".ods", ".doc", ".docx", ".pdf", ".png", ".svg", ".xml")


def answer_and_show(command: Command, pairs: Sequence[Pair], terminal: Terminal) -> int:
    """Gives the exit status. A choice that the file leaves open is put to the user, if one is there."""
    given = GivenOptions(command.options, pairs, terminal)
    answer = None
    try:
        path = given.use(OutputOptions.output_file) if given.has(OutputOptions.output_file) else None
        if path == "-":
            path = None
        output_format = _output_format(given, path)
        _refuse_to_overwrite_the_input(given)
        answer = answer_command(command, given)
        if not (answer.choices and terminal.can_ask(given)):
            _save_files(answer)
            if answer.plots:
                _save_plots(answer.plots, given[Common.plot], terminal)
            _show(answer, output_format, path, terminal)
        if answer.error:
            raise InputError(answer.error)
    except LotproofError as error:
        from lotproof.cli.choices import choose_or_refuse

        words = choose_or_refuse(error, answer, given, terminal)
        arguments = [*terminal.arguments, *(word for pair in words for word in pair if word)]
        return answer_and_show(command, [*pairs, *words], Terminal(arguments))
    return 1 if answer.check_failed else 0


def _output_format(given: GivenOptions, path: str | None) -> str:
    """--json comes first, then --format, and then the extension of the output file."""
    named = given.use(OutputOptions.output_format) if given.has(OutputOptions.output_format) else None
    if given.has(OutputOptions.as_json):
        given.use(OutputOptions.as_json)
        if named != "json":
            given.context.not_used(OutputOptions.output_format, reason="because --json takes its place")
        return "json"
    if named == "xlsx" and path is None:
        raise InputError("a workbook needs a file; add -o FILE.xlsx")
    suffix = Path(path or "").suffix.lower()
    if named is None and suffix in _UNSUPPORTED_SUFFIXES:
        given.context.caution(
            f"{path} will hold plain text; other formats end in .csv, .tsv, .json, .md, .tex, .xlsx or .html"
        )
    return named or _FORMAT_BY_SUFFIX.get(suffix, "terminal")


def _refuse_to_overwrite_the_input(given: GivenOptions) -> None:
    if not given.has(FileOptions.file) or not os.path.isfile(source := given.text(FileOptions.file)):
        return
    for option in given.declared.values():
        if option.flags and isinstance(option.kind, option_kinds.Path) and given.has(option):
            target = given.text(option)
            if os.path.isfile(target) and os.path.samefile(target, source):
                raise InputError(f"{target} is the file that is read, and would be lost; write to another")


def _save_files(answer: Answer) -> None:
    for path, content in answer.files.items():
        if answer.creates_folders:
            Path(path).parent.mkdir(parents=True, exist_ok=True)
        if path == "-":
            assert not isinstance(content, bytes)
            _write_to_stdout(content)
        else:
            _write_file(path, content)


def _save_plots(plots: Sequence[Plot], path: str, terminal: Terminal) -> None:
    """A plot with a name is one of several, and gets its number and that name in its file's name."""
    from lotproof.writing.plots import canvas

    stem, suffix = os.path.splitext(path)
    for number, plot in enumerate(plots, 1):
        if plot.name:
            name = "-".join(re.findall(r"\w+", plot.name))[:40]
            own_path = f"{stem}-{number}-{name}{suffix}"
            canvas.save(plot.draw(), own_path)
            terminal.status(f"Drew {own_path}")
        else:
            canvas.save(plot.draw(), path)


def _show(answer: Answer, output_format: str, path: str | None, terminal: Terminal) -> None:
    """In the terminal's own layout, the cautions appear directly below the headline."""
    content = render(answer, output_format, with_cautions=path is not None or _is_kept_as_a_document(output_format))
    if path is not None:
        _write_file(path, content)
    else:
        assert not isinstance(content, bytes)
        pieces = iter(content)
        if output_format == "terminal" and answer.headline:
            _write_to_stdout(next(pieces))
        terminal.show_cautions(answer.cautions)
        _write_to_stdout(pieces)
    terminal.show_cautions(answer.cautions)
    for notice in answer.notices:
        terminal.status(notice)


def _is_kept_as_a_document(output_format: str) -> bool:
    """Whether standard output will be read apart from standard error, so that it needs the cautions too."""
    if output_format != "terminal":
        return not sys.stdout.isatty()
    try:
        out = os.fstat(sys.stdout.fileno())
        err = os.fstat(sys.stderr.fileno())
    except (OSError, ValueError):  # they are not real files
        return False
    return stat.S_ISREG(out.st_mode) and not os.path.samestat(out, err)


def _write_file(path: str, content: Iterable[str] | bytes) -> None:
    from lotproof.writing.output import replacing, write_text

    if isinstance(content, bytes):
        with replacing(path) as stream:
            stream.write(content)
    else:
        write_text(path, content)


def _write_to_stdout(content: Iterable[str]) -> None:
    for piece in [content] if isinstance(content, str) else content:
        sys.stdout.write(piece)
    sys.stdout.flush()
