"""The answers that common mistakes give, for the plans of MIL-STD-414 and for its estimate."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from ...exact.parse import number
from ...exact.real import Real
from ...variables import mil414_tables as tables
from ...variables.mil414 import mil414_plan
from ...variables.percent import percent_defective, quality_index
from ..digits import as_decimal
from .request import Asked, Mistake

REPRINT, ROUNDED_Q = "a faulty reprint of the table", "Q rounded to two places"
LOST_SIGN = "the sign of Q lost, so a mean beyond its limit passes"


def as_we_write_it(arguments: Mapping[str, Any], answer: Mapping[str, Any]) -> dict[str, Any]:
    """A sample that is cut to the lot is as right as the table's."""
    plan = mil414_plan(**arguments)
    return {**answer, "n": plan.n} if plan.inspects_all and as_decimal(answer.get("n")) == plan.lot_size else {**answer}


def of_a_plan(asked: Asked) -> Iterator[Mistake]:
    plan, true = mil414_plan(**asked.arguments), asked.but()()
    if plan.letter_used != plan.letter_asked:
        own_size = tables.sample_size(plan.severity, plan.letter_asked)
        yield "an arrow followed for k but not for n", lambda: {**true, "n": own_size}
    if plan.aql == "0.065":
        yield f"{REPRINT}, which repeats the column of 0.04", asked.but(aql_percent="0.04")
    if plan.printed_m == "0.147":
        yield REPRINT, lambda: {**true, "max_percent_defective": Real("1.147")}
    yield (
        "M computed from k; each is printed",
        lambda: {**true, "max_percent_defective": percent_defective(plan.printed_k, plan.n)},
    )
    yield "k computed from M; each is printed", lambda: {**true, "k": quality_index(plan.printed_m, plan.n)}
    yield "the table for normal inspection", asked.but(severity="normal")
    if plan.lot_size and not asked.arguments["letter"]:
        yield "level II, which is the default of ANSI Z1.9", asked.but(level="II")
        yield "a lot at the top of its range takes the next letter", asked.but(lot_size=plan.lot_size + 1)
    column = tables.AQLS.index(plan.aql)
    for neighbour in tables.AQLS[max(column - 1, 0) : column + 2]:
        yield "the neighbouring AQL column", asked.but(aql_percent=neighbour)


def of_an_estimate(asked: Asked) -> Iterator[Mistake]:
    indices = {name: asked[name] for name in ("q", "q_other") if asked.arguments.get(name) is not None}
    yield LOST_SIGN, asked.but(**{name: abs(q) for name, q in indices.items()})
    yield ROUNDED_Q, asked.but(**{name: round(q, 2) for name, q in indices.items()})


def of_a_lot(asked: Asked) -> Iterator[Mistake]:
    yield ROUNDED_Q, asked.but(q_places=2)
    limits = {side: number(limit) for side in ("lower", "upper") if (limit := asked.arguments[side]) is not None}
    yield "a negative limit ignored", asked.but(**{side: None for side, limit in limits.items() if limit < 0})
    mean: Fraction = asked.but()()["mean"].fraction
    inside = {side: mean + abs(mean - limit) * (1 if side == "upper" else -1) for side, limit in limits.items()}
    yield LOST_SIGN, asked.but(**inside)
