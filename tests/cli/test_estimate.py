import pytest
from lotproof.golden.cases.weed import TABLE_1

from tests.workbooks import workbook

WIDE = "Sample,Test 1,Test 2,Test 3,Mean\n" + "".join(f"{k},{a},{b},{c},0\n" for k, (a, b, c) in enumerate(TABLE_1))
LONG = "sample,value\n" + "".join(f"s{k},{row[j]}\n" for j in range(3) for k, row in enumerate(TABLE_1))


@pytest.fixture
def lots(cli, saved):
    return lambda text, options="--lower 100": cli(f"estimate --json {options}", saved(text)).json()["rows"]


@pytest.mark.parametrize("text", [WIDE, LONG, WIDE.replace("Test ", "")], ids=["wide", "long", "numbered"])
def test_each_layout_gives_the_same_steps(lots, text):
    (lot,) = lots(text, "--lower 100 --aql 10%")
    steps = ("mean", "sd_means", "sd_testing", "sd_product", "q_lower", "q_modified_lower", "standard", "modified")
    assert [lot[step] for step in steps] == [
        "103.143",
        "2.60951",
        "2.03540",
        "2.32993",
        "1.20439",
        "1.34891",
        "10.9987",
        "7.94598",
    ]
    assert (lot["standard_verdict"], lot["modified_verdict"]) == ("exceeds the AQL", "meets the AQL")
    assert "above half" in lot["warnings"]


def test_rounding_q_gives_the_papers_figures(lots):
    (lot,) = lots(WIDE.replace("6,105,103,106", "6,104,102,105"), "--lower 100 --round-q")
    assert [round(float(lot[name]), 2) for name in ("standard", "modified")] == [11.56, 8.32]


def test_several_lots_with_their_own_limits_and_warnings(lots):
    rows = {"one": [[1], [4], [2]], "unequal": [[-1, -2], [-5], [-9, -9]], "noisy": [[10, 14], [15, 10], [11, 14]]}
    text = "lot,x1,x2,LSL\n" + "".join(
        f"{lot},{row[0]},{row[1] if row[1:] else ''},{-8 if lot == 'unequal' else ''}\n"
        for lot in rows
        for row in rows[lot]
    )
    one, unequal, noisy = lots(text, "--lower 1")
    assert one["modified"] is None and "only the standard" in one["warnings"]
    assert "past the paper" in unequal["warnings"] and 0 < float(unequal["standard"]) < 50
    assert "negative" in noisy["warnings"] and (noisy["modified"], noisy["q_modified_lower"]) == ("0", None)


def test_a_unit_of_percent_is_never_applied_to_one_side_only(cli, saved, lots):
    expected = lots("value\n4\n5\n7\n", "--lower 4")[0]["standard"]
    assert (
        lots("value (%)\n4\n5\n7\n", "--lower 4")[0]["standard"]
        == lots("value (%)\n4\n5\n7\n", "--lower 4%")[0]["standard"]
        == expected
    )
    assert lots("value\n4%\n5%\n7%\n", "--lower 4")[0]["standard"] == expected
    assert lots("value\n4%\n5%\n7%\n", "--lower 0.04")[0]["standard"] == expected


def test_per_mille_is_a_unit_like_percent(cli, lots):
    assert lots("value (‰)\n4\n5\n7\n", "--lower 4")[0]["mean"] == "5.33333"
    assert cli("standard --letter K --aql 10‰ --json").json()["aql_percent"] == "1.0"


def test_columns_of_tests_may_be_named(cli, saved, lots):
    text = WIDE.replace("Test 1,Test 2,Test 3", "Ann,Bo,Cy")
    assert lots(text, "--lower 100 --tests Ann,Bo,Cy")[0]["modified"] == "7.94598"
    assert cli("estimate --lower 100", saved(text)).refused("--column value=Ann", "--column value=Cy")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WIDE + "8,,,,\n", ("row 9", "no test result")),
        (WIDE + "8,1,x,3\n", ("row 9", "Test 2")),
        ("lot,value\nA,1\nA,3\n,7\n", ("row 4", "empty")),
        ("lot,value\nA,1\nA,2\n", ("lot 'A'", "at least 3")),
        ("value,lower\n1,0\n2,1\n", ("row 3", "limits differ")),
    ],
)
def test_a_bad_file_is_refused_with_its_row(cli, saved, text, words):
    assert cli("estimate --lower 100", saved(text)).refused(*words)


def test_the_aql_is_shown_as_it_was_read(cli, saved):
    for aql, percent in (("0.65", "65"), ("0.65%", "0.65")):
        assert cli(f"estimate --lower 100 --json --aql {aql}", saved(WIDE)).json()["rows"][0]["aql_percent"] == percent


@pytest.mark.parametrize("options", ["--tests Strength", "--column value=Strength", "--column test1=Strength", ""])
def test_a_repeated_sample_label_means_repeated_tests(lots, options):
    assert lots(LONG.replace("value", "Strength"), f"--lower 100 {options}") == lots(LONG)


def test_a_sample_in_two_wide_rows_is_one_sample_unless_the_user_says_not(cli, saved, lots):
    text = "sample,x1,x2\na,1,2\nb,3,5\nc,7,8\na,2,2\n"
    assert lots(text, "--lower 0") == lots("sample,x1,x2,x3,x4\na,1,2,2,2\nb,3,5\nc,7,8\n", "--lower 0")
    assert "--column sample=" in cli("estimate --lower 0", saved(text)).err
    assert lots(text, "--lower 0 --column sample=")[0]["samples"] == 4


def test_a_workbooks_merged_test_is_refused_and_its_written_unit_is_a_label(cli, saved, lots):
    assert cli("estimate --lower 0", saved(workbook(["x1", "x2"], [1], [2, 3], merged=["A2:B2"]))).refused("merged")
    book = workbook(["value"], [4], [5], [7], formats={f"A{k}": '0.0"%"' for k in (2, 3, 4)})
    assert lots(book, "--lower 4") == lots("value\n4\n5\n7\n", "--lower 4")


def test_a_missing_test_is_the_same_in_either_layout(cli, saved):
    wide = cli("estimate --lower 1 --repeats tests", saved("test1,test2\n4,5\nNA,5\n1,2\n"))
    long = cli("estimate --lower 1 --repeats tests", saved("sample,value\na,4\na,5\nb,NA\nb,5\nc,1\nc,2\n"))
    assert (long.status, long.body()) == (0, wide.body()) and "row 4 has no test result" in long.err
    assert cli("estimate --lower 1", saved("sample,value\na,4\nb,NA\nc,1\nd,2\n")).refused("row 3", "no test result")


def test_figure_2_for_another_n(cli):
    (row,) = cli("table weed-figure-2 --set samples=4 --set q=0.9 --digits 3 --json").json()["rows"]
    assert (row["0.00"], row["0.09"]) == ("20.0", "17.0")  # 50 - 100 Q/3


def test_the_simulation_is_labelled_and_seeded(cli):
    outcome = cli("simulate estimate --replications 2000")
    assert "Simulation" in outcome.out and outcome == cli("simulate estimate --replications 2000")


@pytest.mark.parametrize("unit", ["e99", "e-99"])
def test_the_simulation_is_the_same_in_any_unit(cli, unit):
    line = "simulate estimate --replications 200 --product-sd 4{0} --testing-sd 2{0} --margin 5{0}"
    assert cli(line.format(unit)) == cli(line.format(""))


def test_lots_whose_labels_are_garbled_stay_apart(cli, saved):
    rows = "".join(f"{label},{value}\n" for label in ("\u0403", "\u040c") for value in (1, 2, 4))
    outcome = cli("estimate --lower 0 --json", saved(f"lot,value\n{rows}".encode("cp1251")))
    assert [row["samples"] for row in outcome.json()["rows"]] == [3, 3] and "not UTF-8" in outcome.out


def test_a_sample_shows_the_seed_that_repeats_it(cli):
    first = cli("sample --n 5 --lot-size 37 --json").json()
    assert cli(f"sample --n 5 --lot-size 37 --json --seed {first['seed']}").json() == first
    assert cli("sample --n 3 --lot-size 3 --json").json()["items"] == [1, 2, 3]
    assert cli("sample --n 38 --lot-size 37").refused("more than --lot-size")
