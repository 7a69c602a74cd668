"""A claim: its facts, and how hard Coq must work on each."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..exact.errors import LimitError
from .effort import Effort, bits_to_decide, effort_for
from .facts import Fact, Shown

MAX_SECONDS = 600
SECONDS_WITHOUT_AXIOMS = 6


@dataclass(frozen=True, eq=False)
class Claim:
    facts: Sequence[Fact]
    efforts: Sequence[Effort]
    on_machine_words: bool
    name: str = "the_claim_holds"

    @property
    def seconds(self) -> float:
        """A rough time for the check, without that of the theory."""
        return sum(effort.seconds(self.on_machine_words) for effort in self.efforts)

    @property
    def rests_on(self) -> list[str]:
        """The axioms of Coq's own libraries that `Print Assumptions` will list."""
        is_real = any(fact.is_real for fact in self.facts)
        return ["the standard real numbers"] * is_real + ["machine integers"] * self.on_machine_words

    @property
    def words(self) -> list[str]:
        return [line for fact in self.facts for line in fact.words]

    @property
    def shows(self) -> dict[str, Shown]:
        return {name: value for fact in self.facts for name, value in fact.shows.items()}

    @property
    def files(self) -> list[str]:
        """Those of the theory that its proof calls on."""
        names = [name for fact in self.facts for name in fact.files]
        return list(dict.fromkeys(["Series", "Tails", *names, *["MachineIntegers"] * self.on_machine_words]))

    def statement(self) -> str:
        """Indented, for the body of a definition or a theorem."""
        is_open = [len(self.facts) > 1 and ("/\\" in fact.text or "let " in fact.text) for fact in self.facts]
        texts = (
            f"({fact.text})".replace("\n", "\n ") if needs_brackets else fact.text
            for fact, needs_brackets in zip(self.facts, is_open, strict=True)
        )
        return "  " + " /\\\n".join(texts).replace("\n", "\n  ")

    def script(self) -> str:
        *first, last = (
            fact.tactic.replace("WORK", effort.in_coq(self.on_machine_words))
            for fact, effort in zip(self.facts, self.efforts, strict=True)
        )
        return "".join(f"  apply conj.\n  {{ {tactic}. }}\n" for tactic in first) + f"  {last}.\n"


def claim_of(facts: Sequence[Fact], patience: float = SECONDS_WITHOUT_AXIOMS) -> Claim:
    """Past a limit, this raises a LimitError at once. Machine integers serve where plain ones take too long."""
    within_the_limit([effort_for(fact.load, 8) for fact in facts])  # before the margins, which may be costly
    efforts = within_the_limit(list(map(_effort, facts)))
    return Claim(facts, efforts, sum(effort.seconds(False) for effort in efforts) > patience)


def _effort(fact: Fact) -> Effort:
    if (bits := bits_to_decide(fact.margins)) is None and fact.is_real:
        raise LimitError("this claim is an exact tie between real numbers, which Coq's intervals cannot decide")
    return effort_for(fact.load, bits)


def within_the_limit(efforts: list[Effort]) -> list[Effort]:
    if (seconds := sum(effort.seconds(True) for effort in efforts)) > MAX_SECONDS:
        terms, bits = sum(effort.terms + effort.steps for effort in efforts), max(effort.bits for effort in efforts)
        raise LimitError(
            f"Coq would need {terms:,} terms of {bits:,} bits, about {seconds:,.0f} s, which is past the "
            f"limit of {MAX_SECONDS} s"
        )
    return efforts
