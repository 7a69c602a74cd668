"""Each row of a file of answers, judged as the answer of a running program would be."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..catalogue import Entry
from ..exact.errors import InputError, LotproofError
from ..exact.parse import integer
from ..golden.case import GRADES, Case
from ..reading.formats.cells import as_shown, every_digit
from ..reading.roles import names
from ..reading.rows.sheet import Row
from ..reading.values.error_values import is_error
from ..reading.values.lists import LISTS, from_cell
from ..reading.values.numerals import FLAGS, is_plain
from . import documented, foreign
from .answers import Answers
from .judge import BAD_ROW, RIGHT, UNSUPPORTED, Judgement, Rules, judge, judge_refusal, with_what_is_missing
from .plain import plainly_right

_COUNTS = {*names.WHOLE, "sizes", "accept", "reject"}


def judged_rows(answers: Answers, rules: Rules) -> Iterator[tuple[Row, Case, Judgement, str]]:
    """Each row with its case, judgement and name. A row that cannot be judged is reported, and the rest go on."""
    rules, sheet = replace(rules, spreadsheet=rules.spreadsheet or answers.is_a_spreadsheets), answers.sheet
    plain = _plain_places(answers, rules)
    for row in sheet:
        if plain and (found := _plain_row(row, answers.entry, plain, rules)):
            yield row, *found, f"row {row.line}"
            continue
        grade = grade if (grade := row.text("grade")) in GRADES else "all"
        case, remarks = None, [row.text("id")]
        try:
            entry = _asked(answers, row)
            case = Case(entry.name, _with_whole_counts(_arguments(entry, row, answers.fixed)), grade)
            remarks += [entry.name] * (entry is not answers.entry)
            if sheet.trade_names and not row.text("id").startswith(f"{entry.name}-"):  # ours are fractions
                remarks.append(row.levels_as_read())
            if answers.across:
                remarks.append(f"{answers.across} = {row.text(answers.across)}")
            if answers.across and not any(map(row.text, answers.turned)):
                judgement = Judgement(UNSUPPORTED, detail="the cell has no answer")
            else:
                case, judgement = _judged(case, entry, row, answers.results, rules)
        except LotproofError as error:
            case, judgement = case or Case(answers.entry.name, {}, grade), Judgement(BAD_ROW, detail=str(error))
        remark = ", ".join(filter(None, remarks))
        yield row, case, judgement, f"row {row.line} ({remark})" if remark else f"row {row.line}"


def _plain_places(answers: Answers, rules: Rules) -> dict[str, int]:
    """The places of the arguments, in a table that has no more than those and one value, and has no units."""
    entry, sheet = answers.entry, answers.sheet
    has_more = answers.fixed or answers.across or sheet.places.keys() != {*entry.arguments, "value"}
    if (
        has_more
        or rules.as_printed
        or entry.name not in foreign.FUNCTIONS
        or any(map(sheet.unit, sheet.places.values()))
    ):
        return {}
    return {name: sheet.places[name] for name in entry.arguments}


def _plain_row(row: Row, entry: Entry, places: dict[str, int], rules: Rules) -> tuple[Case, Judgement] | None:
    try:
        arguments = {name: row.cells[place] for name, place in places.items()}
        answer = every_digit(row.text("value"))
        if not all(map(is_plain, arguments.values())) or len(answer) < 6:  # 1.234 may be thousands
            return None
        found = plainly_right(entry.function(**arguments), answer, rules.min_digits)
    except (IndexError, ArithmeticError, LotproofError):  # the long way says what is wrong
        return None
    return (Case(entry.name, _with_whole_counts(arguments), "all"), found) if found else None


def ids_as_typed(answers: Answers, row: Row, case: Case) -> set[str]:
    """A list of known failures may name a row by its cells as they stand: 17.0, or a workbook's 17 digits."""
    if not case.arguments:
        return set()
    entry = _asked(answers, row)
    return {Case(entry.name, _arguments(entry, row, answers.fixed, form)).id for form in (None, every_digit)}


def _arguments(
    entry: Entry, row: Row, fixed: Mapping[str, Any], form: Callable[[str], str] | None = None
) -> dict[str, Any]:
    cells = _cells(row, entry.arguments, form)
    return entry.arguments_of({**cells, **{name: cells.get(name) or fixed[name] for name in fixed}} if fixed else cells)


def _with_whole_counts(arguments: dict[str, Any]) -> dict[str, Any]:
    """17.0 is 17, so that a case has one id."""
    for name, value in arguments.items():
        if name in _COUNTS and (isinstance(value, list) or "." in value):
            arguments[name] = list(map(_whole, value)) if isinstance(value, list) else _whole(value)
    return arguments


def _whole(count: Any) -> Any:
    try:
        return str(integer(count, "a count")) if "." in str(count) and len(count) < 30 else count
    except (LotproofError, ValueError):  # the function says what is wrong with it
        return count


def _asked(answers: Answers, row: Row) -> Entry:
    entry, places = answers.entry, row.sheet.places
    if not answers.has_switches:
        return entry
    flags = [
        row.flag(name) if name in places else FLAGS.get(answers.fixed.get(name, "").lower())
        for name in foreign.switches(entry)
    ]
    with row.blamed():
        return foreign.switched(entry, *flags)


def _judged(case: Case, entry: Entry, row: Row, results: Sequence[str], rules: Rules) -> tuple[Case, Judgement]:
    if entry.set_by:  # an input is no answer
        results = [
            name for name in results if name in entry.own_results or (name not in case.arguments and row.text(name))
        ]
    answer = _cells(row, results, as_shown if rules.as_printed else every_digit)
    for name in filter(answer.get, entry.percents):
        answer[name] = answer[name].removesuffix("%")
    errors = {name: text for name in results if is_error(text := row.text(name))}
    is_refusal = all(answer[name] is None or name in errors for name in results)
    with row.blamed():
        is_tagged = "invalid" in row.text("tags").split() and _is_invalid(entry, case)
        if is_tagged or (rules.spreadsheet and not is_refusal and documented.truncated(case)):
            case = Case(case.function, case.arguments, case.grade, ("invalid",))
        if not is_refusal:
            found = judge(case, answer, rules)
            return case, with_what_is_missing(found, case, answer) if entry.set_by else found
        if case.invalid or (errors and _is_invalid(entry, case)):
            return case, Judgement(RIGHT)
        reason = next(iter(errors.values()), "the row has no answer")
        if reason.lower().endswith("nan"):  # as from a program, NaN is a wrong number
            return case, judge(case, answer, rules)
        entry(case.arguments)  # with no word from the program, a bad input is the row's fault
        return case, judge_refusal(case, reason, rules)


def _is_invalid(entry: Entry, case: Case) -> bool:
    """Whether the function refuses these inputs. An empty cell is no input, and proves nothing about the program."""
    try:
        entry(case.arguments)
    except InputError:
        return set(entry.required) <= set(case.arguments)
    return False


def _cells(row: Row, names: Sequence[str], form: Callable[[str], str] | None = None) -> dict[str, Any]:
    cells: dict[str, Any] = {}
    for name in filter(row.sheet.places.__contains__, names):
        if name not in LISTS:
            cells[name] = row.numeral(name, form)
        else:
            with row.blamed(name):
                cells[name] = from_cell(name, row.text(name)) if row.text(name) else None
    return cells
