"""Cases for tolerance factors."""

from collections.abc import Iterator

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid


def _tolerances() -> Iterator[Choice]:
    for n in (3, 10, 30, 59):
        yield from (everyday(n, *case) for case in (("0.9", "0.95"), ("0.95", "0.95"), ("0.99", "0.9")))
    yield from (hard("large-n", 300, "0.99", "0.95"), hard("large-n", 5000, "0.999", "0.99"))
    yield from (hard("edge", 2, "0.95", "0.95"), hard("tie", 10, "0.5", "0.5"), hard("sign", 10, "0.1", "0.6"))
    yield from (hard("lost-tail", 20, "0.999999", "0.999999"), extreme("lost-tail", 20, "0." + "9" * 20, "0.95"))
    yield from (invalid(*case) for case in ((1, "0.95", "0.95"), (10, 95, "0.95"), (10, "0.95", 1)))
    yield from (everyday(10, "0.95", "0.95", "lower"), hard("pooled", 5, "0.9", "0.95", "upper", 36))
    yield from (hard("two-sided", n, "0.95", "0.95", "both") for n in (20, 200))
    yield from (hard("two-sided", 100, "0.99", "0.9", "both"), hard("two-sided edge", 2, "0.9", "0.9", "both"))
    yield hard("two-sided pooled", 50, "0.9", "0.95", "both", 196)
    yield hard("two-sided large-n", 10**6, "0.99", "0.99", "both")
    yield from (invalid(10, "0.95", "0.95", "two"), invalid(10, "0.95", "0.95", "both", 0))


FAMILIES = (
    Family(
        "tolerance_factor",
        "n coverage confidence sides df",
        _tolerances,
        lambda r: (r.randint(3, 80), decimal(r, 750, 999, 3), decimal(r, 75, 99, 2)),
    ),
)
