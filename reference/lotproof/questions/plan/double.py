"""The double plan with the least average sample at p1."""

from collections.abc import Iterator

from ...design.double import DoublePlan, optimal_double
from .. import Answer, Asker, Record, Table, one_result
from ..evidence import Evidence, evidence_for
from ..proof.offer import proofs_of_acceptance
from .by_row import ByRow


class Double(ByRow):
    says_it_all = True

    def _of_one(self, asker: Asker) -> Answer:
        best = optimal_double(self.problem, lambda sizes: asker.progress(sizes, len(sizes), "Searching"))
        record: Record = {"kind": "double", "model": best.plan.model}
        for name in ("sizes", "accept", "reject", "single_n", "second_sample_limit"):
            record[name] = getattr(best, name)
        found, rows = self.held_against(best.plan)
        evidence = evidence_for("double")
        offers = proofs_of_acceptance(best.plan, self.problem.good.p, self.problem.bad.p)
        words = Table.of(rows, f"{best.plan}: {best.plan.rule()}", [*_findings(best, evidence), *offers])
        figure = self.figure({str(best.plan): best.plan})
        record |= self.written(asn=best.asn) | found
        return evidence.added_to(one_result(record, words, self.roundings(asker), figure=figure))


def _findings(best: DoublePlan, evidence: Evidence) -> Iterator[str]:
    if len(best.sizes) == 1:
        yield "Two stages save nothing here, so this is the minimum single plan."
    else:
        saving = (100 * (1 - best.asn / best.single_n)).digits(2)
        yield f"At p1 it samples {saving}% less than the minimum single plan, which takes {best.single_n}."
    limit = best.second_sample_limit
    family = f"with a second sample of at most {limit}" if limit else "of any size"
    yield (
        f"No double plan {family} meets both risks with a smaller average at p1, in the {best.plan.model} model "
        f"({evidence})."
    )
