"""A file that can be misread gets no confident verdict, and each command that the refusal offers can be run."""

import io
import re
import shlex
import sys

import openpyxl
import pytest
from openpyxl.styles import Font

from tests.workbooks import workbook, xlsx

ESTIMATE = "estimate --lower 10 --k 1.5"
GOOD = "1,20\n2,24\n3,20\n4,24\n5,22\n"  # Q = 6
LOTS = "standard --aql 1.0 --lot-size 1000"


def struck_through():
    sheet = (book := openpyxl.Workbook()).active
    for row in (["Pc", "Peel"], [1, 20], [2, 24], [3, 2], [3, 20], [4, 24], [5, 22]):
        sheet.append(row)
    sheet["B4"].font = Font(strike=True)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def two_worksheets(header, first, second, title="Sheet"):
    book = openpyxl.Workbook()
    book.active.title = title
    for sheet, rows in ((book.active, first), (book.create_sheet("Later"), second)):
        for row in (header, *rows):
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def offered(cli, outcome):
    """The headline of each command that the error offers."""
    commands = re.findall(r"`lotproof (.*?)`", outcome.err)
    return [cli("", *shlex.split(command)).headline() for command in commands]


@pytest.mark.parametrize(
    ("line", "content", "cause", "verdicts"),
    [
        (ESTIMATE, "Pc,Peel,Note\n" + GOOD.replace("\n", ",\n") + "6,2,VOID - slipped\n", "row 7 is marked", "RA"),
        (ESTIMATE, struck_through(), "row 4 is struck through", "RA"),
        (ESTIMATE, "Pc,Peel,Valid\n" + GOOD.replace("\n", ",yes\n") + "6,2,no\n", "under 'Valid'", "RA"),
        (ESTIMATE, "Name,Assay,Type\n" + GOOD.replace("\n", ",Sample\n") + "6,2,QC\n", "marked 'QC'", "RA"),
        (ESTIMATE, f"Pc,Peel\n{GOOD}6,-999\n", "code for no reading", "RA"),
        (ESTIMATE, f"Pc,Peel\n{GOOD}Min,2\n", "row 7 may be a summary", "AR"),
        (ESTIMATE, "sample,day7,day28\n1,10,20\n2,11,24\n3,13,22\n", "which column", "RA"),
        (ESTIMATE, "sample,x1,x2\n1,10,20\n2,11,21\n3,12,22\n", "which column", "RA"),
        (ESTIMATE, "sample,X40,X80\n1,2.6,3.4\n2,2.5,3.5\n3,2.7,3.6\n", "which column", "RR"),
        (ESTIMATE, "Age,Strength\n7,9\n7,10\n7,11\n28,20\n28,21\n28,22\n", "may divide the rows", "R1"),
        (ESTIMATE, "lot,Strength\na,20\nb,24\nc,22\n", "has one value", "A"),
        ("estimate --lower 0.21 --k 1.5", f"Pc,Peel\n{GOOD}", "may be in another unit", "AR"),
        ("estimate --lower 0.5 --upper 1.5 --k 1.5", f"Pc,Bore\n{GOOD}", "may be in another unit", "RA"),
        ("estimate --upper 0.5% --k 1.5", "Lead\n0.04\n0.05\n0.06\n", "have a unit", "RA"),
        (LOTS, "lot,Date,found,Area\nA1,2026-01-05,2,top\nA1,2026-01-05,2,side\n", "appears again", "AT"),
        (LOTS, "lot,n,Chipped,Warped\nA1,80,2,1\nA2,80,0,1\n", "which column", "AA1"),
        (LOTS, two_worksheets(["lot", "found"], [["A1", 0]], [["A2", 3]]), "'Later' has such a table", "TT"),
        (ESTIMATE, two_worksheets(["Width"], [[9], [10], [12]], [[20], [21], [23]], "VOID"), "has such a table", "RA"),
        ("chart --n 50 --c 4", "Day,Checked,Errors\nMon,50,1\nAll week,300,9\nTue,50,2\n", "has 300 units", "0"),
        ("chart --p1 1.5% --p2 5.25%", "Day,Invoices,Errors\nMon,1000,16\nTue,1000,3\n", "the sample size", "10"),
        ("csp --f 0.1 --i 2", "Unit,Result\nA,1\nB,0\nC,1\n", "could mean pass or fail", "AA"),
        ("csp --f 0.1 --i 2", "Serial,Result\nA,ok\nB,ok\nC,fail\nC,ok\nD,ok\n", "may be retests", "AA"),
        ("estimate --confidence 90% --coverage 90%", 'Load\n"1,250"\n"1,350"\n"1,300"\n', "ambiguous", "WW"),
    ],
    ids=range(23),
)
def test_an_open_choice_names_its_cause_and_a_command_for_each_answer(cli, saved, line, content, cause, verdicts):
    """`verdicts` has the first letter of each offered command's headline."""
    outcome = cli(line, saved(content))
    assert outcome.refused(cause)
    assert "".join(headline[:1] for headline in offered(cli, outcome)) == verdicts


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("width\n9.9*\n20\n24\n22\n", "row 2"),
        ("Pc,Length\n1,20 mm\n2,2.4 cm\n3,22 mm\n", "row 3 is in cm"),
        ("Pc,Length,Unit\n1,20,mm\n2,2.4,cm\n3,22,mm\n", "row 3 is in cm"),
        (f"Pc,Width\n{GOOD}6,broken\n", "row 7"),
        (f"Pc,Width\n{GOOD}Second oven,\nPc,Width\n{GOOD}", "starts a second table"),
    ],
)
def test_a_value_that_cannot_be_judged_is_not_passed_over(cli, saved, content, cause):
    assert cli(ESTIMATE, saved(content)).refused(cause)


def test_the_first_value_of_a_file_with_no_header_is_judged(cli, saved):
    assert cli(f"{ESTIMATE} --json --column value=#1", saved("2\n20\n24\n22\n")).json()["rows"][0]["n"] == 4
    assert len(cli("plan --json --column p1=#1 --column p2=#2", saved("0.01,0.05\n0.02,0.08\n")).json()["rows"]) == 2


def test_a_repeated_header_drops_no_row_above_it(cli, saved):
    content = "Batch ID,Errors Found\nA1,3\nBatch ID,Errors Found\n" + "".join(f"B{k},0\n" for k in range(9))
    assert cli(LOTS, saved(content)).headline().startswith("1 of 10 lots is rejected: A1")


def test_each_worksheet_of_measurements_is_judged(cli, saved):
    book = saved(two_worksheets(["No", "Width"], [[1, 20], [2, 24], [3, 22]], [[1, 10], [2, 14], [3, 12]]))
    rows = cli(f"{ESTIMATE} --json", book).json()["rows"]
    assert [(row["worksheet"], row["verdict"]) for row in rows] == [("Sheet", "accept"), ("Later", "reject")]
    assert list(rows[0])[-1] == "worksheet"


def test_a_second_block_that_was_not_chosen_is_worked_out_too(cli, saved):
    book = workbook(["No", "Width", None, "No", "Width"], *([k, 20 + k, None, 3 + k, 8 + k] for k in (1, 2, 3)))
    outcome = cli(f"{ESTIMATE} --column value=#2", saved(book))
    assert outcome.out.startswith("ACCEPT") and '--tests "#2,#5" the verdict differs: reject' in outcome.err


@pytest.mark.parametrize(("hidden", "status"), [(9, 2), (1, 0)])
def test_a_value_under_a_merged_cell_is_named(cli, saved, hidden, status):
    header = '<row><c t="inlineStr"><is><t>found</t></is></c></row>'
    merged = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>'
    outcome = cli(
        LOTS, saved(xlsx(f"{header}<row><c><v>0</v></c></row><row><c><v>{hidden}</v></c></row>", after=merged))
    )
    assert outcome.status == status and f"hides the value '{hidden}'" in outcome.out + outcome.err


def test_a_remark_or_a_slip_that_decides_the_verdict_is_shown(cli, saved):
    remark = cli(ESTIMATE, saved("Pc,Peel,Note\n" + GOOD.replace("\n", ",\n") + "6,2,dropped on the floor\n"))
    assert remark.out.startswith("REJECT") and "'dropped on the floor'; with --skip-rows 7" in remark.err
    assert "row 7 has the value 2200" in cli(ESTIMATE, saved(f"Pc,Peel\n{GOOD}6,2200\n")).err
    lot = cli(LOTS, saved("lot,found,Remarks\nA1,3,flash\nA2,0,late\n"))
    assert "in row 2, 'flash'" in lot.out and "late" not in lot.out and not lot.err


def test_limits_far_from_the_values_get_a_caution_but_traces_do_not(cli, saved):
    assert "far from the limits" in cli("estimate --lower 0.003 --k 1", saved(f"Pc,Peel\n{GOOD}")).err
    assert not cli("estimate --lower 0.003 --k 1 --same-units", saved(f"Pc,Peel\n{GOOD}")).err
    assert not cli("estimate --upper 400 --k 1", saved(f"Pc,Lead\n{GOOD}")).err


def test_measurements_that_differ_by_a_column_get_a_caution(cli, saved):
    content = "Type,Load\nS,9\nS,10\nS,11\nL,20\nL,21\nL,22\n"
    assert "with --by Type the verdict differs" in cli(ESTIMATE, saved(content)).err
    assert not cli(ESTIMATE, saved(content.replace("Type", "Operator"))).err


def test_a_small_count_under_a_word_for_good_is_not_subtracted(cli, saved):
    assert cli(LOTS, saved("lot,n,Ikke OK\nA1,80,1\nA2,80,0\n")).refused("found")


def test_a_running_total_is_no_count(cli, saved):
    assert cli("chart --n 50 --c 4", saved("Hour,Failed (cumulative)\n1,3\n2,6\n")).refused("no column for count")


@pytest.mark.parametrize(("typed", "headline"), [("x\n2\n", "ACCEPT"), ("1\n", "REJECT"), ("\n", "")])
def test_a_terminal_asks(cli, saved, monkeypatch, typed, headline):
    monkeypatch.setattr("lotproof.cli.terminal.Terminal.can_ask", lambda *_: True)
    monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
    outcome = cli(ESTIMATE, saved("sample,day 7,day 28\n1,10,20\n2,11,24\n3,13,22\n"))
    assert "2. 'day 28' (20, 24, 22)" in outcome.err
    assert (outcome.out[:6], outcome.status) == (headline, 0 if headline else 2)


def test_a_table_that_runs_across_the_page_is_not_read_downward(cli, saved):
    content = "Wk 12,Mon,Tue,Wed\nChecked,175,175,175\nRejects,1,2,7\n"
    assert cli("chart --n 175 --c 5", saved(content)).refused("transpose")


def test_a_column_as_large_as_the_sample_is_no_count(cli, saved):
    assert cli("chart --n 100 --c 5", saved("Tray,Sprouted\na,96\nb,91\nc,99\n")).refused("column")
    assert "1 of 3" in cli("chart --n 100 --c 5", saved("Tray,Sown,Germinated\na,100,96\nb,100,91\nc,100,99\n")).out


def test_a_first_row_of_words_is_not_taken_for_the_header(cli, saved):
    assert cli(ESTIMATE, saved("Specimen ID,Peak load\nA1,broke\nA2,20\nA3,24\nA4,22\n")).refused("row 2")


def test_a_row_that_is_named_like_a_figure_among_other_names_is_read(cli, saved):
    content = "Test,Tested,Failed\nTensile,50,1\nYield,60,0\nTarget,40,2\nSumme,150,3\n"
    assert [row["Test"] for row in cli("bound --json", saved(content)).json()["rows"]] == ["Tensile", "Yield", "Target"]


def test_text_in_another_alphabet_gets_a_warning(cli, saved):
    assert "save it as UTF-8" in cli("plan", saved("name,p1,p2\nЩипцы,1%,5%\n".encode("cp1251"))).err


def test_a_subgroup_that_is_entered_twice_gets_a_caution(cli, saved):
    outcome = cli("chart --n 50 --c 4", saved("Day,Failed\nMon,1\nTue,6\nTue,6\nWed,0\nThu,1\n"))
    assert "double entry; with --skip-rows 4 the verdict differs" in outcome.err


def test_a_chosen_sum_stands_beside_a_count_of_good_units(cli, saved):
    outcome = cli("chart --n 50 --c 4 --column count=Dents+Burrs", saved("Dents,Burrs,Good\n1,0,49\n3,3,44\n"))
    assert outcome.headline().startswith("1 of 2 subgroups is above")
