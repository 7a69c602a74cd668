"""The manual is current: its generated pages, its links, and every example in it."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from lotproof.catalogue import CATALOGUE
from lotproof.papers.audit import errata
from lotproof.questions.commands import COMMANDS

from tests.generated import FILES, ROOT, claims

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text())


@pytest.mark.parametrize("name", FILES)
def test_generated_files_are_current(name):
    assert (ROOT / name).read_text() == FILES[name](), "run `make docs`"


def test_each_claim_has_its_own_id_and_each_refuted_one_an_erratum():
    every = [claim for _, found in claims() for claim in found]
    assert len({claim.id for claim in every}) == len(every)
    assert {claim.id for claim in every if claim.status == "refuted"} == {
        row["source"] for row in errata() if row["kind"] in ("formula", "claim")
    }


def test_every_numbered_equation_of_murphy_has_a_status():
    numbered = [*map(str, range(1, 12)), "1'", "3'", "7'"]
    numbered += [f"{part}{k}" for part, last in zip("ABCD", (5, 13, 3, 35), strict=True) for k in range(1, last + 1)]
    ids = [
        claim.id.removeprefix("murphy-") for _, found in claims() for claim in found if claim.id.startswith("murphy-")
    ]
    assert set(numbered) <= set(",".join(ids).split(","))


def test_each_function_has_an_example():
    assert all(
        f">>> {name}(" in entry.function.__doc__ or f"= {name}(" in entry.function.__doc__
        for name, entry in CATALOGUE.items()
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (path, anchor)


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_each_page_is_in_the_readme_and_each_command_in_the_reference():
    assert all(f"({page.relative_to(ROOT)})" in PAGES[0].read_text() for page in PAGES[1:])
    assert set("-".join(COMMANDS).split("-")) <= set(
        "-".join(anchors(ROOT / "docs" / "reference" / "commands.md")).split("-")
    )


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon") and page.stem != "functions"], ids=lambda page: page.name
)
def test_python_examples_run(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_commands_print_what_the_page_shows(page, tmp_path):
    """In a console block, `...` stands for anything, and a command with nothing shown need only succeed."""
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for example in re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))[1:]:
        command, _, shown = example.partition("\n")
        run = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert run.returncode in ((0, 1) if shown else (0,)), (command, run.stderr)
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert not shown or doctest.OutputChecker().check_output(shown, run.stdout, flags), (command, run.stdout)
