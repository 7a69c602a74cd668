"""`lotproof simulate`: the papers' simulations, each beside the exact values."""

from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.charts import design as charts
from lotproof.charts.simulation import simulate_charts
from lotproof.continuous.design import RULES
from lotproof.continuous.line import Inspector, simulate_line
from lotproof.distributions.sampled import Sampled
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.papers.amado import EXAMPLE
from lotproof.plans.problem import two_points
from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.command import Command
from lotproof.questions.commands.chart.options import ChartOptions
from lotproof.questions.commands.csp.design import CspQuestion
from lotproof.questions.commands.csp.options import CspDesignOptions
from lotproof.questions.commands.estimate.options import EstimateOptions
from lotproof.questions.common_options import Common, OutputOptions
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Count, Number, Probability
from lotproof.questions.options import Option, Options
from lotproof.questions.question import Question
from lotproof.questions.records import optional
from lotproof.variables.means import means, setting
from lotproof.variables.simulation import simulate_estimates

_RATES = ("simulated", "standard_error", "exact")


class SimulationOptions(OutputOptions):
    seed = Common.seed
    digits = replace(Common.digits, help="The number of significant digits of the exact values.", default="5")


@dataclass(frozen=True)
class Comparison:
    """A simulated mean beside the exact one, and their distance z in standard errors."""

    simulated: str
    standard_error: str
    exact: Real | None
    z: str | None


def compare(sampled: Sampled, exact: Real | None) -> Comparison:
    mean, standard_error = sampled.texts()
    if exact is None or not sampled.error:
        return Comparison(mean, standard_error, exact, None)
    z = (sampled.mean - float(exact)) / sampled.error
    return Comparison(mean, standard_error, exact, f"{z:z.1f}")


@dataclass(frozen=True)
class SimulatedQuantity:
    quantity: str
    comparison: Comparison
    sd: str | None = optional()  # these three describe the spread from lot to lot
    least: str | None = optional()
    greatest: str | None = optional()


class ChartSimulationOptions(SimulationOptions):
    p1 = Common.p1
    p2 = Common.p2
    alpha = Common.alpha
    beta = Common.beta
    rounding = replace(ChartOptions.rounding, default="plus-half")
    quantiles = ChartOptions.quantiles
    items = Option(
        ["--items"], Count(least=1), label="Items", help="The number of items made in one replication.", default="10500"
    )
    shift = Option(
        ["--shift"],
        Count(least=1),
        label="Shift after item",
        help="The last item that is made at the acceptable level.",
        default="8750",
    )
    replications = Option(
        ["--replications"], Count(least=1), label="Replications", help="How many times to run it.", default="2000"
    )


@dataclass(frozen=True)
class ChartErrorRate:
    method: str
    n: int
    c: int
    error: str  # type I or type II
    comparison: Comparison
    run_length: Real | str


@dataclass(frozen=True, kw_only=True)
class ChartSimulationQuestion(Question):
    """Three control charts watch the same items, as the level shifts from p1 to p2."""

    description = "a simulation of control charts"

    p1: Fraction | None
    p2: Fraction | None
    alpha: Fraction
    beta: Fraction
    rounding: str
    quantiles: str
    items: int
    shift: int
    replications: int
    seed: int
    digits: int

    def levels(self) -> tuple[Fraction | None, Fraction | None]:
        """With neither level given, they are those of the paper's study."""
        if self.p1 is None and self.p2 is None:
            return Fraction(EXAMPLE[0]), Fraction(EXAMPLE[1])
        return self.p1, self.p2

    def inputs(self) -> dict[str, object]:
        p1, p2 = self.levels()
        return {**super().inputs(), "p1": p1, "p2": p2}

    def answer(self, context: Context) -> Answer:
        problem = two_points(*self.levels(), self.alpha, self.beta)
        designs = [charts.design(problem, method, self.rounding, self.quantiles) for method in charts.METHODS]
        rates = simulate_charts(
            problem, designs, items=self.items, shift=self.shift, replications=self.replications, seed=self.seed
        )
        results = []
        for method, design, (false_alarms, misses) in zip(charts.METHODS, designs, rates, strict=True):
            errors = [
                ("type I", false_alarms, design.producer_risk, design.producer_risk),
                ("type II", misses, design.consumer_risk, 1 - design.consumer_risk),
            ]
            for error, rate, risk, chance_of_a_signal in errors:
                run_length = 1 / chance_of_a_signal if chance_of_a_signal else "infinite"
                results.append(ChartErrorRate(method, design.n, design.c, error, compare(rate, risk), run_length))
        table = table_of(results, self.digits, _RATES)
        return Answer(
            headline=f"Simulation: the error rates of three control charts, over {self.replications} replications.",
            details=[table],
            footnotes=[
                "All three charts watch the same items. Rates are per subgroup.",
                "run_length is the exact mean number of subgroups to a signal, at p1 and at p2.",
            ],
            inputs_shown=[ChartSimulationOptions.replications],
            data=Data.of_table(table, results),
        )


class CspSimulationOptions(CspDesignOptions, SimulationOptions):
    p = Option(
        ["--p"], Probability("[]"), label="Fraction defective", help="The line's fraction defective.", required=True
    )
    units = Option(
        ["--units"], Count(least=1), label="Units produced", help="The number of units produced.", default="1000000"
    )


@dataclass(frozen=True, kw_only=True)
class CspSimulationQuestion(CspQuestion):
    description = "a simulation of CSP-1"

    p: Fraction
    units: int
    seed: int
    digits: int

    def answer(self, context: Context) -> Answer:
        design = self.design(context)
        quantities = design.quantities(self.p)
        exact = {"fraction_inspected": quantities["inspected"], "aoq": quantities["aoq"]}
        if design.n:
            exact.update(vars(RULES[design.rule](design.i, design.f, self.p, design.n)))
        inspector = Inspector(design.i, design.n, design.rule)
        simulated = simulate_line(inspector, design.f, self.p, self.units, self.seed)
        results = [SimulatedQuantity(name, compare(simulated[name], value)) for name, value in exact.items()]
        table = table_of(results, self.digits, _RATES)
        return Answer(
            headline=f"Simulation: a line under CSP-1 with i = {design.i} and critical length {design.n or 'none'}.",
            details=[table],
            footnotes=["Standard errors come from 50 consecutive batches. The exact values are long-run limits."],
            inputs_shown=[CspSimulationOptions.i, CspSimulationOptions.n],
            data=Data.of_table(table, results),
        )


class EstimateSimulationOptions(SimulationOptions):
    samples = Option(
        ["--samples"], Count(), label="Samples per lot", help="N, the number of samples from a lot.", default="7"
    )
    replicates = Option(
        ["--replicates"], Count(), label="Tests per sample", help="n, the number of tests on a sample.", default="2"
    )
    product_sd = Option(
        ["--product-sd"], Number(), label="Product deviation", help="The product's standard deviation.", default="400"
    )
    testing_sd = Option(
        ["--testing-sd"], Number(), label="Testing deviation", help="The standard deviation of a test.", default="200"
    )
    margin = Option(
        ["--margin"], Number(), label="Margin", help="The product's mean minus the lower limit.", default="512.69"
    )
    replications = Option(
        ["--replications"], Count(least=2), label="Lots", help="The number of lots to simulate.", default="5000"
    )
    freedom = EstimateOptions.freedom


@dataclass(frozen=True, kw_only=True)
class EstimateSimulationQuestion(Question):
    """Weed and Strawderman's six estimates of percent defective, over many simulated lots."""

    description = "a simulation of the estimates"

    samples: int
    replicates: int
    product_sd: Fraction
    testing_sd: Fraction
    margin: Fraction
    replications: int
    freedom: str
    seed: int
    digits: int

    def ratios(self) -> dict[str, Fraction]:
        """The result is the same in any unit of measure, so it rests only on these ratios."""
        sizes = {"product_sd": self.product_sd, "testing_sd": self.testing_sd, "margin": self.margin}
        unit = "product_sd" if self.product_sd else "testing_sd"
        return {f"{name} / {unit}": size / sizes[unit] for name, size in sizes.items() if name != unit}

    def inputs(self) -> dict[str, object]:
        return {**super().inputs(), "product_sd": None, "testing_sd": None, "margin": None, **self.ratios()}

    def answer(self, context: Context) -> Answer:
        case = setting(self.samples, self.replicates, self.product_sd, self.testing_sd, self.margin)
        exact = means(case)
        exact_means = {"standard": exact.standard, "modified": exact.modified}
        simulated = simulate_estimates(case, self.replications, self.seed, self.freedom)
        results = [
            SimulatedQuantity(
                method,
                compare(estimates.mean, exact_means.get(method)),
                sd=f"{estimates.sd.mean:.2f}",
                least=f"{estimates.least:.1f}",
                greatest=f"{estimates.greatest:.1f}",
            )
            for method, estimates in simulated.items()
        ]
        negative = compare(simulated["modified"].negative, exact.negative_variance)
        results.append(SimulatedQuantity("share with S_p^2 < 0", negative))
        table = table_of(results, self.digits, percents=())
        ratios = " and ".join(f"{name.replace('_', ' ')} = {shown(ratio)}" for name, ratio in self.ratios().items())
        return Answer(
            headline="Simulation: the mean estimated percent defective, by each of six methods.",
            details=[table],
            footnotes=[
                f"The result depends on the unit-free ratios {ratios}.",
                "The last row is a fraction of the lots.",
            ],
            data=Data.of_table(table, results),
        )


COMMAND = Command(
    name="simulate",
    options=Options,
    choose=None,
    subcommands=[
        Command(
            name="simulate chart",
            summary="Three control charts, as the level shifts from p1 to p2.",
            description=[
                "All three watch the same items. The defaults are those of the study by Amado, Leavenworth and "
                "Scheaffer, with p1 = 1.5% and p2 = 5.25%.",
            ],
            options=ChartSimulationOptions,
            choose=lambda given: given.build(ChartSimulationQuestion),
        ),
        Command(
            name="simulate csp",
            summary="A production line under CSP-1, with Murphy's critical length.",
            options=CspSimulationOptions,
            choose=lambda given: given.build(CspSimulationQuestion),
        ),
        Command(
            name="simulate estimate",
            summary="Weed and Strawderman's six estimates of percent defective.",
            options=EstimateSimulationOptions,
            choose=lambda given: given.build(EstimateSimulationQuestion),
        ),
    ],
)
