"""A user's question, typed, and its answer as data. One file a question; `routes` says which options ask which.

These are the names that a question is written with.
"""

from ..exact.errors import InputError
from ..exact.parse import Number
from ..writing.tables import Table
from .answer import Answer, Plot, Record, one_result, sentences
from .asker import Asker, Word
from .question import Errand, Question
from .words import SHARES, percent

__all__ = ["SHARES", "Answer", "Asker", "Errand", "InputError", "Number", "Plot", "Question", "Record", "Table", "Word"]
__all__ += ["one_result", "percent", "sentences"]
