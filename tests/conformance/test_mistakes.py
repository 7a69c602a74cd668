"""Each wrong answer here was made by the mistake that it is named for, in SciPy or by hand."""

import pytest
from scipy import integrate, optimize, stats

BOUNDS, PLAN, FACTOR = "found,n,sides,upper", "p,confidence,expected,n", "n,coverage,confidence,value"
BOTH, POINT = "n,coverage,confidence,sides,value", stats.chi2.ppf(0.05, 19)
HOWE = stats.norm.ppf(0.975) * (19 * 1.05 / POINT) ** 0.5
LOT = 'tests,lower,upper,standard\n"[[-1],[-1],[-1],[3]]",'  # the mean is 0, s is 2, and the estimate 50 - 100 Q/3


def limits_each_tail(k):
    def at(u):
        return 2 * stats.norm.pdf(u) * stats.chi2.sf(19 * ((1.959963984540054 + u / 20**0.5) / k) ** 2, 19)

    return integrate.quad(at, 0, 9)[0] - 0.95


@pytest.mark.parametrize(
    ("function", "text", "cause"),
    [
        ("binomial_quantile", "probability,n,p,c\n0.81,2,0.1,1", "a tie lost"),
        ("binomial_quantile", "probability,n,p,c\n0.95,132,0.01,2", "off by one"),
        ("poisson_quantile", "probability,mean,c\n0.999999,2,9", "a normal approximation"),
        ("confidence_bounds", f"{BOUNDS}\n3,132,both,{stats.beta.ppf(0.95, 4, 129)}", "one side for two"),
        ("confidence_bounds", f"{BOUNDS}\n3,132,upper,{stats.beta.ppf(0.975, 4, 129)}", "two sides for one"),
        ("confidence_bounds", f"{BOUNDS}\n3,132,upper,{stats.beta.ppf(0.95, 3, 130)}", "off by one"),
        ("confidence_bounds", f"{BOUNDS}\n20,100,upper,{0.2 + stats.norm.ppf(0.95) * 0.04}", "Wald"),
        (
            "confidence_bounds",
            f"{BOUNDS}\n3,132,both,{stats.binomtest(3, 132).proportion_ci(method='wilson').high}",
            "Wilson",
        ),
        ("demonstration_plan", f"{PLAN}\n0.05,0.9,0.035,423", "a ceiling taken in doubles"),
        ("demonstration_plan", f"{PLAN}\n0.01,0.95,,298", "off by one"),
        ("demonstration_plan", f"{PLAN}\n0.01,0.95,,300", "Poisson for binomial"),
        ("demonstration_plan", f"{PLAN}\n0.01,0.95,,368", "two sides for one"),
        ("demonstration_plan", f"{PLAN}\n0.1,0.19,,3", "a tie lost"),
        (
            "tolerance_factor",
            f"{FACTOR}\n10,0.95,0.95,{stats.nct.ppf(0.975, 9, stats.norm.ppf(0.95) * 10**0.5) / 10**0.5}",
            "two sides",
        ),
        ("tolerance_factor", f"{FACTOR}\n200,0.95,0.95,2.14294", "two sides for one"),
        ("tolerance_factor", f"{BOTH}\n200,0.95,0.95,both,1.83724", "one side for two"),
        ("tolerance_factor", f"{BOTH}\n200,0.95,0.95,both,2.15", "rounded up"),
        ("tolerance_factor", f"{BOTH}\n20,0.95,0.95,both,{HOWE}", "Howe's"),
        ("tolerance_factor", f"{BOTH}\n20,0.95,0.95,both,{HOWE * (1 + (17 - POINT) / 882) ** 0.5}", "its correction"),
        (
            "tolerance_factor",
            f"{BOTH}\n20,0.95,0.95,both,{stats.ncx2.ppf(0.95, 1, 0.05) ** 0.5 * (19 / POINT) ** 0.5}",
            "Wald",
        ),
        ("tolerance_factor", f"{BOTH}\n20,0.95,0.95,both,{optimize.brentq(limits_each_tail, 2, 4)}", "each tail"),
        ("mil414_plan", "aql,letter,n,k\n0.04,B,3,2.64", "an arrow followed for k but not for n"),
        ("mil414_plan", "aql,letter,n,k\n0.065,H,20,2.69", "repeats the column of 0.04"),
        ("mil414_plan", "aql,letter,n,M\n0.04,N,75,1.147", "a faulty reprint"),
        ("mil414_plan", "aql,letter,n,M\n1.0,D,5,3.23", "M computed from k"),
        (
            "mil414_plan",
            f"aql,letter,n,k\n1.0,D,5,{(1 - 2 * stats.beta.ppf(0.0332, 1.5, 1.5)) * 4 / 5**0.5}",
            "k computed from M",
        ),
        ("mil414_plan", "aql,lot_size,n,k\n1.0,1000,15,1.79", "ANSI Z1.9"),
        ("mil414_plan", "aql,letter,severity,n,k\n1.0,G,tightened,15,1.79", "normal inspection"),
        ("percent_defective", "q,samples,value\n-1.2,4,10.0000", "the sign of Q lost"),
        ("percent_defective", "q,samples,value\n1.204,4,10.0000", "Q rounded to two places"),
        ("lot_estimate", f"{LOT}-1.2,2.4,10.0000", "a negative limit ignored"),
        ("lot_estimate", f"{LOT}2.4,,10.0000", "the sign of Q lost"),
        ("noncentral_t_cdf", f"x,df,shift,value\n2,9,1,{stats.nct.cdf(2, 10, 1)}", "off by one"),
        ("noncentral_t_cdf", f"x,df,shift,value\n2,9,1,{stats.nct.sf(2, 9, 1)}", "the other tail"),
    ],
)
def test_a_common_mistake_is_named(cli, saved, function, text, cause):
    (case,) = cli(f"validate --function {function} --json", saved(text)).json()["cases"]
    assert case["outcome"] == "wrong" and cause in case["cause"]


def test_a_column_that_is_an_input_is_no_answer(cli, saved):
    line = "validate --function demonstration_plan"
    assert cli(line, saved("p,confidence,c\n0.01,0.95,0\n")).refused("no column for n")
    assert cli(line, saved("p,confidence,c,n\n0.01,0.95,0,\n")).status == 1
    assert cli(line, saved("p,confidence,expected,c,n\n0.05,0.9,0.035,15,400\n")).status == 1
    assert cli(line, saved("p,confidence,expected,c,n\n0.05,0.9,0.035,14,400\n0.5,0.8,,1,5\n")).status == 0


@pytest.mark.parametrize("name", ["BINOM.INV", "CRITBINOM"])
def test_the_spreadsheets_quantile_is_known(cli, saved, name):
    file = saved(f"Trials,Probability_s,Alpha,{name}\n2,0.1,0.81,0\n2,0.1,0.82,1\n")
    assert cli(f"validate --function {name}", file).status == 0
    assert cli(f"eval {name}").refused("binomial_quantile")


def test_a_variables_sample_that_is_cut_to_the_lot_is_right(cli, saved):
    line = "validate --function mil414_plan"
    assert [cli(line, saved(f"aql,lot_size,n,k\n0.04,8,{n},2.64\n")).status for n in (15, 8, 9)] == [0, 0, 1]
