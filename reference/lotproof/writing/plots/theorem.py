"""Where Theorem 3.1 fails: along c for one problem, and over (p1, p2) for many."""

from collections.abc import Sequence
from fractions import Fraction

from ...design.window import size_range
from ...plans.problem import Problem
from ...sylvester.gaps import Gaps
from ...sylvester.survey import Finding
from .canvas import ACCENT, FAINT, INK, Figure, panels, whole_ticks

_MOST_POINTS = 300


def windows_near(problem: Problem, found: Gaps) -> dict[int, tuple[int, int]]:
    """n_min and n_max by c, around the least feasible c and its gaps."""
    last = max(found.gaps, default=found.c_min)
    margin = max(12, (last - found.c_min) // 2)
    shown = range(max(found.c_min - margin, 0), last + margin + 1)
    numbers = sorted({*shown[:: len(shown) // _MOST_POINTS + 1], found.c_min, *found.gaps[:_MOST_POINTS]})
    windows = {c: size_range(problem, c) for c in numbers}
    return {c: (w.n_min, w.n_max) for c, w in windows.items() if w.n_max is not None and w.n_min is not None}


def window_plot(problem: Problem, found: Gaps) -> Figure:
    widths = {c: most - least for c, (least, most) in windows_near(problem, found).items()}
    figure, (axes,) = panels()
    axes.axhline(-0.5, color=INK, linewidth=0.6, linestyle="--")
    axes.plot(list(widths), list(widths.values()), color=FAINT, linewidth=1)
    for label, chosen, style in (
        ("feasible", [c for c in widths if widths[c] >= 0], {"marker": "o", "color": INK}),
        (
            r"infeasible, below $c_\min$",
            [c for c in widths if c < found.c_min],
            {"marker": "o", "color": INK, "mfc": "white"},
        ),
        (
            r"infeasible, above $c_\min$",
            [c for c in found.gaps if c in widths],
            {"marker": "X", "color": ACCENT, "ms": 10},
        ),
    ):
        if chosen:
            axes.plot(chosen, [widths[c] for c in chosen], linestyle="", label=label, **{"ms": 5, **style})
    levels = (problem.good.p, problem.bad.p, problem.alpha, problem.beta)
    title = r"$p_1$ = {:g}, $p_2$ = {:g}, $\alpha$ = {:g}, $\beta$ = {:g}".format(*map(float, levels))
    axes.set(xlabel="Acceptance number $c$", ylabel=r"$n_\max - n_\min$", title=f"{title} ({problem.good.model})")
    whole_ticks(axes.xaxis)
    whole_ticks(axes.yaxis)
    if widths:
        axes.legend(frameon=False)
    return figure


def sweep_map(findings: Sequence[Finding]) -> Figure:
    figure, (axes,) = panels(size=(6.0, 5.6))
    area = min(30, 30_000 / len(findings))
    for label, chosen, style in (
        ("the theorem holds", [f for f in findings if not f.gaps and not f.note], {"marker": ".", "color": FAINT}),
        ("it fails", [f for f in findings if f.gaps and not f.excess], {"marker": "o", "fc": "white", "ec": INK}),
        (
            "it fails, and the Fibonacci search misses",
            [f for f in findings if f.excess],
            {"marker": "s", "color": ACCENT},
        ),
    ):
        p1, p2 = ([100 * float(Fraction(getattr(f.question, name))) for f in chosen] for name in ("p1", "p2"))
        axes.scatter(p1, p2, s=area, linewidths=0.8, label=f"{label} ({len(chosen)})", **style)
    first = findings[0].question
    title = rf"Theorem 3.1 at $\alpha$ = {first.alpha}, $\beta$ = {first.beta} ({first.model})"
    axes.set(xlabel="Acceptable level $p_1$ (%)", ylabel="Rejectable level $p_2$ (%)", title=title)
    axes.legend(loc="lower right", frameon=False, fontsize=9)
    return figure
