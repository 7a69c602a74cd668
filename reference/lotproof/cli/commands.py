"""The click commands, each built from its declaration. Click splits the line and writes the help."""

from collections.abc import Iterator, Sequence
from typing import Any

import click

from lotproof.cli.output import answer_and_show
from lotproof.cli.terminal import Terminal, say
from lotproof.questions import option_kinds
from lotproof.questions.command import Command
from lotproof.questions.commands import COMMANDS, COMMANDS_BY_TASK, load_command
from lotproof.questions.given import Pair
from lotproof.questions.options import Option
from lotproof.version import __version__


class DeclaredCommand(click.Command):
    """A click command that hands the typed options, as text and in their order, to its declaration."""

    def __init__(self, declaration: Command) -> None:
        self.declaration = declaration
        self.options = declaration.options.declared()
        self.program = next((each for each in self.options if isinstance(each.kind, option_kinds.ProgramWords)), None)
        super().__init__(
            name=declaration.name.split()[-1],
            params=[_click_parameter(option) for option in self.options if option is not self.program],
            short_help=declaration.summary,
            help=_help_text(declaration),
        )

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        program_words = []
        if self.program and "--" in args:
            cut = args.index("--")
            args, program_words = args[:cut], args[cut + 1 :]
        # Click keeps only an option's last value, and does not say under which flag it was typed.
        pairs = list(self._typed_options(args))
        rest = super().parse_args(ctx, args)
        for option in self.options:
            if option is self.program:
                pairs += [(option.name, word) for word in program_words]
            elif not option.flags:
                value = ctx.params[option.name]
                words = value if option.repeatable else [value]
                pairs += [(option.name, word) for word in words if word is not None]
        ctx.params = {"pairs": pairs}
        return rest

    def _typed_options(self, args: Sequence[str]) -> Iterator[Pair]:
        options = {flag: option for option in self.options for flag in option.flags}
        words = iter(args)
        for word in words:
            if word == "--" or word in getattr(self, "commands", ()):
                return  # what follows is positional, or belongs to a subcommand
            if word.startswith("--"):
                flag, equals, text = word.partition("=")
                is_joined = bool(equals)
            else:
                flag, text = word[:2], word[2:]
                is_joined = bool(text)
            if flag in options:
                yield flag, text if is_joined or options[flag].is_flag else next(words, "")

    def invoke(self, ctx: click.Context) -> Any:
        terminal = ctx.ensure_object(Terminal)
        pairs: list[Pair] = ctx.params["pairs"]
        if self.declaration.name == "eval":
            from lotproof.cli.protocol import run_eval

            return run_eval(self.declaration, pairs, terminal)
        return answer_and_show(self.declaration, pairs, terminal)

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        pieces = super().collect_usage_pieces(ctx)
        return [*pieces, f"[-- {self.program.placeholder}...]"] if self.program else pieces

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if arguments := [(option.placeholder, option.help) for option in self.options if not option.flags]:
            with formatter.section("Arguments"):
                formatter.write_dl(arguments)
        super().format_options(ctx, formatter)


class DeclaredGroup(DeclaredCommand, click.Group):
    """A command with subcommands. Alone, it asks its own question if it has one, and otherwise shows its help."""

    def __init__(self, declaration: Command) -> None:
        super().__init__(declaration)
        self.invoke_without_command = True
        self.no_args_is_help = False
        self.callback = click.pass_context(self._run_own_part)
        for subcommand in declaration.subcommands:
            self.add_command(DeclaredCommand(subcommand))

    def invoke(self, ctx: click.Context) -> Any:
        return click.Group.invoke(self, ctx)

    def _run_own_part(self, ctx: click.Context, /, pairs: list[Pair]) -> int:
        terminal = ctx.ensure_object(Terminal)
        if ctx.invoked_subcommand:
            for flag, _ in pairs:
                terminal.caution(f"{flag} is not used before the word {ctx.invoked_subcommand}")
        elif self.declaration.choose:
            return answer_and_show(self.declaration, pairs, terminal)
        else:
            say(ctx.get_help())
        return 0


class _UncheckedChoice(click.Choice[str]):
    """Lists the choices for the help and for shell completion. The option's own kind checks the value."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return value


def _click_parameter(option: Option) -> click.Parameter:
    kind = option.kind
    click_type: click.ParamType[Any] | None = None
    if isinstance(kind, option_kinds.Choice):
        click_type = _UncheckedChoice(kind.choices)
    elif isinstance(kind, option_kinds.Path):
        click_type = click.Path(file_okay=kind.may_be_file, dir_okay=kind.may_be_folder, allow_dash=True)
    if not option.flags:
        usage = option.placeholder if option.required else f"[{option.placeholder}]"
        if option.repeatable:
            return click.Argument([option.name], nargs=-1, metavar=f"{usage}...")
        return click.Argument([option.name], type=click_type, required=option.required, metavar=usage)
    if option.is_flag:
        return click.Option([*option.flags, option.name], is_flag=True, help=option.help)
    return click.Option(
        [*option.flags, option.name],
        type=click_type,
        default=option.default,
        show_default=False,
        metavar=option.placeholder,
        help=_option_help(option),
    )


def _option_help(option: Option) -> str:
    parts = [option.help]
    if isinstance(option.kind, option_kinds.Choice) and option.metavar:
        parts.append(f"One of: {', '.join(option.kind.choices)}.")
    if option.repeatable:
        parts.append("[repeatable]")
    if option.required:
        parts.append("[required]")
    if option.described_default:
        parts.append(f"[default: {option.described_default}]")
    return " ".join(parts)


def _help_text(declaration: Command) -> str:
    paragraphs = [declaration.summary]
    if declaration.examples:
        paragraphs.append("\n  ".join(["\b", *declaration.examples]))  # click does not rewrap what follows \b
    return "\n\n".join([*paragraphs, *declaration.description])


class _Lotproof(click.Group):
    """Loads a command only when it is run, and lists the commands by task."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        declaration = load_command(cmd_name)
        return DeclaredGroup(declaration) if declaration.subcommands else DeclaredCommand(declaration)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for task, commands in COMMANDS_BY_TASK.items():
            with formatter.section(task):
                formatter.write_dl([(name.ljust(width), listed.summary) for name, listed in commands.items()])


@click.group(cls=_Lotproof, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="lotproof")
def lotproof() -> None:
    """Acceptance sampling with every digit correctly rounded, and every comparison exact.

    Write a number as 0.05, 5%, 1/20, 5e-2 or 50000ppm. The exit status is 0 when done, 1 when a check
    found a disagreement, and 2 for bad input or a request past a limit. A rejected lot gives 0, or 1
    with --fail-on-reject.
    """
