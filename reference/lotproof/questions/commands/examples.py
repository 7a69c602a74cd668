"""`lotproof examples`: the sample files and the adapters, written to a folder."""

from dataclasses import dataclass
from pathlib import Path

from lotproof.exact.errors import InputError
from lotproof.questions import option_kinds
from lotproof.questions.answer import Answer, Data
from lotproof.questions.command import Command
from lotproof.questions.common_options import JsonOptions
from lotproof.questions.context import Context
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.shipped import EXAMPLES
from lotproof.writing.tables import Table

_COMMANDS_TO_TRY = {
    "plans.csv": "lotproof plan plans.csv",
    "lots.csv": "lotproof standard lots.csv --aql 1.0",
    "certificate.json": "lotproof verify certificate.json",
    "counts.csv": "lotproof chart counts.csv --p1 1.5% --p2 5.25%",
    "units.csv": "lotproof csp units.csv --f 0.2 --i 8",
    "tests.csv": "lotproof estimate tests.csv --lower 100",
    "answers.csv": "lotproof validate answers.csv --function binomial_sf",
    "adapters/adapter.py": "lotproof validate --grade everyday -- python adapters/adapter.py",
}


class Options(JsonOptions):
    folder = Option(
        [],
        option_kinds.Path(file=False, folder=True),
        label="Folder",
        help="The folder to write to. It is made if it does not exist.",
        required=True,
        restated=False,
    )


@dataclass(frozen=True, kw_only=True)
class ExamplesQuestion(Question):
    description = "writing the examples"

    folder: str

    def answer(self, context: Context) -> Answer:
        folder = Path(self.folder)
        samples = {
            path.relative_to(EXAMPLES).as_posix(): path.read_bytes()
            for path in sorted(EXAMPLES.rglob("*"))
            if path.is_file() and "__pycache__" not in path.parts
        }
        for name, content in samples.items():
            path = folder / name
            if path.exists() and path.read_bytes() != content:
                raise InputError(f"{path} exists, and is not the sample; nothing is written. Choose another folder")
        return Answer(
            headline=f"Wrote {len(samples)} files to {folder.resolve()}. In that folder, try:",
            details=[Table(("file", "command"), list(_COMMANDS_TO_TRY.items()))],
            data=Data({"folder": str(folder), "files": list(samples)}),
            files={str(folder / name): content for name, content in samples.items()},
            creates_folders=True,
        )


COMMAND = Command(
    name="examples",
    description=["No file that differs from its sample is replaced."],
    options=Options,
    choose=lambda given: given.build(ExamplesQuestion),
    on_page=False,
)
