"""The options of `lotproof validate`."""

from dataclasses import replace

from lotproof.conformance.judge import Rules
from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.exact.real import MAX_DIGITS
from lotproof.questions.commands.golden import Selection
from lotproof.questions.common_options import Common, FileOptions, JsonOptions
from lotproof.questions.option_kinds import Count, Flag, NameAndValue, Number, Path, ProgramWords, Text
from lotproof.questions.options import Option

_PROGRAM = "a running program; a file is judged whole"


class Seconds(Number):
    metavar = "SECONDS"

    def parse(self, text: str, name: str) -> float:
        seconds = float(parse.bounded(super().parse(text, name), name, limit=10**6))
        if seconds < 0.01:
            raise InputError(f"{name} must be at least 0.01, not {parse.quoted(text)}")
        return seconds


class ValidateOptions(FileOptions, JsonOptions):
    file = replace(FileOptions.file, help="A table with a column for each argument and each result of one function.")
    command = Option(
        [],
        ProgramWords(),
        label="Program",
        help="A program that gets the golden cases on standard input, and answers as `lotproof eval` does.",
        repeatable=True,
        only_for="judging a running program; give either FILE --function NAME, or -- COMMAND",
        on_page=False,
    )
    functions = replace(
        Selection.functions, help="The function whose answers the file holds; or for a program, one to be tried."
    )

    # How answers are judged.
    min_digits = Option(
        ["--min-digits"],
        Count(least=1, most=MAX_DIGITS - 5),
        label="Correct digits needed",
        help="The correct digits that a real result needs. When values are judged as printed, only if this is given.",
        default=str(Rules.min_digits),
    )
    as_printed = Option(
        ["--as-printed"], Flag(), label="Judge as printed", help="Judge each value only to the digits that it shows."
    )
    strict = Option(
        ["--strict"],
        Flag(),
        label="Strict",
        help="Do not excuse underflow, inputs that were rounded to doubles, or a spreadsheet's own rules.",
    )
    complete = Option(
        ["--complete"], Flag(), label="Complete", help="Fail if a chosen function, case or result is not judged."
    )
    spreadsheet = Option(
        ["--spreadsheet"], Flag(), label="Spreadsheet rules", help="Let counts be truncated, as a spreadsheet does."
    )
    known = Option(
        ["--known"],
        Text(),
        label="Known failure",
        help="Excuse the failure with this id, or those listed in this file.",
        repeatable=True,
        metavar="ID|FILE",
        on_page=False,
    )

    # For a file.
    settings = Option(
        ["--set"],
        NameAndValue(),
        label="Fixed argument",
        help="An argument that has no column in the file, such as n=80.",
        repeatable=True,
    )
    across = Option(
        ["--across"],
        Text(),
        label="Argument along the top",
        help="The argument whose values run along the top of the file, such as p.",
        metavar="ARGUMENT",
    )

    # For a program.
    grades = replace(Selection.grades, only_for=_PROGRAM)
    tags = replace(Selection.tags, only_for=_PROGRAM)
    random = Option(
        ["--random"],
        Count(most=10**6),
        label="Random cases",
        help="Add this many random cases to the golden ones.",
        default="0",
        only_for=_PROGRAM,
        on_page=False,
    )
    seed = replace(Common.seed, kind=Count(least=None), on_page=False)
    timeout = Option(
        ["--timeout"],
        Seconds(),
        label="Timeout",
        help="How long to wait for each answer.",
        default="10",
        on_page=False,
    )

    # What is written.
    all_cases = Option(["--all-cases"], Flag(), label="List every case", help="List every case, and not only failures.")
    list_failures = Option(
        ["--list-failures"],
        Path(),
        label="List of failures",
        help="Also write the id of each failure to this file, to be excused as known later.",
        on_page=False,
    )
    junit = Option(["--junit"], Path(), label="JUnit file", help="Also write JUnit XML to this file.", on_page=False)
    html = Option(
        ["--html"], Path(), label="Record", help="Also write the verdict to this file, as a web page.", on_page=False
    )
