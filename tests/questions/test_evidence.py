"""A command calls its result no stronger than the weakest claim under it."""

import pytest
from lotproof.questions import evidence
from lotproof.questions.evidence import CLAIMS, WORDS, Evidence, assumed_claims, evidence_for, shipped_claims
from sympy import symbols

from proofs.order import Monotone, follows, implies

TWO_POINTS = "plan --aql 10% --ltpd 40%"
SCREENED = "plan --lot-size 200 --process-average 1%"
COMMANDS = {
    TWO_POINTS: ("machine-checked", "coq-binomial-minimum"),
    f"{TWO_POINTS} --model poisson": ("machine-checked", "coq-poisson-minimum"),
    f"{TWO_POINTS} --lot-size 50": ("machine-checked", "coq-lot-minimum"),
    "plan --ltpd 5%": ("machine-checked", "coq-least"),
    "plan --ltpd 5% --detection 80% --lot-size 200": ("proved", "detection-thins"),
    "plan --tolerable 5% --expected 1%": ("machine-checked", "coq-auditors-plan"),
    f"{TWO_POINTS} --kind double": ("proved", "double-search"),
    f"{SCREENED} --ltpd 10%": ("proved", "least-inspection-search"),
    f"{SCREENED} --aoql 3%": ("proved", "least-inspection-search"),
    f"{TWO_POINTS} --variables --sigma known": ("proved", "known-sigma-size"),
    f"{TWO_POINTS} --variables": ("checked", "trapezoid-strip"),
    "theorem --p1 10% --p2 40%": ("proved", "gaps-complete"),
    "theorem --p1 10% --p2 40% --lot-size 50": ("cited", "hoeffding"),
}


def in_words(status, claim):
    return f"Evidence: {WORDS[status]}; see claim {claim}."


@pytest.fixture
def weaken(monkeypatch):
    claims = dict(shipped_claims())
    monkeypatch.setattr(evidence, "shipped_claims", lambda: claims)
    return lambda name, status: claims.update({name: claims[name] | {"status": status}})


def test_each_id_is_a_claim_that_is_not_refuted():
    claims = shipped_claims()
    named = {name for names in (*CLAIMS.values(), *map(assumed_claims, claims.values())) for name in names}
    assert not named - claims.keys()
    assert {claims[name]["status"] for name in named} <= WORDS.keys()


def test_no_claim_assumes_itself():
    left = {name: set(assumed_claims(claim)) for name, claim in shipped_claims().items()}
    while grounded := {name for name, assumed in left.items() if not assumed}:
        left = {name: assumed - grounded for name, assumed in left.items() if assumed}
    assert not left


@pytest.mark.parametrize("line", COMMANDS)
def test_a_command_names_its_evidence(cli, line):
    status, claim = COMMANDS[line]
    footnote = f"To have Coq check this (claim {claim})" if status == "machine-checked" else in_words(status, claim)
    assert footnote in cli(line).out
    assert cli(f"{line} --json").json()["evidence"] == {"status": status, "claim": claim}


@pytest.mark.parametrize(
    ("line", "claim"),
    [
        (TWO_POINTS, "coq-binomial-minimum"),
        (f"{TWO_POINTS} --kind double", "neyman-pearson"),  # under double-hopeless, under double-search
        ("plan --tolerable 5% --expected 1%", "coq-binomial-order"),
        ("plan --ltpd 5% --detection 80%", "detection-thins"),
        (f"{SCREENED} --aoql 3%", "aoql-one-peak"),
    ],
)
def test_a_weaker_claim_gives_a_weaker_word(cli, weaken, line, claim):
    for status in ("cited", "checked"):
        weaken(claim, status)
        assert in_words(status, claim) in cli(line).out


def test_only_the_weakest_claim_under_a_result_counts(weaken):
    weaken("double-window", "cited")
    weaken("double-climb", "checked")
    assert evidence_for("double") == Evidence("checked", "double-climb")
    assert evidence_for("one point") == Evidence("machine-checked", "coq-least")


def test_a_file_has_the_weakest_evidence_of_its_rows_in_json_alone(cli, saved):
    file = saved("p1,p2,confidence,detection\n10%,40%,90%,\n,5%,90%,80%\n")
    assert cli("plan --json", file).json()["evidence"] == {"status": "proved", "claim": "detection-thins"}
    assert "evidence" not in cli("plan --format csv", file).out + cli(f"{TWO_POINTS} --format csv").out


def test_a_plan_that_is_not_the_minimum_has_no_evidence(cli):
    assert "evidence" not in cli("plan --p1 37% --p2 48% --method fibonacci --json").json()


def test_a_false_step_of_an_argument_is_not_passed():
    a, b, c = symbols("a b c", real=True)
    assert follows(a < c, a < b, b <= c)
    assert not follows(a < c, a <= b, b <= c) and not follows(a <= c, a <= b, c <= b)
    one, other = symbols("one other")
    assert implies(one, one | other) and not implies(one | other, one)
    with pytest.raises(AssertionError):
        Monotone("falling", -1).ordered((a,), (a + 1,))
