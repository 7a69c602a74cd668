"""Spoil any one result of a right program, by either route, and the run never passes in silence."""

import json
import os
from decimal import Decimal
from random import Random

import pytest
from lotproof.catalogue import CATALOGUE
from lotproof.conformance import runner
from lotproof.golden import tables
from lotproof.reading.values.lists import to_cell
from lotproof.writing.tables import csv_text

ROUNDS = 8 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 1
FAILS = ("value", "key")  # an absence may pass, but only as partial


def another(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, list):
        return [*value, 7]
    return 7 if value is None else value + 1 if isinstance(value, int) else str(Decimal(value) * Decimal("1.00001") + 1)


def spoilt(results, name, how):
    others = {key: value for key, value in results.items() if key != name}
    wrong = another(results[name])
    return {"value": others | {name: wrong}, "key": others | {f"{name}_mine no": wrong}, "absence": others}[how]


@pytest.fixture
def as_a_program(cli, monkeypatch):
    """The runner's own judging, with the replies given to it in place of a process."""

    def validate(case, results):
        class Replies:
            def __init__(self, *_, **__):
                self.lines = [json.dumps({"id": case.id, "result": results}).encode()]

            def line(self, _deadline):
                return self.lines.pop() if self.lines else b""

            def stop(self, **_):
                return "exited with status 0"

        monkeypatch.setattr(runner, "Process", Replies)
        monkeypatch.setattr(tables, "golden_cases", lambda _: [case])
        return cli(f"validate --function {case.function} -- program")

    return validate


@pytest.fixture
def as_a_file(cli, saved):
    def validate(case, results):
        row = {"id": case.id, **case.arguments, **results}
        return cli(
            f"validate --function {case.function}", saved(csv_text([list(row), list(map(to_cell, row.values()))]))
        )

    return validate


@pytest.mark.parametrize("route", ["as_a_program", "as_a_file"])
@pytest.mark.parametrize("function", CATALOGUE)
def test_a_spoilt_result_never_passes_in_silence(request, function, route):
    random, validate = Random(function), request.getfixturevalue(route)
    cases = [case for case in tables.golden_cases(function) if case.grade == "everyday"]
    for case in random.sample(cases, min(ROUNDS, len(cases))):
        right = {name: value for name, value in case.expected.items() if name not in case.arguments}
        outcome = validate(case, right)
        assert outcome.status == 0 and outcome.headline().startswith("PASS: 1 right"), outcome
        for how in (*FAILS, "absence"):
            name = random.choice(list(right))
            outcome = validate(case, spoilt(right, name, how))
            headline = outcome.headline()
            is_told = headline.startswith("PASS (partial)") and name in headline.partition("Not judged")[2]
            assert outcome.status != 0 or (how not in FAILS and is_told), (name, how, outcome)
