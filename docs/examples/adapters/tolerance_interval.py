# pip install toleranceinterval
# lotproof validate -- python adapters/tolerance_interval.py
from serve import serve
from toleranceinterval.twoside import normal_factor


def tolerance_factor(n, coverage, confidence, sides="upper", df=None):
    if sides != "both":
        raise NotImplementedError  # for one side it takes data, and gives no factor
    return normal_factor(n, coverage, confidence, method="exact", nu=df)


if __name__ == "__main__":
    serve({"tolerance_factor": tolerance_factor})
