"""An everyday request of each kind that `prove` takes, in each of its models."""

from lotproof.catalogue import CATALOGUE
from lotproof.proving.results import claim_for
from lotproof.reading.values.lists import from_cell

LOT = "model=hypergeometric lot_size=200"
DOUBLE = "sizes=50,100 accept=1,3 reject=4,4"

REQUESTS = [
    "binomial_pmf c=3 n=132 p=1%",
    "binomial_cdf c=3 n=132 p=1%",
    "binomial_sf c=3 n=132 p=1%",
    "poisson_pmf c=3 mean=1.32",
    "poisson_cdf c=3 mean=1.32",
    "poisson_sf c=3 mean=1.32",
    "hypergeometric_pmf c=1 n=58 lot_size=130 defectives=7",
    "hypergeometric_cdf c=1 n=58 lot_size=130 defectives=7",
    "hypergeometric_sf c=1 n=58 lot_size=130 defectives=7",
    "binomial_quantile probability=95% n=132 p=1%",
    "poisson_quantile probability=95% mean=1.32",
    "hypergeometric_quantile probability=90% n=50 lot_size=200 defectives=20",
    "confidence_bounds found=3 n=132 sides=both",
    "confidence_bounds found=14 n=2.5 sides=both model=poisson",
    f"confidence_bounds found=3 n=50 sides=both {LOT}",
    "quality_level n=132 c=3 probability=10%",
    "minimum_plan p1=1% p2=5%",
    "minimum_plan p1=1% p2=5% model=poisson",
    "exhaustive_plan p1=1% p2=5% model=hypergeometric lot_size=130",
    "chart_design p1=1.5% p2=5.25%",
    "sample_size_range c=3 p1=1% p2=5%",
    "sample_size_range c=3 p1=1% p2=5% model=poisson",
    f"sample_size_range c=2 p1=2.2% p2=8.1% {LOT}",
    "demonstration_plan p=1% confidence=95%",
    "demonstration_plan p=1% confidence=95% c=1 detection=0.8 model=poisson",
    f"demonstration_plan p=4.2% confidence=95% {LOT}",
    f"demonstration_plan p=5% confidence=95% detection=0.8 {LOT}",
    "demonstration_plan p=5% confidence=90% expected=1.5%",
    f"demonstration_plan p=10% confidence=90% expected=3% {LOT}",
    "aoq n=132 c=3 p=2% lot_size=1000",
    f"aoq n=50 c=2 p=5% {LOT}",
    "ati n=132 c=3 p=2% lot_size=1000 model=poisson",
    "chain_oc n=5 i=3 p=2%",
    "skip_lot_oc n=20 c=1 f=1/4 i=4 p=5%",
    f"multistage_oc {DOUBLE} p=1%",
    f"multistage_oc {DOUBLE} p=1% model=poisson",
    f"multistage_oc {DOUBLE} p=5% {LOT}",
    "mil105e_plan aql_percent=1.0 lot_size=1200",
    "mil105e_plan aql_percent=2.5 lot_size=5000 sampling=multiple severity=reduced",
    "mil105e_plan aql_percent=40 letter=D sampling=double",
    f"mil105e_plan aql_percent=4.0 sampling=double {LOT}",
    "mil105e_plan aql_percent=1.5 sampling=double model=hypergeometric lot_size=100",
    "no_run_probability n=100 i=10 p=10%",
    "critical_length i=300 f=0.35",
    "critical_length i=20 f=0.1 variant=screening",
    "critical_length i=20 f=0.1 variant=repair",
    "csp1_fraction_inspected i=50 f=0.1 p=2%",
    "csp1_aoq i=50 f=0.1 p=2%",
    "percent_defective q=1.33 samples=7",
    "percent_within_limits q=1.33 samples=10 q_other=1.18",
    "percent_within_limits q=-3 samples=7",
]


def claim_from(request, digits=10):
    function, *words = request.split()
    arguments = {name: from_cell(name, text) for name, text in (word.split("=") for word in words)}
    return claim_for(CATALOGUE[function], arguments, digits)
