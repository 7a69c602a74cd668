"""Murphy's Figure 1."""

from fractions import Fraction

from ...continuous.approximation import coefficients
from ...exact.elementary import log
from .canvas import Figure, line_style, panels


def coefficients_plot() -> Figure:
    """a1 and a0 against K, as far as condition 3 allows."""
    figure, axes = panels(1, 2, size=(7.2, 3.8))
    for style, alpha in enumerate(map(Fraction, ("0.01", "0.05", "0.10"))):
        levels = [
            *(Fraction(k, 1000) for k in (20, 24, 30, 36, 44, 55, 70, 85, 100)),
            *((1 - alpha) * k / 48 for k in range(6, 49)),
        ]
        lines = [coefficients(-log(k), alpha) for k in levels]
        for panel, name in zip(axes, ("a1", "a0"), strict=True):
            values = [float(getattr(line, name)) for line in lines]
            panel.plot(
                [float(k) for k in levels], values, label=rf"$\alpha^*$ = {float(alpha):.2f}", **line_style(style)
            )
    for panel, name in zip(axes, ("$a_1$", "$a_0$"), strict=True):
        panel.set(xlabel=r"$K = f\,(1 - F^*)\,/\,F^*(1 - f)$", ylabel=name, xlim=(0, 1))
    axes[0].set_yscale("log")
    axes[0].minorticks_off()
    axes[0].set_yticks(ticks := [1, 2, 3, 5, 10, 20, 30, 50], map(str, ticks))
    axes[1].set_ylim(-1, 20)
    axes[0].legend(frameon=False)
    figure.suptitle(r"The critical length $n^* \approx a_1 i + a_0$", fontsize=11)
    return figure
