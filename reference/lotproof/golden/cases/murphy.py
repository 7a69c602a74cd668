"""Cases for runs, the critical length and CSP-1. Several printed formulas pass at i = 1, so few cases have it."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid

CRITERION = "i f max_fraction alpha variant"
USUAL = "0.5", "0.1"
PLANS = ((5, "0.25"), (20, "0.125"), (50, "0.1"), (110, "0.1"), (300, "0.05"))


def _runs() -> Iterator[Choice]:
    for i, p in ((2, "0.5"), (3, "0.1"), (5, "0.25"), (20, "0.02"), (20, "0.125"), (100, "0.01")):
        yield from (everyday(n, i, p) for n in (i, i + 1, 2 * i, 2 * i + 1, 5 * i + 2, 12 * i))
    yield from (hard("edge", *case) for case in ((0, 3, "0.5"), (2, 3, "0.5"), (9, 3, 0), (9, 3, 1), (9, 1, "0.3")))
    for i, p in ((3, "0.25"), (7, "0.125"), (9, "0.1"), (9, "0.1000000001"), (99, "0.01")):
        yield from (hard("singular", n, i, p) for n in (10 * i, 200 * i))
    yield from (
        hard("lost-tail", *case)
        for case in ((100, 5, "1e-6"), (2000, 20, "0.01"), (3000, 100, "1e-4"), (50, 2, "1e-9"))
    )
    yield from (hard("large-n", 10**6, 20, p) for p in ("0.3", "0.5", "0.6"))
    yield from (extreme("large-n lost-tail", 10**6, 20, p) for p in ("0.05", "1e-12"))
    yield from (extreme("large-n", 10**9, 10**5, p) for p in ("0.0001", "0.00007", "0.0002"))
    yield extreme("large-n singular", 10**7, 99999, "0.00001")
    yield from (invalid(*case) for case in ((10, 0, "0.5"), (-1, 2, "0.5"), (10, 2, "1.5")))


def _criteria() -> Iterator[Choice]:
    yield from (everyday(i, f, *USUAL) for i in (5, 20, 100, 300) for f in ("0.05", "0.2", "0.35", "0.45"))
    yield from (everyday(50, "0.125", limit, alpha) for limit in ("0.25", "0.75") for alpha in ("0.01", "0.0625"))
    yield from (hard("singular", i, f, *USUAL) for i in (10, 100) for f in ("0.268941", "0.26894142136999512"))
    yield from (hard("singular", i, "0.5", limit, "0.1") for i, limit in ((2, "0.6923"), (3, "0.7033")))
    yield from (hard("edge", 1, "0.05", *USUAL), hard("lost-tail", 10, "0.1", "0.5", "1e-20"))
    yield hard("large-n", 10_000, "0.4", *USUAL)
    yield from (
        invalid(*case) for case in ((0, "0.1", *USUAL), (5, "0.5", *USUAL), (5, "0", *USUAL), (5, "0.48", *USUAL))
    )


def _lengths() -> Iterator[Choice]:
    yield from ((grade, tags, (*values, "plain")) for grade, tags, values in _criteria())
    yield from (everyday(*plan, *USUAL, variant) for plan in PLANS for variant in ("screening", "repair"))
    for case in ((1, "0.1", "0.5"), (2, "0.45", "0.8"), (3, "0.7", "0.9")):
        yield hard("singular", *case, "0.1", "repair")  # the footnote's iteration diverges
    yield from (hard("tie", 2, "0.2", "0.5", alpha, "plain") for alpha in ("0.5", "0.625", "0.328125"))


def _conditions() -> Iterator[Choice]:
    yield from (everyday(Fraction(k, 40), "0.5", alpha) for k in (2, 10, 17, 18, 19) for alpha in ("0.05", "0.1"))
    yield from (hard("tie", "0.2", "0.5", "0.75"), hard("tie", "0.43", *USUAL), hard("edge", "0.01", "0.99", "0.6"))
    yield from (invalid(f, *USUAL) for f in ("0.5", "0"))


def _coefficients() -> Iterator[Choice]:
    yield from (
        everyday(w, alpha) for w in ("0.125", "0.5", "0.8", "1.5", "2.2", "3", "5") for alpha in ("0.01", "0.1")
    )
    yield from (hard("singular", w, "0.1") for w in ("1", "1.001", "0.99999", "1.000001", 1 + Fraction(1, 2**40)))
    yield from (hard("lost-tail", w, "0.05") for w in ("1e-9", "50"))
    yield from (invalid(*case) for case in (("-1", "0.1"), ("2", "1.5")))


def _iterations() -> Iterator[Choice]:
    yield from (everyday(w, steps) for w in ("0.25", "0.9", "1.1", "3") for steps in (0, 1, 5, 40))
    yield from (hard("singular", 1, 1000), hard("singular", "0.999", 1000), invalid("0", 1), invalid("2", -1))


def _levels() -> Iterator[Choice]:
    yield from (everyday(*plan, p) for plan in PLANS for p in ("0.001", "0.005", "0.02", "0.0625"))
    yield from (hard("edge", 10, f, p) for f, p in (("0.1", 0), ("0.1", 1), (1, "0.1")))
    yield from (hard("lost-tail", 300, "0.1", "0.25"), hard("large-n", 10**9, "0.01", "1e-9"))
    yield from (invalid(*case) for case in ((0, "0.1", "0.1"), (5, "0", "0.1"), (5, "1.5", "0.1"), (5, "0.1", "1.5")))


def _limits() -> Iterator[Choice]:
    yield from (everyday(i, f) for i in (2, 10, 50, 110, 2000) for f in ("0.5", "0.1", "0.005"))
    yield from (
        hard("edge", 10, 1),
        hard("edge", 1, "0.5"),
        hard("large-n", 10**8, "0.01"),
        hard("lost-tail", 20, "0.999999999"),
    )
    yield from (invalid(*case) for case in ((0, "0.1"), (5, "0"), (5, "1.5")))


def _clearing() -> Iterator[Choice]:
    yield from (
        everyday(f, aoql) for f in ("0.5", "0.25", "0.1", "0.01") for aoql in ("0.00018", "0.0025", "0.01", "0.0794")
    )
    yield from (
        hard("large-n", "0.1", "1e-8"),
        hard("edge", 1, "0.01"),
        hard("edge", "0.9", "0.5"),
        hard("edge", "0.8", "0.2"),
        hard("tie", "0.36", "0.25"),
        hard("tie", "0.0625", "0.6"),
        hard("tie", "0.2", "0.25"),
    )
    yield from (invalid(*case) for case in (("0", "0.01"), ("0.1", "0"), ("0.1", "1.5")))


def _restarts() -> Iterator[Choice]:
    yield from (
        everyday(i, f, p, times * i) for i, f in PLANS[:3] for p in ("0.01", "0.04", "0.125") for times in (2, 8)
    )
    yield everyday(50, "0.1", "0.04", 380)
    yield from (hard("edge", 5, "0.25", p, n) for p, n in ((0, 12), (1, 12), ("0.1", 5), ("0.1", 3)))
    yield from (hard("lost-tail", *case) for case in ((100, "0.1", "0.5", 700), (10, "0.1", "1e-9", 60)))
    yield from (hard("singular", 7, "0.25", "0.125", 800), invalid(5, "0", "0.1", 20), invalid(5, "0.1", "0.1", 0))


def _early_actions() -> Iterator[Choice]:
    yield from (choice for choice in _restarts() if choice[2] != (5, "0.25", "0.1", 3))
    yield invalid(5, "0.25", "0.1", 3)


def _sequences() -> Iterator[Choice]:
    for units in ("produced", "inspected"):
        yield from (everyday(3, "0.25", "0.2", r, n, units) for r in (3, 4, 5, 7, 14, 40) for n in (None, 7))
    yield from (hard("edge", 3, "0.25", p, 12, n, "produced") for p, n in ((0, 6), (1, 6), ("0.5", 3), ("0.5", 2)))
    yield from (hard("lost-tail", 4, "0.1", "0.01", 150, 20, "produced"), invalid(3, "0.25", "0.2", -1))


def _draw_plan(random: Random) -> tuple[int, Fraction]:
    return random.randint(2, 60), decimal(random, 5, 40, 2)


def _draw_criterion(random: Random) -> tuple[int | Fraction, ...]:
    return *_draw_plan(random), decimal(random, 5, 8, 1), decimal(random, 1, 20, 2)


def _draw_level(random: Random) -> tuple[int | Fraction, ...]:
    return *_draw_plan(random), decimal(random, 1, 100, 3)


def _draw_action(random: Random) -> tuple[int | Fraction, ...]:
    return *_draw_level(random), random.randint(60, 400)


FAMILIES = (
    Family("no_run_probability", "n i p", _runs, lambda r: (r.randint(1, 500), r.randint(2, 40), decimal(r, 1, 30, 2))),
    Family("critical_length", CRITERION, _lengths, _draw_criterion),
    Family(
        "critical_length_approximations critical_length_cost critical_length_cost_estimate",
        CRITERION,
        _criteria,
        _draw_criterion,
    ),
    Family("critical_length_conditions", "f max_fraction alpha", _conditions, lambda r: _draw_criterion(r)[1:]),
    Family(
        "critical_length_coefficients", "w alpha", _coefficients, lambda r: (decimal(r, 1, 500, 2), decimal(r, 1, 9, 2))
    ),
    Family("critical_length_iteration", "w steps", _iterations, lambda r: (decimal(r, 1, 500, 2), r.randint(0, 50))),
    Family("csp1_fraction_inspected csp1_aoq", "i f p", _levels, _draw_level),
    Family("csp1_aoql", "i f", _limits, _draw_plan),
    Family("csp1_clearing_number", "f aoql", _clearing, lambda r: _draw_level(r)[1:]),
    Family("csp1_with_restart csp1_with_resumed_sampling", "i f p n", _restarts, _draw_action),
    Family("csp1_with_early_action", "i f p n", _early_actions, _draw_action),
    Family(
        "csp1_sequences",
        "i f p r n",
        _sequences,
        lambda r: (r.randint(2, 5), *_draw_level(r)[1:], r.randint(1, 40), 12),
    ),
)
