"""The options of `lotproof theorem`."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.questions.common_options import Common, JsonOptions
from lotproof.questions.option_kinds import Count, Kind, Path, Text
from lotproof.questions.options import Option

_SWEEP = "a sweep; add --grid or --random"


class Grid(NamedTuple):
    low: Fraction
    high: Fraction
    step: Fraction
    text: str

    def __str__(self) -> str:
        return self.text


class LevelGrid(Kind):
    metavar = "LOW:HIGH:STEP"

    def parse(self, text: str, name: str) -> Grid:
        if text.count(":") != 2:
            raise InputError(f"write {name} as LOW:HIGH:STEP, such as 1%:50%:1%")
        low, high, step = text.split(":")
        return Grid(
            parse.probability(low, "the grid's start"),
            parse.probability(high, "the grid's end"),
            parse.probability(step, "the grid's step", "(]"),
            text,
        )


class TheoremOptions(JsonOptions):
    p1 = replace(Common.p1, only_for="one problem")
    p2 = replace(Common.p2, only_for="one problem")
    alpha = Common.alpha
    beta = Common.beta
    model = Common.model
    lot_size = replace(Common.lot_size, help="The number of units in the lot. Without it, the lot is infinite.")
    grid = Option(
        ["--grid"],
        LevelGrid(),
        label="Grid",
        help="Sweep every pair p1 < p2 on this grid, such as 1%:50%:1%.",
        on_page=False,
    )
    random = Option(
        ["--random"],
        Count(least=1),
        label="Random pairs",
        help="Sweep this many random pairs of levels, up to 50%.",
        on_page=False,
    )
    seed = replace(Common.seed, kind=Count(least=None), on_page=False)
    output = Option(
        ["--output", "-o"],
        Path(),
        label="Sweep file",
        help="Append each finding of a sweep to this CSV file. The same command resumes from it.",
        only_for=_SWEEP,
        restated=False,
        on_page=False,
    )
    workers = Option(
        ["--workers"],
        Count(least=1, most=1024),
        label="Workers",
        help="The number of processes for a sweep.",
        default_help="one for each core",
        only_for=_SWEEP,
        restated=False,
        on_page=False,
    )
    scheduler = Option(
        ["--scheduler"],
        Text(),
        label="Scheduler",
        help="Run the sweep on the Dask cluster at this address. It needs lotproof's dask extra.",
        only_for=_SWEEP,
        metavar="ADDRESS",
        restated=False,
        on_page=False,
    )
    plot = Common.plot
    digits = replace(Common.digits, default="5")
