"""The sample files and the adapters, for a folder of the user's."""

from pathlib import Path

from ...shipped import EXAMPLES
from .. import Answer, Asker, Errand, InputError, Table

_TRIALS = {
    "plans.csv": "lotproof plan plans.csv",
    "lots.csv": "lotproof standard lots.csv --aql 1.0",
    "certificate.json": "lotproof verify certificate.json",
    "counts.csv": "lotproof chart counts.csv --p1 1.5% --p2 5.25%",
    "units.csv": "lotproof csp units.csv --f 0.2 --i 8",
    "tests.csv": "lotproof estimate tests.csv --lower 100",
    "answers.csv": "lotproof validate answers.csv --function binomial_sf",
    "adapters/adapter.py": "lotproof validate --grade everyday -- python adapters/adapter.py",
}


class Examples(Errand):
    folder: str

    def _answer(self, asker: Asker) -> Answer:
        folder = Path(self.folder)
        files = (path for path in sorted(EXAMPLES.rglob("*")) if path.is_file() and "__pycache__" not in path.parts)
        samples = {path.relative_to(EXAMPLES).as_posix(): path.read_bytes() for path in files}
        for name, content in samples.items():
            if (path := folder / name).exists() and path.read_bytes() != content:
                raise InputError(f"{path} exists, and is not the sample; nothing is written. Choose another folder")
        title = f"Wrote {len(samples)} files to {folder.resolve()}. In that folder, try:"
        return Answer(
            [Table(("file", "command"), list(_TRIALS.items()), title)],
            {"folder": str(folder), "files": list(samples)},
            files={str(folder / name): content for name, content in samples.items()},
            makes_folders=True,
        )
