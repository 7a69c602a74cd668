"""A record of inspected units, in order."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from ..exact.errors import InputError, LotproofError
from ..exact.parse import number, quoted, shown
from . import headers
from .sheet import Row, read_sheet
from .source import Warn

_FINDINGS = {
    **dict.fromkeys(
        ("defective", "d", "fail", "failed", "bad", "nok", "ng", "reject", "rejected", "nonconforming"), True
    ),
    **dict.fromkeys(("nondefective", "pass", "passed", "good", "ok", "accept", "accepted", "conforming"), False),
}
_FLAGS = {**dict.fromkeys(("1", "yes", "y", "true"), True), **dict.fromkeys(("0", "no", "n", "false"), False)}


def inspected_units(path: str, warn: Warn) -> Iterator[tuple[str, bool]]:
    """Each unit's label, and whether it was defective."""
    with read_sheet(path, ["defective"], ["unit"], warn) as sheet:
        # Under "result", a 1 could as well mean a pass.
        flags_allowed = headers.key(sheet.header[sheet.place("defective")]) not in ("result", "status", "outcome")
        for position, row in enumerate(sheet, 1):
            yield row.text("unit") or str(position), _is_defective(row, flags_allowed)


def _is_defective(row: Row, flags_allowed: bool) -> bool:
    cell = (row.numeral("defective") or "").lower()
    word = re.sub(r"(?<=[a-z])[ -]", "", cell)
    with suppress(LotproofError):
        word = shown(number(cell))  # 1.0 and 1E+00 are 1
    with row.blamed("defective"):
        if word in _FINDINGS:
            return _FINDINGS[word]
        if word not in _FLAGS:
            raise InputError(f"{quoted(row.text('defective'))} is no finding; write 1 or 0, or fail or pass")
        if not flags_allowed:
            raise InputError(f"{quoted(cell)} could mean pass or fail; name the column 'defective', or write the words")
    return _FLAGS[word]
