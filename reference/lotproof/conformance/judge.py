"""The verdict on one answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..catalogue import CATALOGUE, Entry, written
from ..exact.decimals import formatted_with, parted
from ..exact.errors import LotproofError
from ..exact.parse import number, quoted
from ..exact.real import MAX_DIGITS, Real
from ..golden.case import Case
from ..reading.values.error_values import is_a_spreadsheets
from ..reading.values.lists import to_cell
from . import documented
from .causes import explanation, optima, standard, variables
from .digits import LEAST_NORMAL_DOUBLE, as_decimal, correct_digits, error, last_place, on_one_scale, shown_digits

RIGHT, UNDERFLOW, INPUT_ROUNDING, DOCUMENTED = PASSES = ("right", "underflow", "input rounding", "as documented")
WRONG, REFUSED, CRASHED, TIMED_OUT, NOT_RUN, BAD_ROW = FAILURES = (
    "wrong",
    "refused",
    "crashed",
    "timed out",
    "not run",
    "bad row",
)
KNOWN, UNSUPPORTED = "known failure", "unsupported"
OUTCOMES = (*PASSES, *FAILURES, KNOWN, UNSUPPORTED)

Results = Mapping[str, Any]


@dataclass(frozen=True)
class Rules:
    min_digits: int = 10
    as_printed: bool = False  # judge each value to the digits that it shows
    strict: bool = False  # make no allowance for doubles, or for a spreadsheet's own rules
    needs_digits: bool = False  # hold a value to min_digits, though it is judged as printed
    spreadsheet: bool = False  # counts may be truncated
    complete: bool = False  # what was not judged fails the run


@dataclass(slots=True)
class Judgement:
    """`digits` is the least over the real results; None where there are none, or they were not compared.

    `exponent` is the power of ten of the true value that has those digits, unless that value is 0.
    `shown` is the fewest significant digits of a real that was judged as printed, and is not exact.
    `missing` are the results that were left out.
    """

    outcome: str
    digits: int | None = None
    detail: str = ""
    cause: str = ""
    exponent: int | None = None
    shown: int | None = None
    missing: tuple[str, ...] = ()


def judge(case: Case, answer: Results, rules: Rules) -> Judgement:
    """Hold the results that a program gave against the truth. Results that it left out are not judged."""
    entry = CATALOGUE[case.function]
    answer = {name: answer[name] for name in entry.results if name in answer}
    if not answer:
        return Judgement(WRONG, detail=f"the answer has none of the results {', '.join(entry.results)}")
    if case.invalid:
        if rules.spreadsheet and not rules.strict and (whole := documented.truncated(case)):
            return _by_truncation(judge(whole, answer, rules), answer)
        if any(map(_holds_a_number, answer.values())):
            return Judgement(
                WRONG, detail=f"gave {_brief(answer)} for an invalid input", cause="inputs are not checked"
            )
        return Judgement(RIGHT)  # NaN is a refusal
    if entry.name == "mil105e_plan":
        if all(value is None for value in answer.values()):
            return judge_refusal(case, "no plan", rules)
        answer = standard.as_we_write_it(case.arguments, answer)
    elif entry.name == "mil414_plan":
        answer = variables.as_we_write_it(case.arguments, answer)
    precision = _precision(entry, answer, rules)
    stored = case.expected if rules.min_digits <= 45 and not rules.as_printed else None
    found = _compare(
        entry, answer, stored or written(entry(case.arguments), precision), rules, lambda: entry(case.arguments)
    )
    if found.outcome != WRONG:
        return found
    other = optima.standing(entry.name, case.arguments, answer)
    if other.results:  # a plan as good as ours is judged by its own values
        found = _compare(entry, answer, written(other.results, precision), rules, lambda: other.results or {})
        if found.outcome != WRONG:
            return found
    if not rules.strict and not rules.as_printed and _fits_rounded_inputs(entry, case, answer, rules, precision):
        return replace(found, outcome=INPUT_ROUNDING, detail="right for the inputs as doubles hold them")
    diagnosis, cause = (f"; {other.fault}", "") if other.fault else explanation.explain(entry, case.arguments, answer)
    return replace(found, detail=found.detail + diagnosis, cause=cause)


def _by_truncation(found: Judgement, answer: Results) -> Judgement:
    if not any(map(_holds_a_number, answer.values())):
        return Judgement(RIGHT)
    outcome = DOCUMENTED if found.outcome in PASSES else found.outcome
    return replace(
        found, outcome=outcome, detail=f"with its counts truncated{f', {found.detail}' * bool(found.detail)}"
    )


def with_what_is_missing(found: Judgement, case: Case, answer: Results) -> Judgement:
    """A result may be left out, but not beside a key that is not known, which may be that result misspelt."""
    entry = CATALOGUE[case.function]
    missing = tuple(name for name in entry.results if name not in answer and name not in case.arguments)
    if not missing or found.outcome not in PASSES:
        return found
    if unknown := [key for key in answer if key not in (*entry.results, *entry.remarks, *entry.arguments)]:
        detail = f"{', '.join(missing)} missing, beside the key {quoted(unknown[0])}, which is not known"
        return Judgement(WRONG, detail=detail, cause="a result under a key that is not known")
    return found if case.invalid else replace(found, missing=missing)


def _holds_a_number(value: object) -> bool:
    return any(map(_holds_a_number, value)) if isinstance(value, list) else as_decimal(value) is not None


def judge_refusal(case: Case, reason: object, rules: Rules) -> Judgement:
    if case.invalid:
        return Judgement(RIGHT)
    if is_a_spreadsheets(str(reason)) and documented.prescribes_an_error(case.function, case.arguments):
        cause = "a spreadsheet's documented error for a count that cannot occur"
        return Judgement(REFUSED if rules.strict else DOCUMENTED, detail=str(reason), cause=cause * rules.strict)
    if not rules.strict and _truth_for(CATALOGUE[case.function], case, _shortest, 5) == {}:
        return Judgement(INPUT_ROUNDING, detail="the inputs are invalid as doubles hold them")
    return Judgement(
        REFUSED, detail=str(reason)[:200], cause=explanation.explain_refusal(case.function, case.arguments)
    )


def _precision(entry: Entry, answer: Results, rules: Rules) -> int:
    """Digits enough to measure the answer: some more than it shows."""
    digits = max(15, rules.min_digits)
    for name in entry.reals:
        if (value := as_decimal(answer.get(name))) is not None:
            digits = max(digits, min(shown_digits(value), 45))
    return min(digits + 5, MAX_DIGITS)


def _compare(entry: Entry, answer: Results, true: Results, rules: Rules, reals: Callable[[], Results]) -> Judgement:
    """`true` has the results as text, and `reals` gives them to any number of digits."""
    exact_ones = [name for name in answer if name in entry.counts or true[name] is None]
    if wrong := [name for name in exact_ones if not _same_count(answer[name], true[name])]:
        return Judgement(WRONG, detail="; ".join(_contrast(name, answer[name], true[name]) for name in wrong))
    scores, faults, shown, underflow = [], [], list[int](), False
    for name in answer:
        if name in exact_ones:
            continue
        given, exact, lacking = on_one_scale(answer[name], true[name])
        score = correct_digits(given, exact, shown_digits(exact) if exact else max(rules.min_digits, 50))
        if rules.as_printed:
            passed = given is not None and _rounds_to(reals()[name], _with_places(given), exact)
            passed = passed and (score >= rules.min_digits or not rules.needs_digits)
            shown += [shown_digits(given) if given else 0] if given is not None and given != exact else []
        else:
            passed = score >= rules.min_digits
        if not passed and not rules.strict and given is not None and _underflows(given, exact):
            underflow = True
            continue
        scores.append((score, exact.adjusted() + lacking if exact else None))
        faults += [] if passed else [_contrast(name, answer[name], formatted_with(exact, lacking, ".17g"))]
    outcome = WRONG if faults else UNDERFLOW if underflow else RIGHT
    digits, exponent = min(scores, key=lambda each: each[0], default=(None, None))
    return Judgement(outcome, digits, "; ".join(faults), exponent=exponent, shown=min(shown, default=None))


def _with_places(given: Decimal) -> Decimal:
    """A bare 0 or 1 has lost its zeros. Taken as it stands, one of the two would be right for any probability."""
    return given.quantize(Decimal("0.01")) if given in (0, 1) and last_place(given) >= 0 else given


def _rounds_to(true: Any, given: Decimal, near: Decimal) -> bool:
    """Whether the true value, rounded at the last place that is shown, is what is shown."""
    if not near or near.adjusted() < last_place(given) - 1:
        return not given
    digits = near.adjusted() - last_place(given) + 1
    if digits > MAX_DIGITS - 1:
        return False
    # A printed tie may go either way, so half a unit is allowed; the edges are compared exactly.
    half = Decimal((0, (5,), last_place(given) - 1))
    gap = error(given, parted(true.digits(min(digits + 25, MAX_DIGITS)))[0])
    return gap < half or (gap == half and abs(true - Real(given)) <= Real(half))


def _underflows(given: Decimal, true: Decimal) -> bool:
    return bool(true) and max(true.copy_abs(), given.copy_abs()) < LEAST_NORMAL_DOUBLE


def _same_count(given: object, true: object) -> bool:
    if isinstance(true, list):
        return isinstance(given, list) and len(given) == len(true) and all(map(_same_count, given, true))
    if isinstance(true, bool):
        return str(given).lower() in (str(true).lower(), str(int(true)))
    return as_decimal(given) == true


def _contrast(name: str, given: object, true: object) -> str:
    return f"{name} should be {to_cell(true) or 'none'}, not {_brief(given)}"


def _brief(value: object) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{name} = {_brief(each)}" for name, each in value.items())
    return quoted(to_cell(value) or "nothing")[1:-1]


def _binary(value: Fraction) -> Fraction:
    return Fraction(float(value))


def _shortest(value: Fraction) -> Fraction:
    return number(float(value))


def _fits_rounded_inputs(entry: Entry, case: Case, answer: Results, rules: Rules, precision: int) -> bool:
    """Whether the answer is right for the nearest doubles.

    A count is excused only where a double cannot even tell which decimal was typed. Otherwise a lost
    tie is a wrong plan, and the program could have kept it.
    """
    for rounding in (_binary, _shortest):
        true = _truth_for(entry, case, rounding, precision)
        if true == {} and rounding is _shortest:
            return all(as_decimal(value) is None for value in answer.values())
        if true and _compare(entry, answer, true, rules, dict).outcome != WRONG:
            typed = _truth_for(entry, case, _shortest, 5) or written(entry(case.arguments), 5)
            if all(true[name] == typed[name] for name in entry.counts):
                return True
    return False


def _truth_for(entry: Entry, case: Case, rounding: Callable[[Fraction], Fraction], digits: int) -> Results | None:
    """The results for rounded inputs: None if rounding changes no input, and {} if it makes one invalid."""

    def mapped(value: Any, change: Callable[[Fraction], Fraction]) -> Any:
        if isinstance(value, list):
            return [mapped(item, change) for item in value]
        try:
            return change(number(value))
        except (LotproofError, OverflowError):  # a word, or a number too large for a double
            return value

    rounded = {name: mapped(value, rounding) for name, value in case.arguments.items()}
    if rounded == {name: mapped(value, Fraction) for name, value in case.arguments.items()}:
        return None
    try:
        return written(entry(rounded), digits)
    except LotproofError:
        return {}
