"""The public interface, which `lotproof` exports. The folders of the package are its inner workings."""

from .charts.approximate import approximate_oc
from .charts.design import arcsine_plan, chart_design, normal_plan
from .charts.shewhart import shewhart_limits
from .continuous.actions import csp1_with_early_action, csp1_with_resumed_sampling
from .continuous.approximation import (
    critical_length_approximations,
    critical_length_coefficients,
    critical_length_cost_estimate,
    critical_length_iteration,
)
from .continuous.critical import critical_length, critical_length_conditions
from .continuous.csp1 import (
    critical_length_cost,
    csp1_aoq,
    csp1_aoql,
    csp1_clearing_number,
    csp1_fraction_inspected,
    csp1_with_restart,
)
from .continuous.runs import no_run_probability
from .continuous.sequences import csp1_sequences
from .design.certificate import verify_certificate
from .design.demonstration import demonstration_plan
from .design.double import optimal_double_plan
from .design.least_inspection import least_inspection_plan
from .design.life_test import life_test_plan
from .design.minimum import minimum_plan
from .design.window import exhaustive_plan, sample_size_range
from .distributions.binomial import binomial_cdf, binomial_pmf, binomial_sf
from .distributions.bounds import confidence_bounds
from .distributions.hypergeometric import hypergeometric_cdf, hypergeometric_pmf, hypergeometric_sf
from .distributions.noncentral import noncentral_t_cdf, noncentral_t_sf
from .distributions.normal import normal_cdf, normal_quantile
from .distributions.poisson import poisson_cdf, poisson_pmf, poisson_sf
from .distributions.quantiles import binomial_quantile, hypergeometric_quantile, poisson_quantile
from .exact.errors import InputError, LimitError, LotproofError, UndecidedError
from .exact.real import Real
from .plans.chain import ChainPlan, chain_oc
from .plans.curtailed import CurtailedPlan, curtailed_asn
from .plans.multistage import MultistagePlan, multistage_oc
from .plans.plan import SamplingPlan
from .plans.sequential import SequentialPlan, sequential_oc, sequential_plan
from .plans.single import SinglePlan, aoq, aoql, ati, quality_level
from .plans.skip_lot import SkipLotPlan, skip_lot_oc
from .plans.three_class import three_class_oc
from .standards.plan import mil105e_plan
from .standards.scheme import mil105e_scheme
from .sylvester.fibonacci import fibonacci_plan
from .sylvester.gaps import feasibility_gaps
from .sylvester.hald import hald_sizes, poisson_plan
from .sylvester.jaech import jaech_plan
from .sylvester.stephens import borges_cdf, stephens_g, stephens_g_inverse, stephens_plan
from .variables.design import variables_plan
from .variables.estimate import lot_estimate, lot_estimate_methods
from .variables.kmethod import acceptability_constant, max_percent_defective, variables_oc
from .variables.means import estimator_means
from .variables.mil414 import mil414_plan
from .variables.percent import percent_defective, percent_within_limits, quality_index
from .variables.plan import VariablesPlan
from .variables.stratified import stratified_sample
from .variables.tolerance import tolerance_factor, variables_quality_level
from .version import __version__

__all__ = [
    "ChainPlan",
    "CurtailedPlan",
    "InputError",
    "LimitError",
    "LotproofError",
    "MultistagePlan",
    "Real",
    "SamplingPlan",
    "SequentialPlan",
    "SinglePlan",
    "SkipLotPlan",
    "UndecidedError",
    "VariablesPlan",
    "__version__",
    "acceptability_constant",
    "aoq",
    "aoql",
    "approximate_oc",
    "arcsine_plan",
    "ati",
    "binomial_cdf",
    "binomial_pmf",
    "binomial_quantile",
    "binomial_sf",
    "borges_cdf",
    "chain_oc",
    "chart_design",
    "confidence_bounds",
    "critical_length",
    "critical_length_approximations",
    "critical_length_coefficients",
    "critical_length_conditions",
    "critical_length_cost",
    "critical_length_cost_estimate",
    "critical_length_iteration",
    "csp1_aoq",
    "csp1_aoql",
    "csp1_clearing_number",
    "csp1_fraction_inspected",
    "csp1_sequences",
    "csp1_with_early_action",
    "csp1_with_restart",
    "csp1_with_resumed_sampling",
    "curtailed_asn",
    "demonstration_plan",
    "estimator_means",
    "exhaustive_plan",
    "feasibility_gaps",
    "fibonacci_plan",
    "hald_sizes",
    "hypergeometric_cdf",
    "hypergeometric_pmf",
    "hypergeometric_quantile",
    "hypergeometric_sf",
    "jaech_plan",
    "least_inspection_plan",
    "life_test_plan",
    "lot_estimate",
    "lot_estimate_methods",
    "max_percent_defective",
    "mil105e_plan",
    "mil105e_scheme",
    "mil414_plan",
    "minimum_plan",
    "multistage_oc",
    "no_run_probability",
    "noncentral_t_cdf",
    "noncentral_t_sf",
    "normal_cdf",
    "normal_plan",
    "normal_quantile",
    "optimal_double_plan",
    "percent_defective",
    "percent_within_limits",
    "poisson_cdf",
    "poisson_plan",
    "poisson_pmf",
    "poisson_quantile",
    "poisson_sf",
    "quality_index",
    "quality_level",
    "sample_size_range",
    "sequential_oc",
    "sequential_plan",
    "shewhart_limits",
    "skip_lot_oc",
    "stephens_g",
    "stephens_g_inverse",
    "stephens_plan",
    "stratified_sample",
    "three_class_oc",
    "tolerance_factor",
    "variables_oc",
    "variables_plan",
    "variables_quality_level",
    "verify_certificate",
]
