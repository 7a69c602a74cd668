"""`lotproof simulate`."""

import click

from .chart import rounding_options
from .csp import design_options
from .estimate import freedom_option
from .shared import Listening, options
from .shared.terminal import say

run_options = options.together(
    click.option("--seed", type=click.IntRange(0), default=0, help="The same seed gives the same result."),
    options.digits(5, "Significant digits of the exact values."),
    options.formats,
)


@click.group("simulate", invoke_without_command=True)
@click.pass_context
def simulate_command(ctx: click.Context) -> None:
    """Run the papers' simulations, beside the exact values."""
    if ctx.invoked_subcommand is None:
        say(ctx.get_help())


@simulate_command.command(cls=Listening)
@options.points
@rounding_options("plus-half")
@click.option("--items", type=click.IntRange(1), default=10_500, help="Items made in one replication.")
@click.option("--shift", type=click.IntRange(1), default=8_750, help="The last item made at p1.")
@click.option("--replications", type=click.IntRange(1), default=2000)
@run_options
def chart() -> None:
    """Three control charts, as the level shifts from p1 to p2.

    All three watch the same items. The defaults are the study of Amado, Leavenworth and Scheaffer:
    p1 = 1.5% and p2 = 5.25%.
    """


@simulate_command.command(cls=Listening)
@design_options
@options.number("--p", required=True, help="The fraction defective of the line.")
@click.option("--units", type=click.IntRange(1), default=1_000_000, help="Units produced.")
@run_options
def csp() -> None:
    """A production line under CSP-1, with Murphy's critical length."""


@simulate_command.command(cls=Listening)
@options.number("--samples", default="7", help="N, the samples in a lot.")
@options.number("--replicates", default="2", help="n, the tests on a sample.")
@options.number("--product-sd", default="400")
@options.number("--testing-sd", default="200")
@options.number("--margin", default="512.69", help="The product's mean less the lower limit.")
@click.option("--replications", type=click.IntRange(2), default=5000)
@freedom_option
@run_options
def estimate() -> None:
    """Weed and Strawderman's six estimates of percent defective."""
