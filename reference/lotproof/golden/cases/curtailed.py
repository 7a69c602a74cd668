"""Cases for curtailed plans."""

from collections.abc import Iterator

from .family import Choice, Family, decimal, everyday, hard, invalid
from .plans import draw_plan


def _curtailed() -> Iterator[Choice]:
    for rule in ("reject", "both"):
        yield from (everyday(*plan, p, rule) for plan in ((132, 3), (20, 0), (50, 7)) for p in ("0.01", "0.05", "0.25"))
        yield from (hard("edge", 20, 2, p, rule) for p in "01")
        yield from (hard("depleted-lot", n, 2, "0.1", rule, "hypergeometric", 40) for n in (15, 40))
        yield from (hard("c-past-support", 5, 5, "0.5", rule), hard("lost-tail", 132, 3, "1e-20", rule))
        yield invalid(0, 0, "0.1", rule)


FAMILIES = (
    Family(
        "curtailed_asn",
        "n c p curtail model lot_size",
        _curtailed,
        lambda r: (*draw_plan(r), decimal(r, 1, 99, 3), r.choice(("reject", "both"))),
    ),
)
