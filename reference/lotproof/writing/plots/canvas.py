"""What every figure shares: its size, its styles, and how it is saved. Doubles only place the ink."""

import io
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...exact.errors import InputError
from ...exact.optional import needed_for
from ..output import replacing

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Figure
else:
    Figure = Any  # matplotlib is imported only to draw

SUFFIXES = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}
ACCENT, INK, FAINT = "#b2182b", "#111111", "#c4c4c4"
_COLOURS = (INK, "#2166ac", ACCENT, "#4d9221", "#8c510a")
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (9, 2)))


def panels(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (6.5, 4.0), **sharing: Any
) -> tuple[Figure, list[Any]]:
    with needed_for("a plot"):
        from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)
    for each in axes:
        each.spines[["top", "right"]].set_visible(False)
        each.grid(color="#ececec", linewidth=0.6)
        each.set_axisbelow(True)
    return figure, axes


def line_style(k: int) -> dict[str, Any]:
    return {"color": _COLOURS[k % len(_COLOURS)], "linestyle": _DASHES[k % len(_DASHES)], "linewidth": 1.4}


def whole_ticks(axis: Any) -> None:
    from matplotlib.ticker import MaxNLocator

    axis.set_major_locator(MaxNLocator(integer=True))


def checked_suffix(path: str) -> str:
    if (suffix := Path(path).suffix.lower()) not in SUFFIXES:
        raise InputError(f"a plot is saved as {', '.join(SUFFIXES)}; {path} ends in none of them")
    return suffix


def rendered(figure: Figure, suffix: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=suffix[1:], dpi=200, metadata=SUFFIXES[suffix])
    return stream.getvalue()


def save(figure: Figure, path: str) -> None:
    with replacing(path) as stream:
        stream.write(rendered(figure, checked_suffix(path)))
