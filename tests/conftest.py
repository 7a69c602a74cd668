import gc
import json
import os
import re
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings
from lotproof.cli import run

gc.set_threshold(50_000)  # as the command does
settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), max_examples=1000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session", autouse=True)
def no_test_writes_in_the_repository_root(pytestconfig):
    def files():
        return {path.name for path in pytestconfig.rootpath.iterdir() if path.is_file() and "coverage" not in path.name}

    before = files()
    yield
    assert files() == before


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)

    def body(self):
        """What it shows, without the footnotes that say which file was read."""
        return re.sub(r"(?m)^(Read|File:|Judged:) .*\n", "", self.out)

    def headline(self):
        return self.out.partition("\n")[0]

    def refused(self, *words):
        """Whether this is a clean refusal: exit 2, and one line that holds the words."""
        errors = [line for line in self.err.splitlines() if not line.startswith("Warning")]
        assert (self.status, len(errors)) == (2, 1), self
        assert all(word in errors[0] for word in words), errors[0]
        return True


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs `lotproof ...` in this process, in an empty folder. A string argument is split at spaces."""
    monkeypatch.chdir(tmp_path)

    def call(line, *more):
        status = run([*line.split(), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return call


@pytest.fixture
def saved(tmp_path):
    """Writes text or bytes to a file, and gives its path."""

    def save(content, name="input.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(tmp_path / name)

    return save
