"""Two readings, two verdicts: each kind of doubt, with the option that ends it."""

from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

from tests.oracles import weed
from tests.workbooks import workbook

# Lots of 1,000 at AQL 1.0 take 80: normal accepts with 2, and tightened with 1.
SUPPLIERS = "lot,supplier,found\n1,Ash,3\n2,Box,0\n3,Elm,3\n4,Box,2\n"
LOTS = "standard --aql 1 --lot-size 1000"
PIECES = "sample,value\n" + "".join(f"{k},{value}\n" for k in (1, 2, 3) for value in (-3, k, 3))


def decisions(outcome):
    return [row["decision"] for row in outcome.json()["rows"]]


def test_the_footnotes_say_what_was_read_and_asked(cli, saved):
    file = Path(saved("Goods in\n\nBatch,Clerk,Defects\nA,Al,0\nB,Bo,1\n", "log.csv")).name
    assert cli(LOTS, file).out.rpartition("\n\n")[2].splitlines()[:3] == [
        "Read log.csv: 2 rows, 4 to 5; 'Batch' as lot, 'Defects' as found.",
        "Not read: column 'Clerk'.",
        "MIL-STD-105E, level II, AQL 1.0%, single sampling. A plan reads n (Ac/Re).",
    ]
    read = cli(f"{LOTS} --json", file).json()["read"]
    assert (read["header_row"], read["columns"], read["columns_left"]) == (
        3,
        {"lot": ["Batch"], "found": ["Defects"]},
        ["Clerk"],
    )
    assert "<title>lotproof: log.csv</title>" in cli(f"{LOTS} --format html", file).out


@pytest.mark.parametrize(
    "line",
    ["plan plans.csv", "standard lots.csv --aql 1", "chart counts.csv --n 175 --c 5", "csp units.csv --f .2 --i 8"],
)
def test_a_clean_file_is_accounted_for_with_no_warning(cli, line):
    cli("examples .")
    outcome = cli(line)
    assert (outcome.status, outcome.err) == (0, "") and f"\nRead {line.split()[1]}: " in outcome.out
    assert "Not read" not in outcome.out and "other_readings" not in cli(f"{line} --json").json()


def test_suppliers_get_no_pooled_verdict_until_one_is_chosen(cli, saved):
    outcome = cli(f"{LOTS} --json", file := saved(SUPPLIERS))
    assert outcome.refused("--by supplier or --by none") and "rows" not in outcome.json()
    assert [each["reading"] for each in outcome.json()["readings"]] == ["--by none", "--by supplier"]
    assert decisions(cli(f"{LOTS} --json --by none", file)) == ["reject", "accept", "reject", "reject"]
    rows = cli(f"{LOTS} --json --by supplier", file).json()["rows"]
    assert [(row["supplier"], row["decision"]) for row in rows if row["lot"] == "4"] == [("Box", "accept")]
    assert cli(f"{LOTS} --by maker", file).refused("no column 'maker'", "'supplier'")


def test_where_the_readings_agree_a_note_is_enough(cli, saved):
    outcome = cli(LOTS, saved(SUPPLIERS.replace(",3\n", ",0\n")))
    assert outcome.status == 0 and "with --by supplier the verdict is the same" in outcome.out


def test_the_severity_of_the_next_lot_is_a_verdict_too(cli, saved):
    assert cli(LOTS, saved("supplier,found\nAsh,3\nBox,3\n")).refused("--by supplier")


@pytest.mark.parametrize(
    ("header", "is_cautioned"), [("Line", True), ("Inspector", False), ("Shift", False), ("Remarks", False)]
)
def test_a_line_may_have_a_history_of_its_own_and_a_person_has_none(cli, saved, header, is_cautioned):
    outcome = cli(LOTS, saved(SUPPLIERS.replace("supplier", header)))
    assert outcome.status == 0 and (f"--by {header} the verdict differs" in outcome.err) == is_cautioned
    assert is_cautioned or not outcome.err


def test_a_part_that_is_too_small_is_still_no_reason_to_pool(cli, saved):
    file = saved("feature,value\nlength,9\nlength,10\nwidth,5\nwidth,6\n")
    assert cli("estimate --lower 1", file).refused("--by feature or --by none")
    assert cli("estimate --lower 1", saved("part,value\n1,9\n2,10\n3,5\n")).status == 0


def test_a_file_that_can_only_be_judged_by_product_is_judged_so(cli, saved):
    file = saved("product,aql,found\nnut,1.0,0\nbolt,2.5,4\n")
    assert "can only be judged so: --by product" in cli("standard --letter J", file).out
    assert decisions(cli("standard --letter J --by aql --json", file)) == ["accept", "accept"]


@pytest.mark.parametrize("header", ["supplier", "Dostawca"])
def test_a_supplier_in_a_blocks_first_row_is_that_of_the_block(cli, saved, header):
    file = saved(f"lot,{header},found\n1,Ash,3\n2,,0\n3,Box,3\n4,,2\n")
    assert f"--by {header}" in cli(LOTS, file).err
    outcome = cli(f"{LOTS} --json --by {header}", file)
    assert [row[header] for row in outcome.json()["rows"]] == ["Ash", "Ash", "Box", "Box"]
    assert decisions(outcome) == ["reject", "accept"] * 2 and "empty in rows 3, 5" in outcome.err
    assert cli(f"{LOTS} --by maker", saved("maker,found\n,0\nAsh,0\n")).refused("row 2", "empty")


def test_a_header_with_a_comma_is_offered_by_its_place(cli, saved):
    file = saved(SUPPLIERS.replace("supplier", '"Supplier, site"'))
    assert cli(LOTS, file).refused("--by '#2'") and decisions(cli(f"{LOTS} --json --by #2", file))[2] == "accept"


def test_each_part_has_its_chart(cli, saved):
    file = saved("line,count\nA/1,1\nB,9\nA/1,2\n")
    parts = cli("chart --n 50 --c 4 --by line --json --plot c.svg", file).json()["parts"]
    assert [(part["by"], len(part["signals"])) for part in parts] == [({"line": "A/1"}, 0), ({"line": "B"}, 1)]
    assert sorted(path.name for path in Path().glob("*.svg")) == ["c-1-A-1.svg", "c-2-B.svg"]


@pytest.mark.parametrize(
    "dates",
    [
        ("2026-03-02", "2026-03-01", "2026-02-28"),
        ("02.03.2026", "01.03.2026", "28.02.2026"),
        ("3/2/26", "3/1/26", "2/28/26"),
        ("2 Mar 2026", "1-Mar-26", "February 28 2026"),
        ("2026-03-01 1:00 PM", "2026-03-01 12:30 PM", "2026-03-01 9:00 AM"),
    ],
)
def test_dates_that_all_run_backwards_give_the_order(cli, saved, dates):
    file = saved("when,found\n" + "".join(map("{},{}\n".format, dates, (2, 3, 4))))
    outcome = cli(f"{LOTS} --json", file)
    assert [row["found"] for row in outcome.json()["rows"]] == [4, 3, 2] and not outcome.err
    assert decisions(cli(f"{LOTS} --json --order file", file)) == ["accept", "reject", "reject"]


@pytest.mark.parametrize("days", [(2, 1, 1), (9, 7, 8, 5, 4)])
def test_dates_that_mostly_run_backwards_give_no_verdict_until_the_order_is_chosen(cli, saved, days):
    rows = "".join(f"2026-03-0{day},{found}\n" for day, found in zip(days, (2, 3, 4, 0, 0), strict=False))
    assert cli(LOTS, saved(f"when,found\n{rows}")).refused("--order date or --order file")


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        ("Los,found\n3,2\n2,3\n1,3\n", True),
        ("found,Datum\n2,46086\n3,46084\n3,46082\n", True),
        ("found,mass\n2,46086\n3,46084\n3,46082\n", False),
        ("mass,found\n9,2\n8,3\n7,3\n8,0\n", False),
        ("mass,found\n9,2\n8,3\n", False),
        ("lot,found\n9,2\n8,3\n7,3\n10,0\n", True),
        ("lot,found\n9,2\n8,3\n10,3\n", False),
    ],
)
def test_rows_that_count_down_are_worked_out_in_reverse_too(cli, saved, text, is_doubted):
    outcome = cli(LOTS, saved(text))
    assert ("--order reverse" in outcome.out + outcome.err) == is_doubted


def test_a_date_that_never_changes_does_not_hide_the_order(cli, saved):
    file = saved("expiry,received,found\n" + "".join(f"2027-01-01,2026-03-0{k},{2 + (k < 3)}\n" for k in (3, 2, 1)))
    assert [row["found"] for row in cli(f"{LOTS} --json", file).json()["rows"]] == [3, 3, 2]


def test_of_two_dates_that_of_the_inspection_gives_the_order(cli, saved):
    file = saved("made,inspected on,found\n2026-01-01,2026-03-02,1\n2026-01-02,2026-03-01,0\n")
    assert [row["found"] for row in cli(f"{LOTS} --json --order date", file).json()["rows"]] == [0, 1]


def test_lots_of_one_day_keep_their_order(cli, saved):
    file = saved("when,found\n2026-03-01,0\n2026-03-01,1\n")
    assert [row["found"] for row in cli(f"{LOTS} --json --order date", file).json()["rows"]] == [0, 1]


def test_hidden_rows_at_either_end_are_named(cli):
    sheet = (book := openpyxl.Workbook()).active
    for row in (["p1", "p2"], [0.01, 0.1], [0.01, 0.2], [0.01, 0.3]):
        sheet.append(row)
    sheet.row_dimensions[2].hidden = sheet.row_dimensions[4].hidden = True
    book.save("plans.xlsx")
    assert "hidden rows 2, 4 included" in cli("plan plans.xlsx").out


def test_a_charts_own_n_and_c_come_together_and_are_kept_beside_levels(cli, saved):
    line, file = "chart --p1 1.5% --p2 5.25% --n 50", saved("count\n1\n3\n")
    assert cli(line, file).refused("--c") and cli(f"{line} --c 2 --method normal", file).refused("--c")
    assert "1 of 2 subgroups is above the limit of 2.5 (n = 50, c = 2)" in cli(f"{line} --c 2", file).out


def test_a_late_entry_leaves_the_files_order_the_default(cli, saved):
    days = "when,found\n2026-01-01,3\n2026-01-03,2\n2026-01-02,3\n2026-01-04,0\n"
    outcome = cli(f"{LOTS} --json", saved(days))
    assert decisions(outcome)[1] == "accept" and "--order date the verdict differs" in outcome.err
    assert cli(f"{LOTS} --order date", saved("found\n0\n")).refused("needs a column")


def test_a_column_that_may_be_the_size_is_not_passed_over(cli, saved):
    file = saved("Pieces,count\n50,4\n50,5\n")
    assert cli("chart --p1 1.5% --p2 5.25%", file).refused("--column n=Pieces or --column n=")
    assert cli("chart --p1 1.5% --p2 5.25% --column n=", file).status == 0


def test_values_under_one_label_stay_tests_with_the_pieces_beside_them(cli, saved):
    line, file = "estimate --lower -2.5 --aql 5% --json", saved(PIECES)
    data, (pieces,) = cli(line, file).json(), cli(f"{line} --repeats pieces", file).json()["rows"]
    (row,), (other,) = data["rows"], data["other_readings"]
    assert (row["standard_verdict"], row["outside"], row["values"]) == ("meets the AQL", 3, 9)
    true = weed.lot_estimate([[Fraction(value)] for k in (1, 2, 3) for value in (-3, k, 3)], lower=Fraction(-5, 2))
    assert float(pieces["standard"]) == pytest.approx(float(true["standard"]), rel=1e-5)
    assert (other["option"], other["agrees"]) == ("--repeats pieces", False) and pieces["standard"] in other["verdict"]
    assert "other_readings" not in cli(f"{line} --repeats tests", file).json()


@pytest.mark.parametrize(("stem", "status", "doubted"), [("test", 0, False), ("x", 0, True), ("d", 2, True)])
def test_the_headers_of_values_across_say_how_sure_the_reading_is(cli, saved, stem, status, doubted):
    outcome = cli("estimate --lower -2.5 --aql 5%", saved(f"{stem}1,{stem}2,{stem}3\n-3,1,3\n3,2,-3\n-3,3,3\n"))
    assert (outcome.status, "--repeats pieces" in outcome.err) == (status, doubted)


@pytest.mark.parametrize("stem", ["piece ", "x", "d"])
def test_a_lot_in_one_row_is_its_pieces(cli, saved, stem):
    across = saved(f"lot,{stem}1,{stem}2,{stem}3,{stem}4\nA,1,2,4,\nB,5,3,9,0\n", "across.csv")
    down = saved("lot,value\nA,1\nA,2\nA,4\nB,5\nB,3\nB,9\nB,0\n")
    first, second = (cli("estimate --lower 1 --json", file).json()["rows"] for file in (across, down))
    assert [row | {"repeats": ""} for row in first] == second and [row["outside"] for row in first] == [0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "Dicke\n1.5\n2.5\n4.5\n",
        "Gauge report\n\nDicke\n1,5\n2,5\n4,5\n",
        "Nr;Dicke\n1;1,5\n2;2,5\n3;4,5\n",
        "Dicke,Result\n1.5,ok\n2.5,ok\n4.5,bad\n",
        "Dicke,X.1\n1.5,new wheel\n2.5,\n4.5,\n",
        "Notes,Dicke\n7,1.5\n3,2.5\n8,4.5\n",
    ],
)
def test_the_one_column_of_values_may_have_any_name(cli, saved, text):
    data = cli("estimate --upper 4 --json", saved(text)).json()
    assert (data["read"]["columns"], data["rows"][0]["mean"]) == ({"value": ["Dicke"]}, "2.83333")


@pytest.mark.parametrize(
    ("text", "words"), [("Notes\n1\n2\n4\n", "no column for value"), ("a,b\n1,2\n2,3\n4,5\n", "which column")]
)
def test_remarks_or_two_columns_are_not_guessed_at(cli, saved, text, words):
    assert cli("estimate --upper 4", saved(text)).refused(words)


def test_a_files_own_limit_is_shown_with_the_verdict_of_the_option(cli, saved):
    outcome = cli("estimate --lower 3 --aql 10%", saved("value,lower\n2,-9\n4,-9\n5,-9\n"))
    assert "-9\n" in outcome.out and "meets the AQL" in outcome.headline()
    assert "with --column lower= the verdict differs" in outcome.err and "exceeds the AQL" in outcome.err


def test_each_part_is_headed_by_its_name(cli, saved):
    out = cli(f"{LOTS} --by supplier", saved(SUPPLIERS)).out
    assert out.startswith("2 of 4 lots are rejected: 1 (supplier Ash), 3 (supplier Elm).\n")
    assert all(f"\nsupplier {name}: " in out for name in ("Ash", "Box", "Elm")) and out.count("MIL-STD-105E") == 1


def test_a_summing_formula_among_problems_is_named(cli, saved):
    book = workbook(["p1", "p2"], [0.01, 0.05], [0.02, 0.08], ["=AVERAGE(A2:A3)", "=AVERAGE(B2:B3)"])
    outcome = cli("plan --json", saved(book))
    assert len(outcome.json()["rows"]) == 2 and "summary of other rows: row 4" in outcome.err


def test_an_aql_of_all_units_is_refused_with_its_sign_too(cli):
    assert cli("plan --aql 100% --ltpd 200% --model poisson").refused("every lot would be acceptable")
