"""Arguments and results as the text of one cell."""

import json
import re
from typing import Any

from lotproof.reading.values import jsonio

LISTS = {"sizes", "accept", "reject", "tests", "gaps", "items"}


def from_cell(name: str, text: str) -> Any:
    """A value as a command line or a CSV cell gives it. A list is JSON, or items with commas or spaces between."""
    if name not in LISTS:
        return text
    return jsonio.loads(text) if text.startswith("[") else re.split(r"[,;\s]+", text.strip())


def to_cell(value: object) -> str:
    """The inverse of `from_cell`."""
    if isinstance(value, list | tuple | bool):
        return json.dumps(value, separators=(",", ":")).replace('"', "")
    return "" if value is None else str(value)
