"""Every question is answered with no front end."""

import dataclasses
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
from lotproof.cli.shared import listening as front_end
from lotproof.questions.answer import Answer
from lotproof.questions.plan.one_point import OnePoint
from lotproof.questions.plan.single import Single

from tests.questions.lines import EVERY_LINE, words_of

WITHOUT_CLICK = """
import contextlib, io, pickle, sys
sys.modules["click"] = None
from lotproof.catalogue import CATALOGUE
from lotproof.papers import audit, report
from lotproof.questions.asking import ask
from lotproof.questions.formats import written
from lotproof.questions.software import golden_regenerate

golden_regenerate.CATALOGUE = {"normal_cdf": CATALOGUE["normal_cdf"]}
audit.PAPER_TABLES = {name: audit.PAPER_TABLES[name] for name in ("weed-1", "amado-1", "murphy-figure-1")}
report.report = lambda audits: "page"
for command, options in pickle.load(sys.stdin.buffer):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        answer = ask(command, options)
    assert not out.getvalue() and (answer.files or "".join(written(answer, "terminal")).strip()), command
    print(command)
"""


def test_each_question_is_answered_with_click_absent_and_prints_nothing(cli, monkeypatch):
    asked = []
    monkeypatch.setattr(front_end, "ask", lambda command, options, _: asked.append((command, options)) or Answer())
    for line in EVERY_LINE:
        cli("", *words_of(line))
    done = subprocess.run([sys.executable, "-c", WITHOUT_CLICK], input=pickle.dumps(asked), capture_output=True)
    assert len(done.stdout.splitlines()) == len(EVERY_LINE), done.stderr.decode()


def test_a_question_is_a_frozen_value_and_takes_any_number():
    question = Single(p1=0, p2=Fraction(1, 2))
    assert question == Single(p2=Fraction(1, 2), p1=0) and question.answer().records[0]["n"] == 4  # 1/16 < 10% < 1/8
    with pytest.raises(dataclasses.FrozenInstanceError):
        question.p1 = 1
    with pytest.raises(TypeError):
        OnePoint(p1="1%", p2="5%")
