"""The kinds of option. Each parses an option's text into the value that a question gets.

    Kind                  Example          Value
    Flag                                   bool
    Text, Path            supplier         str
    Choice                poisson          str, in lower case
    Count                 1,200            int
    Number                9.95 or 9,95     Fraction
    Level                 5% or 0.05       Fraction; 1/20 here. A quality level, above 1 for defects per unit
    Probability           95% or 0.95      Fraction from 0 to 1. A risk, a confidence or a coverage
    Percentage            5% or 5          Fraction; 5 here
    Size                  1,200 or 2.5     Fraction
    Duration              5000             Fraction, above 0
    NumberAsTyped         92%              TypedNumber, with the value and the text
    NumberList            1%,2%            tuple of TypedNumber
    NameAndValue          n=80             (str, str)

A number is read by the same rules as a cell in a file. A kind that only one command needs is declared beside that
command's options.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from lotproof.exact import parse
from lotproof.exact.errors import InputError
from lotproof.questions.wording import canonical, percent

# A point before exactly three digits separates thousands in much of the world.
POINT_BEFORE_THREE_DIGITS = r"(?<![\d.])([1-9]\d{0,2})\.(\d{3})(?![\d.eE%])"
POINT_BEFORE_THREE_ZEROS = r"(?<![\d.])([1-9]\d{0,2})\.(000)(?![\d.eE%])"


class TwoReadings(NamedTuple):
    """A text such as 10.000, written out in the two ways that it can be meant."""

    decimal: str
    thousands: str


class Kind:
    """The base of all kinds. A subclass gives `parse`, and may override the rest."""

    metavar = "TEXT"
    is_share = False  # whether the page offers % and ppm beside its field
    ambiguous_point = ""  # a pattern that finds the points that may separate thousands

    def parse(self, text: str, name: str) -> Any:
        """The value of the text. Raises an InputError that calls the option `name`."""
        raise NotImplementedError

    def combine(self, values: list[Any]) -> tuple[Any, ...]:
        """The value of a repeatable option, from the value of each time that it was given."""
        return tuple(values)

    def caution(self, text: str, flag: str) -> str | None:
        """What to tell the user, if a valid text may not mean what it is read as."""
        return None

    def two_readings(self, text: str) -> TwoReadings | None:
        """Both readings, if a point in the text may be a decimal point or separate thousands."""
        if not self.ambiguous_point or "." not in text or not re.search(self.ambiguous_point, text):
            return None
        decimal = re.sub(self.ambiguous_point, _unambiguous_decimal, text)
        thousands = re.sub(self.ambiguous_point, r"\1\2", text)
        return TwoReadings(decimal, thousands)

    def format(self, value: Any) -> str:
        """The value as a person should see it."""
        return str(canonical(value))


def _unambiguous_decimal(match: re.Match[str]) -> str:
    """10.000 becomes 10, 1.200 becomes 1.2, and 1.234 becomes 1.2340."""
    if match[0].endswith("0"):
        return match[0].rstrip("0").removesuffix(".")
    return match[0] + "0"


def plain_numeral(text: str, name: str, whole: bool = False) -> str:
    """The text with a decimal point and no separators. In a whole number, a comma separates thousands."""
    if text.isascii() and not any(mark in text for mark in ", '\"") and text.count(".") < 2:
        return text
    from lotproof.reading.values import numerals

    try:
        return numerals.plain(numerals.tidy(text), marks=set(), whole=whole, semicolons=False)
    except InputError as error:
        raise InputError(f"{name} {error}") from None


class Flag(Kind):
    """An option that takes no value."""

    metavar = ""

    def parse(self, text: str, name: str) -> bool:
        return True

    def format(self, value: bool) -> str:
        return "yes"


class Text(Kind):
    def parse(self, text: str, name: str) -> str:
        return text

    def format(self, value: str) -> str:
        return value


class Path(Text):
    """A file or a folder. It need not exist."""

    def __init__(self, *, file: bool = True, folder: bool = False) -> None:
        self.may_be_file = file
        self.may_be_folder = folder
        self.metavar = "FILE" if file else "FOLDER"


class PlotPath(Path):
    """A file whose extension is one that a plot can be saved as."""

    def parse(self, text: str, name: str) -> str:
        from lotproof.writing.plots.canvas import checked_suffix

        checked_suffix(text)
        return text


class Choice(Text):
    """One of a few words, in any letter case. With `may_be_empty`, an empty text counts as not given."""

    def __init__(self, *choices: str, may_be_empty: bool = False) -> None:
        self.choices = choices
        self.may_be_empty = may_be_empty
        self.metavar = f"[{'|'.join(choices)}]"

    def parse(self, text: str, name: str) -> str:
        return parse.choice(text, name, self.choices)


class Number(Kind):
    """Any number, read exactly. Its range is checked by the function that uses it."""

    metavar = "NUMBER"

    def parse(self, text: str, name: str) -> Any:
        return parse.number(plain_numeral(text, name), name)


class Size(Number):
    """The size of a sample. It is a count of units, or where defects are counted, also an area or a length."""

    ambiguous_point = POINT_BEFORE_THREE_ZEROS

    def parse(self, text: str, name: str) -> Any:
        return parse.number(plain_numeral(text, name, whole=True), name)

    def caution(self, text: str, flag: str) -> str | None:
        """A comma separates thousands, but 100,200 may have been meant as a list of two sizes."""
        pair = re.fullmatch(r"\s*([1-9]\d{1,2}),([1-9]\d\d)\s*", text)
        if not pair or int(pair[2]) > 20 * int(pair[1]):
            return None
        return (
            f"{flag} {text} is read as the single number {pair[1]}{pair[2]}, and not as a list; "
            f"for {pair[1]} and {pair[2]}, ask once for each"
        )


class Count(Size):
    """A whole number, of at least `least` and at most `most`. None leaves that end open."""

    metavar = "COUNT"
    ambiguous_point = POINT_BEFORE_THREE_DIGITS

    def __init__(self, least: int | None = 0, most: int | None = None) -> None:
        self.least = least
        self.most = most

    def parse(self, text: str, name: str) -> Any:
        if "_" in text:
            text = re.sub(r"(?<=\d)_(?=\d)", "", text)
        count = parse.integer(plain_numeral(text, name, whole=True), name)
        if self.least is not None and count < self.least:
            raise InputError(f"{name} must be at least {self.least}, not {parse.quoted(text)}")
        if self.most is not None and count > self.most:
            raise InputError(f"{name} must be at most {self.most}, not {parse.quoted(text)}")
        return count


class Duration(Number):
    """A time above 0, in any one unit."""

    metavar = "TIME"
    ambiguous_point = POINT_BEFORE_THREE_ZEROS

    def parse(self, text: str, name: str) -> Fraction:
        return parse.positive(plain_numeral(text, name), name)


class Level(Number):
    """A quality level: a fraction defective, or in the Poisson model, defects per unit. A bare number is a fraction."""

    metavar = "LEVEL"
    is_share = True

    def caution(self, text: str, flag: str) -> str | None:
        """Under a name such as --aql, the trade means a percent by a bare number. An AQL of 100% is refused."""
        numeral = plain_numeral(text, flag)
        if flag in ("--p1", "--p2") or (numeral.endswith("%") and parse.number(numeral) != 1):
            return None
        from lotproof.reading.roles.levels import bare_level

        level = bare_level(flag, numeral)
        return level.warning() if level else None

    def format(self, value: Fraction) -> str:
        return percent(value)


class Probability(Number):
    """A number from 0 to 1. `ends` says which ends are allowed: "()" for neither, and "[]" for both."""

    metavar = "PROBABILITY"
    is_share = True

    def __init__(self, ends: str = "()") -> None:
        self.ends = ends

    def parse(self, text: str, name: str) -> Fraction:
        return parse.probability(plain_numeral(text, name), name, self.ends)

    def format(self, value: Fraction) -> str:
        return percent(value)


class Percentage(Number):
    """A number of percent, with or without the % sign."""

    metavar = "PERCENT"

    def parse(self, text: str, name: str) -> Fraction:
        numeral = plain_numeral(text, name)
        value = parse.number(numeral, name)
        return 100 * value if parse.has_unit(numeral) else value

    def format(self, value: Fraction) -> str:
        return f"{parse.shown(value)}%"


class TypedNumber(NamedTuple):
    """A number with its text, for a question to which a % sign or the typed digits matter."""

    value: Fraction
    text: str

    def __str__(self) -> str:
        return self.text

    @property
    def has_unit(self) -> bool:
        return parse.has_unit(self.text)


class NumberAsTyped(Number):
    def parse(self, text: str, name: str) -> TypedNumber:
        numeral = plain_numeral(text, name)
        return TypedNumber(parse.number(numeral, name), numeral)

    def format(self, value: TypedNumber) -> str:
        return value.text


class ListKind(Kind):
    """The base of the kinds whose text is a list. If the option is repeated, the lists are joined."""

    metavar = "LIST"

    def combine(self, values: list[Iterable[Any]]) -> tuple[Any, ...]:
        return tuple(item for items in values for item in items)


class NumberList(ListKind):
    """Numbers with commas between them."""

    def parse(self, text: str, name: str) -> tuple[TypedNumber, ...]:
        return tuple(TypedNumber(parse.number(item, name), item.strip()) for item in text.split(","))


class LevelList(NumberList):
    metavar = "LEVELS"

    def parse(self, text: str, name: str) -> tuple[TypedNumber, ...]:
        if re.fullmatch(r"0,\d+%?", text):
            raise InputError(
                f"in {name} a comma separates levels, so write a decimal point: {text.replace(',', '.')}, not {text}"
            )
        levels = super().parse(text, name)
        for level in levels:
            parse.bounded(level.text, name, least=0)
        return levels


class NameAndValue(Kind):
    """A pair such as n=80. `form` is how the help writes it."""

    def __init__(self, form: str = "NAME=VALUE", *, may_be_empty: bool = False) -> None:
        self.metavar = form
        self.may_be_empty = may_be_empty

    def parse(self, text: str, name: str) -> tuple[str, str]:
        key, equals, value = text.partition("=")
        if not equals or not (value.strip() or self.may_be_empty):
            raise InputError(f"write {name} as {self.metavar}, not {parse.quoted(text)}")
        return key.strip(), value.strip()


class PlanParts(Kind):
    """A plan, as "132,3" or as named parts such as "n=55 k=1.95". `kinds.plan_of` makes the plan from them."""

    metavar = "PLAN"
    # Only the sample size: the first number, or the one after "n=".
    ambiguous_point = r"(?:^|(?<=\bn=))" + POINT_BEFORE_THREE_ZEROS

    def parse(self, text: str, name: str) -> dict[str, str]:
        from lotproof.reading.values.plans import parts_of

        return parts_of(text)


class StageNumbers(Text):
    """A number for each stage of a plan. It stays text, as the same part of a `PlanParts` does."""

    metavar = "LIST"
    ambiguous_point = POINT_BEFORE_THREE_ZEROS


class ProgramWords(Text):
    """A program to run, with its arguments. On the command line it is everything that follows `--`."""

    metavar = "COMMAND"
