"""The standard's terms as people write them: an AQL in percent, an inspection level, a code letter."""

import re
from fractions import Fraction

from ..distributions.models import MODELS
from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number, quoted
from .tables import AQLS, LETTERS, LEVELS, code_letter

_LEVELS = {level.replace("-", ""): level for level in LEVELS} | {"1": "I", "2": "II", "3": "III"}


def aql_column(aql_percent: Number) -> str:
    """The AQL as it heads a column. 1, "1.0" and "1%" are the same."""
    wanted = parse.number(aql_percent, "aql_percent") * (100 if parse.has_unit(aql_percent) else 1)
    below, above = [aql for aql in AQLS if Fraction(aql) <= wanted], [aql for aql in AQLS if Fraction(aql) > wanted]
    if below and Fraction(below[-1]) == wanted:
        return below[-1]
    if below and above:
        nearest = f"its neighbours are {below[-1]} and {above[0]}"
    else:
        nearest = f"they run from {AQLS[0]} to {AQLS[-1]}"
    raise InputError(f"MIL-STD-105E has no AQL of {quoted(wanted)[1:-1]} percent; {nearest}")


def inspection_level(level: str | int) -> str:
    """II, "ii", "GII", "General II" and 2 are the same, as are "S-1" and "s1"."""
    if level in LEVELS:
        return str(level)
    word = re.sub(r"^(?:GENERAL|G|LEVEL|SPECIAL(?=S))+", "", re.sub(r"[\s_-]", "", str(level).upper()))
    if word not in _LEVELS:
        raise InputError(f"level must be one of {', '.join(LEVELS)}, not {quoted(level)}")
    return _LEVELS[word]


def chosen_letter(lot_size: Number | None, level: str | int, letter: str | None) -> str:
    """The letter that is given, or else that of the lot size at this level."""
    level = inspection_level(level)
    of_lot = None if lot_size is None else code_letter(parse.count(lot_size, "lot_size", 2), level)
    if letter is None:
        if of_lot is None:
            raise InputError("give lot_size, or the code letter")
        return of_lot
    if (word := str(letter).strip().upper()) not in list(LETTERS[:-1]):
        raise InputError(f"letter must be one of {', '.join(LETTERS[:-1])}, not {quoted(letter)}")
    if of_lot not in (None, word) and level != "II":
        raise InputError(f"a lot of {lot_size} at level {level} has the letter {of_lot}, not {word}; give one of them")
    return word


def counts_defects(aql: str) -> bool:
    """An AQL above 10 is in defects per hundred units. One up to 10 may be that, or a percent defective."""
    return Fraction(aql) > 10


def model_at(aql: str, model: str | None) -> str:
    if model is None:
        return "poisson" if counts_defects(aql) else "binomial"
    if (model := parse.choice(model, "model", MODELS)) != "poisson" and counts_defects(aql):
        raise InputError(f"an AQL of {aql} counts defects per hundred units, so its model is poisson, not {model}")
    return model
