"""What was released still holds. An addition passes; a loss fails. The stored files here are never rewritten."""

import json
import shutil
from pathlib import Path

import pytest
from lotproof import verify_certificate

from tests.released.surface import FACTS, HERE, pinned, python_facts


@pytest.mark.parametrize("kind", FACTS)
def test_nothing_released_is_lost(kind):
    assert len(pinned(kind)) > 100
    assert not sorted(pinned(kind) - set(FACTS[kind]()))


def test_a_new_argument_of_a_released_function_has_a_default():
    def required(facts):
        rows = [fact.split() for fact in facts]
        optional = {(row[1], row[2]) for row in rows if row[0] == "default"}
        return {(row[1], row[3]) for row in rows if row[0] == "argument"} - optional

    released = {fact.split()[1] for fact in pinned("python") if fact.startswith("argument")}
    assert {each for each in required(python_facts()) if each[0] in released} <= required(pinned("python"))


@pytest.mark.parametrize("version", [1, 2])
def test_a_stored_certificate_verifies(version):
    stored = json.loads((HERE / f"certificate-{version}.json").read_text())
    assert stored["version"] == version and verify_certificate(stored) is None


def test_stored_golden_tables_pass_the_check(cli):
    checked = cli("golden check --json", HERE / "golden-1").json()
    assert (checked["passed"], checked["tables"], checked["faults"]) == (True, 2, [])


def test_a_stored_sweep_is_resumed_and_kept_whole(cli):
    shutil.copy(HERE / "sweep-1.csv", "sweep.csv")
    assert "Resuming: 3 of 3" in cli("theorem --grid 16%:50%:17% --workers 1 -o sweep.csv").err
    assert Path("sweep.csv").read_bytes() == (HERE / "sweep-1.csv").read_bytes()
