"""An acceptance control chart."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...charts.shewhart import ShewhartLimits
from ..tables import printable
from .canvas import ACCENT, FAINT, INK, Figure, line_style, panels, whole_ticks


def control_chart(
    subgroups: Sequence[tuple[str, int, int, int]], shewhart: Mapping[int, ShewhartLimits] | None = None
) -> Figure:
    """Each subgroup is its label, its size, its count, and the greatest count that gives no signal.

    `shewhart` has the 3-sigma limits for each size.
    """
    labels, sizes, counts, numbers = zip(*subgroups, strict=True)
    figure, (axes,) = panels(size=(7.0, 3.8))
    places = range(1, len(counts) + 1)
    axes.plot(places, counts, color=FAINT, linewidth=1)
    for label, signal, style in (
        ("accepted", False, {"marker": "o", "color": INK, "ms": 3.5}),
        ("signal", True, {"marker": "^", "color": ACCENT, "ms": 7}),
    ):
        chosen = [k for k in places if (counts[k - 1] > numbers[k - 1]) == signal]
        axes.plot(chosen, [counts[k - 1] for k in chosen], linestyle="", label=label, **style)
    limit = f"acceptance control limit, {numbers[0]}.5" if len(set(numbers)) == 1 else "limit for the subgroup's size"
    edges = [k + 0.5 for k in range(len(counts) + 1)]
    axes.stairs([c + 0.5 for c in numbers], edges, baseline=None, color=INK, linestyle="--", linewidth=1.1, label=limit)
    if shewhart:
        _draw_shewhart(axes, [shewhart[n] for n in sizes], edges)
    size = sizes[0] if len(set(sizes)) == 1 else f"{min(sizes)} to {max(sizes)}"
    axes.set(xlabel="Subgroup", ylabel=f"Nonconforming units in {size}")
    whole_ticks(axes.yaxis)
    whole_ticks(axes.xaxis)
    if list(labels) != list(map(str, places)):
        ticks = places[:: len(places) // 12 + 1]
        names = [printable(labels[k - 1])[:14] for k in ticks]
        axes.set_xticks(ticks, names, rotation=35, ha="right", parse_math=False)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure


def _draw_shewhart(axes: Any, limits: Sequence[ShewhartLimits], edges: Sequence[float]) -> None:
    """A negative lower limit can give no signal, and is left out."""
    style = {"baseline": None, "color": line_style(1)["color"]}
    lower = [float(each.lower) if each.within.start > 0 else float("nan") for each in limits]
    axes.stairs([float(each.centre) for each in limits], edges, linewidth=0.6, label="mean", **style)
    style |= {"linestyle": ":", "linewidth": 1.4}
    axes.stairs([float(each.upper) for each in limits], edges, label="Shewhart's 3-sigma limits", **style)
    if any(each.within.start > 0 for each in limits):
        axes.stairs(lower, edges, **style)
