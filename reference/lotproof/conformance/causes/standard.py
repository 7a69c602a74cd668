"""Other programs' plans of MIL-STD-105E: the spellings that are right, and the mistakes that are common."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from ...exact.errors import InputError
from ...standards import tables, terms
from ...standards.plan import StandardPlan, mil105e_plan
from ..digits import as_decimal
from .request import Asked, Mistake

NO_ROW_S = "row S is missing"


def as_we_write_it(arguments: Mapping[str, Any], answer: Mapping[str, Any]) -> dict[str, Any]:
    """A single plan may be bare numbers, # is -1, and a sample that is cut to the lot is as right as the table's."""
    plan = _plan_of_a_clear_question(arguments)
    lists = {name: value if isinstance(value, list) else [value] for name, value in answer.items()}
    lists = {name: [-1 if item == "#" else item for item in items] for name, items in lists.items()}
    if plan.inspects_all and len(plan.sizes) == 1 and list(map(as_decimal, lists.get("sizes", []))) == [plan.lot_size]:
        lists["sizes"] = list(plan.sizes)
    return lists


def _plan_of_a_clear_question(arguments: Mapping[str, Any]) -> StandardPlan:
    plan = mil105e_plan(**arguments)
    if plan.unresolved:
        raise InputError("this cell is unresolved among the sources, so no answer to it is judged")
    if plan.lot_size and terms.chosen_letter(plan.lot_size, arguments.get("level", "II"), None) != plan.letter_asked:
        raise InputError(
            f"the letter {plan.letter_asked} is not that of this lot, and would be taken as an input; "
            "if it is your program's answer, leave it out with --column letter="
        )
    return plan


def mistakes(asked: Asked) -> Iterator[Mistake]:
    plan = mil105e_plan(**asked.arguments)
    true = _numbers(plan)
    if plan.letter_used == "S":
        last_row = {"sizes": (tables.sample_size(plan.severity, "R"),)}
        yield NO_ROW_S, lambda: true | last_row
        yield NO_ROW_S, lambda: _against_the_arrow(plan) | last_row
        yield NO_ROW_S, lambda: _against_the_arrow(plan)
    if plan.letter_used != plan.letter_asked and plan.sampling_used == "single":
        own_size = tables.sample_size(plan.severity, plan.letter_asked)
        yield "an arrow followed for Ac but not for n", lambda: true | {"sizes": (own_size,)}
        yield "an arrow followed the wrong way", lambda: (true | _against_the_arrow(plan)) | {"sizes": (own_size,)}
        yield "an arrow followed the wrong way", lambda: _against_the_arrow(plan)
    if plan.lot_size and not asked.arguments["letter"]:
        yield "a lot at the top of its range takes the next letter", asked.but(lot_size=plan.lot_size + 1)
    yield "the AQL truncated to a whole number", asked.but(aql_percent=math.floor(Fraction(plan.aql)))
    column = tables.AQLS.index(plan.aql)
    for neighbour in tables.AQLS[max(column - 1, 0) : column + 2]:
        yield "the neighbouring AQL column", asked.but(aql_percent=neighbour)
    gap_closed = "the gap of a reduced plan closed"
    yield gap_closed, lambda: true | {"reject": (*plan.reject[:-1], plan.accept[-1] + 1)}
    yield gap_closed, lambda: true | {"accept": (*plan.accept[:-1], plan.reject[-1] - 1)}


def _against_the_arrow(plan: StandardPlan) -> dict[str, Any]:
    row = tables.LETTERS.index(plan.letter_asked)
    for letter in tables.LETTERS[row::-1] if plan.letter_used > plan.letter_asked else tables.LETTERS[row:-1]:
        if (other := mil105e_plan(plan.aql, letter=letter, severity=plan.severity)).letter_used == letter:
            return _numbers(other)
    return {}


def _numbers(plan: StandardPlan) -> dict[str, Any]:
    return {"sizes": plan.sizes, "accept": plan.accept, "reject": plan.reject}


def cause_of_no_plan(arguments: Mapping[str, Any]) -> str:
    return NO_ROW_S if mil105e_plan(**arguments).letter_used == "S" else ""
