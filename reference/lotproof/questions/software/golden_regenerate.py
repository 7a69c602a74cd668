"""Every golden table, computed afresh."""

from pathlib import Path

from ...catalogue import CATALOGUE
from ...golden import tables
from .. import Answer, Asker, Errand


class GoldenRegenerate(Errand):
    folder: str

    def _answer(self, asker: Asker) -> Answer:
        functions = asker.progress(CATALOGUE, len(CATALOGUE), "Computing")
        return into_folder(self.folder, tables.files(map(tables.regenerated, functions), tables.DIGITS))


def into_folder(folder: str, texts: dict[str, str]) -> Answer:
    files = {str(Path(folder, name)): text for name, text in texts.items()}
    return Answer(files=files, makes_folders=True, news=[f"Wrote {len(texts)} files to {Path(folder)}"])
