"""The files that are written from the code. `make docs` rewrites them; test_docs.py fails when one is stale."""

import importlib
import inspect
import re
from collections import Counter
from dataclasses import astuple, replace
from pathlib import Path

from lotproof.catalogue import CATALOGUE
from lotproof.papers.audit import errata
from lotproof.questions.commands import all_commands
from lotproof.questions.common_options import OrderedFileOptions, OutputOptions
from lotproof.questions.option_kinds import Choice
from lotproof.writing.tables import Table, as_markdown, csv_text

from proofs.claim import STATUSES

ROOT = Path(__file__).parents[1]

CLAIMS = """# Claims

Each claim has one status, and a test in `proofs/`. The test runs the shipped code that the claim is about, unless the
claim starts with "Lemma" or is machine-checked.
`make docs` writes this page from those tests.

- **machine-checked**: a theorem that [Coq checks](../explanation/proof.md), for all parameters.
- **proved**: an identity that sympy reduces to zero for all parameters. Where an argument joins several
  identities, as in an induction, the test's comments give the joining step. One that is "given" other
  claims assumes them, and [a command](commands.md#what-a-result-rests-on) counts it as no stronger than they are.
- **checked**: true in exact or enclosed arithmetic up to the stated bound.
- **refuted**: false as printed, with a counterexample. `tables/errata.csv` has the right form.
- **cited**: taken from the stated source, and not proved here. Where that source restates an older one, only the
  restatement was read.
"""

REFUTED = """## Whose slip

"Printed" means the text of a scan. Of the refuted claims, those marked **scan damage** were likely right on the page,
and those marked **our reading** are false only when read strictly.
[The papers](../explanation/papers.md#the-audit) defines the statuses.
"""

FUNCTIONS = """# Functions

Each function is importable from `lotproof`, and known to `lotproof eval` and `lotproof validate`. Where the only
result is `value`, Python returns the [`Real`](python.md#real) itself, and a quantile is an `int`;
otherwise the results are attributes.
`make docs` writes this page from the catalogue.
"""


def claims():
    """Each module of proofs, with its claims in order."""
    for path in sorted((ROOT / "proofs").glob("*.py")):
        module = importlib.import_module(f"proofs.{path.stem}")
        if found := [
            claim for proof in vars(module).values() for claim in getattr(proof, "__dict__", {}).get("claims", [])
        ]:
            yield module, found


def refuted_section():
    rows = sorted(
        (row["status"], row["source"], row["reason"]) for row in errata() if row["kind"] in ("formula", "claim")
    )
    return f"{REFUTED}\n{as_markdown(Table(('status', 'id', 'why'), rows))}"


def claims_page():
    counts = Counter(claim.status for _, found in claims() for claim in found)
    parts = [CLAIMS, "In all: " + ", ".join(f"{counts[status]} {status}" for status in STATUSES) + ".\n"]
    parts.append(refuted_section())
    for module, found in claims():
        table = Table(("id", "status", "claim", "bound, counterexample or source"), [astuple(claim) for claim in found])
        parts.append(f"## {module.__name__.replace('.', '/')}.py\n\n{module.__doc__.strip()}\n\n{as_markdown(table)}")
    return "\n".join(parts)


def functions_page():
    parts = [FUNCTIONS]
    for name, entry in CATALOGUE.items():
        arguments = ", ".join(a if a in entry.required else f"{a}={entry.defaults[a]!r}" for a in entry.arguments)
        text = re.sub(r"(?s)(>>> .*)", r"```pycon\n\1\n```", inspect.getdoc(entry.function))
        parts.append(f"## {name}\n\n`{name}({arguments})` gives `{'`, `'.join(entry.results)}`.\n\n{text}\n")
    return "\n".join(parts)


def claims_table():
    rows = [astuple(claim) for _, found in claims() for claim in found]
    return csv_text([("id", "status", "statement", "basis"), *rows])


def options_table(options):
    lines = ["| Option | On the page | Meaning |", "| --- | --- | --- |"]
    for option in options:
        is_choice = isinstance(option.kind, Choice)
        typed = ", ".join(f"`{flag}`" for flag in option.flags)
        if not option.is_flag and not is_choice:
            typed = f"{typed} `{option.placeholder}`".strip()
        meaning = [option.help]
        if is_choice:
            meaning.append(f"One of {', '.join(f'`{choice}`' for choice in option.kind.choices)}.")
        if option.described_default:
            meaning.append(f"Default: {option.described_default}.")
        if option.required:
            meaning.append("Required.")
        if option.repeatable:
            meaning.append("Repeatable.")
        cells = [typed, option.label if option.on_page else "", " ".join(meaning)]
        lines.append("| " + " | ".join(cell.replace("|", "\\|").replace("<", "&lt;") for cell in cells) + " |")
    return "\n".join(lines)


def options_of_a_command(command, shared):
    """A table of its own options, and a sentence that names the shared ones that it takes."""
    declared = command.options.declared()
    taken = [option for option in declared if option in shared and shared[option].help == option.help]
    own = [option for option in declared if option not in taken]
    parts = [f"### Options of {command.name}"]
    if own:
        parts.append(options_table(own if command.on_page else [replace(option, on_page=False) for option in own]))
    if taken:
        names = ", ".join(f"`{option}`" for option in taken)
        parts.append(f"It takes these [shared options](#shared-options){' too' if own else ''}: {names}.")
    return "\n\n".join(parts)


def commands_page():
    """The page is written by hand, except between each pair of comments that marks a list of options."""
    page = (ROOT / "docs" / "reference" / "commands.md").read_text()
    shared = {option: option for option in (*OrderedFileOptions.declared(), *OutputOptions.declared())}
    lists = {"that commands share": f"### Shared options\n\n{options_table(shared)}"}
    lists |= {f"of {command.name}": options_of_a_command(command, shared) for command in all_commands()}
    for name, text in lists.items():
        start, end = f"<!-- options {name} -->", "<!-- end of options -->"
        if start not in page:  # a new command
            page += f"\n## {name.removeprefix('of ')}\n\n{start}\n{end}\n"
        before, _, rest = page.partition(start)
        page = f"{before}{start}\n\n{text}\n\n{end}{rest.partition(end)[2]}"
    return page


FILES = {
    "docs/reference/commands.md": commands_page,
    "docs/reference/claims.md": claims_page,
    "docs/reference/functions.md": functions_page,
    "tables/claims.csv": claims_table,
}

if __name__ == "__main__":
    for name, write in FILES.items():
        (ROOT / name).write_text(write())
