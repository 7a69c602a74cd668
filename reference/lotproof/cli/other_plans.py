"""The parts of `lotproof plan` for variables plans, and for double and multiple plans."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ..exact.errors import InputError
from ..exact.parse import shown
from ..exact.real import Real
from ..files.tables import Cell, Table
from ..plans.minimum import minimum
from ..plans.multistage import operating
from ..plans.problem import Problem
from ..variables.kmethod import VariablesPlan, accepted, is_known, least_plan, max_percent_defective
from . import common
from .common import percent
from .described import stages_of


def short_constant(plan: VariablesPlan) -> Fraction | None:
    """The shortest decimal that serves, so that rounding k does not break the plan. None if the range is a point."""
    middle = (plan.k_min + plan.k_max) / 2
    for places in range(2, 40):
        if plan.k_min <= (k := Fraction(middle.decimals(places))) <= plan.k_max:
            return k
    return None


def variables_record(problem: Problem, sigma: str, digits: int) -> dict[str, Cell]:
    if problem.good.model != "binomial":
        raise InputError("a variables plan takes the lot to be normal, and has no --model or --lot-size")
    sigma = "known" if is_known(sigma) else "unknown"
    plan = least_plan(problem, sigma == "known")
    record: dict[str, Cell] = {
        "sigma": sigma,
        "n": plan.n,
        "k_min": plan.k_min.digits(digits),
        "k_max": plan.k_max.digits(digits),
    }
    if (k := short_constant(plan)) is not None:
        good, bad = (accepted(plan.n, k, quality.p, sigma == "known") for quality in (problem.good, problem.bad))
        record |= {"k": shown(k), "producer_risk": (1 - good).digits(digits), "consumer_risk": bad.digits(digits)}
        if plan.n > (1 if sigma == "known" else 2):
            record["max_percent_defective"] = max_percent_defective(k, plan.n, sigma).digits(digits)
    return record


def show_variables(problem: Problem, sigma: str, digits: int, how: common.How) -> None:
    record = variables_record(problem, sigma, digits)

    def risk(name: str) -> str | None:
        return percent(Real(str(record[name])), digits) if name in record else None

    k, unit = record.get("k", record["k_min"]), "sigma" if is_known(sigma) else "s"
    title = f"n = {record['n']}, k = {k}: accept when the sample's mean lies at least {k} {unit} inside the limit."
    rows = [
        ("producer (AQL)", percent(problem.good.p), risk("producer_risk"), percent(problem.alpha)),
        ("consumer (LTPD)", percent(problem.bad.p), risk("consumer_risk"), percent(problem.beta)),
    ]
    notes = [f"Any k from {record['k_min']} to {record['k_max']} meets both risks; with a smaller sample, none does."]
    if "max_percent_defective" in record:
        notes.append(
            f"The same rule: the estimated percent defective is at most M = {record['max_percent_defective']}%."
        )
    how.show_one(record, Table(("", "quality", "risk", "allowed"), rows, title, notes))


def show_stages(problem: Problem, spec: dict[str, Any], digits: int, how: common.How) -> None:
    """A given plan held against the two points, beside the minimum single plan."""
    if not all(spec.values()):
        raise InputError("a double or multiple plan needs --sizes, --accept and --reject")
    stages = stages_of(spec, problem.good.lot_size)
    good, bad, single = operating(stages, problem.good), operating(stages, problem.bad), minimum(problem)
    feasible = 1 - good.value <= problem.alpha and bad.value <= problem.beta
    reals = {"producer_risk": 1 - good.value, "consumer_risk": bad.value, "asn_at_p1": good.asn, "asn_at_p2": bad.asn}
    record: dict[str, Cell] = {"feasible": feasible, **{name: value.digits(digits) for name, value in reals.items()}}
    rows = [
        (party, percent(quality.p), percent(risk, digits), percent(allowed), oc.asn.digits(digits))
        for party, quality, risk, allowed, oc in (
            ("producer (AQL)", problem.good, 1 - good.value, problem.alpha, good),
            ("consumer (LTPD)", problem.bad, bad.value, problem.beta, bad),
        )
    ]
    title = f"This plan {'meets' if feasible else 'does NOT meet'} both risks, in the {problem.good.model} model."
    readable = Table(
        ("", "quality", "risk", "allowed", "average sample"),
        rows,
        title,
        [f"The minimum single plan is n = {single.n}, c = {single.c}."],
    )
    how.show_one(record | {"single_n": single.n, "single_c": single.c}, readable)
