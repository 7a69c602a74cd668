"""Cases for the estimates of percent defective."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from .family import Choice, Family, decimal, everyday, hard, invalid

TABLE_1 = [
    [103, 100, 103],
    [101, 103, 106],
    [102, 98, 99],
    [105, 107, 104],
    [106, 105, 109],
    [103, 100, 98],
    [105, 103, 106],
]
AIR = [["4.6", "4.7"], ["5.9", "5.8"], ["5.2", "5.4"], ["6.6", "6.3"], ["4.1", "4.2"]]
NOISY = [[10, 14], [15, 10], [11, 14], [13, 12]]


def _indices() -> Iterator[Choice]:
    yield from (
        everyday(q, samples) for samples in (3, 4, 5, 7, 10, 30, 200) for q in ("0.25", "0.8", "1.1", "1.33", "2")
    )
    yield from (hard("sign", q, samples) for samples in (3, 4, 7) for q in ("-0.01", "-1", "-5"))
    yield from (hard("tie", q, samples) for q, samples in ((0, 7), (1, 3), ("1.125", 4), ("1.5", 4), ("3.75", 16)))
    yield from (hard("lost-tail", q, samples) for q, samples in (("2.26778", 7), ("5.29", 30), (12, 500)))
    yield from (hard("large-n", "2.5", 100_001), invalid(1, 2), invalid("nan", 7))


def _within() -> Iterator[Choice]:
    yield from (
        everyday(q, samples, other)
        for samples in (3, 5, 7)
        for q, other in (("1.33", "1.18"), ("0.5", None), ("0.5", "1"))
    )
    yield from (
        hard("sign", "-0.5", 5, "1.5"),
        hard("lost-tail", "-2.26778", 7),
        invalid(1, 2),
        invalid("-1", 5, "0.5"),
    )


def _percents() -> Iterator[Choice]:
    yield from (everyday(percent, samples) for samples in (3, 4, 7, 30) for percent in ("0.65", "2.5", "10", "25"))
    yield from (hard("sign", percent, 5) for percent in ("50.5", "90"))
    yield from (hard("edge", percent, 7) for percent in (0, 50, 100))
    yield from (hard("lost-tail", "1e-12", 30), hard("tie", "12.5", 4), invalid(101, 7), invalid(10, 2))


def _replicated() -> Iterator[Choice]:
    yield from (everyday(TABLE_1, *limits) for limits in ((100,), (None, 106), (100, 106), (99,)))
    yield from (
        everyday(TABLE_1[:4], 100),
        everyday(AIR, "4.25"),
        everyday(AIR, "4.25", "6.25"),
        everyday(AIR[:3], None, 6),
    )
    yield from (hard("sign", TABLE_1, 105), hard("sign", [[-test for test in row] for row in TABLE_1], -106))
    yield from (hard("edge", NOISY, limit) for limit in (12, "12.375", "12.5"))  # a negative variance
    yield hard("edge", [[1, 2, 4], [5], [7, 8], [3, 3]], 2)
    yield hard("tie", [["0.1", "0.3"], ["0.2", "0.4"], ["0.3", "0.5"]], "0.3")  # a variance of exactly 0
    yield hard("lost-tail", [[10**12 + test for test in row] for row in TABLE_1], 10**12 + 100)
    yield from (invalid(TABLE_1[:2], 100), invalid(TABLE_1), invalid(TABLE_1, 106, 100))


def _lots() -> Iterator[Choice]:
    yield from _replicated()
    yield from (everyday([[1], [4], [2], [7]], 1), hard("edge", [[5, 5]] * 3, 5), everyday(TABLE_1, 100, None, 2))


def _methods() -> Iterator[Choice]:
    yield from _replicated()
    yield from (everyday(tests, limit, None, "satterthwaite") for tests, limit in ((TABLE_1, 100), (AIR, "4.25")))


def _settings() -> Iterator[Choice]:
    yield from (everyday(3, replicates, 400, sd, "512.69") for replicates in (2, 4) for sd in (100, 400, 800))
    yield from (everyday(*sizes, 400, 400, "512.69") for sizes in ((7, 2), (4, 2), (5, 3)))
    yield from (hard("sign", 6, 3, 1, "0.5", "-0.25"), hard("edge", 7, 2, 400, 0, 500), hard("tie", 7, 2, 1, 1, 0))
    yield from (
        hard("lost-tail", 3, 2, 1, "0.5", 12),
        invalid(2, 2, 1, 1, 1),
        invalid(7, 1, 1, 1, 1),
        invalid(7, 2, -1, 1, 1),
    )


def _samples() -> Iterator[Choice]:
    yield from (everyday(n, lot, seed) for n, lot in ((2, 5), (4, 10), (5, 37), (7, 1000)) for seed in (0, 1, 2026))
    yield from (hard("edge", n, lot, 1) for n, lot in ((1, 1), (1, 9), (9, 9), (8, 9)))
    yield from (hard("large-n", 7, 10**12, 10**12), invalid(6, 5, 1), invalid(0, 5, 1), invalid(2, 5, -1))


def _draw_index(random: Random) -> tuple[Fraction, int]:
    return decimal(random, -100, 300, 2), random.randint(3, 30)


def _draw_lot(random: Random) -> tuple[list[list[Fraction]], int]:
    means, replicates = [decimal(random, 900, 1100, 1) for _ in range(random.randint(3, 8))], random.randint(2, 4)
    return [[mean + decimal(random, -30, 30, 1) for _ in range(replicates)] for mean in means], 94


def _draw_setting(random: Random) -> tuple[int | Fraction, ...]:
    return random.choice([3, 5, 7]), random.randint(2, 4), 1, decimal(random, 3, 15, 1), decimal(random, 1, 20, 1)


FAMILIES = (
    Family("percent_defective", "q samples", _indices, _draw_index),
    Family("percent_within_limits", "q samples q_other", _within, _draw_index),
    Family("quality_index", "percent samples", _percents, lambda r: (decimal(r, 1, 999, 1), r.randint(3, 30))),
    Family("lot_estimate", "tests lower upper q_places", _lots, _draw_lot),
    Family("lot_estimate_methods", "tests lower upper freedom", _methods, _draw_lot),
    Family("estimator_means", "samples replicates product_sd testing_sd margin", _settings, _draw_setting),
    Family(
        "stratified_sample",
        "n lot_size seed",
        _samples,
        lambda r: (r.randint(1, 20), r.randint(20, 500), r.randrange(10**6)),
    ),
)
