"""`lotproof prove`."""

import click

from .shared import command, options


@command("prove")
@click.argument("file", metavar="CERTIFICATE", type=options.FILE)
@click.option("-o", "--output", type=options.OUTPUT, required=True, metavar="FILE.v", help="The proof to write.")
@options.json
def prove_command() -> None:
    """Write a proof, which Coq checks, that a plan is the minimum.

    \b
      lotproof plan --aql 1% --ltpd 5% --certificate plan.json
      lotproof prove plan.json -o plan.v
      coqc plan.v

    The file stands alone, and writing it needs no Coq. Exits 1 if the certificate has a false statement.
    """
