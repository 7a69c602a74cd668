"""Our functions and arguments under the names of spreadsheets, R, SciPy and test fixtures."""

import re

from ..catalogue import CATALOGUE, Entry, lookup
from ..exact.errors import InputError
from ..exact.parse import quoted

# A spreadsheet's function with the argument `cumulative` stands for two of ours, the cdf first.
FUNCTIONS = {
    "binomial_cdf": "BINOM.DIST BINOMDIST pbinom binom.cdf bdtr",
    "binomial_pmf": "BINOM.DIST BINOMDIST dbinom binom.pmf",
    "binomial_sf": "binom.sf bdtrc",
    "poisson_cdf": "POISSON.DIST POISSON ppois poisson.cdf pdtr",
    "poisson_pmf": "POISSON.DIST POISSON dpois poisson.pmf",
    "poisson_sf": "poisson.sf pdtrc",
    "hypergeometric_cdf": "HYPGEOM.DIST phyper hypergeom.cdf",
    "hypergeometric_pmf": "HYPGEOM.DIST HYPGEOMDIST dhyper hypergeom.pmf",
    "hypergeometric_sf": "hypergeom.sf",
    "binomial_quantile": "BINOM.INV CRITBINOM qbinom binom.ppf",
    "poisson_quantile": "qpois poisson.ppf",
    "hypergeometric_quantile": "qhyper hypergeom.ppf",
    "noncentral_t_cdf": "nct.cdf nctdtr",
    "noncentral_t_sf": "nct.sf",
    "normal_cdf": "NORM.S.DIST NORMSDIST pnorm norm.cdf ndtr",
    "normal_quantile": "NORM.S.INV NORMSINV qnorm norm.ppf ndtri",
}

# M is left out: it is the lot in SciPy, and the defectives in many books.
_ARGUMENTS = {
    "binomial": {"c": "number_s successes x X k q", "n": "trials", "p": "probability_s prob probability pd"},
    "poisson": {"c": "x X k q number events", "mean": "rate expected_count"},
    "hypergeometric": {
        "c": "sample_s x X k",
        "n": "number_sample draws",
        "defectives": "population_s K D",
        "lot_size": "number_pop number_population population population_size lot_qty",
    },
    "noncentral_t": {"x": "t q", "df": "degrees_of_freedom nu", "shift": "ncp nc delta noncentrality"},
    "normal": {"x": "z Z q", "p": "probability prob"},
}
_STANDARD = {
    "aql_percent": "aql",
    "level": "inspection_level",
    "letter": "code_letter",
    "sizes": "n sample sample_size sample_qty",
    "accept": "ac c accept_number acceptance_number",
    "reject": "re r reject_number rejection_number",
}
_ANY_RESULT = "result answer expected actual computed calculated output got want my_answer my_value"
_ACCEPTANCE = "pa probability_of_acceptance prob_of_acceptance acceptance_probability p_accept oc"
_RESULTS = {
    "cdf": f"{_ACCEPTANCE} cdf cumulative_probability probability",
    "oc": f"{_ACCEPTANCE} probability",
    "sf": "sf probability_of_rejection rejection_probability p_reject probability",
    "pmf": "pmf probability",
}


def ours(name: str) -> list[str]:
    """Our functions that another program calls so."""
    bare = re.sub(r"^=|_xlfn\.|(scipy\.)?(stats|special)(\.|::)|\(.*", "", name.strip().lower())
    return [function for function, theirs in FUNCTIONS.items() if bare in theirs.lower().split()]


def is_a_spreadsheets(name: str) -> bool:
    """Whether this is a spreadsheet's name for a function, or for its count."""
    bare = re.sub(r"^=|_xlfn\.|\(.*", "", name.strip().lower())
    theirs = (word.lower() for words in FUNCTIONS.values() for word in words.split() if word.isupper())
    return bare in {*theirs, "number_s", "sample_s"}


def entry_named(name: str) -> Entry:
    """`lookup`, with an error that says what a function of another program is called here."""
    if name in CATALOGUE or not (functions := ours(name)):
        return lookup(name)
    called = (
        functions[0] if len(functions) == 1 else "{} where cumulative is TRUE, and {} where FALSE".format(*functions)
    )
    arguments = ", ".join(CATALOGUE[functions[0]].arguments)
    raise InputError(f"there is no function {quoted(name)}; here it is {called}, with the arguments {arguments}")


def second_names(entry: Entry) -> dict[str, str]:
    """Names that this function makes unambiguous: x is c to a binomial, and Pa is no name for an upper tail."""
    family, _, what = entry.name.rpartition("_")
    names = dict(_ARGUMENTS.get(family, {})) if entry.name in FUNCTIONS else {}
    if family == "mil105e":
        names |= _STANDARD
    elif family == "mil414":
        names |= {name: _STANDARD[name] for name in ("aql_percent", "level", "letter")}
        names |= {"k": "acceptability_constant", "max_percent_defective": "M m m_percent"}
    if what == "quantile" and entry.counts:
        names |= {"probability": "alpha criterion q Q", "p": "probability_s prob", "c": ""}
    if len(entry.results) == 1 or "value" in entry.results:
        result = "value" if "value" in entry.results else entry.results[0]
        names[result] = f"{_ANY_RESULT} {entry.name} {_RESULTS.get(what, '')} {FUNCTIONS.get(entry.name, '')}"
    return names | {"cumulative": "cum", "id": ""}


def switches(entry: Entry) -> list[str]:
    """The columns with which a row can ask for a sister of this function: a spreadsheet's, and R's."""
    return ["cumulative", "lower_tail"] if entry.name in FUNCTIONS and not entry.name.endswith("quantile") else []


def switched(entry: Entry, cumulative: bool | None, lower_tail: bool | None) -> Entry:
    """The function that a row asks for. None is a switch that the file does not have."""
    family, _, what = entry.name.rpartition("_")
    if cumulative is False:
        what = "pmf"
    elif lower_tail is not None and (cumulative or what != "pmf"):
        what = "cdf" if lower_tail else "sf"
    elif cumulative and what == "pmf":
        what = "cdf"
    if f"{family}_{what}" not in CATALOGUE:
        raise InputError(f"the row asks for {family}_{what}, which lotproof does not have")
    return CATALOGUE[f"{family}_{what}"]
