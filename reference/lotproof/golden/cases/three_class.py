"""Cases for three-class plans."""

from collections.abc import Iterator

from .family import Choice, Family, decimal, everyday, extreme, hard, invalid


def _plans() -> Iterator[Choice]:
    for plan in ((5, 1), (5, 2), (5, 3), (10, 1)):
        yield from (everyday(*plan, *chances) for chances in (("0.2", "0.05"), ("0.1", "0.001"), ("0.5", "0.125")))
    yield from (hard("edge", 5, 2, *chances) for chances in ((0, 0), ("0.3", 0), (0, "0.3"), ("0.7", "0.3"), (0, 1)))
    yield from (hard("edge", 5, 0, "0.2", "0.1"), hard("edge", 5, 5, "0.9", "0.1"))
    yield from (hard("large-n", 10**6, 1000, "0.001", "0.000001"), extreme("lost-tail", 2000, 3, "0.5", "0.25"))
    yield from (invalid(*case) for case in ((5, 2, "0.7", "0.4"), (5, 2, "-0.1", "0.1"), (0, 0, "0.1", "0.1")))


FAMILIES = (
    Family(
        "three_class_oc",
        "n c p_marginal p_bad",
        _plans,
        lambda r: (r.randint(5, 20), r.randint(0, 4), decimal(r, 1, 60, 2), decimal(r, 1, 200, 3)),
    ),
)
