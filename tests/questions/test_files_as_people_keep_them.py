"""Take a clean file, and do to it what people do. The verdict is the clean file's, or the output says it may not be."""

import datetime
import io
import os
import re
import shlex
from collections import Counter
from dataclasses import dataclass, field
from random import Random
from statistics import mean

import openpyxl
import pytest
from openpyxl.utils import get_column_letter

SEEDS = 200 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 12
THEIRS = 100  # another supplier's rows are numbered from here


@dataclass
class Book:
    line: str
    header: list
    rows: list
    labels: int  # the columns before the numbers
    hidden: list = field(default_factory=list)
    is_workbook: bool = False

    def content(self):
        if not self.is_workbook:
            return "".join(",".join(map(str, row)) + "\n" for row in [self.header, *self.rows])
        sheet = (book := openpyxl.Workbook()).active
        for k, row in enumerate([self.header, *self.rows], 1):
            sheet.append([None if cell == "" else cell for cell in row])
            sheet.row_dimensions[k].hidden = any(row is each for each in self.hidden)
        book.save(stream := io.BytesIO())
        return stream.getvalue()


def day(k):
    return (datetime.date(2026, 1, 25) + datetime.timedelta(k)).isoformat()


def lots(random, first=0):
    rows = [[day(k), f"L{first + k}", random.choice([600, 900, 1200]), random.randint(0, 3)] for k in range(8)]
    if random.random() < 0.5:
        return Book("standard --aql 1.0", ["lot", "lot size", "found"], [row[1:] for row in rows], 1)
    return Book("standard --aql 1.0", ["date", "lot", "lot size", "found"], rows, 2)


def measurements(random, first=0):
    line, centre = "estimate --lower 100 --aql 10%", 103 - first / 20
    tests = random.choice([1, 3])
    rows = [[first + k, *(round(random.gauss(centre, 2.5), 1) for _ in range(tests))] for k in range(1, 8)]
    ends_in_the_mean = abs(rows[-1][1] - mean(row[1] for row in rows[:-1])) < 0.06  # with no label, that is not clean
    if tests == 1 and random.random() < 0.5 and not ends_in_the_mean:
        return Book(line, ["strength"], [row[1:] for row in rows], 0)
    return Book(line, ["sample", *(["value"] if tests == 1 else ["test1", "test2", "test3"])], rows, 1)


def counts(random, first=0):
    return Book(
        "chart --n 50 --c 4", ["subgroup", "count"], [[first + k, random.randint(0, 6)] for k in range(1, 9)], 1
    )


def units(random, first=0):
    rows = [[f"U{first + k}", int(random.random() < 0.3)] for k in range(20)]
    return Book("csp --f 0.1 --i 3 --n 6", ["unit", "defective"], rows, 1)


def add_a_summary(book, random, _):
    columns = list(zip(*book.rows, strict=True))[book.labels :]
    places = random.choice([1, 2, 6])
    figure = random.choice([sum, lambda values: round(mean(values), places)])
    label = random.choice(["", "Summe", "Moyenne", "合計", "Q1 2026"])
    summary = [*[label, ""][: book.labels], *(round(figure(values), 6) for values in columns)]
    book.rows += [[""] * len(book.header)] * random.randint(0, 1) + [summary]


def add_a_formula(book, random, _):
    letters = map(get_column_letter, range(book.labels + 1, len(book.header) + 1))
    name, book.is_workbook = random.choice(["SUM", "AVERAGE", "STDEV", "MAX"]), True
    book.rows.append([*[""] * book.labels, *(f"={name}({each}2:{each}{len(book.rows) + 1})" for each in letters)])


def reverse(book, *_):
    book.rows.reverse()


def others_like(book, random, clean):
    return next(each.rows for each in iter(lambda: clean(random, THEIRS), None) if each.header == book.header)


def interleave_a_supplier(book, random, clean):
    pairs = zip(book.rows, others_like(book, random, clean), strict=True)
    book.rows = [row for ours, theirs in pairs for row in ([*theirs, "Theirs"], [*ours, "Ours"])]
    book.header.append(random.choice(["Supplier", "Vendor name", "Dostawca"]))


def hide_rows(book, random, clean):
    book.hidden, book.is_workbook = others_like(book, random, clean)[:3], True
    book.rows[2:2] = book.hidden


def add_a_column(book, random, _):
    header, cell = random.choice(
        [("Remarks", lambda: random.choice(["", "late", "ok"])), ("Inspector", lambda: random.choice(["Ann", "Bo"]))]
        + [("Notes", lambda: random.randint(1, 99)), ("Site", lambda: "North")]
        + [("Temperature", lambda: random.randint(15, 30))] * (book.labels > 0)
    )
    book.header.append(header)
    book.rows = [[*row, cell()] for row in book.rows]


def is_theirs(label):
    return bool(re.fullmatch(r"[LU]?1\d\d", label))


def verdict(data):
    """What is said of our rows, in any order. A row that is neither ours nor theirs counts only as a fault."""
    data = next((part for part in data.get("parts", ()) if "Ours" in part["by"].values()), data)
    if "signals" in data:
        return {each["subgroup"] for each in data["signals"] if not is_theirs(each["subgroup"])}
    if "events" in data:
        return {(each["unit"], each["event"]) for each in data["events"] if not is_theirs(each["unit"])}
    rows = [row for row in data["rows"] if "Theirs" not in row.values() and not is_theirs(row["lot"])]
    if "standard_verdict" in rows[0]:
        return [row["standard_verdict"] for row in rows]
    counted = (row for row in rows if row["lot"].startswith("L") or row["decision"] != "accept")
    return {(row["lot"], row["severity"], row["decision"]) for row in counted}


def offered(outcome):
    """The options under which, by the output, the verdict differs."""
    if not outcome.out:
        return re.findall(r"`lotproof .*?input\.\w+ (.*?)`", outcome.err)
    data = outcome.json()
    if "readings" in data:
        return [each["reading"] for each in data["readings"]]
    options = [each["option"] for each in data.get("other_readings", ()) if not each["agrees"]]
    assert all(f"with {option} the verdict differs" in outcome.err for option in options)
    return options


def how_it_is_reached(cli, line, file, wanted, typed=()):
    """None, unless the verdict is given, or is given once the options that the output offers are typed."""
    outcome = cli(f"{line} --json", file, *typed)
    if outcome.status == 0 and verdict(outcome.json()) == wanted:
        return "given"
    options = (words for words in map(shlex.split, offered(outcome)) if words[0] not in typed)
    if any(how_it_is_reached(cli, line, file, wanted, (*typed, *words)) for words in options):
        return "beside the default" if outcome.status == 0 else "offered in place of a verdict"
    return None


@pytest.mark.parametrize(
    "change", [add_a_summary, add_a_formula, reverse, interleave_a_supplier, hide_rows, add_a_column]
)
@pytest.mark.parametrize("clean", [lots, measurements, counts, units])
def test_the_verdict_is_the_clean_files_or_is_put_in_doubt(cli, saved, record_property, clean, change):
    ways = Counter()
    for seed in range(SEEDS):
        book = clean(random := Random(f"{clean.__name__} {change.__name__} {seed}"))
        before = cli(f"{book.line} --json", saved(book.content()))
        assert before.status == 0 and "not read" not in before.err and not offered(before), book
        change(book, random, clean)
        way = how_it_is_reached(cli, book.line, saved(book.content()), verdict(before.json()))
        assert way, book
        ways[way] += 1
    record_property("ways", dict(ways))
