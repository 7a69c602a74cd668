"""An answer's plots, as panels that the page can draw. Each point carries the words that the pointer shows for it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.plans.problem import Problem
from lotproof.questions.answer import Answer
from lotproof.questions.wording import percent
from lotproof.sylvester.gaps import Gaps
from lotproof.writing.plots import curves, measurements, theorem
from lotproof.writing.tables import in_percent, printable

MAX_PLOTS = 6
_PARTIES = {curves.PRODUCER: "producer", curves.CONSUMER: "consumer"}
_SHOWN_AS_PERCENT = ("accepted", "aoq", "inspected")


class Dot(NamedTuple):
    x: float
    y: float
    words: str


@dataclass(frozen=True)
class Series:
    label: str
    style: str  # line, limit, dots, faults or mark
    dots: Sequence[Dot]


@dataclass(frozen=True)
class Panel:
    title: str
    x: str  # the labels of the axes
    y: str
    series: Sequence[Series]
    from_zero: bool = True


def panels_of(answer: Answer) -> list[dict[str, Any]]:
    """The panels as JSON. A plot that only the command can draw has none."""
    panels = []
    for plot in answer.plots[:MAX_PLOTS]:
        if plot.function not in _PANELS_OF:
            continue
        for panel in _PANELS_OF[plot.function](**plot.arguments):
            series = [replace(each, label=printable(each.label)) for each in panel.series if each.dots]
            title = printable(f"{plot.name} {panel.title}".strip())
            panels.append(asdict(replace(panel, title=title, series=series)))
    return panels


def _decimal(value: Fraction | Real) -> str:
    """A short decimal in full, and anything else to four digits."""
    if isinstance(value, Fraction) and value.denominator < 10**4 and "/" not in shown(value):
        return shown(value)
    return Real(value).digits(4)


def _dot(x: Fraction | Real, y: Fraction | Real, x_scale: int = 1, y_scale: int = 1, is_share: bool = True) -> Dot:
    x_text = _decimal(x)
    y_text = _decimal(y)
    words = f"{in_percent(y_text) if is_share else y_text} at {in_percent(x_text) if x_scale == 100 else x_text}"
    return Dot(x_scale * float(x_text), y_scale * float(y_text), words)


def _curve_panels(
    levels: Sequence[Fraction],
    plans: Mapping[str, Sequence[Mapping[str, Real]]],
    marks: Sequence[curves.Mark],
    title: str,
) -> list[Panel]:
    """A panel for each quantity that some plan has."""
    panels = []
    for quantity, (axis, scale) in curves.AXES.items():
        is_share = quantity in _SHOWN_AS_PERCENT
        series = []
        for plan, points in plans.items():
            if quantity in points[0]:
                dots = [_dot(p, point[quantity], 100, scale, is_share) for p, point in zip(levels, points, strict=True)]
                series.append(Series(plan, "line", dots))
        if not series:
            continue
        for marked_quantity, label, (x, y) in marks:
            if marked_quantity == quantity:
                series.append(Series(_mark_in_words(label, y), "mark", [_dot(x, y, 100, scale, is_share)]))
        panels.append(Panel(title, "Incoming quality p (%)", axis, series))
    return panels


def _mark_in_words(label: str, accepted: Fraction | Real) -> str:
    if label not in _PARTIES:
        return label.replace("$", "").replace("^", "")  # matplotlib's marks for mathematics
    risk = 1 - accepted if label == curves.PRODUCER else accepted
    return f"{_PARTIES[label]}'s point, for a risk of {percent(risk)}"


def _acceptance_panels(
    points: Sequence[curves.Point], marks: Mapping[str, curves.Point], axis: str, title: str
) -> list[Panel]:
    series = [Series("accepted", "line", [_dot(x, y) for x, y in points])]
    series += [Series(label, "mark", [_dot(x, y)]) for label, (x, y) in marks.items()]
    return [Panel(title.replace("\n", ", "), axis, curves.AXES["accepted"][0], series)]


def _window_panels(problem: Problem, found: Gaps) -> list[Panel]:
    dots = [
        Dot(c, n_max - n_min, f"c = {c} needs n >= {n_min} and n <= {n_max}")
        for c, (n_min, n_max) in theorem.windows_near(problem, found).items()
    ]
    series = [
        Series("feasible", "dots", [dot for dot in dots if dot.y >= 0]),
        Series("infeasible, below the least c", "dots", [dot for dot in dots if dot.x < found.c_min]),
        Series("a gap", "faults", [dot for dot in dots if dot.x in found.gaps]),
    ]
    return [Panel("The window of n at each c", "Acceptance number c", "n_max - n_min", series, from_zero=False)]


def _measurement_panels(values: Sequence[Fraction], limits: Mapping[str, Fraction], what: str, lot: str) -> list[Panel]:
    def series_of(xs: Sequence[float], ys: Sequence[Fraction], ends: Sequence[float]) -> list[Series]:
        """The values within the limits and outside them, and each limit as a line between the two ends."""
        inside = []
        outside = []
        for x, y in zip(xs, ys, strict=True):
            dot = Dot(x, float(y), _measurement(y))
            if limits.get("lower", y) <= y <= limits.get("upper", y):
                inside.append(dot)
            else:
                outside.append(dot)
        series = [Series(what, "dots", inside), Series("outside the limits", "faults", outside)]
        for side, limit in limits.items():
            series.append(Series(f"{side} limit", "limit", [Dot(x, float(limit), _measurement(limit)) for x in ends]))
        return series

    positions = [float(position) for position in range(1, len(values) + 1)]
    in_order = series_of(positions, values, ends=(positions[0], positions[-1]))
    normal_line = [Dot(x, y, "") for x, y in measurements.normal_line(values)]
    on_normal_paper = series_of(measurements.normal_scores(len(values)), sorted(values), [dot.x for dot in normal_line])
    on_normal_paper.append(Series("normal", "line", normal_line))
    return [
        Panel("In order", "Piece", what, in_order, from_zero=False),
        Panel("Normal probability plot", "Normal score", what, on_normal_paper, from_zero=False),
    ]


def _measurement(value: Fraction) -> str:
    return Real(value).digits(8) if "/" in shown(value) else shown(value)


# For each function that draws a plot, the one that takes the same arguments and gives its panels.
_PANELS_OF: dict[Callable[..., Any], Callable[..., list[Panel]]] = {
    curves.curves_plot: _curve_panels,
    curves.acceptance_against: _acceptance_panels,
    theorem.window_plot: _window_panels,
    measurements.measurements_plot: _measurement_panels,
}
