"""Any function of the catalogue, to any number of digits."""

from collections.abc import Sequence

from ...catalogue import Entry, written
from ...conformance import foreign
from ...exact.parse import quoted
from ...exact.real import Real
from ...reading import headers
from ...reading.cells import from_cell, to_cell
from .. import Answer, Asker, Errand, InputError, sentences


class Evaluate(Errand):
    """Each of `arguments` is NAME=VALUE, under any name that a column may have."""

    function: str
    arguments: Sequence[str] = ()
    digits: int = 30

    def _answer(self, asker: Asker) -> Answer:
        entry = foreign.entry_named(self.function)
        values = entry(given := named_arguments(entry, self.arguments, asker))
        results = written(values, self.digits)
        if not any(isinstance(value, Real) for value in values.values()):
            asker.unused("digits", "with results that are whole numbers")
        lines = [f"{name} = {to_cell(value) or 'none'}" for name, value in results.items()]
        words = sentences(*([results["value"]] if list(results) == ["value"] else lines))
        if entry.name != "tolerance_factor":
            return Answer([words], results)
        sides = str(given.get("sides") or "upper").strip().lower()  # the bare number stays, for programs that read it
        other = "" if sides == "both" else "; for an interval with two ends, add sides=both"
        news = f"This is the {'one' if other else 'two'}-sided factor{other}."
        return Answer([words], results | {"sides": sides}, news=[news])


def named_arguments(entry: Entry, arguments: Sequence[str], asker: Asker) -> dict[str, object]:
    wanted, named = headers.Wanted([], entry.arguments, foreign.second_names(entry)), dict[str, object]()
    for argument in arguments:
        called, equals, value = argument.partition("=")
        if not equals:
            raise InputError(f"write an argument as name=value, not {quoted(argument)}")
        name = called.replace("-", "_")
        if name not in entry.arguments and len(name) > 1:  # a lone letter means too many things
            name = next(iter(headers.matches([called], wanted)), name)
        if name in named:
            raise InputError(f"the argument {quoted(name)} is given twice")
        asker.note(name, called, value)
        named[name] = from_cell(name, value)
    asker.bare.clear()  # a program reads this answer as it stands
    return named
