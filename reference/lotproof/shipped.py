"""The data that ships with the package."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def _folder(in_a_checkout: str) -> Path:
    """A wheel carries each inside the package."""
    inside = _PACKAGE / Path(in_a_checkout).name
    return inside if inside.is_dir() else _PACKAGE.parents[1] / in_a_checkout


TABLES, COQ, EXAMPLES = map(_folder, ("tables", "proofs/coq", "docs/examples"))


def read_csv(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))
