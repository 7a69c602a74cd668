"""The options of `lotproof chart`."""

from dataclasses import replace

from lotproof.charts.design import METHODS, QUANTILES, ROUNDINGS
from lotproof.charts.shewhart import MODELS
from lotproof.questions.common_options import Common, GroupedFileOptions, OutputOptions
from lotproof.questions.option_kinds import Choice, Count, Flag, Size
from lotproof.questions.options import Option


class ChartOptions(GroupedFileOptions, OutputOptions):
    p1 = Common.p1
    p2 = Common.p2
    alpha = Common.alpha
    beta = Common.beta
    n = Option(["--n"], Size(), label="Subgroup size", help="The subgroup size of a given chart.", unit="units")
    c = Option(
        ["--c"],
        Count(),
        label="Greatest count allowed",
        help="The greatest count that gives no signal, on a given chart.",
        unit="units",
    )
    model = replace(Common.model, kind=Choice(*MODELS), default_help="by the file's header, or else binomial")
    method = Option(
        ["--method"],
        Choice(*METHODS),
        label="Method",
        help="How to design the chart: exactly (binomial), or by one of two approximations.",
        default_help="binomial",
        only_for="designing a chart from two levels",
    )
    rounding = Option(
        ["--rounding"],
        Choice(*ROUNDINGS),
        label="Rounding of c",
        help="How an approximate c is made whole: the floor of c + 1/2, of c, or of c - 1/2.",
        default="truncate",
    )
    quantiles = Option(
        ["--quantiles"],
        Choice(*QUANTILES),
        label="Normal quantiles",
        help="Whether an approximation uses exact normal quantiles, or the paper's, which have three decimals.",
        default="exact",
    )
    each_subgroup = Option(
        ["--each-subgroup"],
        Flag(),
        label="List each subgroup",
        help="List every subgroup of FILE with its limits, in CSV too, and not only those outside them.",
    )
    plot = replace(Common.plot, only_for="a FILE of counts")
    digits = replace(Common.digits, default=None, default_help="the decimal places of the paper's tables")
