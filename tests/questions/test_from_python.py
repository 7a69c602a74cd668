"""Every question is answered with no front end."""

import dataclasses
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
from lotproof.questions.ask import ask, choose_question
from lotproof.questions.commands import load_command
from lotproof.questions.context import Context
from lotproof.questions.given import GivenOptions

from tests.questions.lines import EVERY_LINE, words_of

WITHOUT_CLICK = """
import contextlib, io, pickle, sys
sys.modules["click"] = None
from lotproof.catalogue import CATALOGUE
from lotproof.papers import audit, report

audit.PAPER_TABLES = {name: audit.PAPER_TABLES[name] for name in ("weed-1", "amado-1", "murphy-figure-1")}
report.report = lambda audits: "page"

from lotproof.questions.ask import ask
from lotproof.questions.commands import golden, load_command
from lotproof.questions.formats import render

golden.CATALOGUE = {"normal_cdf": CATALOGUE["normal_cdf"]}
for command, pairs in pickle.load(sys.stdin.buffer):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        answer = ask(load_command(command), pairs)
    assert not out.getvalue() and "".join(render(answer, "terminal")).strip(), command
    print(command)
"""


def test_each_question_is_answered_with_click_absent_and_prints_nothing(cli, monkeypatch):
    asked = []
    for module in ("commands", "protocol"):
        monkeypatch.setattr(
            f"lotproof.cli.{module}.answer_and_show", lambda command, pairs, _: asked.append((command.name, pairs))
        )
    for line in EVERY_LINE:
        cli("", *words_of(line))
    done = subprocess.run([sys.executable, "-c", WITHOUT_CLICK], input=pickle.dumps(asked), capture_output=True)
    assert len(done.stdout.splitlines()) == len(EVERY_LINE), done.stderr.decode()


def question_for(name, *pairs):
    command = load_command(name)
    return choose_question(command, GivenOptions(command.options, pairs, Context()))


def test_a_question_is_a_frozen_value_whose_fields_are_parsed():
    question = question_for("plan", ("--p1", "0"), ("--p2", "50%"))
    assert question == question_for("plan", ("--ltpd", "1/2"), ("--aql", "0.0"))
    assert (question.p2, question.alpha, question.digits) == (Fraction(1, 2), Fraction(1, 20), 6)
    with pytest.raises(dataclasses.FrozenInstanceError):
        question.p1 = 1


def test_a_result_is_a_typed_value():
    (result,) = ask(load_command("plan"), [("--p1", "0"), ("--p2", "50%")]).data.results
    assert (result.n, result.consumer_risk) == (4, Fraction(1, 16))  # 1/16 < 10% < 1/8
