"""Exported proofs, checked by Coq."""

import shutil
import tempfile
from pathlib import Path

from lotproof import minimum_plan, verify_certificate
from lotproof.proving import files

from tests.coq.coqc import in_order
from tests.coq.requests import claim_from

from .timing import ms, seconds, show

REQUESTS = [
    "minimum_plan p1=1% p2=5%",
    "minimum_plan p1=1% p2=5% model=hypergeometric lot_size=1000",
    "minimum_plan p1=1% p2=5% model=poisson",
    "minimum_plan p1=1% p2=1.01%",
    "demonstration_plan p=5% confidence=95% expected=2%",
    "confidence_bounds found=3 n=132 sides=both",
    "mil105e_plan aql_percent=2.5 lot_size=5000 sampling=multiple",
    "critical_length i=100 f=0.1",
    "percent_defective q=1.33 samples=7",
]


def proofs_in_coq():
    if not shutil.which("coqc"):
        print("Coq is not installed, so its times are left out.\n")
        return
    rows = []
    for request in REQUESTS:
        claim = claim_from(request)
        with tempfile.TemporaryDirectory() as folder:
            for name, text in files.folder(claim).items():
                Path(folder, name).write_text(text)
            in_coq = seconds(lambda folder=folder: in_order(folder).check_returncode())
        rows.append((request, " and ".join(claim.rests_on) or "nothing", f"{in_coq:.1f}"))
    in_python = ms(seconds(verify_certificate, minimum_plan(0.01, 0.05).certificate.to_json()))
    note = f"One run each of the three files, which hold the whole theory. `verify` checks the first in {in_python} ms."
    show("Checking a proof", ("prove", "rests on", "coqc, s"), rows, note)
