"""JSON whose numbers are read exactly."""

import json
from typing import Any

from lotproof.exact.errors import InputError
from lotproof.exact.parse import MAX_LENGTH


class Numeral(str):
    """A JSON number that is not a plain integer, kept as it was written."""


def loads(text: str) -> Any:
    try:
        return json.loads(text, parse_float=Numeral, parse_constant=str, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise InputError(f"this is not JSON: {error}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None


def _integer(text: str) -> int | Numeral:
    return int(text) if len(text) <= MAX_LENGTH else Numeral(text)
