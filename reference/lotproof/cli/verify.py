"""`lotproof verify`."""

from __future__ import annotations

import click

from ..files import jsonio
from ..plans.certificate import verify_certificate
from . import common


@click.command("verify")
@click.argument("file", type=common.FILE)
@common.json_option
def verify_command(file: str, as_json: bool) -> int:
    """Check a certificate from `lotproof plan --certificate`.

    Each of its statements is recomputed; nothing is searched for. Exits 1 if one is false.
    """
    data = jsonio.load(file, common.warn)
    fault = verify_certificate(data)
    if as_json:
        proved = {} if fault else {"n": data["plan"]["n"], "c": data["plan"]["c"], "problem": data["problem"]}
        common.say_json({"valid": not fault, "fault": fault, **proved})
    elif fault:
        common.say(f"Rejected: {fault}.")
    else:
        problem = ", ".join(f"{name} = {value}" for name, value in data["problem"].items() if value is not None)
        common.say(f"Verified: n = {data['plan']['n']}, c = {data['plan']['c']} is the minimum plan for {problem}.")
    return int(bool(fault))
