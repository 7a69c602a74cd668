"""`lotproof prove`."""

import click

from .shared import command, options


@command("prove")
@click.argument("file", metavar="[CERTIFICATE | FUNCTION", type=options.FILE, required=False)
@click.argument("arguments", nargs=-1, metavar="NAME=VALUE...]")
@click.option("--folder", type=click.Path(file_okay=False), metavar="DIR", help="Write Claim.v, Proof.v and Check.v.")
@click.option("-o", "--output", type=options.OUTPUT, metavar="FILE.v", help="Write one file, for your own use.")
@options.digits(10)
@options.json
def prove_command() -> None:
    """Write a proof of a plan or a result, which Coq checks.

    \b
      lotproof prove
      lotproof prove minimum_plan p1=1% p2=5% --folder proof
      lotproof prove confidence_bounds found=3 n=132 --folder proof
      lotproof plan --aql 1% --ltpd 5% --certificate plan.json
      lotproof prove plan.json --folder proof

    Alone, it lists the functions. A reader need trust only Claim.v and Check.v, which are short. Writing them needs
    no Coq. Exits 1 if a certificate has a false statement.
    """
