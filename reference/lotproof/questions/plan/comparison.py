"""The best plan of each kind for two risks, side by side."""

from ... import comparison
from ...exact.parse import count
from ...variables.kmethod import is_known
from .. import SHARES, Answer, Asker, Number, Record, Table
from .points import TwoPoints


class Comparison(TwoPoints):
    truncate: Number | None = None
    sigma: str = "unknown"

    def _answer(self, asker: Asker) -> Answer:
        problem, truncate = self.problem, None if self.truncate is None else count(self.truncate, "truncate", 1)
        is_known(self.sigma)  # a bad option is an error, and not a kind with no plan
        kinds = comparison.every_kind(
            problem, truncate, self.sigma, lambda sizes: asker.progress(sizes, len(sizes), "Searching")
        )
        found = {kind: each for kind, each in kinds.items() if not isinstance(each, str)}
        for name, kind in (("truncate", "sequential"), ("sigma", "variables")):
            asker.unused(name * (kind not in found), f"where there is no {kind} plan")
        records: list[Record] = [
            {"kind": kind, **self.held_against(each.plan)[0], "largest": each.largest_sample, "plan": str(each.plan)}
            for kind, each in found.items()
        ]
        notes = ["asn is the average sample; an empty `largest` has no bound."]
        notes += ["The variables plan needs a measurement that is normal, with one limit."] * ("variables" in found)
        notes += [f"No {kind} plan: {reason}." for kind, reason in kinds.items() if isinstance(reason, str)]
        title = f"Each kind of plan, with its true risks in the {self.lot_model} model."
        table = Table.of(records, title, notes + self.roundings(asker), SHARES)
        return Answer([table], figure=self.figure({kind: each.plan for kind, each in found.items()}))
