"""The options of `lotproof bound`."""

from dataclasses import replace

from lotproof.questions.common_options import Common, FileOptions, OutputOptions
from lotproof.questions.option_kinds import Choice, Count, Duration, Size
from lotproof.questions.options import Option


class BoundOptions(FileOptions, OutputOptions):
    file = replace(FileOptions.file, only_for="a table of samples, or of failures and hours")
    found = Option(
        ["--found", "--defectives", "--failures"],
        Count(),
        label="Number found",
        help="The number of defectives, defects or failures.",
        unit="defectives or failures",
    )
    n = Option(
        ["--n", "--sample-size"],
        Size(),
        label="Sample size",
        help="The number of units that were sampled.",
        only_for="a count in a sample",
        unit="units",
    )
    time = Option(
        ["--time", "--hours"],
        Duration(),
        label="Time on test",
        help="In place of a sample size, for an MTBF: the time on test, summed over all units.",
        unit="hours",
    )
    stopped_at = Option(
        ["--stopped-at"],
        Choice("time", "failure"),
        label="Test stopped at",
        help="For an MTBF: whether the test stopped at a fixed time, or at its last failure.",
        default_help="time",  # not `default`: when it is not given, the answer mentions the other bound too
    )
    confidence = replace(Common.confidence, default="95%")
    sides = replace(Common.sides, help="Which bound to give. For an MTBF the default is lower.", default="upper")
    model = Common.model
    lot_size = replace(Common.lot_size, help="The number of units in the lot. Without it, the lot is infinite.")
    digits = replace(Common.digits, default="4")
