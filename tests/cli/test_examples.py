import re
import shlex
import sys
from pathlib import Path

from lotproof.questions.commands import COMMANDS


def test_each_command_that_is_suggested_works_on_the_samples(cli, monkeypatch):
    suggested = re.findall(r"(?m)^\S+ +lotproof (.*)$", cli("examples samples").out)
    monkeypatch.chdir("samples")
    statuses = [cli("", *shlex.split(line.replace("python", sys.executable))).status for line in suggested]
    assert statuses == [0, 0, 0, 0, 0, 0, 1, 0]  # answers.csv holds a wrong answer
    assert {path.suffix for path in Path("adapters").glob("adapter.*")} == {".py", ".R", ".js", ".c", ".cpp"}


def test_no_changed_file_is_replaced(cli):
    assert cli("examples .").status == cli("examples .").status == 0
    Path("units.csv").write_text("mine")
    Path("answers.csv").unlink()
    assert cli("examples .").refused("units.csv") and Path("units.csv").read_text() == "mine"
    assert not Path("answers.csv").exists()


def test_the_help_has_each_command_once_under_its_task(cli):
    words = cli("--help").out
    assert re.findall(r"(?m)^  ([a-z][a-z-]*)  ", words) == list(COMMANDS) and "Check your software:" in words
