"""Every answer has a headline, cautions, details and footnotes, in that order, and says nothing twice."""

import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import openpyxl
import pytest
from lotproof.questions.answer import LotVerdict, Outcome
from lotproof.questions.lots import lots_headline, overall_outcome

from tests.questions.lines import EVERY_LINE, words_of

# Each lot has s = 1, so Q is its mean less the limit of 0: 3, 1, 4 and 1.
FOUR_LOTS = "lot,piece1,piece2,piece3\nA,2,3,4\nB,0,1,2\nC,3,4,5\nD,2,1,0\n"
WITH_A_CAUTION = "estimate --n 5 --mean 3 --sd 1 --lower 0 --lot-size 100 --aql 1%"  # the plan takes 10
SLOW_OR_RAW = ("report", "golden regenerate", "golden export", "eval binomial", "eval normal")


@pytest.mark.parametrize("line", [line for line in EVERY_LINE if not line.startswith(SLOW_OR_RAW)])
def test_the_headline_comes_first_and_no_sentence_comes_twice(cli, line):
    outcome = cli("", *words_of(line))
    data = cli("", *words_of(line, "--json")).json()
    assert outcome.headline() == data["title"] != "" and data["outcome"] in {each.value for each in Outcome}
    lines = [each.removeprefix("Warning: ") for each in (outcome.out + outcome.err).splitlines()]
    sentences = [each for each in lines if len(each.split()) > 4 and "  " not in each]
    assert [each for each, count in Counter(sentences).items() if count > 1] == []
    assert outcome.out.count("lotproof prove") <= 1 or line == "prove"


def test_several_lots_are_counted_and_the_rejected_ones_named(cli, saved):
    outcome = cli("estimate --lower 0 --k 2", saved(FOUR_LOTS))
    assert outcome.headline() == "2 of 4 lots are rejected: B, D."
    verdicts = re.findall(r"(?m)^(\w) +(ACCEPT|REJECT)", outcome.out)
    assert verdicts == [("A", "ACCEPT"), ("B", "REJECT"), ("C", "ACCEPT"), ("D", "REJECT")]
    assert cli("estimate --lower 0 --k 1", saved(FOUR_LOTS)).headline() == "All 4 lots are accepted."


def test_a_lot_that_is_alone_in_its_file_is_named(cli, saved):
    assert cli("estimate --lower 0 --k 2", saved("lot,value\nB,0\nB,1\nB,2\n")).out.startswith("REJECT lot B: Q = 1.0")


def test_lots_are_named_for_an_interval_and_an_estimate_too(cli, saved):
    """At n = 3, the estimate is 0 for Q above 1.155, and 1/6 at Q = 1. The one-sided factor at 50% and 50% is 0."""
    file = saved(FOUR_LOTS)
    assert (
        cli("estimate --lower 0 --aql 10%", file)
        .headline()
        .endswith("2 of 4 lots the estimate exceeds the AQL of 10%: B, D.")
    )
    assert cli("estimate --lower 3.5 --confidence 50% --coverage 50%", file).headline().endswith("limits: A, B, D.")


def test_a_caution_about_several_lots_is_given_once(cli, saved):
    errors = cli("estimate --lower 0 --k 2 --n 5", saved(FOUR_LOTS)).err.splitlines()
    assert len(errors) == 1 and errors[0].startswith("Warning: lots 'A', 'B', 'C', 'D': the sample has 3 pieces")


@pytest.mark.parametrize(
    ("outcomes", "headline", "overall"),
    [
        ("accept undecided accept", "1 of 3 lots cannot be decided: 2. The rest are accepted.", "undecided"),
        ("reject undecided", "1 of 2 lots is rejected: 1. 1 of 2 lots cannot be decided: 2.", "reject"),
        ("undecided undecided", "2 of 2 lots cannot be decided: 1, 2.", "undecided"),
        ("reject", "The only lot is rejected: 1.", "reject"),
        ("accept", "The only lot is accepted: 1.", "accept"),
        ("", "No lot is judged.", "none"),
    ],
)
def test_the_worst_outcome_leads(outcomes, headline, overall):
    lots = [LotVerdict(str(number), Outcome(word)) for number, word in enumerate(outcomes.split(), 1)]
    assert (lots_headline(lots), overall_outcome(lot.outcome for lot in lots).value) == (headline, overall)


@pytest.mark.parametrize(
    ("line", "text", "outcome"),
    [
        ("estimate --lower 0 --k 2", FOUR_LOTS, "reject"),
        ("estimate --lower 0 --k 1", FOUR_LOTS, "accept"),
        ("estimate --lower 0 --k 2 --by site", "site,value\nA,2\nA,3\nA,4\nB,0\nB,1\nB,2\n", "reject"),
        ("estimate --lower 0 --aql 10%", FOUR_LOTS, "fail"),
        ("estimate --lower 0 --aql 20%", FOUR_LOTS, "pass"),
        ("estimate --lower 3.5 --confidence 50% --coverage 50%", FOUR_LOTS, "fail"),
        ("estimate --n 3 --mean 1 --sd 1 --lower 0 --k 2", None, "reject"),
        ("standard --aql 1 --lot-size 1200", "found\n2\n3\n0\n", "reject"),  # 80 (2/3)
        ("standard --aql 1 --lot-size 1200", "found\n2\n2\n", "accept"),
        ("standard --class major=1 --lot-size 1200", "major\n0\n3\n", "reject"),
        ("standard --class major=1 --lot-size 1200 --found major=3", None, "reject"),
        ("standard --class major=1 --lot-size 1200 --found major=2", None, "accept"),
        ("three-class --n 2 --c 0 --m 1 --M 9 --counts 1,2", None, "reject"),
        ("three-class --n 2 --c 1 --m 1 --M 9 --counts 1,2", None, "accept"),
    ],
)
def test_fail_on_reject_changes_only_the_exit_status(cli, saved, line, text, outcome):
    file = [saved(text)] if text else []
    plain, strict = cli(f"{line} --json", *file), cli(f"{line} --json --fail-on-reject", *file)
    assert (plain.json()["outcome"], plain.status) == (outcome, 0)
    assert (strict.status, strict.out, strict.err) == (int(outcome in ("reject", "fail")), plain.out, plain.err)


def test_fail_on_reject_with_no_verdict(cli, saved):
    lookup = cli("standard --aql 1 --lot-size 1200 --fail-on-reject")
    assert lookup.status == 0 and "--fail-on-reject is not used because no lot is judged" in lookup.err
    assert cli("standard --aql 1 --lot-size 1200 --fail-on-reject", saved("n,found\n80,3\n7,0\n")).status == 2


def run_in_a_shell(redirection, tmp_path):
    line = f'"{sys.executable}" -m lotproof {WITH_A_CAUTION} {redirection}'
    return subprocess.run(line, shell=True, cwd=tmp_path, capture_output=True, text=True, check=True)


def test_a_caution_appears_once_directly_below_the_headline(tmp_path):
    run_in_a_shell("> both.txt 2>&1", tmp_path)
    for text in (run_in_a_shell("2>&1", tmp_path).stdout, (tmp_path / "both.txt").read_text()):
        headline, caution, *_ = text.splitlines()
        assert headline.startswith("ACCEPT") and caution.startswith("Warning: the sample has 5")
        assert text.count("Warning") == 1


def test_a_saved_answer_keeps_its_cautions(cli, tmp_path):
    run_in_a_shell("> redirected.txt", tmp_path)
    for name in ("a.txt", "a.md", "a.html", "a.tex", "a.xlsx"):
        assert cli(f"{WITH_A_CAUTION} -o {name}").err.count("Warning") == 1
    texts = [Path(name).read_text() for name in ("redirected.txt", "a.txt", "a.md", "a.html", "a.tex")]
    texts.append(str(list(openpyxl.load_workbook("a.xlsx")["Notes"].values)))
    assert all(text.index("ACCEPT") < text.index("Warning: The sample has 5") for text in texts)


def test_a_document_has_a_table_even_where_a_terminal_has_only_sentences(cli):
    assert "| 299 | 0 |" in cli("plan --reliability 99% --confidence 95% --format markdown").out  # 0.99^299 < 5%
