"""A control chart."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ...charts.shewhart import ShewhartLimits
from ...charts.signals import Size
from ...exact.parse import shown
from ..tables import printable
from .canvas import ACCENT, FAINT, INK, Figure, line_style, panels, whole_ticks


def control_chart(
    subgroups: Sequence[tuple[str, Size, int, int | None]],
    shewhart: Mapping[Size, ShewhartLimits] | None = None,
    model: str = "binomial",
) -> Figure:
    """Each subgroup is its label, its size, its count, and the greatest count that gives no signal, if there is one.

    `shewhart` has the 3-sigma limits for each size. Defects in sizes that vary are drawn for a unit, as a u chart.
    """
    labels, sizes, counts, numbers = zip(*subgroups, strict=True)
    figure, (axes,) = panels(size=(7.0, 3.8))
    is_for_a_unit = model == "poisson" and len(set(sizes)) > 1
    scales = [1 / float(n) if is_for_a_unit else 1 for n in sizes]
    places, edges = range(1, len(counts) + 1), [k + 0.5 for k in range(len(counts) + 1)]
    heights = [count * scale for count, scale in zip(counts, scales, strict=True)]
    axes.plot(places, heights, color=FAINT, linewidth=1)
    if shewhart and numbers[0] is None:
        names, marked = ("within", "outside"), [count not in shewhart[n].within for _, n, count, _ in subgroups]
    else:
        names, marked = ("accepted", "signal"), [count > c for count, c in zip(counts, numbers, strict=True)]
    for is_marked, (marker, colour, size) in enumerate((("o", INK, 3.5), ("^", ACCENT, 7))):
        chosen = [k for k in places if marked[k - 1] == is_marked]
        axes.plot(chosen, [heights[k - 1] for k in chosen], marker, color=colour, ms=size, label=names[is_marked])
    if numbers[0] is not None:
        is_one = len(set(numbers)) == 1 and not is_for_a_unit
        limit = f"acceptance control limit, {numbers[0]}.5" if is_one else "limit for the subgroup's size"
        limits = [(c + 0.5) * scale for c, scale in zip(numbers, scales, strict=True)]
        axes.stairs(limits, edges, baseline=None, color=INK, linestyle="--", linewidth=1.1, label=limit)
    if shewhart:
        _draw_shewhart(axes, [shewhart[n] for n in sizes], scales, edges)
    size_in_words = " to ".join(dict.fromkeys(shown(Fraction(end(sizes))) for end in (min, max)))
    counted = "Defects" if model == "poisson" else "Nonconforming units"
    axes.set(xlabel="Subgroup", ylabel="Defects a unit" if is_for_a_unit else f"{counted} in {size_in_words}")
    for axis in [axes.xaxis] if is_for_a_unit else [axes.xaxis, axes.yaxis]:
        whole_ticks(axis)
    if list(labels) != list(map(str, places)):
        ticks = places[:: len(places) // 12 + 1]
        axes.set_xticks(
            ticks, [printable(labels[k - 1])[:14] for k in ticks], rotation=35, ha="right", parse_math=False
        )
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure


def _draw_shewhart(
    axes: Any, limits: Sequence[ShewhartLimits], scales: Sequence[float], edges: Sequence[float]
) -> None:
    """A negative lower limit can give no signal, and is left out."""

    def line(name: str) -> list[float]:
        return [float(getattr(each, name)) * scale for each, scale in zip(limits, scales, strict=True)]

    style = {"baseline": None, "color": line_style(1)["color"]}
    axes.stairs(line("centre"), edges, linewidth=0.6, label="mean", **style)
    style |= {"linestyle": ":", "linewidth": 1.4}
    axes.stairs(line("upper"), edges, label="Shewhart's 3-sigma limits", **style)
    if any(each.within.start > 0 for each in limits):
        axes.stairs([height if height > 0 else float("nan") for height in line("lower")], edges, **style)
