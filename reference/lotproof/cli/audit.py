"""`lotproof audit`."""

import click

from .shared import command, options


@command("audit")
@click.argument("name", metavar="[TABLE]", required=False)
@options.flag("--all-cells", help="List the cells that agree too.")
@options.formats
def audit_command() -> None:
    """Hold the printed tables against recomputed values.

    TABLE is a name from `lotproof table`, or an author's. Each printed cell agrees, is off in the last
    place, is an erratum, follows from another erratum, is not reproducible by the stated method, is likely
    damage to the scan, or is unreadable. Exits 0 when the disagreements are exactly the recorded errata.
    """
