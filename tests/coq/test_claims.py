"""`lotproof prove FUNCTION`: what each claim says, and that Coq accepts it and no other."""

import json
import re
import shlex
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from lotproof import minimum_plan
from lotproof.proving import files, theory
from lotproof.proving.facts import literal
from lotproof.proving.results import PROVABLE

from .coqc import assumptions, in_words, with_the_library
from .requests import REQUESTS, claim_from

NUMERAL = r"(?<![\w.])\d+(?:\.\d+)?"


def test_each_provable_function_is_tried_and_listed(cli):
    listed = [row["function"] for row in cli("prove --json").json()["rows"]]
    assert {request.split()[0] for request in REQUESTS} == set(PROVABLE) and listed == list(PROVABLE)


@pytest.mark.coq
def test_each_is_accepted_on_the_axioms_that_it_names(tmp_path):
    claims = list(map(claim_from, REQUESTS))
    text = "".join(
        f'{files.theorem(claim, f"t{k}")}Goal True. idtac "@@". Abort. Print Assumptions t{k}.\n'
        for k, claim in enumerate(claims)
    )
    for claim, printed in zip(claims, with_the_library(tmp_path, text).split("@@")[1:], strict=True):
        assert in_words(assumptions(printed)) == claim.rests_on


def failing(claim):
    """Text that Coq takes only if the script does not prove the claim."""
    steps = "; ".join(step for step in re.split(r"\.\n", re.sub(r"\(\*.*?\*\)", "", claim.script())) if step.strip())
    return f"Goal {claim.statement()}. Fail abstract ({steps}). Abort.\n"


def with_a_wrong_result(claim):
    """Each fact, with each of its results one off in the last place."""
    for fact, effort in zip(claim.facts, claim.efforts, strict=True):
        for value in fact.shows.values():
            unit = Decimal(1).scaleb(value.as_tuple().exponent) if isinstance(value, Decimal) else 1
            written = literal if isinstance(value, Decimal) else str
            *_, last = re.finditer(rf"(?<![\w.]){re.escape(written(value))}(?![\w.])", fact.text)
            for wrong in (each for each in (value - unit, value + unit) if each > 0 or (each == 0 and unit == 1)):
                text = fact.text[: last.start()] + written(wrong) + fact.text[last.end() :]
                yield replace(claim, facts=[replace(fact, text=text)], efforts=[effort])


@pytest.mark.coq
@pytest.mark.parametrize("half", [0, 1])
def test_a_result_that_is_one_off_fails_in_the_computation(tmp_path, half):
    wrong = [each for request in REQUESTS[half::2] for each in with_a_wrong_result(claim_from(request, 6))]
    right = claim_from(REQUESTS[half])
    control = failing(right).replace("Fail ", "")
    with_the_library(tmp_path, control + "".join(map(failing, wrong)))
    assert len(wrong) > 60


@pytest.mark.coq
def test_a_proof_serves_no_claim_with_any_other_number(tmp_path):
    goals = []
    for claim in map(claim_from, REQUESTS):
        statement = claim.statement()
        goals.append(f"Goal {statement}. {files.only_for(claim)} Abort.\n")
        for each in re.finditer(NUMERAL, statement):
            changed = f"{statement[: each.start()]}{each[0][:-1]}{(int(each[0][-1]) + 1) % 10}{statement[each.end() :]}"
            goals.append(f"Goal {changed}. Fail {files.only_for(claim)} Abort.\n")
    with_the_library(tmp_path, "".join(goals))
    assert len(goals) > 400


@pytest.mark.parametrize(
    ("request_", "statement"),
    [
        ("binomial_cdf c=1 n=3 p=1/6 --digits 4", "rounds_to (binomial_cdf (N.to_nat 1) (N.to_nat 3) (1 # 6)) 0.9259."),
        ("binomial_pmf c=4 n=3 p=0.5", "binomial_pmf (N.to_nat 4) (N.to_nat 3) 0.5 == 0."),
        ("binomial_quantile probability=0 n=3 p=1", "least (fun c => 0 < binomial_cdf c (N.to_nat 3) 1) 3."),
        ("no_run_probability n=3 i=1 p=0.5 --digits 2", "(Q2R 0.5)) 0.125."),  # 0.12 would be a tie
        ("ati n=1 c=0 p=0.5 lot_size=1000001 --digits 2", ") 500001."),
        ("confidence_bounds found=0 n=1 confidence=0.9999 --digits 2", "<= 1 - 0.9999) 0.9999."),  # not 1.0
        ("confidence_bounds found=2 n=2", "1 - 0.95 < binomial_cdf (N.to_nat 2) (N.to_nat 2) 1."),
        ("minimum_plan p1=1% p2=5% model=hypergeometric lot_size=130", "lot_minimum 130 0.01 0.05 0.05 0.1 58 1 /\\"),
        (
            "demonstration_plan p=4.2% confidence=0.95 model=hypergeometric lot_size=200",
            "every_lot_from (N.to_nat 200) 0.042",
        ),
    ],
)
def test_what_a_claim_says(cli, request_, statement):
    assert cli(f"prove {request_} --folder proof").status == 0
    assert statement in " ".join(Path("proof/Claim.v").read_text().partition("Definition claim")[2].split())


def test_a_claim_has_its_words_and_only_the_definitions_that_it_needs(cli):
    printed = cli("prove poisson_cdf c=3 mean=1.32 --digits 4 --folder proof").out
    text = Path("proof/Claim.v").read_text()
    assert re.findall(r"(?m)^(?:Definition|Fixpoint) (\w+)", text) == [
        *("poisson_pmf", "poisson_cdf", "half_unit", "real_rounds_to", "claim")
    ]
    words = "The chance that a Poisson count with the mean 1.32 is at most 3 is 0.9549."
    assert words in text and words in printed
    assert Path("proof/Check.v").read_text() == files.CHECK and files.CHECK.count("\n") < 12


def test_no_comment_ends_early():
    for claim in map(claim_from, REQUESTS):
        text = files.folder(claim)["Claim.v"]
        assert text.count("(*") == text.count("*)") and '"' not in text
        assert all(definition.text in theory.source(definition.file) for definition in theory.definitions_for(text))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("normal_cdf x=1 --folder proof", "no definition of normal_cdf"),
        ("binomial_cdf --folder proof", "needs c, n, p"),
        ("binomial_cfd c=1 --folder proof", "did you mean binomial_cdf"),
        ("binomial_cdf c=1 n=3 p=0.5", "--folder FOLDER"),
        ("binomial_cdf c=-1 n=3 p=0.5 --folder proof", "no negative count"),
        ("binomial_cdf c=0 n=10000 p=0.5 --folder proof", "above 1e-1000"),
        ("binomial_cdf c=0 n=1 p=1e-1001 --folder proof", "1,000 digits"),
        ("no_run_probability n=1e9 i=1e5 p=1e-4 --folder proof", "limit of 600 s"),
        ("critical_length i=1 f=0.25 alpha=4/9 --folder proof", "exactly alpha"),
        ("poisson_quantile probability=1 mean=0 --folder proof", "exact tie"),
        ("confidence_bounds found=0 n=9 sides=lower --folder proof", "by convention"),
        ("chart_design p1=1% p2=5% method=normal --folder proof", "binomial design alone"),
        ("demonstration_plan p=5% confidence=95% expected=4.9% --folder proof", "500 steps"),
    ],
)
def test_what_cannot_be_proved_is_refused_with_its_cause(cli, words, cause):
    assert cli(f"prove {words}").refused(cause) and not Path("proof").exists()


def test_only_our_own_files_are_replaced(cli):
    assert [cli(f"prove binomial_cdf c={c} n=3 p=0.5 --folder proof").status for c in (0, 1)] == [0, 0]
    Path("proof/Proof.v").write_text("(* mine *)")
    before = Path("proof/Claim.v").read_text()
    assert cli("prove binomial_cdf c=2 n=3 p=0.5 --folder proof").refused("lotproof did not write it")
    assert (Path("proof/Claim.v").read_text(), Path("proof/Proof.v").read_text()) == (before, "(* mine *)")


def test_a_certificate_keeps_the_levels_that_were_asked(cli, saved):
    data = minimum_plan("1%", "5%", model="hypergeometric", lot_size=130).certificate.to_json()
    assert (data["problem"]["p1"], data["asked_levels"]) == ("1/130", {"p1": "0.01", "p2": "0.05"})
    released = {name: part for name, part in data.items() if name != "asked_levels"}
    for certificate, levels in ((data, "0.01 0.05"), (released, "(1 # 130) (7 # 130)")):
        assert cli("prove --folder proof", saved(json.dumps(certificate), "plan.json")).status == 0
        assert f"lot_minimum 130 {levels} 0.05" in Path("proof/Claim.v").read_text()
    other = saved(json.dumps(data | {"asked_levels": {"p1": "0.02", "p2": "0.05"}}), "other.json")
    assert cli("verify", other).refused("do not round")
    assert "asked_levels" not in minimum_plan("1%", "5%", model="hypergeometric", lot_size=100).certificate.to_json()


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("plan --aql 1% --ltpd 5% --lot-size 130", "n = 58, c = 1"),
        ("plan --aql 1% --ltpd 5% --model poisson --beta 5%", "n = 184, c = 4"),
        ("plan --confidence 95% --reliability 99% --c 1", "473 is the least"),
        ("plan --tolerable 5% --expected 1% --confidence 95% --lot-size 500 --detection 90%", "are the least plan"),
        ("plan --aql 1% --ltpd 5% --plan 80,2", "is at most 2 is 0.2306"),
        ("plan --ltpd 5% --plan 80,2 --lot-size 130", "130 that holds 7 defectives"),
        ("plan --aql 1% --plan 80,2 --model poisson", "with the mean 0.8"),
        ("plan --aql 5% --ltpd 20% --kind double", "Its average sample"),
        ("bound --found 3 --n 132 --sides both", "The upper bound is 0.06498"),
        ("bound --found 3 --n 50 --lot-size 200", "greatest number of defectives"),
        ("standard --lot-size 1200 --aql 1.0 --severity tightened --sampling double", "50 (0/2) + 50 (1/2)"),
    ],
)
def test_a_command_tells_how_to_prove_what_it_said(cli, command, said):
    ((changes, offer),) = re.findall(r"To have Coq check (.*?): lotproof (.*)", cli(command).out)
    # The last of several proofs is the first, with the arguments that the footnote says to put.
    replaced = {word.split("=")[0]: word for word in re.findall(r"\w+=[^\s);]+", changes)}
    proved = cli(" ".join(replaced.get(word.split("=")[0], word) for word in shlex.split(offer)))
    assert proved.status == 0 and said in proved.out
