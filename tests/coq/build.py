"""`python -m tests.coq.build FOLDER` writes the golden values, the errata and Figure 2 for Coq to check."""

import json
import re
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

from lotproof.proving.files import theorem

from . import errata, golden
from .coqc import LIBRARY

FILES, RECORD = 8, "checked.json"


def parts(claims):
    """A claim holds when each of its facts does, so a fact that many share is checked once."""
    facts = {}
    for name, claim in claims.items():
        for k, (fact, effort) in enumerate(zip(claim.facts, claim.efforts, strict=True)):
            part = replace(claim, facts=[fact], efforts=[effort], on_machine_words=True)
            facts.setdefault(fact.text, (re.sub(r"\W+", "_", f"{name}_{k}_{len(facts)}"), part))
    return list(facts.values())


def main(folder):
    outcomes, claims = golden.planned()
    confirmed, figure = errata.claims(), errata.figure_2()
    files = [[0, LIBRARY] for _ in range(FILES)]
    for name, part in sorted(parts(claims | confirmed | figure), key=lambda each: -each[1].seconds):
        lightest = min(files, key=lambda file: file[0])
        lightest[:] = lightest[0] + part.seconds + 0.03, f"{lightest[1]}\n{theorem(part, name)}"
    for k, (_, text) in enumerate(files, 1):
        (Path(folder) / f"Golden{k}.v").write_text(text)
    cells = sum(len(claim.facts) for claim in figure.values())
    (Path(folder) / RECORD).write_text(json.dumps({"golden": outcomes, "errata": list(confirmed), "figure_2": cells}))
    print("Golden cases:", dict(sum(outcomes.values(), Counter())))


if __name__ == "__main__":
    main(sys.argv[1])
