"""Cases for the noncentral t."""

from collections.abc import Iterator

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid


def _noncentral() -> Iterator[Choice]:
    for df in (1, 4, 9, "12.5", 54):
        yield from (everyday(x, df, shift) for x, shift in (("1.5", "0.5"), ("2.5", 3), ("9.2", "5.2"), ("0.3", 1)))
    yield from (hard("sign", x, 7, shift) for x, shift in ((-2, 1), (2, -1), (-2, -1), ("-0.5", "-3")))
    yield from (hard("edge", *case) for case in ((0, 5, 1), (2, 5, 0), (1, "0.5", 1), (3, "0.01", 1), (1000, 2, 1)))
    yield hard("tie", 0, 3, 0)
    yield from (hard("lost-tail", *case) for case in ((-3, 20, 8), (14, 49, -9), (40, 30, 2), (1, 100, 20), (5, 3, -6)))
    yield from (hard("large-n", *case) for case in (("43.7", 299, "40.3"), (165, 4999, "164.5"), ("1.96", 10**6, 1)))
    yield from (
        extreme("lost-tail", 200, 2499, -64),
        extreme("lost-tail", -1, 10, 50),
        extreme("large-n", 1000, 10**5, 999),
    )
    yield from (invalid(*case) for case in ((1, 0, 1), (1, -2, 1), ("nan", 3, 1)))


FAMILIES = (
    Family(
        "noncentral_t_cdf noncentral_t_sf",
        "x df shift",
        _noncentral,
        lambda r: (decimal(r, -200, 600, 2), decimal(r, 10, 600, 1), decimal(r, -100, 500, 2)),
    ),
)
