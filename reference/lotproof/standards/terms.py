"""A standard's terms as people write them: an AQL in percent, an inspection level, a code letter."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..distributions.models import MODELS
from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number, quoted
from .tables import AQLS, LETTERS, LEVELS, code_letter

_ROMAN = {"1": "I", "2": "II", "3": "III", "4": "IV", "5": "V"}


class Terms(NamedTuple):
    name: str
    aqls: Sequence[str]
    levels: Sequence[str]
    usual_level: str
    letters: str
    least_lot: int
    code_letter: Callable[[int, str], str]

    def aql_column(self, aql_percent: Number) -> str:
        """The AQL as it heads a column. 1, "1.0" and "1%" are the same."""
        wanted = parse.number(aql_percent, "aql_percent") * (100 if parse.has_unit(aql_percent) else 1)
        below = [aql for aql in self.aqls if Fraction(aql) <= wanted]
        if below and Fraction(below[-1]) == wanted:
            return below[-1]
        if 0 < len(below) < len(self.aqls):
            nearest = f"its neighbours are {below[-1]} and {self.aqls[len(below)]}"
        else:
            nearest = f"they run from {self.aqls[0]} to {self.aqls[-1]}"
        raise InputError(f"{self.name} has no AQL of {quoted(wanted)[1:-1]} percent; {nearest}")

    def inspection_level(self, level: str | int) -> str:
        """II, "ii", "GII", "General II" and 2 are the same, as are "S-1" and "s1"."""
        if level in self.levels:
            return str(level)
        word = re.sub(r"^(?:GENERAL|G|LEVEL|SPECIAL(?=S))+", "", re.sub(r"[\s_-]", "", str(level).upper()))
        for each in self.levels:
            if each.replace("-", "") == _ROMAN.get(word, word):
                return each
        raise InputError(f"level must be one of {', '.join(self.levels)}, not {quoted(level)}")

    def chosen_letter(self, lot_size: Number | None, level: str | int, letter: str | None) -> str:
        """The letter that is given, or else that of the lot size at this level."""
        level = self.inspection_level(level)
        lot = None if lot_size is None else parse.count(lot_size, "lot_size", self.least_lot)
        of_lot = None if lot is None else self.code_letter(lot, level)
        if letter is None:
            if of_lot is None:
                raise InputError("give lot_size, or the code letter")
            return of_lot
        if (word := str(letter).strip().upper()) not in list(self.letters):
            raise InputError(f"letter must be one of {', '.join(self.letters)}, not {quoted(letter)}")
        if of_lot not in (None, word) and level != self.usual_level:
            raise InputError(f"a lot of {lot} at level {level} has the letter {of_lot}, not {word}; give one of them")
        return word


MIL_STD_105E = Terms("MIL-STD-105E", AQLS, LEVELS, "II", LETTERS[:-1], 2, code_letter)
aql_column, inspection_level = MIL_STD_105E.aql_column, MIL_STD_105E.inspection_level
chosen_letter = MIL_STD_105E.chosen_letter


def counts_defects(aql: str) -> bool:
    """An AQL above 10 is in defects per hundred units. One up to 10 may be that, or a percent defective."""
    return Fraction(aql) > 10


def model_at(aql: str, model: str | None) -> str:
    if model is None:
        return "poisson" if counts_defects(aql) else "binomial"
    if (model := parse.choice(model, "model", MODELS)) != "poisson" and counts_defects(aql):
        raise InputError(f"an AQL of {aql} counts defects per hundred units, so its model is poisson, not {model}")
    return model
