"""Correct digits against the size of a case, and against the size of its true value."""

from collections.abc import Sequence
from dataclasses import dataclass

from .canvas import ACCENT, INK, Figure, panels, whole_ticks

_MOST_SHOWN = 20  # an exact answer has endless correct digits


@dataclass(frozen=True)
class Point:
    size: float
    exponent: int
    digits: int
    passed: bool


def digits_plot(function: str, points: Sequence[Point], size_name: str, needed: int | None) -> Figure:
    figure, (by_size, by_value) = panels(1, 2, size=(8.4, 3.1), sharey=True)
    top = max(_MOST_SHOWN, (needed or 0) + 5)
    for passed, marker, colour, label in ((True, "o", "#2166ac", "passed"), (False, "x", ACCENT, "failed")):
        chosen = [point for point in points if point.passed == passed]
        digits = [min(point.digits, top) for point in chosen]
        style = {"marker": marker, "color": colour, "s": 16, "alpha": 0.6, "rasterized": len(points) > 500}
        by_size.scatter([max(point.size, 1) for point in chosen], digits, label=label, **style)
        by_value.scatter([max(-point.exponent, 1) for point in chosen], digits, **style)
    for panel in (by_size, by_value) if needed else ():
        panel.axhline(needed, color=INK, linestyle=":", linewidth=1, label="needed" if panel is by_size else None)
    by_size.set(xscale="log", xlabel=size_name, ylabel=f"Correct digits, up to {top}", ylim=(-1, top + 1))
    by_value.set(xscale="log", xlabel="$k$, where the true value is near $10^{-k}$")
    for panel in (by_size, by_value):
        panel.set_xlim(0.8, max(panel.get_xlim()[1], 12))
    whole_ticks(by_size.yaxis)
    figure.legend(loc="outside right center", frameon=False)
    figure.suptitle(function, fontsize=11)
    return figure
