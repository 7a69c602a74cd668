"""Whether stored golden tables have their checksums and their true values."""

from pathlib import Path

from ...golden import tables
from .. import Answer, Asker, Errand, sentences


class GoldenCheck(Errand):
    folder: str | None = None

    def _answer(self, asker: Asker) -> Answer:
        folder = Path(self.folder or tables.GOLDEN)
        manifest = tables.read_manifest(folder)
        names = asker.progress(manifest["tables"], checked := len(manifest["tables"]), "Checking")
        faults = [fault for name in names for fault in tables.faults(folder, name, manifest)]
        words = sentences(*faults, f"Tables checked: {checked}. Faults: {len(faults) or 'none'}.")
        return Answer([words], {"passed": not faults, "tables": checked, "faults": faults}, agrees=not faults)
