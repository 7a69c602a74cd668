"""Every public function, once. It drives `eval`, the golden tables, `validate` and the function reference."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from .charts import approximate, shewhart
from .charts import design as charts
from .continuous import actions, approximation, critical, csp1, runs, sequences
from .design import demonstration, double, least_inspection, life_test, minimum, window
from .distributions import binomial, bounds, hypergeometric, noncentral, normal, poisson, quantiles
from .exact.arrays import is_array
from .exact.errors import InputError
from .exact.parse import quoted
from .exact.real import Real
from .exact.remembered import cached_property
from .plans import chain, curtailed, multistage, sequential, skip_lot, three_class
from .plans import single as curves
from .standards import plan as standard
from .standards import scheme
from .sylvester import fibonacci, gaps, hald, jaech, stephens
from .variables import design as variables
from .variables import estimate, kmethod, means, mil414, percent, stratified, tolerance

Value = Real | int | tuple[int, ...] | tuple[Real, ...] | str | None


@dataclass(frozen=True)
class Entry:
    """A function and the names of its results: whole numbers, reals, and remarks that are shown but never judged."""

    function: Callable[..., Any]
    counts: tuple[str, ...] = ()
    reals: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    percents: tuple[str, ...] = ()  # the results that are in percent
    set_by: tuple[tuple[str, str], ...] = ()  # a result that is also an argument, unless the second argument sets it

    @cached_property
    def name(self) -> str:
        return self.function.__name__

    @cached_property
    def _lists(self) -> frozenset[str]:
        """The arguments that are lists. In Python, others may be arrays of requests; by name, they never are."""
        parameters = inspect.signature(self.function).parameters
        return frozenset(name for name, parameter in parameters.items() if "Iterable" in str(parameter.annotation))

    @cached_property
    def results(self) -> tuple[str, ...]:
        return self.counts + self.reals

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """Each argument, in order, with its default (`inspect.Parameter.empty` where it has none)."""
        return {name: p.default for name, p in inspect.signature(self.function).parameters.items()}

    @cached_property
    def arguments(self) -> tuple[str, ...]:
        return tuple(self.defaults)

    @cached_property
    def required(self) -> tuple[str, ...]:
        return tuple(name for name, default in self.defaults.items() if default is inspect.Parameter.empty)

    @cached_property
    def own_results(self) -> tuple[str, ...]:
        """The results that are not arguments too."""
        return tuple(name for name in self.results if name not in self.arguments)

    def arguments_of(self, row: Mapping[str, Any]) -> dict[str, Any]:
        """The arguments among the filled cells of a row, in which one column may be both an argument and a result."""
        derived = [name for name, setter in self.set_by if row.get(setter)]
        return {name: row[name] for name in self.arguments if row.get(name) and name not in derived}

    def __call__(self, arguments: Mapping[str, object]) -> dict[str, Value]:
        """The results by name. An argument that is None counts as left out."""
        for name in arguments:
            if name not in self.defaults:
                raise InputError(f"{self.name} has no argument {quoted(name)}; it takes {', '.join(self.arguments)}")
        given = {name: value for name, value in arguments.items() if value is not None}
        if missing := [name for name in self.required if name not in given]:
            raise InputError(f"{self.name} needs {', '.join(missing)}")
        for name, value in given.items():
            if is_array(value) and name not in self._lists:
                raise InputError(f"{name} must be one value, not {quoted(value)}")
        answer = self.function(**given)
        if isinstance(answer, Real):
            return {"value": answer}
        if isinstance(answer, int):
            return {self.counts[0]: answer}
        return {name: getattr(answer, name) for name in self.results + self.remarks}


def _valued(*functions: Callable[..., Real]) -> list[Entry]:
    return [Entry(function, reals=("value",)) for function in functions]


_PLAN = ("n", "c"), ("producer_risk", "consumer_risk")
_RESTART = "fraction_inspected", "actions_per_produced", "actions_per_inspected"
_STAGES = "sizes", "accept", "reject"
_AS_FOLLOWED = "letter_asked", "letter_used", "sampling_used"
_TWO = "standard", "modified"
_SIX = *_TWO, "equivalent_n", "negative_variance", "normal", "normal_biased"

CATALOGUE: Mapping[str, Entry] = {
    entry.name: entry
    for entry in (
        *_valued(binomial.binomial_pmf, binomial.binomial_cdf, binomial.binomial_sf),
        *_valued(poisson.poisson_pmf, poisson.poisson_cdf, poisson.poisson_sf),
        *_valued(hypergeometric.hypergeometric_pmf, hypergeometric.hypergeometric_cdf),
        *_valued(hypergeometric.hypergeometric_sf, normal.normal_cdf, normal.normal_quantile),
        Entry(minimum.minimum_plan, *_PLAN),
        Entry(window.exhaustive_plan, *_PLAN),
        Entry(window.sample_size_range, ("n_min", "n_max")),
        Entry(fibonacci.fibonacci_plan, *_PLAN, remarks=("missed", "evaluations")),
        Entry(gaps.feasibility_gaps, ("c_min", "gaps", "horizon")),
        *_valued(stephens.stephens_g, stephens.stephens_g_inverse, stephens.borges_cdf),
        Entry(stephens.stephens_plan, reals=("n", "c")),
        Entry(jaech.jaech_plan, ("n", "c"), remarks=("outcome", "trace")),
        Entry(hald.poisson_plan, ("n", "c")),
        Entry(hald.hald_sizes, ("c", "least", "greatest", "weighted_sum", "weighted_ratio")),
        Entry(charts.normal_plan, reals=("n", "c")),
        Entry(charts.arcsine_plan, reals=("n", "c")),
        Entry(charts.chart_design, _PLAN[0], ("limit", *_PLAN[1], "producer_margin", "consumer_margin")),
        Entry(approximate.approximate_oc, reals=("value", "z")),
        Entry(shewhart.shewhart_limits, reals=("centre", "lower", "upper", "false_alarm")),
        *_valued(curves.quality_level, curves.aoq, curves.ati),
        Entry(curves.aoql, reals=("value", "p")),
        *_valued(runs.no_run_probability),
        Entry(critical.critical_length, ("n",), ("p_star", "k", "risk")),
        Entry(critical.critical_length_conditions, ("condition_3", "condition_3_prime"), ("alpha_bound",)),
        Entry(approximation.critical_length_approximations, reals=("a1", "a0", "linear", "uspensky", "xi")),
        Entry(approximation.critical_length_coefficients, reals=("a1", "a0", "v")),
        *_valued(approximation.critical_length_iteration),
        Entry(csp1.critical_length_cost, reals=(*_RESTART, "beta_star")),
        Entry(approximation.critical_length_cost_estimate, reals=(*_RESTART, "beta_star")),
        *_valued(csp1.csp1_fraction_inspected, csp1.csp1_aoq),
        Entry(csp1.csp1_aoql, reals=("value", "p")),
        Entry(csp1.csp1_clearing_number, ("i",)),
        Entry(csp1.csp1_with_restart, reals=_RESTART),
        Entry(actions.csp1_with_early_action, reals=_RESTART),
        Entry(actions.csp1_with_resumed_sampling, reals=_RESTART),
        Entry(sequences.csp1_sequences, reals=("starts_sampling", "sampling", "inspected", "clears", "action")),
        Entry(percent.percent_defective, reals=("value",), percents=("value",)),
        Entry(percent.percent_within_limits, reals=("value",), percents=("value",)),
        *_valued(percent.quality_index),
        Entry(estimate.lot_estimate, reals=(*_TWO, "mean", "sd_means", "sd_testing", "sd_product"), percents=_TWO),
        Entry(estimate.lot_estimate_methods, reals=(*_SIX, "n_hat"), percents=_SIX),
        Entry(means.estimator_means, reals=(*_TWO, "negative_variance"), percents=_TWO),
        Entry(stratified.stratified_sample, ("items",)),
        Entry(multistage.multistage_oc, reals=("value", "asn"), remarks=("accepted_by_stage", "rejected_by_stage")),
        *_valued(kmethod.variables_oc, kmethod.acceptability_constant),
        Entry(kmethod.max_percent_defective, reals=("value",), percents=("value",)),
        Entry(variables.variables_plan, ("n",), ("k_min", "k_max")),
        *_valued(tolerance.variables_quality_level, tolerance.tolerance_factor),
        *_valued(noncentral.noncentral_t_cdf, noncentral.noncentral_t_sf),
        Entry(quantiles.binomial_quantile, ("c",)),
        Entry(quantiles.poisson_quantile, ("c",)),
        Entry(quantiles.hypergeometric_quantile, ("c",)),
        Entry(bounds.confidence_bounds, reals=("lower", "upper")),
        Entry(demonstration.demonstration_plan, ("n", "c"), remarks=("consumer_risk",), set_by=(("c", "expected"),)),
        Entry(standard.mil105e_plan, _STAGES, remarks=(*_AS_FOLLOWED, "inspects_all", "unresolved")),
        Entry(
            mil414.mil414_plan,
            ("n",),
            ("k", "max_percent_defective"),
            remarks=("letter_asked", "letter_used", "inspects_all"),
            percents=("max_percent_defective",),
        ),
        Entry(scheme.mil105e_scheme, reals=("value", "asn"), remarks=("on_normal", "on_tightened", "on_reduced")),
        Entry(double.optimal_double_plan, _STAGES, ("asn", *_PLAN[1]), remarks=("single_n", "second_sample_limit")),
        Entry(sequential.sequential_plan, reals=("h_accept", "h_reject", "slope")),
        Entry(sequential.sequential_oc, reals=("value", "asn")),
        Entry(least_inspection.least_inspection_plan, ("n", "c"), ("ati",)),
        *_valued(curtailed.curtailed_asn, chain.chain_oc, three_class.three_class_oc),
        Entry(life_test.life_test_plan, ("c",), ("time",), remarks=("producer_risk", "longest_time")),
        Entry(skip_lot.skip_lot_oc, reals=("value", "fraction_inspected")),
    )
}


def lookup(name: object) -> Entry:
    if isinstance(name, str) and name in CATALOGUE:
        return CATALOGUE[name]
    raise InputError(
        f"there is no function {quoted(name)}{suggestion(name, CATALOGUE)}; `lotproof eval --list` lists them"
    )


def suggestion(name: object, known: Iterable[str]) -> str:
    """Words that offer the nearest known name, if one is near."""
    from difflib import get_close_matches

    near = get_close_matches(str(name)[:100].lower(), list(known), 1)
    return f" (did you mean {near[0]}?)" if near else ""


def written(results: Mapping[str, Value], digits: int) -> dict[str, Any]:
    """Results as JSON data: a real as a decimal string, a count as an integer."""

    return {name: _as_data(value, digits) for name, value in results.items()}


def _as_data(value: Value, digits: int) -> Any:
    if isinstance(value, Real):
        return value.digits(digits)
    return [_as_data(item, digits) for item in value] if isinstance(value, tuple) else value
