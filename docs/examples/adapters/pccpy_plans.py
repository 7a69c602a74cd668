# pip install pccpy
# lotproof validate -- python adapters/pccpy_plans.py
import warnings

import pccpy
from serve import serve

LEVELS = ["I", "II", "III", "IV", "V"]


def mil414_plan(aql_percent, lot_size=None, level="IV", letter=None, severity="normal"):
    if letter or severity == "reduced" or level not in LEVELS:
        raise NotImplementedError  # outside its documented range
    number = LEVELS.index(level) + 1
    plan = pccpy.acceptance_sampling_variables(lot_size, aql_percent, inspection_level=number, inspection=severity)
    return {"n": plan.n, "k": plan.k}


def tolerance_factor(n, coverage, confidence, sides="upper", df=None):
    if df is not None or sides == "two":
        raise NotImplementedError
    found = pccpy.tolerance_interval_summary(0, 1, n, coverage, confidence, sides="two" if sides == "both" else sides)
    return -found.lower if sides == "lower" else found.upper


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    serve({"mil414_plan": mil414_plan, "tolerance_factor": tolerance_factor})
