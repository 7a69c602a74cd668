"""`lotproof validate`."""

from __future__ import annotations

import shlex
import tempfile
from contextlib import closing
from typing import Any

import click

from ..catalogue import CATALOGUE, lookup
from ..conformance import answers, golden, views
from ..conformance.cases import random_cases
from ..conformance.judge import BAD_ROW, Rules
from ..conformance.runner import Runner
from ..conformance.verdict import Verdict
from ..exact.errors import InputError
from ..exact.real import MAX_DIGITS
from . import common
from .golden import selection_options

LISTED_ROWS = 1000


class _FileOrCommand(click.Command):
    """Keeps what follows `--` apart from FILE."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        cut = args.index("--") if "--" in args else len(args)
        ctx.meta["command"] = args[cut + 1 :]
        return super().parse_args(ctx, args[:cut])


@click.command("validate", cls=_FileOrCommand)
@click.argument("file", metavar="FILE | -- COMMAND...", type=common.FILE, required=False)
@selection_options
@click.option(
    "--min-digits", type=click.IntRange(1, MAX_DIGITS - 5), default=10, help="Correct digits that a real needs."
)
@click.option("--as-printed", is_flag=True, help="Judge each value to the digits that it shows.")
@click.option("--strict", is_flag=True, help="Do not excuse underflow, or the rounding of inputs to doubles.")
@click.option("--random", "fresh", type=click.IntRange(0, 10**6), default=0, help="Add so many random cases.")
@click.option("--seed", type=int, default=0, help="The seed of the random cases.")
@click.option("--timeout", type=click.FloatRange(0.01, 10**6), default=10.0, help="Seconds to wait for each answer.")
@click.option("--all-cases", is_flag=True, help=f"List every case, as is done for a file of up to {LISTED_ROWS} rows.")
@click.option("--junit", type=common.OUTPUT, help="Also write JUnit XML to this file.")
@click.option("--html", type=common.OUTPUT, help="Also write the verdict as a web page.")
@common.json_option
@click.pass_context
def validate_command(
    ctx: click.Context,
    /,
    file: str | None,
    min_digits: int,
    as_printed: bool,
    strict: bool,
    all_cases: bool,
    junit: str | None,
    html: str | None,
    as_json: bool,
    **chosen: Any,
) -> int:
    """Judge a file of answers, or a running program.

    \b
      lotproof validate answers.csv --function binomial_cdf
      lotproof validate --grade everyday -- python my_adapter.py

    FILE has a column for each argument and each result. COMMAND gets the golden cases on standard input
    and answers as `lotproof eval` does. Exits 1 when a count differs or a real has too few correct digits.
    """
    command = ctx.meta["command"]
    if bool(file) == bool(command):
        raise InputError("give either FILE --function NAME, or -- COMMAND")
    with tempfile.TemporaryFile("w+", encoding="utf-8") as spool:
        verdict = Verdict(Rules(min_digits, as_printed, strict), spool, shlex.join(command))
        try:
            if file:
                _judge_file(file, verdict, **chosen)
            else:
                _judge_program(command, verdict, **chosen)
        except KeyboardInterrupt:
            verdict.notes.append("Interrupted: these are the results so far.")
            verdict.incomplete = True
        listed = all_cases or (bool(file) and verdict.outcomes.total() <= LISTED_ROWS)
        for view, path in ((views.as_junit, junit), (views.as_html, html)):
            if path:
                common.emit(view(verdict), path)
        common.emit(views.as_json(verdict) if as_json else views.terminal(verdict, listed), None)
        if verdict.outcomes[BAD_ROW]:
            first = next(record for record in verdict.cases() if record["outcome"] == BAD_ROW)
            raise InputError(f"{first['detail']} (rows not judged: {verdict.outcomes[BAD_ROW]})")
        return 0 if verdict.passed() else 1


def _judge_file(
    file: str, verdict: Verdict, functions: list[str], grades: list[str], tags: list[str], fresh: int, **_: Any
) -> None:
    if len(functions) != 1:
        raise InputError("name the file's one function with --function; `lotproof eval --list` lists them")
    if grades or tags or fresh:
        raise InputError("--grade, --tag and --random choose cases for a COMMAND; a file is judged whole")
    entry = lookup(functions[0])
    with answers.read_answers(file, entry, common.warn) as sheet:
        sheet.warn_of_unread(common.warn)
        if absent := [name for name in entry.results if name not in sheet.places]:
            verdict.notes.append(
                f"The file has no column for {', '.join(absent)}, so only the other results are judged."
            )
        if sheet.length > LISTED_ROWS:
            verdict.notes.append("--all-cases or --json gives the correct digits of every row.")
        for judged in common.progress(answers.judged_rows(sheet, entry, verdict.rules), sheet.length, "Judging"):
            verdict.add(*judged)


def _judge_program(
    command: list[str],
    verdict: Verdict,
    functions: list[str],
    grades: list[str],
    tags: list[str],
    fresh: int,
    seed: int,
    timeout: float,
) -> None:
    functions = functions or list(CATALOGUE)
    cases = [case for name in functions for case in golden.selected(golden.golden_cases(name), grades, tags)]
    cases += random_cases(functions, fresh, seed)
    cases = sorted({case.id: case for case in cases}.values(), key=lambda case: functions.index(case.function))
    runner = Runner(command, timeout, verdict.rules)
    with closing(runner.run(cases)) as run:
        for judged in common.progress(run, len(cases), "Judging"):
            verdict.add(*judged)
    if runner.stray_lines:
        verdict.notes.append(f"{runner.stray_lines} line(s) of output were not answers, and were passed over.")
    if runner.unexplained:
        verdict.notes.append(f"A batch failed, though none of its cases fails alone ({runner.unexplained}).")
        verdict.incomplete = True
