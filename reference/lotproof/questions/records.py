"""A typed result as a row of CSV or an object of JSON.

A result is a dataclass. Its fields, in their order, are the columns and the keys, so they are part of the released
interface: add a new field at the end, and rename none.
"""

from collections.abc import Mapping
from dataclasses import field, fields, is_dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.writing.tables import Cell

Record = dict[str, Cell]

# The columns that hold a fraction for a program, and that people see as a percent.
PERCENT_COLUMNS = frozenset(
    {
        "accepted",
        "accepted_level",
        "alpha",
        "aoq",
        "aoql",
        "beta",
        "confidence",
        "consumer_margin",
        "consumer_risk",
        "detection",
        "expected",
        "p",
        "p1",
        "p2",
        "p_bad",
        "p_marginal",
        "producer_margin",
        "producer_risk",
        "rejected_level",
    }
)


def optional() -> Any:
    """Declare a field that has no column or key while it is None. Any other field is always written."""
    return field(default=None, metadata={"optional": True})


def as_record(result: Any, digits: int) -> Record:
    """The fields of a result as cells, with each `Real` rounded to so many significant digits.

    A field that is itself a dataclass or a mapping gives its own fields in its place. A trailing underscore, as in
    ``class_``, is dropped.
    """
    record: Record = {}
    for name, is_optional in _fields_of(result.__class__):
        value = getattr(result, name)
        if value is None and is_optional:
            continue
        if value is None or isinstance(value, str | int):
            record[name.removesuffix("_")] = value
        elif isinstance(value, Mapping):
            record |= {key: as_cell(item, digits) for key, item in value.items()}
        elif is_dataclass(value):
            record |= as_record(value, digits)
        else:
            record[name] = as_cell(value, digits)
    return record


def as_cell(value: Any, digits: int) -> Cell:
    """A computed value is rounded, and an exact one is written in full."""
    if isinstance(value, Real):
        return value.digits(digits)
    if isinstance(value, Fraction):
        return shown(value)
    cell: Cell = value
    return cell


@cache
def _fields_of(result_class: Any) -> list[tuple[str, bool]]:
    return [(each.name, "optional" in each.metadata) for each in fields(result_class)]
