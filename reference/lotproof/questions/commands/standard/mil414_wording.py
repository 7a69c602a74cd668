"""How a plan of MIL-STD-414 is described, both where it is looked up and where it judges a lot."""

from lotproof.variables.mil414 import MIL_STD_414, VariablesStandardPlan

NOT_Z19 = "This is not ANSI Z1.9 or ISO 3951, whose tables differ."


def plan_in_words(plan: VariablesStandardPlan, level: str | None) -> str:
    """Such as "MIL-STD-414, lot of 40, level IV, letter D, AQL 1.00%, normal inspection"."""
    parts = ["MIL-STD-414"]
    if plan.lot_size:
        parts.append(f"lot of {plan.lot_size}")
    if level:
        parts.append(f"level {MIL_STD_414.inspection_level(level)}")
    return ", ".join([*parts, f"letter {plan.letter_asked}", f"AQL {plan.aql}%", f"{plan.severity} inspection"])


def plan_remarks(plan: VariablesStandardPlan, level: str) -> list[str]:
    """Where the plan is not simply the one in the lot's row of the table."""
    remarks = []
    if plan.lot_size:
        own_letter = MIL_STD_414.chosen_letter(plan.lot_size, level, None)
        if own_letter != plan.letter_asked:
            remarks.append(f"The letter {plan.letter_asked} is used as given; at level IV this lot has {own_letter}.")
    if plan.letter_used != plan.letter_asked:
        remarks.append(
            f"An arrow leads from {plan.letter_asked} to {plan.letter_used}, and the sample size goes with it."
        )
    if plan.inspects_all:
        remarks.append(f"The table's sample of {plan.n} is at least the lot, so the standard has every unit inspected.")
    return remarks
