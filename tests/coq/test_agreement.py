"""The Python checker and the Coq checker give the same verdicts, on true certificates and on forged ones."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from lotproof import LotproofError, minimum_plan, verify_certificate
from lotproof.design.minimum import _climb_by_good_units, gauges
from lotproof.proving.minimum import arguments, in_coq

from .coqc import with_the_library

pytestmark = pytest.mark.coq


def a_true_certificate(draw, model):
    lot = draw.randint(8, 60) if model == "hypergeometric" else None
    p1 = Fraction(draw.randint(0, 14), 20)
    p2 = min(p1 + Fraction(draw.randint(4, 9), 20), 1)
    risks = (draw.choice([Fraction(1, 20), Fraction(1, 10), Fraction(1, 4), p1 or Fraction(1, 8)]), Fraction(1, 4))
    certificate = minimum_plan(p1, p2, *risks, model, lot).certificate
    if model == "poisson" or draw.random() < 0.6:
        return certificate
    steps = _climb_by_good_units(*gauges(certificate.problem), certificate.steps[0], lot or 10**6)
    return replace(certificate, steps=steps, version=2)


def forged(certificate, draw):
    """With one thing changed. The change may leave every statement true."""

    def moved(pair):
        n, c = draw.choice([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)])
        return max(pair[0] + n, 0), max(pair[1] + c, 0)

    problem, steps, k = certificate.problem, certificate.steps, draw.randrange(len(certificate.steps))
    factor = Fraction(draw.choice([7, 9, 11, 12]), 10)
    return draw.choice(
        [
            replace(certificate, bound=moved(certificate.bound)),
            replace(certificate, steps=(*steps[:k], moved(steps[k]), *steps[k + 1 :])),
            replace(certificate, steps=(*steps[:k], *steps[k + 1 :]) or (moved(steps[0]),)),
            replace(certificate, steps=(*steps, moved(steps[-1]))),
            replace(certificate, bound=steps[0], steps=steps[1:] or (moved(steps[0]),)),
            replace(certificate, problem=replace(problem, alpha=min(problem.alpha * factor, Fraction(69, 100)))),
            replace(certificate, problem=replace(problem, beta=problem.beta * factor)),
            replace(certificate, version=3 - certificate.version),
        ]
    )


def python_accepts(certificate):
    """With the stated risks made true, since Coq is not given them."""
    try:
        return verify_certificate(certificate.to_json()) is None
    except (ZeroDivisionError, LotproofError):  # its bound has no randomised plan, or no sample
        return False


@pytest.mark.parametrize("model", ["binomial", "hypergeometric", "poisson"])
def test_the_two_checkers_agree(model, tmp_path):
    draw = random.Random(model)
    true = [a_true_certificate(draw, model) for _ in range(40)]
    certificates = true + [forged(each, draw) for each in true * 6]
    bits = "Some 100%N" if model == "poisson" else "None"
    effort = f"{{| with_integers := machine_integers; bits := {bits}; reach := 200 |}}"
    questions = (
        "Eval vm_compute in {}_check {} {} {} {} {}.\n".format(
            "lot" if model == "hypergeometric" else model,
            effort,
            arguments(each.problem),
            in_coq(each),
            *each.steps[-1],
        )
        for each in certificates
    )
    by_coq = [word == "true" for word in re.findall(r"= (true|false)", with_the_library(tmp_path, "".join(questions)))]
    assert by_coq == list(map(python_accepts, certificates))
    assert all(by_coq[:40]) and 10 < sum(by_coq[40:]) < 100
