"""Which tests run which lines, and how long each takes. As a pytest plugin, it keeps the times.

What is measured of a file of tests is kept, until that file or a module that is asked about changes.
"""

import hashlib
import json
import os
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import coverage

# These are slow, or run the package in other processes, or run only the oracles.
LEFT_OUT = (
    "test_docs test_edges test_released test_cluster test_adapters test_validate_program test_spreadsheet "
    "test_progress test_from_python test_page test_later test_small_machines papers/test_causes"
)
NOT_OURS = "not (shares_no_code or everyday_plan_is_proved)"
# Where else a folder's tests stand, when one module is asked for.
_ALSO = {
    "questions": "tests/cli",
    "reading": "tests/questions tests/conformance/test_shapes.py tests/conformance/test_documented.py",
    "conformance": "tests/cli/test_standard.py",
}
_OF_MATHEMATICS = "tests/test_error_bounds.py tests/golden"

_seconds = {}


def pytest_runtest_logreport(report):
    if report.when == "call" and report.passed:
        _seconds[report.nodeid] = report.duration


def pytest_sessionfinish(session):
    if not hasattr(session.config, "workerinput"):
        Path("seconds.json").write_text(json.dumps(_seconds))


def digest(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16]


def files_of_tests(tree, modules=None):
    """All of them; or those in the folders of these modules, and their neighbours."""
    paths = [*tree.glob("tests/**/test_*.py"), *tree.glob("proofs/*.py")]
    files = sorted(path.relative_to(tree).as_posix() for path in paths)
    files = [
        file for file in files if not any(f"{name}.py" in file for name in LEFT_OUT.split()) and "/coq/" not in file
    ]
    folders = {module.partition("/")[0] for module in modules or ()}
    near = [place for name in folders for place in (f"tests/{name}/", *_ALSO.get(name, _OF_MATHEMATICS).split())]
    return [file for file in files if not modules or file.startswith(tuple(near))]


class Reach:
    def __init__(self, tree, modules, files):
        self._tree, self._package = tree, tree / "reference" / "lotproof"
        self._now = {module: digest(self._package / module) for module in modules}
        if stale := [file for file in files if not self._is_current(file)]:
            self._measure(stale)
        self.seconds, self._tests = {}, defaultdict(lambda: defaultdict(list))
        for record in (json.loads(self._record(file).read_text()) for file in files):
            self.seconds |= record["seconds"]
            tests = list(record["seconds"])
            for module in record["lines"].keys() & self._now.keys():
                for line, numbers in record["lines"][module].items():
                    self._tests[module][int(line)] += [tests[number] for number in numbers]

    def tests_of(self, module, line):
        """The quickest first. A line within a statement belongs to the last line before it that a test ran.

        A constant at the top of a module is met by every test that runs any of the module.
        """
        lines, source = self._tests[module], (self._package / module).read_text().splitlines()
        nearest = max((each for each in lines if each <= line), default=0)
        is_a_constant = line not in lines and not source[line - 1].startswith(" " * 8)
        tests = {test for each in lines.values() for test in each} if is_a_constant or not nearest else lines[nearest]
        return sorted(tests, key=lambda test: (self.seconds[test], test))

    def _record(self, file):
        return self._tree / "reach" / f"{file.replace('/', '-')}.json"

    def _is_current(self, file):
        record = json.loads(self._record(file).read_text()) if self._record(file).exists() else {}
        return record.get("digest") == digest(self._tree / file) and self._now.items() <= record["modules"].items()

    def _measure(self, files):
        print(f"Finding the lines that {len(files)} files of tests run.", flush=True)
        options = f"-q -n auto --dist worksteal -p {__name__} --cov=reference --cov-context=test --cov-report="
        environment = os.environ | {"PYTHONPATH": f"{self._tree}/reference"}
        subprocess.run(
            [sys.executable, "-m", "pytest", *options.split(), "-k", NOT_OURS, *files], cwd=self._tree, env=environment
        )
        seconds = json.loads((self._tree / "seconds.json").read_text())  # of the tests that passed
        modules = {path.relative_to(self._package).as_posix(): digest(path) for path in self._package.rglob("*.py")}
        records = {
            file: {
                "digest": digest(self._tree / file),
                "modules": modules,
                "seconds": {test: time for test, time in seconds.items() if test.startswith(f"{file}::")},
                "lines": {},
            }
            for file in files
        }
        places = {test: (each["lines"], k) for each in records.values() for k, test in enumerate(each["seconds"])}
        (data := coverage.CoverageData(self._tree / ".coverage")).read()
        for module in modules:
            for line, contexts in data.contexts_by_lineno(str(self._package / module)).items():
                for lines, number in filter(None, map(places.get, {each.rpartition("|")[0] for each in contexts})):
                    lines.setdefault(module, {}).setdefault(line, []).append(number)
        (self._tree / "reach").mkdir(exist_ok=True)
        for file, record in records.items():
            self._record(file).write_text(json.dumps(record))
