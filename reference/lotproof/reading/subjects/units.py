"""A record of inspected units, in order."""

from collections.abc import Iterator, Sequence

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import findings, headers
from lotproof.reading.roles.vocabulary import NONCONFORMING, Concept, concepts_of
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.sheet import Row, Sheet

# In a column with the role `good`, yes is a good unit.
WANTED = Wanted(["defective|good"], ["unit"], inferred=["defective", "unit"])


def units_of(rows: Sequence[Row]) -> Iterator[tuple[str, bool]]:
    """Each unit's label, and whether it was defective."""
    sheet = rows[0].sheet
    role = "defective" if "defective" in sheet.places and "good" not in sheet.chosen else "good"
    cells = {row.text(role) for row in rows}
    f_means_fail = findings.f_means_fail(cells)
    meanings: dict[str, bool] = {}
    if len(cells) > 1 and (rare := findings.rare_word([row.text(role) for row in rows])):
        meanings = {cell: cell.casefold() == rare for cell in cells}
        sheet.remarks["finding"] = f"with the rarer word, {quoted(rare)}, as a defective unit"
    for position, row in enumerate(rows, 1):
        cell = row.text(role)
        if cell not in meanings:
            meanings[cell] = (f_means_fail and cell.lower() == "f") or _is_defective(row, role)
        yield row.text("unit") or str(position), meanings[cell]


def _is_defective(row: Row, role: str) -> bool:
    cell = row.text(role)
    if (stated := findings.stated_finding(cell)) is not None:
        return stated
    flag = findings.flag_of(row.numeral(role) or "")
    with row.blamed(role):
        if flag is None or (cell.lower() == "f" and role == "defective"):  # F may be short for fail, or for false
            raise InputError(f"{quoted(cell)} is no finding; write 1 or 0, or fail or pass")
        _check_the_meaning_of_yes(row.sheet, role, cell)
    return flag if role == "defective" else not flag


def _check_the_meaning_of_yes(sheet: Sheet, role: str, cell: str) -> None:
    """Under "Result", a 1 could as well mean a pass; and under "Passed" it does, whatever the column is read as."""
    concepts = concepts_of(sheet.heading(role))
    says_defective = not concepts.isdisjoint(NONCONFORMING)
    says_good = Concept.GOOD in concepts
    if role == "good" or (says_defective and not says_good):
        return
    as_good = headers.option("good", sheet.header, sheet.place(role))
    if says_good and not says_defective:
        raise InputError(f"{quoted(cell)} could mean pass or fail, since the header speaks of passing; use {as_good}")
    if role not in sheet.chosen:
        candidates = [
            Candidate("1 or yes as a defective unit", headers.option("defective", sheet.header, sheet.place(role))),
            Candidate("1 or yes as a good unit", as_good),
        ]
        raise OpenChoice(f"{quoted(cell)} could mean pass or fail", candidates)


def retests_in(rows: Sequence[Row]) -> list[int]:
    """The lines in which a unit that was found defective comes again. Labels that repeat anyway do not count."""
    sheet = rows[0].sheet
    if "unit" not in sheet.places or sheet.place("unit") == sheet.dates:
        return []
    if not 0.7 * len(rows) <= len({row.text("unit") for row in rows}) < len(rows):
        return []
    defective = set()
    lines = []
    for row, (_, is_defective) in zip(rows, units_of(rows), strict=True):
        if row.text("unit") in defective:
            lines.append(row.line)
        elif is_defective and row.text("unit"):
            defective.add(row.text("unit"))
    return lines
