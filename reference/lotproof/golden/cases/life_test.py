"""Cases for life tests."""

from collections.abc import Iterator

from .family import Choice, Family, decimal, everyday, hard, invalid


def _tests() -> Iterator[Choice]:
    for upper in (1500, 2000, 3000):
        yield from (everyday(upper, 1000, *risks) for risks in (("0.1", "0.1"), ("0.2", "0.2"), ("0.05", "0.1")))
    yield from (hard("edge", 50_000, 1000, "0.05", "0.1"), hard("tie", 2, 1, "0.5", "0.25"))
    yield from (hard("large-n", 1010, 1000, "0.05", "0.1"), hard("lost-tail", 2000, 1000, "1e-12", "1e-12"))
    yield from (invalid(*case) for case in ((1000, 2000, "0.1", "0.1"), (1000, 0, "0.1", "0.1"), (2, 1, "0.5", "0.5")))


FAMILIES = (
    Family(
        "life_test_plan",
        "upper_mtbf lower_mtbf alpha beta",
        _tests,
        lambda r: (r.randint(140, 500), 100, decimal(r, 5, 25, 2), decimal(r, 5, 25, 2)),
    ),
)
