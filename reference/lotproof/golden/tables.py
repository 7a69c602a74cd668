"""The golden tables: written, read and checked. docs/reference/formats.md describes the files."""

import csv
import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..catalogue import CATALOGUE, lookup, written
from ..exact.errors import InputError
from ..exact.parse import quoted
from ..reading.formats.source import json_in
from ..reading.values.lists import LISTS, to_cell
from ..shipped import TABLES, read_csv
from ..writing.tables import csv_text
from .case import GRADES, TAGS, Case
from .cases import chosen_cases

GOLDEN = TABLES / "golden"
MANIFEST = "manifest.json"
FORMAT, VERSION, DIGITS = "lotproof-golden", 1, 50

CONVENTIONS = {
    "inputs": "Each input is exact as written: 0.1 is one tenth. An empty input is left out of the call.",
    "reals": "The true value, rounded to nearest with ties to even at `digits` significant digits; 0 is exactly 0.",
    "counts": "Exact. An empty result means that there is none.",
    "lists": "A JSON array.",
    "tags": "Separated by spaces. A case tagged invalid has no results, and should be refused.",
    "tails": "cdf is P(X <= c) and sf is P(X > c).",
    "plans": "A risk equal to its limit is feasible. A lot holds floor(lot_size p1) or ceil(lot_size p2) defectives.",
    "id": "Depends on the function and its inputs alone, so it is the same in every release.",
}


def solved(case: Case, digits: int) -> Case:
    """The case with its results computed afresh."""
    if case.invalid:
        return replace(case, expected={})
    entry = lookup(case.function)
    results = written(entry(case.arguments), digits)
    return replace(case, expected={name: results[name] for name in entry.results})


def selected(cases: Iterable[Case], grades: Sequence[str] = (), tags: Sequence[str] = ()) -> list[Case]:
    return [case for case in cases if case.grade in (grades or GRADES) and (not tags or set(tags) & set(case.tags))]


def golden_cases(function: str, folder: Path = GOLDEN) -> list[Case]:
    """The stored cases of a function, each with its `id`, `arguments`, `expected`, `grade` and `tags`."""
    entry = lookup(function)
    return [
        Case(
            function,
            {name: _argument(name, row[name]) for name in entry.arguments_of(row)},
            row["grade"],
            tags := tuple(row["tags"].split()),
            {}
            if "invalid" in tags
            else {name: _result(name in entry.counts, row[name]) for name in entry.results if name in row},
        )
        for row in read_csv(folder / f"{function}.csv")
    ]


def _argument(name: str, cell: str) -> Any:
    return json.loads(cell, parse_int=str, parse_float=str) if name in LISTS else cell


def _result(is_count: bool, cell: str) -> Any:
    return json.loads(cell or "null") if is_count else cell or None


def _columns(cases: Sequence[Case]) -> tuple[list[str], list[str]]:
    entry = CATALOGUE[cases[0].function]
    return [name for name in entry.arguments if any(name in case.arguments for case in cases)], list(entry.results)


def as_csv(cases: Sequence[Case]) -> str:
    """The table of one function's solved cases."""
    arguments, results = _columns(cases)
    arguments = [name for name in arguments if name not in results]
    rows = [
        [
            *(case.id, case.grade, " ".join(case.tags)),
            *(to_cell(case.arguments.get(name)) for name in arguments),
            *(to_cell({**case.arguments, **(case.expected or {})}.get(name)) for name in results),
        ]
        for case in cases
    ]
    return csv_text([["id", "grade", "tags", *arguments, *results], *rows])


def as_json_lines(cases: Iterable[Case]) -> Iterator[str]:
    """Each line is a request of the protocol, with its right answer."""
    for case in cases:
        outcome = {"error": "invalid input"} if case.invalid else {"result": case.expected}
        about = {"grade": case.grade, "tags": case.tags, "version": VERSION}
        yield json.dumps({**case.request(), **outcome, **about}) + "\n"


def files(tables: Iterable[Sequence[Case]], digits: int) -> dict[str, str]:
    """The text of each table, and of their manifest, by file name."""
    texts, listed = {}, {}
    for cases in tables:
        name, (arguments, results) = f"{cases[0].function}.csv", _columns(cases)
        texts[name] = as_csv(cases)
        listed[name] = {
            "function": cases[0].function,
            "arguments": arguments,
            "results": results,
            "cases": len(cases),
            "sha256": hashlib.sha256(texts[name].encode()).hexdigest(),
        }
    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "digits": digits,
        "columns": "id, grade, tags, then the table's arguments, then its results; a name that is both has one column",
        "conventions": CONVENTIONS,
        "grades": GRADES,
        "tags": TAGS,
        "tables": listed,
    }
    return {**texts, MANIFEST: json.dumps(manifest, indent=1) + "\n"}


def regenerated(function: str) -> list[Case]:
    return [solved(case, DIGITS) for case in chosen_cases(function)]


def read_manifest(folder: Path) -> dict[str, Any]:
    manifest = json_in(str(folder / MANIFEST), lambda _: None)
    if (
        not isinstance(manifest, dict)
        or manifest.get("format") != FORMAT
        or not isinstance(manifest.get("tables"), dict)
    ):
        raise InputError(f"{folder / MANIFEST} is not a manifest of golden tables")
    if manifest.get("version") != VERSION:
        raise InputError(f"golden format {quoted(manifest.get('version'))} is unknown; this release reads {VERSION}")
    return manifest


def faults(folder: Path, name: str, manifest: dict[str, Any]) -> list[str]:
    """What is wrong with one stored table: its checksum, or any value when computed afresh."""
    function, listed = lookup(name.removesuffix(".csv")).name, manifest["tables"][name]
    if not (folder / name).is_file():
        return [f"{name} is missing"]
    found = []
    if not isinstance(listed, dict) or hashlib.sha256((folder / name).read_bytes()).hexdigest() != listed.get("sha256"):
        found.append(f"{name} does not match its checksum")
    try:
        for case in golden_cases(function, folder):
            true = solved(case, manifest["digits"]).expected or {}
            found += [
                f"{case.id}: {result} is stored as {stored}, but is {true[result]}"
                for result, stored in (case.expected or {}).items()
                if stored != true[result]
            ]
    except (ValueError, KeyError, TypeError, AttributeError, csv.Error) as error:
        found.append(f"{name} is damaged: {error}")
    return found
