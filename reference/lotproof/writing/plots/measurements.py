"""Measurements against their limits, and against the normal law."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from statistics import NormalDist, fmean, stdev

from ..tables import printable
from .canvas import ACCENT, INK, Figure, line_style, panels


def normal_scores(n: int) -> list[float]:
    """Blom's."""
    return [NormalDist().inv_cdf((rank - 0.375) / (n + 0.25)) for rank in range(1, n + 1)]


def normal_line(values: Sequence[Fraction]) -> list[tuple[float, float]]:
    """Two ends of the line that has their mean and s."""
    reach = max(3, normal_scores(len(values))[-1] + 0.3)
    return [(z, fmean(values) + z * stdev(map(float, values))) for z in (-reach, reach)]


def measurements_plot(values: Sequence[Fraction], limits: Mapping[str, Fraction], what: str, lot: str) -> Figure:
    """The values in their order; and sorted, at their normal scores, where a normal lot lies near the line."""
    figure, (in_order, on_paper) = panels(1, 2, size=(8.0, 3.9), sharey=True)
    n, scores = len(values), normal_scores(len(values))
    low, high = limits.get("lower", min(values)), limits.get("upper", max(values))
    for axes, places, points in ((in_order, range(1, n + 1), values), (on_paper, scores, sorted(values))):
        for label, is_inside, marker, colour in (("inside", True, "o", INK), ("outside", False, "^", ACCENT)):
            chosen = [(x, float(y)) for x, y in zip(places, points, strict=True) if (low <= y <= high) == is_inside]
            named = f"{label} the limits" if axes is in_order and limits else None
            if chosen:
                axes.plot(*zip(*chosen, strict=True), marker, color=colour, ms=4 if is_inside else 6, label=named)
        for (side, limit), dashes in zip(limits.items(), ("--", "-."), strict=False):
            named = f"{side} limit, {float(limit):.10g}" if axes is in_order else None
            axes.axhline(float(limit), color=ACCENT, linestyle=dashes, linewidth=1.1, label=named)
    style = line_style(1) | {"linestyle": "-", "linewidth": 1}
    on_paper.plot(*zip(*normal_line(values), strict=True), label="normal, with this mean and s", **style)
    in_order.set(xlabel="Piece", ylabel=what, title="In order")
    in_order.xaxis.get_major_locator().set_params(integer=True)
    on_paper.set(xlabel="Normal score", title="Normal probability plot")
    if lot:
        figure.suptitle(f"Lot {printable(lot)[:60]}", fontsize=11, parse_math=False)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure
