"""A verdict for the terminal, as JSON, as JUnit XML and as a list of ids. Each is produced piece by piece."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from html import escape

from ...reading.values.lists import to_cell
from ...reading.wording import some
from ...writing.tables import Table, as_terminal, printable, text
from ..judge import BAD_ROW, FAILURES, KNOWN, OUTCOMES, REFUSED, UNSUPPORTED, WRONG
from .failures import Group, Record
from .provenance import criterion
from .tally import Verdict

LISTED_ROWS = 5
_FEW = 3


def scoreboard(verdict: Verdict) -> Table:
    groups = verdict.groups()
    tried = {group["function"] for group in groups if set(group["outcomes"]) != {UNSUPPORTED}}
    seen = [outcome for outcome in OUTCOMES if verdict.outcomes[outcome]]
    rows = [
        [
            group["function"],
            group["grade"],
            *map(group["outcomes"].get, seen),
            group["least_digits"],
            group["median_digits"],
        ]
        for group in groups
        if group["function"] in tried
    ]
    untried = len({group["function"] for group in groups} - tried)
    notes = [f"{untried} unsupported function(s) are not shown."] * bool(untried)
    return Table(("function", "grade", *seen, "least digits", "median digits"), rows, notes=notes)


def opening(verdict: Verdict) -> list[str]:
    subject, *others = verdict.provenance.lines()
    return [subject, *map(str, verdict.tables), *others, criterion(verdict.rules)]


def name(record: Record) -> str:
    """A row of a file has its case's id too, by which it can be listed as known."""
    return str(record["id"] if record["case"] in record["id"] else f"{record['id']}, {record['case']}")


def inputs(record: Record) -> str:
    return ", ".join(f"{argument} = {to_cell(value)}" for argument, value in record["args"].items())


def described(group: Group) -> list[str]:
    """Its heading, its smallest case, and the commands that show that case."""
    record = group.smallest
    more = f" and {group.failures - len(group.first)} more" * (group.failures > len(group.first))
    where = f", in {', '.join(group.functions)}" if record["cause"] else ""
    return [
        f"{group.cause}: {group.failures} failure{'s' * (group.failures > 1)}{where}",
        f"The smallest is {name(record)}, with {inputs(record) or 'no inputs'}: {record['detail']}",
        *[f"They are {', '.join(group.first)}{more}."] * (group.failures > 1),
        *(f"{label}: {record[label]}" for label in ("reproduce", "truth") if label in record),
    ]


def finding(record: Record) -> str:
    return str(record["detail"] + f" (likely: {record['cause']})" * bool(record["cause"]))


def heading(verdict: Verdict) -> str:
    return ("PASS" if verdict.passed() else "FAIL") + " (partial)" * (verdict.is_partial() and verdict.passed())


def conclusion(verdict: Verdict) -> str:
    counts = ", ".join(f"{count} {outcome}" for outcome, count in verdict.counts().items() if count)
    left = "; ".join(not_judged(verdict))
    partial = f" {'Not' if verdict.passed() else 'It is partial; not'} judged: {left}." * bool(left)
    return f"{heading(verdict)}: {counts or 'no cases'} (reals judged {_standard(verdict)}).{partial}"


def _standard(verdict: Verdict) -> str:
    rules, fewest = verdict.rules, verdict.fewest_digits
    if not rules.as_printed:
        return f"to {rules.min_digits} digits"
    least = "" if fewest is None else f", at the fewest {fewest} significant digit{'s' * (fewest != 1)}"
    return f"to the digits shown{least}" + f"; {rules.min_digits} are needed" * rules.needs_digits


def not_judged(verdict: Verdict) -> Iterator[str]:
    if unsupported := verdict.unsupported():
        yield f"{unsupported.total()} case(s) of {some(unsupported, most=_FEW)}"
    if verdict.missing:
        yield some((f"{', '.join(names)} of {function}" for function, names in verdict.missing.items()), "; ", _FEW)
    if verdict.untried:
        yield f"all of {some(verdict.untried, most=_FEW)}"


def details(verdict: Verdict, every_case: bool) -> Iterator[str]:
    """The failures, the cases and the scoreboard for a terminal, with a blank line between one part and the next."""
    for position, part in enumerate(_parts(verdict, every_case)):
        if position:
            yield "\n"
        yield from part


def _parts(verdict: Verdict, every_case: bool) -> Iterator[Iterable[str]]:
    if groups := verdict.by_cause():
        yield _lines(["Failures by likely cause:"])
    for first, *lines in map(described, groups):
        yield _lines([first, *(f"  {line}" for line in lines)])
    if verdict.outcomes[KNOWN]:
        known = (record for record in verdict.cases() if record["outcome"] == KNOWN)
        yield _lines(["Known failures, excused:", *(f"  {name(record)}: {finding(record)}" for record in known)])
    if every_case or is_short(verdict):
        yield _every_case(verdict, with_causes=not is_short(verdict))
    table = scoreboard(verdict)
    if not every_case and len(table.rows) > _FEW:
        failing = {function for group in groups for function in group.functions}
        table = replace(table, rows=[row for row in table.rows if row[0] in failing])
    if table.rows:
        yield [as_terminal(table)]


def is_short(verdict: Verdict) -> bool:
    """Whether this is a file whose rows are all listed."""
    return bool(verdict.provenance.file) and verdict.outcomes.total() <= LISTED_ROWS


def _lines(lines: list[str]) -> list[str]:
    return [printable(line) + "\n" for line in lines]


def _every_case(verdict: Verdict, with_causes: bool) -> Iterator[str]:
    width = max((len(record["id"]) for record in verdict.cases()), default=0)
    yield f"{'':{width}}  digits  verdict\n"
    for record in verdict.cases():
        line = f"{record['id']:{width}}  {text(record['digits']):>6}  {record['outcome']}"
        yield (
            printable(f"{line}: {finding(record) if with_causes else record['detail']}" if record["detail"] else line)
            + "\n"
        )


def as_ids(verdict: Verdict) -> Iterator[str]:
    """Every failure, as --known reads it."""
    for record in verdict.cases():
        if record["outcome"] in (*FAILURES, KNOWN) and record["outcome"] != BAD_ROW:
            yield printable(f"{record['case']}  # {inputs(record)}"[:200]) + "\n"


def as_json(verdict: Verdict) -> Iterator[str]:
    summary = {
        "title": conclusion(verdict),
        "outcome": "pass" if verdict.passed() else "fail",
        "passed": verdict.passed(),
        "partial": verdict.is_partial(),
        "not_judged": {
            "unsupported": verdict.unsupported(),
            "results": {function: list(names) for function, names in verdict.missing.items()},
            "functions": verdict.untried,
        },
        "fewest_digits": verdict.fewest_digits,
        "provenance": asdict(verdict.provenance),
        "rules": asdict(verdict.rules),
        "tables": list(map(asdict, verdict.tables)),
        "counts": verdict.counts(),
        "groups": verdict.groups(),
        "causes": dict(verdict.causes.most_common()),
        "by_cause": list(map(asdict, verdict.by_cause())),
        "worst": verdict.worst(),
        "notes": verdict.advice(),
    }
    yield json.dumps(summary, indent=2).removesuffix("\n}") + ',\n  "cases": ['
    for k, record in enumerate(verdict.cases()):
        yield f"{',' * bool(k)}\n    {json.dumps(record)}"
    yield "\n  ]\n}\n"


def as_junit(verdict: Verdict) -> Iterator[str]:
    """Wrong and refused cases are failures, the other faults errors, and unsupported or known ones are skipped."""
    counts = verdict.outcomes
    failures = counts[WRONG] + counts[REFUSED]
    errors = sum(counts[outcome] for outcome in FAILURES) - failures
    whole_run = int(not verdict.passed() and not failures + errors)  # it fails, though no case does
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n'
    yield f'<testsuite name="lotproof" tests="{counts.total() + whole_run}" failures="{failures}" '
    yield f'errors="{errors + whole_run}" skipped="{counts[UNSUPPORTED] + counts[KNOWN]}">\n'
    stated = [("judged", str(table)) for table in verdict.tables] + list(asdict(verdict.provenance).items())
    stated.append(("result", conclusion(verdict)))
    properties = (f'<property name="{key}" value="{_xml(str(value))}"/>' for key, value in stated if value)
    yield f"<properties>{''.join(properties)}</properties>\n"
    for record in verdict.cases():
        outcome = record["outcome"]
        tag = "failure" if outcome in (WRONG, REFUSED) else "error" if outcome in FAILURES else "skipped"
        command = _xml(record.get("reproduce") or record.get("truth", ""))
        inner = f'<{tag} type="{outcome}" message="{_xml(finding(record))}">{command}</{tag}>'
        inner = inner if outcome in (*FAILURES, KNOWN, UNSUPPORTED) else ""
        yield f'<testcase classname="{record["function"]}" name="{_xml(record["id"])}">{inner}</testcase>\n'
    if whole_run:
        why = _xml(" ".join(verdict.advice()))
        yield f'<testcase classname="lotproof" name="run"><error message="{why}"/></testcase>\n'
    yield "</testsuite>\n</testsuites>\n"


def _xml(words: str) -> str:
    return escape(printable(words))
