"""A stratified sample, with equal chances for all items."""

import secrets

from ...variables.stratified import stratified_sample
from .. import Answer, Asker, Errand, Number, Table


class Pick(Errand):
    n: Number
    lot_size: Number
    seed: int | None = None

    def _answer(self, asker: Asker) -> Answer:
        seed = secrets.randbelow(10**12) if self.seed is None else self.seed
        items = stratified_sample(self.n, self.lot_size, seed).items
        note = (
            f"Items count from 1, and each had the chance {self.n}/{self.lot_size}. --seed {seed} repeats this sample."
        )
        return Answer(
            [Table(("pick", "item"), list(enumerate(items, 1)), notes=[note])],
            {"seed": seed, "items": items},
            Table(("pick", "item", "seed"), [(pick, item, seed) for pick, item in enumerate(items, 1)]),
        )
