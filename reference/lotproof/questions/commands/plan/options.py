"""The options of `lotproof plan`."""

from dataclasses import replace

from lotproof.questions.common_options import Common, FileOptions, OutputOptions
from lotproof.questions.option_kinds import Choice, Count, Duration, Flag, Level, Path, Probability
from lotproof.questions.options import Option

METHODS = (
    "minimum",
    "exhaustive",
    "fibonacci",
    "stephens",
    "jaech",
    "jaech-a",
    "listing",
    "normal",
    "arcsine",
    "poisson",
    "all",
)

_ONE_LEVEL = "a plan with a rejectable level alone"
_GIVEN_PLAN = "judging a plan of your own"


class PlanOptions(FileOptions, OutputOptions):
    file = replace(FileOptions.file, only_for="one kind of plan, designed or judged for the levels in each row")

    # The two points.
    p1 = replace(Common.p1, flags=["--aql", "--p1", "--apl"], only_for="a plan with two levels and two risks")
    p2 = replace(Common.p2, flags=["--ltpd", "--p2", "--rql", "--rpl", "--tolerable"])
    alpha = Common.alpha
    beta = Common.beta
    confidence = replace(Common.confidence, help="In place of the consumer's risk: 1 minus that risk, such as 95%.")
    reliability = Option(
        ["--reliability"],
        Probability("[)"),
        label="Reliability",
        help="In place of the rejectable level: the share of the lot that must be shown to be good, such as 99%.",
    )
    model = Common.model
    lot_size = replace(Common.lot_size, help="The number of units in the lot. Without it, the lot is infinite.")
    defectives1 = Option(
        ["--defectives1"],
        Count(),
        label="Defectives in an acceptable lot",
        help="In place of the acceptable level, in a finite lot: the number of defectives.",
        only_for="a plan with two levels and two risks",
    )
    defectives2 = Option(
        ["--defectives2"],
        Count(),
        label="Defectives in a rejectable lot",
        help="In place of the rejectable level, in a finite lot: the number of defectives.",
    )

    # One point.
    c = Option(
        ["--c"],
        Count(),
        label="Acceptance number",
        help="With a rejectable level alone, or in a life test: the defectives or failures that are allowed.",
        default_help="0",
        only_for=f"{_ONE_LEVEL}, or a life test",
        unit="units",
    )
    expected = Option(
        ["--expected"],
        Level(),
        label="Expected rate",
        help="With a rejectable level alone: an auditor's expected error rate, which sets the acceptance number.",
        only_for=_ONE_LEVEL,
    )
    detection = Option(
        ["--detection"],
        Probability("(]"),
        label="Detection probability",
        help="With a rejectable level alone: the chance that a defective in the sample is found.",
        only_for=_ONE_LEVEL,
    )

    # The kind of plan.
    kind = Option(
        ["--kind"],
        Choice("single", "curtailed", "double", "sequential", "variables", "least-inspection"),
        label="Kind of plan",
        help="The kind of plan to design.",
        default_help="single",
        only_for="designing one kind of plan from two levels, --aql and --ltpd",
        metavar="KIND",
    )
    compare = Option(
        ["--compare"],
        Flag(),
        label="Compare the kinds",
        help="Design a plan of each kind, and compare their average sample sizes.",
        only_for="comparing the kinds of plan at two levels, --aql and --ltpd",
    )
    truncate = Option(
        ["--truncate"],
        Count(least=1),
        label="Largest sample",
        help="The sample size at which a sequential plan must decide.",
        only_for="a sequential plan (--kind sequential, or --compare)",
    )
    process_average = Option(
        ["--process-average"],
        Level(),
        label="Process average",
        help="Design the plan with the least average total inspection at this usual quality level.",
    )
    aoql = Option(
        ["--aoql"],
        Level(),
        label="AOQL",
        help="With a process average, in place of the rejectable level: the average outgoing quality limit.",
    )

    # By variables.
    variables = Option(
        ["--variables"],
        Flag(),
        label="By variables",
        help="Design a variables plan (n, k), for a measurement with one specification limit.",
        only_for="designing a variables plan",
    )
    sigma = replace(Common.sigma, default="unknown", default_help="", only_for="designing a variables plan")
    n = Option(
        ["--n"],
        Count(least=1),
        label="Number of measurements",
        help="By variables, with a rejectable level alone: the sample size for which to find k.",
        only_for=f"--variables with a rejectable level alone; to judge a plan of your own, give {Common.plans} N,C",
    )
    sides = replace(
        Common.sides,
        help="By variables, with a rejectable level alone: one specification limit, or both together.",
        default="upper",
        only_for="--variables with a rejectable level alone",
    )

    # A life test.
    upper_mtbf = Option(
        ["--upper-mtbf"],
        Duration(),
        label="Acceptable MTBF",
        help="For a life test: a mean time between failures that should pass.",
        unit="hours",
    )
    lower_mtbf = Option(
        ["--lower-mtbf", "--mtbf"],
        Duration(),
        label="Rejectable MTBF",
        help="For a life test: a mean time between failures that should fail. Alone, it is the MTBF to be shown.",
        unit="hours",
    )
    time = Option(
        ["--time", "--hours"],
        Duration(),
        label="Time on test",
        help="Judge a life test with this total time, and the given acceptance number.",
        unit="hours",
    )

    # How a single plan is found.
    method = Option(
        ["--method"],
        Choice(*METHODS),
        label="Method",
        help="How to find a single plan.",
        default="minimum",
        only_for="a single plan with two levels",
        metavar="METHOD",
    )
    trace = Option(
        ["--trace"],
        Flag(),
        label="Trace the search",
        help="With the Fibonacci method: list each evaluation of the search.",
        only_for="a single plan with two levels, found by --method fibonacci",
    )
    certificate = Option(
        ["--certificate"],
        Path(),
        label="Certificate",
        help="Save the proof that the plan is the minimum to this file, for `lotproof verify`.",
        only_for="the minimum single plan for two levels",
        restated=False,
        on_page=False,
    )

    # The user's own plan.
    plans = replace(Common.plans, only_for=_GIVEN_PLAN)
    sizes = replace(Common.sizes, only_for=_GIVEN_PLAN)
    accept = replace(Common.accept, only_for=_GIVEN_PLAN)
    reject = replace(Common.reject, only_for=_GIVEN_PLAN)

    plot = Common.plot
    digits = Common.digits
