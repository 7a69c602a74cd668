"""The readings of a log in which a lot's name comes again."""

from collections.abc import Iterator, Sequence

from lotproof.exact.parse import quoted
from lotproof.questions.commands.standard.options import StandardOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.readings.comparison import AlternativeReading
from lotproof.reading.rows.sheet import Row
from lotproof.reading.subjects.lots import repeats_in
from lotproof.reading.wording import numbered


def of_repeated_lots(rows: Sequence[Row]) -> Iterator[AlternativeReading]:
    """For the repeats that the file does not explain. Counting the row again is the default, unless it may be added."""
    repeats = [repeat for repeat in repeats_in(rows) if repeat.meaning is None]
    if not repeats:
        return
    again = f"Lot {quoted(repeats[0].first.text('lot'))} appears again in row {repeats[0].row.line}"
    if any(repeat.may_be_added for repeat in repeats):
        yield AlternativeReading(
            f"{again}, which may be more of the same inspection",
            f"{Options.repeated_lots} add",
            changes={"repeated_lots": "add"},
            option_for_first=f"{Options.repeated_lots} separate",
            compares_rejections=False,
        )
    yield AlternativeReading(
        f"{again}, which may be a resubmission or a double entry",
        f"{Options.repeated_lots} resubmitted",
        changes={"repeated_lots": "resubmitted"},
    )


def report_repeated_lots(rows: Sequence[Row], choice: str | None, context: Context) -> list[str]:
    """The footnotes on the repeats that the file explains."""
    repeats = repeats_in(rows)
    if not repeats:
        context.not_used(Options.repeated_lots, reason="because no lot appears twice")
    footnotes = []
    if added := [each.row.line for each in repeats if (choice or each.meaning) == "add" and each.may_be_added]:
        footnotes.append(f"The count of {numbered(added)} is added to that of the same lot above it.")
    if resubmitted := [each.row.line for each in repeats if (choice or each.meaning) == "resubmitted"]:
        footnotes.append(f"Only a first inspection counts, so {numbered(resubmitted)} is left out as a resubmission.")
    return footnotes
