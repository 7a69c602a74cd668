"""The least variables plan for two risks."""

from ...exact.parse import shown
from ...variables.design import least_plan
from ...variables.kmethod import is_known, max_percent_defective
from .. import Answer, Asker, Record, Table, one_result
from ..evidence import evidence_for
from .by_row import ByRow


class Variables(ByRow):
    sigma: str = "unknown"
    says_it_all, is_by_variables, takes_lot = True, True, False

    def _of_one(self, asker: Asker) -> Answer:
        found = least_plan(self.problem, known := is_known(self.sigma))
        asker.unused("model", "with a variables plan, whose lots are normal")
        record: Record = {"sigma": found.sigma, "n": found.n, **self.written(k_min=found.k_min, k_max=found.k_max)}
        evidence = evidence_for(f"variables, sigma {found.sigma}")
        notes = [
            f"Any k from {record['k_min']} to {record['k_max']} meets both risks; with a smaller sample, none does "
            f"({evidence}).",
            "A variables plan takes the measurement to be normal, with one limit.",
        ]
        rows = self.risk_rows(None, None)
        if found.plan:
            risks = found.plan.judge(*self.problem.points())
            rows = self.risk_rows(risks.producer_risk, risks.consumer_risk)
            record["k"] = shown(found.plan.k)
            record |= self.written(producer_risk=risks.producer_risk, consumer_risk=risks.consumer_risk)
        else:
            asker.unused("plot", "where only one k serves, and no decimal reaches it")
        if found.plan and found.n > (1 if known else 2):
            record |= self.written(max_percent_defective=max_percent_defective(found.plan.k, found.n, found.sigma))
            notes.append(
                f"The same rule: the estimated percent defective is at most M = {record['max_percent_defective']}%."
            )
        k, unit = record.get("k", record["k_min"]), "sigma" if found.sigma == "known" else "s"
        title = f"n = {found.n}, k = {k}: accept when the sample's mean lies at least {k} {unit} inside the limit."
        figure = found.plan and self.figure({str(found.plan): found.plan})
        return evidence.added_to(one_result(record, Table.of(rows, title, notes), figure=figure))
