"""A printed table, regenerated. Its numbers keep the paper's units."""

from collections.abc import Sequence

from ...papers.audit import paper_tables
from .. import Answer, Asker, Errand, InputError, Plot, Word


class Reprint(Errand):
    """Each of `settings` is INPUT=VALUES."""

    name: str
    settings: Sequence[str] = ()
    plot: bool = False
    digits: int = 10

    def _answer(self, asker: Asker) -> Answer:
        table, *others = paper_tables(self.name)
        if others:
            raise InputError(f"name one table: {', '.join(each.name for each in (table, *others))}")
        if self.plot and not table.figure:
            raise InputError(f"{table.name} has no figure")
        if self.plot and self.settings:
            asker.warn("--set is not used in the figure, which is the paper's")
        asker.name_the_replaced([Word(each.partition("=")[0], "--set", each) for each in self.settings])
        rows = table.inputs(
            {key: values.split(",") for key, _, values in (each.partition("=") for each in self.settings)}
        )
        found = table.regenerate(asker.progress(rows, len(rows), "Computing"), self.digits)
        pairs = zip(found.records(), rows, strict=True)
        if not any("." in str(cell) and cell != row.get(name) for new, row in pairs for name, cell in new.items()):
            asker.unused("digits", "with a table of whole numbers")
        return Answer([found], figure=Plot(table.figure, {}) if self.plot and table.figure else None)
