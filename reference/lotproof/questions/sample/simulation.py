"""Weed and Strawderman's six estimates of percent defective, over many simulated lots."""

from ...exact.parse import number
from ...variables.means import means, setting
from ...variables.simulation import simulate_estimates
from .. import Answer, Asker, Number, Question, Record, Table
from ..simulated import beside


class Simulation(Question):
    samples: Number = "7"
    replicates: Number = "2"
    product_sd: Number = "400"
    testing_sd: Number = "200"
    margin: Number = "512.69"
    replications: int = 5000
    freedom: str = "printed"
    seed: int = 0
    digits: int = 5

    def stated(self) -> dict[str, object]:
        """The result is the same in any unit of measure."""
        stated = super().stated()
        sizes = {name: number(stated.pop(name)) for name in ("product_sd", "testing_sd", "margin")}
        unit = "product_sd" if sizes["product_sd"] else "testing_sd"
        return stated | {f"{name} / {unit}": size / sizes[unit] for name, size in sizes.items() if name != unit}

    def _answer(self, asker: Asker) -> Answer:
        names = "samples", "replicates", "product_sd", "testing_sd", "margin"
        case = setting(**{name: getattr(self, name) for name in names})
        exact, found = means(case), simulate_estimates(case, self.replications, self.seed, self.freedom)
        known = {"standard": exact.standard, "modified": exact.modified}
        records: list[Record] = [
            {"quantity": name, **beside(each.mean, known.get(name), self.digits)}
            | {"sd": f"{each.sd.mean:.2f}", "least": f"{each.least:.1f}", "greatest": f"{each.greatest:.1f}"}
            for name, each in found.items()
        ]
        negative = beside(found["modified"].negative, exact.negative_variance, self.digits)
        title = f"Simulation: mean percent defective over {self.replications} lots, seed {self.seed}."
        note = "The last row is a fraction of the lots, and no percent."
        return Answer([Table.of([*records, {"quantity": "share with S_p^2 < 0", **negative}], title, [note])])
