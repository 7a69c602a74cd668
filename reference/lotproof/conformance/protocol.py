"""The protocol of `lotproof eval`: one JSON request a line, one JSON answer a line."""

import math
from typing import Any

from ..catalogue import lookup, written
from ..exact.errors import InputError, LotproofError
from ..reading.values import jsonio


def answer(line: str, digits: int) -> dict[str, Any]:
    """The answer to one request. A bad request gets an error, never an exception."""
    asked: Any = None
    try:
        asked = jsonio.loads(line)
        if not isinstance(asked, dict) or not isinstance(asked.get("args", {}), dict):
            raise InputError('a request is an object with "function" and an object "args"')
        results = lookup(asked.get("function"))(asked.get("args", {}))
        return {"id": _id(asked), "result": written(results, digits)}
    except LotproofError as error:
        return {"id": _id(asked), "error": str(error)}


def _id(asked: object) -> object:
    value = asked.get("id") if isinstance(asked, dict) else None
    return float(value) if isinstance(value, jsonio.Numeral) and math.isfinite(float(value)) else value
