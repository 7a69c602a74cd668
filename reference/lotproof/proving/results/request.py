"""A call of a function, which has checked its arguments and given its results."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from ...distributions.models import model_for
from ...exact import parse
from ...plans.quality import Quality, quality_of
from ..facts import Fact, has_digits
from ..terms import Term, constant


class Request(NamedTuple):
    function: str
    given: Mapping[str, Any]
    results: Mapping[str, Any]
    digits: int

    def number(self, name: str) -> Fraction:
        return parse.number(self.given[name], name)

    def term(self, name: str) -> Term:
        return constant(self.number(name))

    def whole(self, name: str) -> int:
        return parse.integer(self.given[name], name)

    @property
    def model(self) -> str:
        return model_for(self.given.get("model", "binomial"), self.given.get("lot_size"))

    @property
    def lot(self) -> int:
        """Its size, where the model is the finite one."""
        return self.whole("lot_size") if self.model == "hypergeometric" else 0

    @property
    def quality(self) -> Quality:
        return quality_of(self.number("p"), self.model, self.lot)

    def has_digits(self, term: Term, subject: str, name: str = "value") -> Fact:
        return has_digits(term, self.results[name], self.digits, subject, name)


class Provable(NamedTuple):
    functions: str
    claims: str  # in a few words, for the list
    state: Callable[[Request], list[Fact]]


def in_words(quality: Quality) -> str:
    if quality.lot_size:
        return f"a lot of {quality.lot_size} that holds {quality.defectives} defectives"
    return f"a lot at p = {parse.shown(quality.p)}, in the {quality.model} model"
