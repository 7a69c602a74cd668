"""A figure's points, as panels that the page can draw. Each point brings the words that the pointer shows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ..exact.parse import shown
from ..exact.real import Real
from ..plans.problem import Problem
from ..questions import Answer, percent
from ..sylvester.gaps import Gaps
from ..writing.plots import curves, measurements, theorem
from ..writing.tables import in_percent, printable

Data = dict[str, Any]
Dot = tuple[float, float, str]

MOST_FIGURES = 6
_MARKS = {curves.PRODUCER: "producer", curves.CONSUMER: "consumer"}


def panels_of(answer: Answer) -> list[Data]:
    """None for a figure that only the command draws."""
    plots = {"": answer.figure} if answer.figure else dict(list(answer.figures.items())[:MOST_FIGURES])
    return [
        panel | {"title": printable(f"{part} {panel['title']}".strip())}
        for part, plot in plots.items()
        if plot.painter in _DRAWN
        for panel in _DRAWN[plot.painter](**plot.points)
    ]


def _panel(title: str, x: str, y: str, series: list[Data], from_zero: bool = True) -> Data:
    return {"title": title, "x": x, "y": y, "series": [each for each in series if each["dots"]], "from_zero": from_zero}


def _series(label: str, style: str, dots: Sequence[Dot]) -> Data:
    """The style is line, limit, dots, faults or mark."""
    return {"label": printable(label), "style": style, "dots": dots}


def _dot(x: Fraction | Real, y: Fraction | Real, x_scale: int = 1, y_scale: int = 1, is_share: bool = True) -> Dot:
    across, up = (
        shown(each) if isinstance(each, Fraction) and each.denominator < 10**4 else Real(each).digits(4)
        for each in (x, y)
    )
    across, up = (Real(text).digits(4) if "/" in text else text for text in (across, up))
    words = f"{in_percent(up) if is_share else up} at {in_percent(across) if x_scale == 100 else across}"
    return x_scale * float(across), y_scale * float(up), words


def _curves(
    levels: Sequence[Fraction],
    plans: Mapping[str, Sequence[Mapping[str, Real]]],
    marks: Sequence[curves.Mark],
    title: str,
) -> Iterator[Data]:
    for name, (label, scale) in curves.AXES.items():
        is_share = name in ("accepted", "aoq", "inspected")
        lines = [
            _series(
                plan, "line", [_dot(p, at[name], 100, scale, is_share) for p, at in zip(levels, points, strict=True)]
            )
            for plan, points in plans.items()
            if name in points[0]
        ]
        marked = [
            _series(_mark_in_words(words, point[1]), "mark", [_dot(*point, 100, scale, is_share)])
            for quantity, words, point in marks
            if quantity == name
        ]
        if lines:
            yield _panel(title, "Incoming quality p (%)", label, lines + marked)


def _mark_in_words(words: str, accepted: Fraction | Real) -> str:
    if words not in _MARKS:
        return words.replace("$", "").replace("^", "")
    return f"{_MARKS[words]}'s point, for a risk of {percent(1 - accepted if words == curves.PRODUCER else accepted)}"


def _acceptance(points: Sequence[curves.Point], marks: Mapping[str, curves.Point], axis: str, title: str) -> list[Data]:
    series = [_series("accepted", "line", [_dot(*point) for point in points])]
    series += [_series(words, "mark", [_dot(*point)]) for words, point in marks.items()]
    return [_panel(title.replace("\n", ", "), axis, curves.AXES["accepted"][0], series)]


def _window(problem: Problem, found: Gaps) -> list[Data]:
    windows = theorem.windows_near(problem, found)

    def dots(is_chosen: Callable[[int, int], bool]) -> list[Dot]:
        return [
            (c, most - least, f"c = {c} needs n >= {least} and n <= {most}")
            for c, (least, most) in windows.items()
            if is_chosen(c, most - least)
        ]

    series = [
        _series("feasible", "dots", dots(lambda _, width: width >= 0)),
        _series("infeasible, below the least c", "dots", dots(lambda c, _: c < found.c_min)),
        _series("a gap", "faults", dots(lambda c, _: c in found.gaps)),
    ]
    return [_panel("The window of n at each c", "Acceptance number c", "n_max - n_min", series, from_zero=False)]


def _measurements(values: Sequence[Fraction], limits: Mapping[str, Fraction], what: str, lot: str) -> Iterator[Data]:
    low, high = limits.get("lower", min(values)), limits.get("upper", max(values))
    line = measurements.normal_line(values)
    for title, axis, places, heights in (
        ("In order", "Piece", list(map(float, range(1, len(values) + 1))), values),
        ("Normal probability plot", "Normal score", measurements.normal_scores(len(values)), sorted(values)),
    ):
        dots = [(x, float(y), _short(y)) for x, y in zip(places, heights, strict=True)]
        is_inside = [low <= y <= high for y in heights]
        series = [
            _series(label, style, [dot for dot, inside in zip(dots, is_inside, strict=True) if inside == wanted])
            for label, style, wanted in ((what, "dots", True), ("outside the limits", "faults", False))
        ]
        ends = (places[0], places[-1]) if axis == "Piece" else (line[0][0], line[1][0])
        series += [
            _series(f"{side} limit", "limit", [(x, float(y), _short(y)) for x in ends]) for side, y in limits.items()
        ]
        series += [] if axis == "Piece" else [_series("normal", "line", [(x, y, "") for x, y in line])]
        yield _panel(title, axis, what, series, from_zero=False)


def _short(value: Fraction) -> str:
    return Real(value).digits(8) if "/" in shown(value) else shown(value)


_DRAWN: dict[Callable[..., Any], Callable[..., Any]] = {
    curves.curves_plot: _curves,
    curves.acceptance_against: _acceptance,
    theorem.window_plot: _window,
    measurements.measurements_plot: _measurements,
}
