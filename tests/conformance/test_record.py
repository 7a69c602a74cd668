"""A verdict as a record: what it opens with, how it groups failures, and the failures that are known."""

import hashlib
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import lotproof
import pytest
from lotproof.golden.tables import GOLDEN

PROGRAMS = Path(__file__).with_name("programs.py")
TAILS = "--function binomial_sf --tag lost-tail"
ROWS = "c,n,p,value\n17,500,0.001,0\n17,50,0.01,0\n0,1,0.5,0.5\n0,2,0.5,0.9\n"


@pytest.fixture
def run(cli):
    return lambda options, fault="sf-from-cdf": cli(f"validate {options} --", sys.executable, PROGRAMS, fault)


def in_order(text, *pieces):
    places = [text.index(piece) for piece in pieces]
    return places == sorted(places)


def test_the_record_of_a_program_says_what_was_judged(run):
    manifest = hashlib.sha256((GOLDEN / "manifest.json").read_bytes()).hexdigest()
    pieces = "programs.py", "tagged lost-tail", lotproof.__version__, manifest, "12 correct digits"
    findings = "FAIL: ", "sf as 1 - cdf: ", "The smallest is binomial_sf-", "least digits"
    outcome = run(f"{TAILS} --min-digits 12 --html record.html")
    assert in_order(Path("record.html").read_text(), *pieces, *findings)
    details, _, footnotes = outcome.out.rpartition("\n\n")
    assert in_order(details, *findings) and in_order(footnotes, *pieces) and outcome.out.count("FAIL") == 1
    assert Path("record.html").read_text().count("<figure>") == 1


def test_each_cause_has_its_smallest_case_and_a_file_its_checksum(cli, saved):
    verdict = cli("validate --function binomial_sf --json", saved(ROWS)).json()
    assert verdict["provenance"]["file_sha256"] == hashlib.sha256(ROWS.encode()).hexdigest()
    assert [(group["cause"], group["failures"], group["smallest"]["id"]) for group in verdict["by_cause"]] == [
        ("sf as 1 - cdf", 2, "row 3"),
        ("wrong in binomial_sf, with no known cause", 1, "row 5"),
    ]


def test_known_failures_pass_and_are_counted_and_shown_and_a_new_one_fails(run):
    failures = run(f"{TAILS} --list-failures known.txt --json").json()["counts"]["wrong"]
    first, *others = Path("known.txt").read_text().splitlines(keepends=True)
    excused = run(f"{TAILS} --known known.txt --junit report.xml --html record.html")
    assert excused.status == 0 and f"{failures} known failure" in excused.headline()
    assert all(line.split()[0] in text for line in others for text in (excused.out, Path("record.html").read_text()))
    assert len(ElementTree.parse("report.xml").findall(".//skipped")) == failures > 1
    Path("known.txt").write_text("".join(others))
    counts = run(f"{TAILS} --known known.txt --json").json()["counts"]
    assert (counts["wrong"], counts["known failure"]) == (1, failures - 1)
    assert run(f"{TAILS} --known known.txt --known {first.split()[0]}").status == 0
    assert "now passing" in run(f"{TAILS} --known known.txt", "none").out


def test_a_row_is_known_by_its_inputs_and_a_bad_row_never(cli, saved):
    line = "validate --function binomial_sf"
    cli(f"{line} --list-failures known.txt", saved(ROWS))
    header, *rows = ROWS.splitlines(keepends=True)
    assert cli(f"{line} --known known.txt", saved("".join([header, *reversed(rows)]))).status == 0
    bad = saved(f"{header}1,2,3,0\n")
    (case,) = cli(f"{line} --json", bad).json()["cases"]
    assert cli(f"{line} --known {case['case']}", bad).refused("row 2")
    assert cli(f"{line} --known", saved("row 2\n", "known.txt"), bad).refused("line 1", "not a case's id")


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ([sys.executable, "-c", "import no_such_library"], "No module named 'no_such_library'"),
        (["node", "no-such-adapter.js"], "Cannot find module"),
        (["Rscript", "-e", "library(nosuch)"], "there is no package"),
    ],
    ids=["python", "node", "R"],
)
def test_a_program_that_fails_to_start_is_reported_once(cli, command, reason):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    outcome = cli("validate --", *command)
    assert outcome.refused("fails to start", reason) and not outcome.out
