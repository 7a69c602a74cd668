"""The errata that Coq's definitions can state, each with the right value that tables/errata.csv records.

Sylvester's Tables IV to X rest on the printed plans of his Table III and on the minimum plans. A claim about them
states those minimum plans too.
"""

import itertools
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

from lotproof.catalogue import CATALOGUE
from lotproof.design.minimum import minimum
from lotproof.design.window import size_range
from lotproof.exact.elementary import sqrt
from lotproof.papers import amado, sylvester
from lotproof.papers.audit import PAPER_TABLES, errata
from lotproof.plans.problem import two_points
from lotproof.proving.claim import claim_of
from lotproof.proving.effort import Load
from lotproof.proving.facts import Fact, all_of, compared, rounds_to
from lotproof.proving.minimum import is_the_minimum
from lotproof.proving.results import designs, murphy, weed
from lotproof.proving.results.request import Request
from lotproof.proving.terms import CALL, ONE, Term, constant, rational, whole

CONFIRMED = "confirmed"


def place(erratum):
    return " ".join(filter(None, (erratum["source"], erratum["row"], erratum["column"])))


def printed_row(erratum):
    table = PAPER_TABLES[erratum["source"]]
    return next(row for row in table.printed() if table.row_name(row) == erratum["row"])


def is_right(term, erratum):
    return rounds_to(term, term.value, Decimal(erratum["correct"]))


def the_minimum(problem):
    return is_the_minimum(minimum(problem).certificate)


def feasibility(problem, n, c):
    """Whether the plan meets both risks, and the fact that shows it."""
    producer, consumer = designs.risks(problem, n, c)
    sides = compared(producer, "<=", constant(problem.alpha)), compared(consumer, "<=", constant(problem.beta))
    text = f"{problem.good.model}_feasible {' '.join(map(rational, problem.points()))} {whole(n).text} {whole(c).text}"
    fact = replace(all_of(*sides), tactic=f"unfold {problem.good.model}_feasible; settle WORK")
    if problem.is_feasible(n, c):
        return True, replace(fact, text=text)
    missed = "[Meets _]" if not problem.meets_alpha(n, c) else "[_ Meets]"
    failing = sides[problem.meets_alpha(n, c)].text
    return False, replace(
        fact, text=f"~ {text}", tactic=f"intros {missed}; revert Meets; change (~ {failing}); settle WORK"
    )


# Sylvester


def a_risk_or_a_difference(erratum):
    method = sylvester.METHODS[int(erratum["source"].partition("-")[2]) - 8]
    trial = sylvester.trials(method)[int(printed_row(erratum)["problem"]) - 1]
    if erratum["column"] == "dn":
        return [the_minimum(trial.problem), is_right(constant(trial.n) - constant(minimum(trial.problem).n), erratum)]
    return [is_right(designs.risks(trial.problem, trial.n, trial.c)[erratum["column"] == "beta_cal"], erratum)]


def a_tally(erratum):
    trials, kind = sylvester.trials(erratum["column"]), printed_row(erratum)["solutions"]
    if kind == "feasible":
        cases = [feasibility(trial.problem, trial.n, trial.c) for trial in trials]
    else:
        cases = [beside_the_minimum(trial, kind) for trial in trials]
    statements = "; ".join(fact.text.removeprefix("~ ") for _, fact in cases)
    steps = "".join(f"apply {'one' if holds else 'no'}_more; [{fact.tactic}|].\n  " for holds, fact in cases)
    tally = replace(all_of(*(fact for _, fact in cases)), text=f"how_many [{statements}] {erratum['correct']}")
    minima = [the_minimum(trial.problem) for trial in trials if kind != "feasible"]
    return [*minima, replace(tally, tactic=f"{steps}apply none_at_all")]


def beside_the_minimum(trial, kind):
    best = minimum(trial.problem)
    if kind == "exact":
        return (trial.n, trial.c) == (best.n, best.c), Fact(
            f"({trial.n} = {best.n} /\\ {trial.c} = {best.c})%N", tactic="lia"
        )
    return best.c <= trial.c, Fact(f"({best.c} <= {trial.c})%N", tactic="lia")


def differences(method, name):
    """The facts about the minimum plans; and the mean, the deviation and the number of the differences."""
    trials = [trial for trial in sylvester.trials(method) if trial.dn >= 0 or "where" not in name]

    def difference(trial):
        best = minimum(trial.problem)
        text = f"{trial.c} - {best.c}" if name == "dc" else f"{trial.n} - {best.n}"
        text = f"100 * ({text}) / {trial.n}" if "/n" in name else text
        return f"Qabs ({text})" if name.startswith("abs") else text

    values, (mean, sd) = (
        f"[{'; '.join(map(difference, trials))}]",
        sylvester.mean_and_sd(sylvester.differences(method, name)),
    )
    deviation = Term(f"sqrt (Q2R (variance {values}))", sd, CALL, True, Load(steps=1), 4)
    facts = [the_minimum(trial.problem) for trial in sylvester.trials(method)]
    return facts, Term(f"mean {values}", mean), deviation, len(trials)


def a_t_test(erratum):
    method = sylvester.METHODS[int(erratum["source"].partition("-")[2]) - 5]
    facts, mean, deviation, count = differences(method, printed_row(erratum)["mean"])
    return [*facts, is_right(mean / deviation * Term(f"sqrt {count}", sqrt(count), CALL, True, loss=2), erratum)]


def a_mean_or_a_deviation(erratum):
    row = printed_row(erratum)
    facts, mean, deviation, _ = differences(row["method"], row["of"])
    return [*facts, is_right(mean if erratum["column"] == "mean" else deviation, erratum)]


def a_window(erratum):
    row = printed_row(erratum)
    problem, c = two_points(row["p1"], row["p2"], row["alpha"], row["beta"]), int(row["c"])
    found = size_range(problem, c)
    value = (
        constant(found.n_max) - constant(found.n_min) if erratum["column"] == "difference" else constant(found.n_max)
    )
    return [*designs.window(problem, c, found.n_min, found.n_max), is_right(value, erratum)]


def a_gap_in_the_poisson_model(_):
    """c = 2 is feasible, and the window of c = 3 is empty."""
    problem = two_points("0.7", "5.4", model="poisson")
    return [the_minimum(problem), *designs.window(problem, 3, n_min=2, n_max=1)]


def a_larger_plan_that_is_infeasible(_):
    problem = two_points("0.01", "0.05")
    return [the_minimum(problem), feasibility(problem, 138, 3)[1]]


def theorem_3_1(_):
    tactic = "exact (conj theorem_3_1_is_false theorem_3_1_holds_from_the_horizon)"
    return [Fact("~ theorem_3_1 /\\ theorem_3_1_from_a_horizon", tactic=tactic)]


# Amado, Leavenworth and Scheaffer


def the_greatest_margin(erratum):
    """Each margin of the 96 binomial designs is below the end of the last place, and one rounds to it."""
    facts, margins = [], []
    for p1, ratio in itertools.product(amado.GRID["p1"], amado.GRID["ratio"]):
        problem = two_points(p1, Fraction(p1) * Fraction(ratio))
        best = minimum(problem)
        allowed, risks = (constant(problem.alpha), constant(problem.beta)), designs.risks(problem, best.n, best.c)
        margins += [limit - risk for limit, risk in zip(allowed, risks, strict=True)]
        facts.append(the_minimum(problem))
    share, greatest = Decimal(erratum["correct"]).scaleb(-2), max(margins, key=lambda margin: float(margin.value))
    facts += [compared(margin, "<=", constant(Fraction(share) + Fraction(5, 10**5))) for margin in margins]
    return [*facts, rounds_to(greatest, greatest.value, share)]


# Murphy


def at_the_critical_length(row, also):
    given = {"i": row["i"], "f": row["f"], "max_fraction": "0.5", "alpha": "0.1", "variant": "plain"}
    request = Request("critical_length", given, CATALOGUE["critical_length"](given), 0)
    found = SimpleNamespace(n=request.results["n"], f=request.term("f"))
    return [
        murphy.at_p_star(request, lambda runs, p: all_of(murphy.is_critical(request, runs, p), also(found, runs, p)))
    ]


def the_blocks(_):
    return [Fact("corrected_C1", tactic="exact murphy_C1")]


def a_critical_length(erratum):
    return at_the_critical_length(printed_row(erratum), lambda found, *_: is_right(constant(found.n), erratum))


def actions_per_10000(erratum):
    """D27, with p T*(1) = (1 - T_(n+i) - K)/K."""

    def rate(found, runs, p):
        unfinished, later = (murphy.no_run(whole(n), runs, p) for n in (found.n, found.n + runs.i))
        k = (ONE - p) ** runs.i
        return is_right(
            constant(10_000) * found.f * p * unfinished / (ONE - unfinished + found.f * (ONE - later - k) / k), erratum
        )

    return at_the_critical_length(printed_row(erratum), rate)


# Weed and Strawderman


def a_sample_mean(erratum):
    tests = [Fraction(printed_row(erratum)[f"test{k}"]) for k in (1, 2, 3)]
    return [is_right(Term(f"mean [{'; '.join(map(rational, tests))}]", constant(sum(tests) / 3).value), erratum)]


def a_cell_of_figure_2(row, column, printed):
    samples = int(row["samples"])
    term = weed.estimate(Fraction(row["q"]) + Fraction(column), samples, 6)
    return weed.with_the_integral(samples, rounds_to(term, term.value, Decimal(printed)))


def figure_2():
    """Every cell, as printed, or as the errata correct it."""
    table = PAPER_TABLES["weed-figure-2"]
    corrected = {place(erratum): erratum["correct"] for erratum in errata()}
    return {
        f"figure_2_{row['q']}": claim_of(
            [
                a_cell_of_figure_2(
                    row, column, corrected.get(f"{table.name} {table.row_name(row)} {column}", row[column])
                )
                for column in (f"0.0{k}" for k in range(10))
            ]
        )
        for row in table.printed()
    }


STATED = {
    "sylvester-4": a_tally,
    **dict.fromkeys(("sylvester-5", "sylvester-6", "sylvester-7"), a_t_test),
    **dict.fromkeys(("sylvester-8", "sylvester-9", "sylvester-10"), a_risk_or_a_difference),
    "sylvester-means": a_mean_or_a_deviation,
    "sylvester-b3": a_window,
    "theorem-3.1": theorem_3_1,
    "theorem-3.1-poisson": a_gap_in_the_poisson_model,
    "sylvester-dn": a_larger_plan_that_is_infeasible,
    "amado-extremes": the_greatest_margin,
    "murphy-1 exact": a_critical_length,
    "murphy-C1,C3": the_blocks,
    "murphy-prose": actions_per_10000,
    "weed-1": a_sample_mean,
    "weed-figure-2": lambda erratum: [a_cell_of_figure_2(printed_row(erratum), erratum["column"], erratum["correct"])],
}


def statable():
    """Each such erratum, with what states it."""
    for erratum in errata():
        if state := STATED.get(erratum["source"]) or STATED.get(f"{erratum['source']} {erratum['column']}"):
            yield erratum, state


def claims():
    return {place(erratum): claim_of(state(erratum)) for erratum, state in statable()}
