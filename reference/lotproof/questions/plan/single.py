"""The minimum single plan for two risks, or another method's plan beside it."""

import json

from ...design.minimum import MinimumPlan, minimum
from ...design.standing import Standing, standing
from .. import Answer, Asker, InputError, Record, Table, one_result
from ..evidence import Evidence, evidence_for
from ..proof.offer import proof_of
from .by_row import ByRow


class Certified(ByRow):
    """`certificate` names the file for the proof of the minimum plan."""

    certificate: str | None = None

    def _files(self, best: MinimumPlan) -> dict[str, list[str]]:
        return {self.certificate: [json.dumps(best.certificate.to_json(), indent=1), "\n"]} if self.certificate else {}

    def _record(self, method: str, found: Standing, remark: str = "") -> Record:
        good, bad, risks = self.problem.good, self.problem.bad, found.risks
        record: Record = {"method": method, "model": good.model}
        if good.lot_size:
            record |= {"lot_size": good.lot_size, "defectives1": good.defectives, "defectives2": bad.defectives}
        record |= {"n": found.plan.n, "c": found.plan.c}
        record |= self.written(producer_risk=risks.producer_risk, consumer_risk=risks.consumer_risk)
        record |= {"feasible": risks.feasible, "minimal": found.minimal, **vars(found.sizes)}
        return record | {"remark": remark} if remark else record


class Single(Certified):
    """
    >>> Single(p1="1%", p2="5%").answer().tables[0].title
    'n = 132, c = 3: sample 132; accept with 3 or fewer defectives, reject with 4 or more.'
    """

    method: str = "minimum"
    says_it_all = True

    def _of_one(self, asker: Asker) -> Answer:
        if self.certificate and self.method != "minimum":
            raise InputError(f"--certificate is for the minimum plan, and not for --method {self.method}")
        best = minimum(self.problem)
        n, c, remark = best.n, best.c, ""
        if self.method != "minimum":
            from ...sylvester.methods import design

            n, c, remark = vars(design(self.problem, self.method)).values()
        found = standing(self.problem, n, c, best.n)
        evidence = evidence_for(f"minimum, {self.problem.good.model}")
        notes = self._findings(found, best, evidence)
        notes += [f"Method {self.method}{f': {remark}' * bool(remark)}."] * (self.method != "minimum")
        rows = self.risk_rows(found.risks.producer_risk, found.risks.consumer_risk)
        words = Table.of(rows, f"{found.plan}: {found.plan.rule()}", notes)
        record, figure = self._record(self.method, found, remark), self.figure({str(found.plan): found.plan})
        answer = one_result(record, words, self.roundings(asker), files=self._files(best), figure=figure)
        return evidence.added_to(answer) if found.minimal else answer

    def _findings(self, found: Standing, best: MinimumPlan, evidence: Evidence) -> list[str]:
        n, n_max, model = found.plan.n, found.sizes.n_max, self.problem.good.model
        if not found.minimal:
            fault = "is feasible but not minimal" if found.risks.feasible else "is NOT feasible"
            return [f"This plan {fault}, in the {model} model. The minimum is n = {best.n}, c = {best.c}."]
        asked: dict[str, object] = dict(zip(("p1", "p2"), self.problem.levels_asked(), strict=True))
        asked |= {"alpha": self.problem.alpha, "beta": self.problem.beta}
        sizes = "only this n" if n_max == n else f"any n from {n} " + (f"to {n_max}" if n_max else "on")
        return [
            f"With c = {found.plan.c}, {sizes} meets both risks.",
            f"No smaller sample does, with any c, in the {model} model ({evidence}).",
            proof_of("minimum_plan", asked | {"model": self.named_model, "lot_size": self.lot_size}),
        ]
