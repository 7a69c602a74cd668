"""`lotproof theorem`."""

import click

from .shared import command, options


@command("theorem")
@options.points
@options.model
@click.option("--grid", metavar="LOW:HIGH:STEP", help="Sweep every p1 < p2 on this grid, such as 1%:50%:1%.")
@click.option("--random", type=click.IntRange(1), help="Sweep so many random pairs of levels up to 50%.")
@click.option("--seed", type=int, default=0, help="The seed of the random pairs.")
@click.option("-o", "--output", type=options.OUTPUT, help="The sweep's CSV; it is resumed.")
@click.option("--workers", type=click.IntRange(1, 1024), help="Processes for a sweep.  [default: all cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run the sweep on this Dask cluster (the dask extra).")
@options.plot
@options.digits(5)
@options.json
def theorem_command() -> None:
    """Decide Sylvester's Theorem 3.1, for one problem or many.

    The theorem says that every c above the least feasible one is feasible. With no options, this shows a
    counterexample.

    \b
      lotproof theorem --p1 37% --p2 48% --plot window.png
      lotproof theorem --grid 1%:50%:1% -o sweep.csv --plot map.png
    """
