"""Which options ask which question. Each question is registered here, once."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Route(NamedTuple):
    """Signs have spaces between them, and each is an option's `name`, or `name=value`."""

    question: str  # its module and class
    signs: str = ""  # any of these chooses it; with none, it is chosen when no earlier route is
    subject: str = ""  # what a message calls it, if not by the option that chose it
    unless: str = ""
    also: str = ""  # these agree with it, though they neither choose it nor are its fields


class Command(NamedTuple):
    """The first route that fits is taken. An option that its question does not take gets a warning.

    One that is `exclusive`, or has a hint of what it is for, asks another question and is refused. A `plain` value
    asks nothing.
    """

    routes: Sequence[Route]
    exclusive: str = ""
    hints: Mapping[str, str] = {}
    plain: str = ""


def _only(question: str) -> Command:
    return Command([Route(question, subject="this command")])


_SINGLE, _ONE_POINT = "kind=single", "a question with one point"
_BY_VARIABLES = "variables sigma kind=variables"
_PLAN = Command(
    [
        Route("plan.life_test.LifeTest", "upper_mtbf lower_mtbf time", "a life test"),
        Route("plan.least_inspection.LeastInspection", "process_average aoql kind=least-inspection"),
        Route("plan.judging.Judging", "plans sizes accept reject"),
        Route("plan.factors.Factors", _BY_VARIABLES, f"{_ONE_POINT}, by variables", "p1 defectives1 file compare"),
        Route(
            "plan.one_point.OnePoint",
            "p2 defectives2 reliability",
            f"{_ONE_POINT} (p1 is missing)",
            unless="p1 defectives1 file",
            also=_SINGLE,
        ),
        Route("plan.comparison.Comparison", "compare"),
        Route("plan.variables.Variables", _BY_VARIABLES),
        Route("plan.curtailed.Curtailed", "kind=curtailed"),
        Route("plan.double.Double", "kind=double"),
        Route("plan.sequential.Sequential", "kind=sequential"),
        Route("plan.trace.Trace", "trace", also=_SINGLE),
        Route("plan.methods.EveryMethod", "method=all", also=_SINGLE),
        Route("plan.one_or_two_points.OneOrTwoPoints", "file", also=_SINGLE),
        Route("plan.single.Single", subject="a single plan for two points", also=_SINGLE),
    ],
    exclusive="file kind compare variables sigma trace method certificate plans sizes accept reject",
    hints={
        **dict.fromkeys(("c", "expected", "detection"), _ONE_POINT),
        **dict.fromkeys(("p1", "defectives1"), "two risks, and the least inspection has no acceptable level"),
        **dict.fromkeys(("n", "sides"), f"{_ONE_POINT} and --variables; to judge your own plan, give --plan N,C"),
        "truncate": "--kind sequential or --compare",
    },
    plain="method=minimum",
)
_STANDARD = Command(
    [
        Route("standard.variables.ByVariables", "variables"),
        Route("standard.classes.Classes", "classes found", "one lot with classes", unless="file"),
        Route("standard.classes_replay.ClassesReplay", "classes", "a log with classes"),
        Route("standard.replay.Replay", "file"),
        Route("standard.scheme.LongRun", "scheme p plot", "the scheme"),
        Route("standard.lookup.Lookup", subject="one lot's plan"),
    ],
    hints={
        **dict.fromkeys(("scheme", "p", "plot"), "the long run at one lot size"),
        "found": "one lot by --class; a log has its counts in columns",
        "classes": "plans by attributes",
        "file": "a log of counts; `lotproof estimate FILE` judges measurements",
        "severity": "one plan, which `lotproof oc` draws; a scheme switches, and takes no --severity",
    },
    plain="severity=normal",
)
_CHART = Command(
    [
        Route("chart.steady.Steady", "file", "Shewhart's limits alone", unless="p1 p2 c method"),
        Route("chart.counts.Counts", "file"),
        Route("chart.given.GivenChart", "n c", "a given chart"),
        Route("chart.designs.Designs", subject="a comparison of the designs"),
    ],
    hints={"plot": "a FILE of counts", "method": "a design from --p1 and --p2; give either that, or --n and --c"},
)
_ESTIMATE = Command(
    [
        Route("sample.decision.Decision", "k max_percent_defective lot_size letter level severity rule"),
        Route("sample.interval.ToleranceInterval", "confidence reliability sides"),
        Route("sample.estimate.Estimate", subject="an estimate"),
    ],
    hints=dict.fromkeys(("confidence", "reliability", "sides"), "a tolerance interval, which is another question"),
)
_THEOREM = Command(
    [Route("papers.sweep.Sweep", "grid random"), Route("papers.theorem.Theorem", subject="one problem")],
    exclusive="p1 p2",
    hints=dict.fromkeys(("output", "workers", "scheduler"), "a sweep; add --grid or --random"),
)
_VALIDATE = Command(
    [Route("software.of_a_file.FileOfAnswers", "file"), Route("software.of_a_program.Program", subject="a COMMAND")],
    hints={
        **dict.fromkeys(("grades", "tags", "random"), "a COMMAND, and a file is judged whole"),
        "command": "a running program; give either FILE --function NAME, or -- COMMAND",
    },
    plain="random=0",
)

COMMANDS = {
    "plan": _PLAN,
    "standard": _STANDARD,
    "oc": _only("plan.oc.Curves"),
    "chart": _CHART,
    "csp": Command([Route("csp.replay.Replay", "file"), Route("csp.curves.Curves", subject="a design")]),
    "three-class": Command(
        [
            Route("plan.three_class.Verdict", "counts"),
            Route("plan.three_class.AtChances", "p_marginal p_bad"),
            Route("plan.three_class.Curve", subject="the curve"),
        ]
    ),
    "sample": _only("sample.pick.Pick"),
    "bound": Command(
        [Route("sample.mtbf.Mtbf", "time stopped_at", "an MTBF"), Route("sample.bound.Bound", subject="this command")],
        exclusive="file n",
    ),
    "estimate": _ESTIMATE,
    "verify": _only("proof.verify.Verify"),
    "prove": Command(
        [
            Route("proof.of_a_function.OfAFunction", "arguments", "a function"),
            Route("proof.of_a_certificate.OfACertificate", "file", "a certificate"),
            Route("proof.provable.Provable", subject="the list of functions"),
        ]
    ),
    "validate": _VALIDATE,
    "golden": _only("software.golden_list.GoldenList"),
    "golden export": _only("software.golden_export.GoldenExport"),
    "golden regenerate": _only("software.golden_regenerate.GoldenRegenerate"),
    "golden check": _only("software.golden_check.GoldenCheck"),
    "eval": Command(
        [Route("software.functions.Functions", "listing"), Route("software.evaluate.Evaluate", subject="a function")]
    ),
    "examples": _only("software.examples.Examples"),
    "theorem": _THEOREM,
    "table": Command(
        [Route("papers.table.Reprint", "name"), Route("papers.contents.Contents", subject="the list of tables")]
    ),
    "audit": _only("papers.audit.AuditOfTables"),
    "report": _only("papers.report.Report"),
    "simulate chart": _only("chart.simulation.Simulation"),
    "simulate csp": _only("csp.simulation.Simulation"),
    "simulate estimate": _only("sample.simulation.Simulation"),
}


def choices(command: str, option: str) -> list[str]:
    """The values of an option that the routes know."""
    signs = (sign for route in COMMANDS[command].routes for sign in f"{route.also} {route.signs}".split())
    return sorted({sign.partition("=")[2] for sign in signs if sign.startswith(f"{option}=")})
