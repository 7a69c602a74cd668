"""What the count in a sample shows about the lot."""

from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.distributions.bounds import confidence_bounds
from lotproof.distributions.models import implied_model
from lotproof.exact.errors import InputError
from lotproof.exact.formatting import outward
from lotproof.exact.parse import shown
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.bound.options import BoundOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.proof_offer import offer_proof
from lotproof.questions.question import Question
from lotproof.questions.records import optional
from lotproof.questions.wording import counted, percent

_METHODS = {"binomial": "binomial, Clopper-Pearson", "poisson": "Poisson", "hypergeometric": "hypergeometric"}


@dataclass(frozen=True, kw_only=True)
class BoundResult:
    id: str | None = optional()  # the label of a file's row
    found: int
    n: int | Fraction
    model: str
    lot_size: int | None = optional()
    confidence: Fraction
    sides: str
    lower: Real | None
    upper: Real | None
    sentence: str = ""


@dataclass(frozen=True, kw_only=True)
class BoundQuestion(Question):
    description = "the bound from one sample"

    found: int | None
    n: Fraction | None
    confidence: Fraction
    sides: str
    model: str | None
    lot_size: int | None
    digits: int

    def answer(self, context: Context) -> Answer:
        if self.found is None or self.n is None:
            raise InputError(
                f"give the count and the sample size, such as {Options.found} 3 {Options.n} 132; or a FILE of them"
            )
        result = self.bound(self.found, self.n)
        arguments = {
            "found": result.found,
            "n": result.n,
            "confidence": result.confidence,
            "lot_size": result.lot_size,
            "model": None if result.model == "binomial" else result.model,
            "sides": None if result.sides == "upper" else result.sides,
        }
        return Answer(
            headline=result.sentence,
            data=Data.of_result(result, self.digits, percents=("confidence", "lower", "upper")),
            inputs_shown="all",
            proofs=[offer_proof("confidence_bounds", arguments)],
        )

    def bound(self, found: int, n: Fraction) -> BoundResult:
        model = implied_model(self.model, self.lot_size)
        bounds = confidence_bounds(found, n, self.confidence, self.sides, model, self.lot_size)
        result = BoundResult(
            found=found,
            n=int(n) if n.denominator == 1 else n,
            model=model,
            lot_size=self.lot_size,
            confidence=self.confidence,
            sides=self.sides,
            lower=bounds.lower,
            upper=bounds.upper,
        )
        return replace(result, sentence=_sentence(result, self.digits))


def _sentence(result: BoundResult, digits: int) -> str:
    is_rate = result.model == "poisson"

    def written(bound: Real | None, up: bool) -> str:
        assert bound is not None
        text = outward(bound, digits, up) if is_rate else f"{outward(100 * bound, digits, up)}%"
        return f"{round(bound * result.lot_size)} units ({text})" if result.lot_size else text

    if result.sides == "both":
        interval = f"between {written(result.lower, up=False)} and {written(result.upper, up=True)}"
    elif result.sides == "upper":
        interval = f"at most {written(result.upper, up=True)}"
    else:
        interval = f"at least {written(result.lower, up=False)}"
    if result.lot_size:
        claim = f"{interval} of the lot of {result.lot_size} are defective"
    elif is_rate:
        claim = f"the rate is {interval} defects per unit"
    else:
        claim = f"the fraction defective is {interval}"
    found = counted(result.found, "defect" if is_rate else "defective")
    sides = "two-sided" if result.sides == "both" else "one-sided"
    return (
        f"With {found} in a sample of {shown(Fraction(result.n))}, {claim}, "
        f"at {percent(result.confidence)} confidence (exact {sides} bound; {_METHODS[result.model]})."
    )
