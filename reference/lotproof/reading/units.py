"""A record of inspected units, in order."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..exact.errors import InputError, LotproofError
from ..exact.parse import number, quoted, shown
from . import headers
from .numerals import FLAGS
from .sheet import Row

WANTED = headers.Wanted(["defective"], ["unit"])

_FINDINGS = {
    **dict.fromkeys(
        ("defective", "d", "fail", "failed", "bad", "nok", "ng", "reject", "rejected", "nonconforming"), True
    ),
    **dict.fromkeys(("nondefective", "pass", "passed", "good", "ok", "accept", "accepted", "conforming"), False),
}


def units_of(rows: Sequence[Row]) -> Iterator[tuple[str, bool]]:
    """Each unit's label, and whether it was defective."""
    sheet = rows[0].sheet
    heading = sheet.heading("defective")
    # Under "result", a 1 could as well mean a pass.
    flags_allowed = "defective" in sheet.chosen or headers.key(heading) not in ("result", "status", "outcome")
    if "defective" in sheet.chosen and False in map(_FINDINGS.get, headers.words(heading)):
        flags_allowed = False
    for position, row in enumerate(rows, 1):
        yield row.text("unit") or str(position), _is_defective(row, flags_allowed)


def _is_defective(row: Row, flags_allowed: bool) -> bool:
    cell = (row.numeral("defective") or "").lower()
    word = re.sub(r"(?<=[a-z])[ -]", "", cell)
    with suppress(LotproofError):
        word = shown(number(cell))  # 1.0 and 1E+00 are 1
    with row.blamed("defective"):
        if word in _FINDINGS:
            return _FINDINGS[word]
        if word not in FLAGS or word == "f":  # F may be short for fail
            raise InputError(f"{quoted(row.text('defective'))} is no finding; write 1 or 0, or fail or pass")
        if not flags_allowed:
            raise InputError(f"{quoted(cell)} could mean pass or fail; name the column 'defective', or write the words")
    return FLAGS[word]
