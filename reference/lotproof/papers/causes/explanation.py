"""Why a printed cell disagrees, with the computation that must bear the reason out."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ..printed import AGREES, ERRATUM, AuditedCell, Value, held_against

Evidence = Callable[[AuditedCell], bool]

LOOK_ALIKE = [set(pair) for pair in ("14", "35", "38", "56", "58", "68", "89")]


@dataclass(frozen=True)
class Explanation:
    """`place` is the table, the row and the column. `causes` are places, or ids of refuted claims."""

    place: str
    status: str
    reason: str
    evidence: Evidence
    causes: tuple[str, ...] = ()

    def applied(self, cell: AuditedCell) -> AuditedCell:
        """The cell with this status. It stays an erratum if the evidence fails."""
        if cell.status != ERRATUM or not self.evidence(cell):
            return cell
        return replace(cell, status=self.status, remark=self.reason, cause="; ".join(self.causes))


def reproduced_by(replay: Callable[[], Value]) -> Evidence:
    """Whether working as the author seems to have done gives every printed digit."""
    return lambda cell: held_against(cell.printed, replay())[0] == AGREES


def misread(printed: str, meant: str) -> bool:
    """Whether two numbers differ in one digit only, and the two digits look alike."""
    printed, meant = printed.lstrip("0"), meant.lstrip("0")
    if len(printed) != len(meant):
        return False
    differing = [{a, b} for a, b in zip(printed, meant, strict=True) if a != b]
    return len(differing) == 1 and differing[0] in LOOK_ALIKE
