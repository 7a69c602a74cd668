"""`lotproof sample`: a stratified sample, with equal chances for all items."""

import secrets
from dataclasses import dataclass, replace

from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, OutputOptions
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Count
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.variables.stratified import stratified_sample


class Options(OutputOptions):
    n = Option(
        ["--n"],
        Count(least=1),
        label="Sample size",
        help="The number of items to pick.",
        required=True,
        unit="units",
    )
    lot_size = replace(Common.lot_size, required=True)
    seed = replace(
        Common.seed,
        help="Repeat an earlier sample by its seed.",
        default=None,
        default_help="a new one, which is shown",
        restated=False,
    )


@dataclass(frozen=True)
class Pick:
    pick: int
    item: int
    seed: int


@dataclass(frozen=True, kw_only=True)
class SampleQuestion(Question):
    description = "picking a sample"

    n: int
    lot_size: int
    seed: int | None

    def answer(self, context: Context) -> Answer:
        seed = secrets.randbelow(10**12) if self.seed is None else self.seed
        items = stratified_sample(self.n, self.lot_size, seed).items
        picks = [Pick(pick, item, seed) for pick, item in enumerate(items, 1)]
        table = table_of(picks, digits=1)
        shown = table.only(["pick", "item"])
        return Answer(
            headline=f"Take these {self.n} of the {self.lot_size} items.",
            details=[shown],
            footnotes=[
                f"Items are numbered from 1, and each had the chance {self.n}/{self.lot_size}. "
                f"{Options.seed} {seed} repeats this sample."
            ],
            data=Data(json={"seed": seed, "items": items}, table=table, results=picks, worksheets=[shown]),
            inputs_shown="all",
        )


COMMAND = Command(
    name="sample",
    examples=["lotproof sample --n 5 --lot-size 37"],
    options=Options,
    choose=lambda given: given.build(SampleQuestion),
)
