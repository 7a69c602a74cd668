"""The time of single calls from the catalogue: plans from one point, bounds and quantiles."""

from lotproof.catalogue import CATALOGUE, written

from .timing import ms, nudged, show, side_by_side

# The first argument of each is nudged.
EVERYDAY = [
    "demonstration_plan p=0.01 confidence=0.95",
    "demonstration_plan p=0.05 confidence=0.9 expected=0.035",
    "demonstration_plan p=0.01 confidence=0.95 model=hypergeometric lot_size=1000 detection=0.8",
    "confidence_bounds confidence=0.95 found=3 n=132 sides=both",
    "confidence_bounds confidence=0.95 found=3 n=132 sides=both model=hypergeometric lot_size=1000",
    "binomial_quantile probability=0.95 n=132 p=0.01",
    "noncentral_t_cdf x=9.2 df=9 shift=5.2",
    "tolerance_factor coverage=0.95 confidence=0.95 n=10",
    "variables_quality_level probability=0.1 n=55 k=1.95",
]
LARGE = [
    "demonstration_plan p=3e-9 confidence=0.95",
    "demonstration_plan confidence=0.95 p=0.01 expected=0.009995",
    "confidence_bounds confidence=0.95 found=1e7 n=1e9 sides=both",
    "confidence_bounds confidence=0.95 found=1e5 n=1e7 sides=both model=hypergeometric lot_size=1e9",
    "binomial_quantile probability=0.95 n=1e9 p=0.3",
    "poisson_quantile probability=0.95 mean=1e9",
    "hypergeometric_quantile probability=0.95 n=1e8 lot_size=1e9 defectives=3e8",
]


def time_of(line):
    name, first, *others = line.split()
    key, value = first.split("=")

    def ask(changed):
        written(CATALOGUE[name]({key: changed, **dict(each.split("=") for each in others)}), 6)

    return side_by_side(lambda: nudged(float(value)), ask, repeats=5)[0]


def single_calls():
    rows = [(line, ms(time_of(line))) for line in (*EVERYDAY, *LARGE)]
    show("One point, bounds and quantiles", ("question, to 6 digits", "ms"), rows)
