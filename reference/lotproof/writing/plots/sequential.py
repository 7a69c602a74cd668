"""The chart on which an inspector follows a sequential plan."""

from collections.abc import Sequence

from ...plans.sequential import Row, SequentialPlan
from .canvas import ACCENT, INK, Figure, panels, whole_ticks

_ACCEPTING = "#2166ac"


def sequential_plot(plan: SequentialPlan, rows: Sequence[Row]) -> Figure:
    figure, (panel,) = panels()
    last, slope = rows[-1].last, float(plan.slope)
    top = slope * last + float(plan.h_reject) + 2
    for name, colour, edge in (("reject", ACCENT, top), ("accept", _ACCEPTING, -0.5)):
        stretches = [(row, number) for row in rows if (number := getattr(row, name)) is not None]
        sizes = [n for row, _ in stretches for n in (row.first - 0.5, row.last + 0.5)]
        numbers = [number for _, number in stretches for _ in "ab"]
        panel.fill_between(sizes, numbers, edge, color=colour, alpha=0.15, linewidth=0)
        panel.plot(sizes, numbers, color=colour, label=f"{name}, on the line too")
    for start, label in ((-float(plan.h_accept), "Wald's lines"), (float(plan.h_reject), None)):
        panel.plot([0, last], [start, start + slope * last], color=INK, linestyle=":", linewidth=1, label=label)
    panel.set(xlabel="Units sampled", ylabel="Defectives found", xlim=(0, last + 0.5), ylim=(-0.5, top))
    whole_ticks(panel.xaxis)
    whole_ticks(panel.yaxis)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.suptitle(str(plan).capitalize(), fontsize=11)
    return figure
