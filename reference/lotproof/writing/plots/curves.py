"""Curves against the incoming quality: one panel a quantity, one line a plan."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...exact.real import Real, tight
from ...plans.problem import Problem
from .canvas import INK, Figure, line_style, panels

Point = tuple[Fraction | Real, Fraction | Real]
Mark = tuple[str, str, Point]  # the quantity whose panel it is in, its label, and where

PRODUCER, CONSUMER = r"$(p_1, 1-\alpha)$", r"$(p_2, \beta)$"

# Each quantity's axis, and the factor from its value to that axis.
AXES = {
    "accepted": ("Probability of acceptance", 1),
    "aoq": ("Average outgoing quality (%)", 100),
    "ati": ("Average total inspection", 1),
    "asn": ("Average sample number", 1),
    "inspected": ("Fraction inspected", 1),
    "actions": ("Special actions per 10,000 produced", 1),
}


def curves_plot(
    levels: Sequence[Fraction], plans: Mapping[str, Sequence[Mapping[str, Real]]], marks: Sequence[Mark], title: str
) -> Figure:
    """`plans` gives, under each plan's label, its quantities at each level."""
    names = [name for name in AXES if any(name in values[0] for values in plans.values())]
    figure, axes = panels(1, len(names), size=(max(3.6 * len(names), 6.0), 3.9))
    percents = [100 * float(p) for p in levels]
    handles, points, shapes = {}, {}, dict[str, str]()
    for name, panel in zip(names, axes, strict=True):
        label, factor = AXES[name]
        for k, (plan, values) in enumerate(plans.items()):
            if name in values[0]:
                (handles[plan],) = panel.plot(percents, [factor * _ink(at[name]) for at in values], **line_style(k))
        for _, words, (p, value) in (mark for mark in marks if mark[0] == name):
            shape = shapes.setdefault(words, "osD^"[len(shapes) % 4])
            (points[words],) = panel.plot(100 * _ink(p), factor * _ink(value), shape, mfc="white", color=INK, ms=5.5)
        panel.set(xlabel="Incoming quality $p$ (%)", ylabel=label, xlim=(0, percents[-1]))
        panel.set_ylim(0, panel.get_ylim()[1] * 1.03)
    handles |= points
    columns = min(len(handles), 2 * len(names) + 1 - 2 * (max(map(len, handles)) > 24))
    figure.legend(handles.values(), handles, loc="outside lower center", ncols=columns, frameon=False, handlelength=3)
    figure.suptitle(title, fontsize=11)
    return figure


def acceptance_against(points: Sequence[Point], marks: Mapping[str, Point], axis: str, title: str) -> Figure:
    """One curve against something other than a fraction defective."""
    figure, (panel,) = panels(size=(6.0, 3.9))
    panel.plot(*zip(*((_ink(x), _ink(accepted)) for x, accepted in points), strict=True), **line_style(0))
    for (words, point), shape in zip(marks.items(), "os", strict=False):
        panel.plot(*map(_ink, point), shape, mfc="white", color=INK, ms=5.5, label=words)
    panel.set(xlabel=axis, ylabel=AXES["accepted"][0], ylim=(0, 1.03))
    panel.margins(x=0)
    if marks:
        figure.legend(loc="outside lower center", ncols=2, frameon=False)
    figure.suptitle(title, fontsize=11)
    return figure


def design_marks(problem: Problem) -> list[Mark]:
    return [producer_mark(problem.good.p, problem.alpha), consumer_mark(problem.bad.p, problem.beta)]


def producer_mark(p1: Fraction, alpha: Fraction) -> Mark:
    return "accepted", PRODUCER, (p1, 1 - alpha)


def consumer_mark(p2: Fraction, beta: Fraction) -> Mark:
    return "accepted", CONSUMER, (p2, beta)


def _ink(value: Fraction | Real) -> float:
    return tight(value, 16).guess()
