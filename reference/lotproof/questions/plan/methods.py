"""Every method's single plan, beside the minimum."""

from ...design.minimum import minimum
from ...design.standing import standing
from ...sylvester.methods import every_design, hald_if_it_applies
from .. import SHARES, Answer, Asker, Record, Table
from .single import Certified

_NOT_SHOWN = ("model", "lot_size", "defectives1", "defectives2", "n_min", "n_max")


class EveryMethod(Certified):
    def _of_one(self, asker: Asker) -> Answer:
        problem, best = self.problem, minimum(self.problem)
        standings = {"minimum": standing(problem, best.n, best.c, best.n)}
        records: list[Record] = [self._record("minimum", standings["minimum"])]
        for method, found in every_design(problem).items():
            if isinstance(found, str):  # a failure is part of the comparison
                records.append({"method": method, "remark": found})
            else:
                standings[method] = standing(problem, found.n, found.c, best.n)
                records.append(self._record(method, standings[method], found.remark))
        hald = [
            f"Hald's choices of n at c = {sizes.c}: least {sizes.least}, greatest {sizes.greatest}, "
            f"by the weighted sum {sizes.weighted_sum}, by the weighted ratio {sizes.weighted_ratio}."
            for sizes in filter(None, [hald_if_it_applies(problem)])
        ]
        rows = [{name: cell for name, cell in record.items() if name not in _NOT_SHOWN} for record in records]
        title = f"Each plan with its true risks in the {problem.good.model} model."
        table = Table.of(rows, title, hald + self.roundings(asker), SHARES)
        figure = self.figure({str(each.plan): each.plan for each in standings.values()})
        return Answer([table], records=records, files=self._files(best), figure=figure)
