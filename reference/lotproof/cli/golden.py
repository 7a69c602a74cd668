"""`lotproof golden`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import click

from ..catalogue import CATALOGUE, lookup
from ..conformance import golden
from ..conformance.case import GRADES, TAGS, Case
from ..exact.errors import InputError
from ..exact.parse import choice
from ..files.output import write_text
from ..files.tables import Cell, Table
from . import common

FOLDER = click.Path(file_okay=False, path_type=Path)


def _functions(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(lookup(name.strip()).name for value in values for name in value.split(",")))


def _tags(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> list[str]:
    return [choice(value.replace(" ", "-").replace("_", "-"), "--tag", TAGS) for value in values]


selection_options = common.options(
    click.option("--function", "functions", multiple=True, callback=_functions, metavar="NAME", help="Repeatable."),
    click.option("--grade", "grades", multiple=True, type=click.Choice(GRADES), help="Only cases of this grade."),
    click.option(
        "--tag", "tags", multiple=True, callback=_tags, metavar="TAG", help=f"Only cases tagged {', '.join(TAGS)}."
    ),
)


@click.group("golden", invoke_without_command=True)
@common.json_option
@click.pass_context
def golden_command(ctx: click.Context, as_json: bool) -> None:
    """Export, regenerate or check the golden tables; alone, list them."""
    if ctx.invoked_subcommand is None:
        rows: list[list[Cell]] = [
            [name, *(len(golden.selected(cases, [grade])) for grade in GRADES), len(cases)]
            for name in CATALOGUE
            for cases in [golden.golden_cases(name)]
        ]
        notes = [f"The tables are in {golden.GOLDEN}"]
        common.show(Table(("function", *GRADES, "cases"), rows, notes=notes), as_json=as_json)


@golden_command.command()
@click.argument("folder", type=FOLDER, required=False)
@selection_options
@common.digits_option(golden.DIGITS)
@click.option("--format", "form", type=click.Choice(["csv", "jsonl"]), default="csv")
def export(
    folder: Path | None, functions: list[str], grades: list[str], tags: list[str], digits: int, form: str
) -> None:
    """Write the cases to FOLDER, or to standard output.

    \b
      lotproof golden export vectors --digits 100
      lotproof golden export --function binomial_sf --tag lost-tail --format jsonl
    """
    if form == "csv" and not folder and len(functions) != 1:
        raise InputError("each function has its own CSV table: name one with --function, or give a FOLDER")
    tables = list(filter(None, _tables(functions or list(CATALOGUE), grades, tags, digits)))
    if not tables:
        raise InputError("no golden case fits that choice of function, grade and tag")
    if form == "jsonl":
        texts = {f"{cases[0].function}.jsonl": "".join(golden.as_json_lines(cases)) for cases in tables}
    else:
        texts = golden.files(tables, digits)
    if folder:
        _write(folder, texts)
    else:
        common.emit((text for name, text in texts.items() if name != golden.MANIFEST), None)


def _tables(functions: list[str], grades: list[str], tags: list[str], digits: int) -> Iterator[list[Case]]:
    for name in common.progress(functions, len(functions), "Computing"):
        cases = golden.selected(golden.golden_cases(name), grades, tags)
        yield cases if digits == golden.DIGITS else [golden.solved(case, digits) for case in cases]


@golden_command.command()
@click.argument("folder", type=FOLDER)
def regenerate(folder: Path) -> None:
    """Compute every table afresh into FOLDER. They equal the shipped ones byte for byte."""
    functions = common.progress(CATALOGUE, len(CATALOGUE), "Computing")
    _write(folder, golden.files(map(golden.regenerated, functions), golden.DIGITS))


def _write(folder: Path, texts: dict[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        write_text(folder / name, text)
    click.echo(f"Wrote {len(texts)} files to {folder}", err=True)


@golden_command.command()
@click.argument("folder", type=FOLDER, required=False)
@common.json_option
def check(folder: Path | None, as_json: bool) -> int:
    """Check the checksums and recompute every value, in FOLDER or in the shipped tables."""
    folder = folder or golden.GOLDEN
    manifest = golden.read_manifest(folder)
    names = list(manifest["tables"])
    faults = [
        fault
        for name in common.progress(names, len(names), "Checking")
        for fault in golden.faults(folder, name, manifest)
    ]
    if as_json:
        common.say_json({"passed": not faults, "tables": len(names), "faults": faults})
    else:
        common.say(*faults, f"Tables checked: {len(names)}. Faults: {len(faults) or 'none'}.")
    return int(bool(faults))
