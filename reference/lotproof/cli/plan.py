"""`lotproof plan`."""

from __future__ import annotations

import json
from typing import Any

import click

from ..exact.errors import InputError, LimitError
from ..exact.parse import number, shown
from ..files.output import write_text
from ..files.tables import Cell, Table
from ..plans.minimum import minimum
from ..plans.problem import Plan, Problem, two_points
from ..plans.window import size_range
from . import common
from .common import percent

_COLUMNS = ("p1", "p2", "alpha", "beta", "lot_size", "defectives1", "defectives2")


@click.command("plan")
@click.argument("file", type=common.FILE, required=False)
@common.point_options
@common.model_options
@common.number_option("--defectives1", help="Defectives in an acceptable lot, in place of --p1.")
@common.number_option("--defectives2", help="Defectives in a rejectable lot, in place of --p2.")
@click.option("--certificate", type=common.OUTPUT, help="Save the proof of minimality, for `lotproof verify`.")
@common.digits_option(6)
@common.format_options
def plan_command(
    file: str | None,
    certificate: str | None,
    digits: int,
    form: str,
    as_json: bool,
    output: str | None,
    **given: Any,
) -> None:
    """Design the smallest plan that meets both risks.

    \b
      lotproof plan --aql 1% --ltpd 5%
      lotproof plan --aql 1% --ltpd 5% --lot-size 130
      lotproof plan plans.csv --format csv

    FILE has a row for each problem, with columns named like the options; an option fills an empty cell.
    """
    if file:
        if certificate:
            raise InputError("--certificate is for one plan, not for a file of them")
        common.show(Table.of(_plans_of_file(file, given, digits)), form, as_json, output)
        return
    problem = two_points(**common.with_model(given))
    plan = minimum(problem)
    if certificate:
        write_text(certificate, json.dumps(plan.certificate.to_json(), indent=1) + "\n")
    record = _record(problem, plan, digits)
    if as_json or form == "json":
        common.emit(json.dumps({**record, "notes": _rounding_notes(problem, given)}, indent=2) + "\n", output)
    elif form == "terminal":
        common.show(_readable(problem, plan, record, given, digits), output=output)
    else:
        common.show(Table.of([record]), form, output=output)


def _record(problem: Problem, plan: Plan, digits: int) -> dict[str, Cell]:
    record: dict[str, Cell] = {"model": problem.good.model}
    if lot := problem.good.lot_size:
        record |= {
            "lot_size": lot,
            "defectives1": problem.good.defectives,
            "defectives2": problem.bad.defectives,
        }
    record |= {"n": plan.n, "c": plan.c}
    record |= {
        "producer_risk": plan.producer_risk.digits(digits),
        "consumer_risk": plan.consumer_risk.digits(digits),
    }
    try:
        window = size_range(problem, plan.c)
    except LimitError:  # the plan stands, though its range runs past the limit on sizes
        return record | {"n_min": plan.n, "n_max": None}
    return record | {"n_min": window.n_min, "n_max": window.n_max}


def _readable(problem: Problem, plan: Plan, record: dict[str, Cell], given: dict[str, Any], digits: int) -> Table:
    def level(which: int) -> str:
        quality = (problem.good, problem.bad)[which]
        return f"{quality.defectives} of {quality.lot_size}" if quality.lot_size else percent(quality.p)

    accepted = f"{plan.c} or fewer defectives" if plan.c else "no defectives"
    sizes = f"any n from {plan.n} to {record['n_max']}" if record["n_max"] else f"any n from {plan.n} up to the limit"
    return Table(
        ("", "quality", "risk", "allowed"),
        [
            ("producer (AQL)", level(0), percent(plan.producer_risk, digits), percent(problem.alpha)),
            ("consumer (LTPD)", level(1), percent(plan.consumer_risk, digits), percent(problem.beta)),
        ],
        f"n = {plan.n}, c = {plan.c}: sample {plan.n}; accept with {accepted}, reject with {plan.c + 1} or more.",
        [
            f"With c = {plan.c}, {'only this n' if record['n_max'] == plan.n else sizes} meets both risks.",
            f"No smaller sample does, with any c (proved, in the {problem.good.model} model).",
            *_rounding_notes(problem, given),
        ],
    )


def _rounding_notes(problem: Problem, given: dict[str, Any]) -> list[str]:
    notes = [
        f"lot_size x {name} = {shown(number(given[name]) * quality.lot_size)} is not whole, so it is rounded {way} to "
        f"{quality.defectives}: the guarantee covers every lot at least that {kind}."
        for name, quality, way, kind in (
            ("p1", problem.good, "down", "good"),
            ("p2", problem.bad, "up", "bad"),
        )
        if given[name] is not None and number(given[name]) != quality.p
    ]
    return notes + ["To choose the counts yourself, give defectives1 and defectives2."] * bool(notes)


def _plans_of_file(file: str, given: dict[str, Any], digits: int) -> list[dict[str, Cell]]:
    from ..files.sheet import read_sheet

    required = [f"p{k}|defectives{k}" for k in "12" if given[f"p{k}"] is None and given[f"defectives{k}"] is None]
    records = []
    with read_sheet(file, required, [*_COLUMNS, "model", "id"], common.warn) as sheet:
        for row in common.progress(sheet, sheet.length, "Designing"):
            stated = given | {name: cell for name in _COLUMNS if (cell := row.numeral(name)) is not None}
            stated["model"] = row.numeral("model") or given["model"]
            with row.blamed():
                problem = two_points(**common.with_model(stated))
                plan = minimum(problem)
            for note in _rounding_notes(problem, stated)[:-1]:
                common.warn(f"row {row.line}: {note}")
            label: dict[str, Cell] = {"id": row.text("id")} if "id" in sheet.places else {}
            inputs = {name: stated[name] and shown(number(stated[name])) for name in _COLUMNS[:4]}
            records.append(label | inputs | _record(problem, plan, digits))
    return records
