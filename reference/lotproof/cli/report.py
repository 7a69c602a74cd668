"""`lotproof report`."""

import click

from .shared import command, options


@command("report")
@click.option("-o", "--output", type=options.OUTPUT, default="lotproof-report.html", help="The page to write.")
@options.json
def report_command() -> None:
    """Write the audit, errata, claims and figures as one web page.

    The page needs no other file and no network. The exit status is that of `lotproof audit`.
    """
