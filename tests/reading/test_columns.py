"""Saying which column is which, and the columns that are not read."""

import re

import pytest
from lotproof.reading.roles import headers
from lotproof.reading.roles.wanted import Wanted

from tests.workbooks import workbook

COMMANDS = [
    ("plan", "p1,p2\n1%,5%\n", "p2"),
    ("chart --n 50 --c 2", "subgroup,count,k\na,3,4\n", "count"),
    ("csp --f 0.1 --i 2 --n none", "unit,defective\na,0\nb,0\n", "defective"),
    ("estimate --lower 0", "value,lower,k\n1,0,5\n2,0,6\n4,0,8\n", "value"),
    ("validate --function normal_cdf", "x,value\n0,0.5\n", "x"),
]


@pytest.mark.parametrize(("command", "clean", "name"), COMMANDS)
def test_each_command_suggests_column_and_takes_it(cli, saved, command, clean, name):
    expected = cli(f"{command} --column {name}={name}", saved(clean))
    file = saved(clean.replace(name, "Spalte Ä", 1))
    assert cli(command, file).refused(f"--column {name}=", "Spalte Ä")
    place = clean.partition("\n")[0].split(",").index(name) + 1
    for header in ("Spalte Ä", "spalte_ä", f"#{place}"):
        outcome = cli(command, file, "--column", f"{name}={header}")
        assert (outcome.status, outcome.body()) == (0, expected.body()) and outcome.body()


def test_a_choice_comes_before_any_name_and_keeps_the_headers_unit(cli, saved):
    file = saved("p1,p2,New (%),P,p\n1%,5%,2,9%,8%\n")
    (row,) = cli("plan --json --column aql=new --column p2=P", file).json()["rows"]
    assert (row["p1"], row["p2"]) == ("0.02", "0.09")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--column p1", ("NAME=HEADER",)),
        ("--column p3=p1", ("no name 'p3'", "lot_size")),
        ("--column alpha=risk", ("no column 'risk'", "'p1', 'p2'")),
        ("--column p1=p1 --column aql=p2", ("two headers",)),
        ("--column p1=p2 --column p2=p2", ("named twice",)),
        ("--sheet Data", ("this file is text",)),
        ("-o input.csv", ("would be lost",)),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(cli, saved, options, words):
    assert cli(f"plan {options}", saved("p1,p2\n1%,5%\n")).refused(*words)


def test_a_worksheet_can_be_chosen(cli, saved):
    book = saved(workbook(["p1", "p2"], [0.01, 0.05], twice=True))
    assert "--sheet" in cli("plan", book).err and not cli("plan --sheet more", book).err
    assert cli("plan --sheet Less", book).refused("'Data', 'More'")
    assert "--sheet Data is not used" in cli("plan --p1 1% --p2 5% --sheet Data").err


def test_a_second_name_serves_only_where_there_is_no_first(cli, saved):
    assert cli("plan --json", saved("p1,p2,Batch qty\n1%,5%,200\n")).json()["rows"][0]["lot_size"] == 200
    assert cli("plan --json", saved("p1,p2,Batch qty,N\n1%,5%,200,300\n")).json()["rows"][0]["lot_size"] == 300
    assert cli("plan --model poisson", saved("p1,p2,Batch qty\n1%,5%,200\n")).status == 0


@pytest.mark.parametrize(
    ("command", "text", "remedy"),
    [
        ("plan", "p1,p2,who,Qty received\n1%,5%,Bo,130\n", '--column lot_size="Qty received"'),
        ("plan", "p1,p2,who,Lot\n1%,5%,Bo,130\n", "--column lot_size=Lot"),
        ("plan", "p1,p2,who,betta\n1%,5%,Bo,5%\n", "--column beta=betta"),
        ("plan", "p1,p2,who,alpha (5%)\n1%,5%,Bo,0.05\n", None),
        ("plan", "p1,p2,who,Lot no\n1%,5%,Bo,130\n", None),
        ("plan", "p1,p2,who,Lot\n1%,5%,Bo,L130\n", None),
        ("plan --column lot_size=", "p1,p2,who,Lot\n1%,5%,Bo,130\n", None),
    ],
)
def test_an_unread_column_that_looks_like_an_input_has_a_warning_to_itself(cli, saved, command, text, remedy):
    outcome = cli(command, saved(text))
    own = [line for line in outcome.err.splitlines() if "is not read" in line]
    assert len(own) == bool(remedy) and all(remedy in line and "who" not in line for line in own)
    assert re.search("Not read: columns? 'who'", outcome.out)


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("AQL %", "%"),
        ("% AQL", "%"),
        ("AQL (in ppm, by count)", "ppm"),
        ("alpha (5%)", ""),
        ("LQ (at 10% risk)", ""),
        ("percent", ""),
    ],
)
def test_the_unit_of_a_header(header, unit):
    assert headers.unit(header) == unit


def test_a_column_of_passes_is_never_taken_for_defectives(cli, saved):
    assert cli("csp --f 0.1 --i 2 --n none --column defective=Passed", saved("Passed\n1\n0\n")).refused(
        "could mean pass"
    )


@pytest.mark.parametrize(
    ("cells", "wanted", "places"),
    [
        ("N c", "n c lot_size", {"n": [0], "c": [1]}),
        ("N n", "n lot_size", {"lot_size": [0], "n": [1]}),
        ("N c", "c", {"c": [1]}),
        ("AQL_pct", "p1", {"p1": [0]}),
    ],
)
def test_which_column_a_header_names(cells, wanted, places):
    assert headers.matches(cells.split(), Wanted(wanted.split())) == places
