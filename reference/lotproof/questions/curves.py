"""What the questions about a plan's curves share: the levels to tabulate, the plot, and the name of the model."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lotproof.plans import levels
from lotproof.questions.answer import Plot
from lotproof.questions.common_options import Common
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import TypedNumber
from lotproof.questions.wording import percent

if TYPE_CHECKING:
    from lotproof.plans.plan import SamplingPlan
    from lotproof.writing.plots.curves import Mark

NORMAL_LOTS = "for a variables plan, which assumes normally distributed measurements"


def chosen_levels(given: Sequence[TypedNumber], context: Context, are_rates: bool = False) -> list[Fraction]:
    """The levels of --p. A bare number is a fraction, and gets a caution where a percent may have been meant."""
    values = [level.value for level in given]
    bare = [level for level in given if level.value and level.text.replace(".", "").isdigit()]
    if bare:
        others_have_units = any(level.has_unit for level in given)
        starts_at_one = min(value for value in values if value) == 1 and not are_rates
        if others_have_units or starts_at_one:
            first = bare[0]
            context.caution(
                f"{Common.p} {first} has no % sign, so it is read as a fraction, {percent(first.value)}; "
                f"for {first} percent, write {first}% (in a list, decimals need a point)"
            )
    return values


def highest_level(plans: Collection["SamplingPlan"], lot_size: int, at_least: Fraction | int = 0) -> Fraction:
    """A round level by which every plan's OC curve has fallen. `lot_size` is 0 for an infinite lot."""
    are_rates = all(plan.model == "poisson" for plan in plans)
    return levels.top([plan.probability_of_acceptance for plan in plans], lot_size, at_least, are_rates)


def models_in_words(plans: Collection["SamplingPlan"]) -> str:
    models = list(dict.fromkeys(plan.model.capitalize() for plan in plans if not plan.is_by_variables))
    if not models:
        return "Normal lots"
    words = f"{models[0]} model" if len(models) == 1 else f"{' and '.join(models)} models"
    if any(plan.is_by_variables for plan in plans):
        words += "; normal lots for the variables plans"
    return words


def acceptance_plot(plans: Mapping[str, "SamplingPlan"], marks: Sequence["Mark"]) -> Plot:
    """The OC curve of each plan, by its label; and the average sample size too, if that of any plan varies."""
    from lotproof.writing.plots.curves import curves_plot

    lot_size = next((plan.lot_size or 0 for plan in plans.values() if plan.model == "hypergeometric"), 0)
    marked_levels = [p for _, _, (p, _) in marks if isinstance(p, Fraction)]
    steps = levels.fine_steps(highest_level(plans.values(), lot_size, max(marked_levels, default=0)), lot_size)
    sample_varies = any("asn" in plan.curve([0])[0] for plan in plans.values())
    curves = {}
    for label, plan in plans.items():
        curves[label] = [{"accepted": plan.probability_of_acceptance(p)} for p in steps]
        if sample_varies:
            for point, p in zip(curves[label], steps, strict=True):
                point["asn"] = plan.average_sample(p)
    title = models_in_words(plans.values())
    return Plot(curves_plot, {"levels": steps, "plans": curves, "marks": marks, "title": title})
