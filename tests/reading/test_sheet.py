"""The reader, through `lotproof plan FILE`: each way of saving a table gives the clean file's result, or a message."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lotproof import LotproofError
from lotproof.reading.formats import source
from lotproof.reading.reader import TableFile, read_sheet
from lotproof.reading.roles.wanted import Wanted

from tests.workbooks import workbook

CLEAN = "p1,p2,lot_size\n0.01,0.05,\n0.0065,0.04,2000\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "code page": f"Prüfpläne \N{EN DASH} 2026\n{SEMICOLONS}".encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "separator line": "sep=;\n" + SEMICOLONS,
    "thousands point": SEMICOLONS.replace("2000", "2.000"),
    "thousands comma": CLEAN.replace("2000", '"2,000"'),
    "thousands space": CLEAN.replace("2000", "2\N{NO-BREAK SPACE}000"),
    "quoted commas": 'p1,p2,lot_size\n"0,01","0,05",\n"0,0065","0,04",2000\n',
    "percent signs": "p1;p2;lot_size\n1 %;5%;\n0,65 %;4%;2000\n",
    "percent in the header": "AQL (%),LTPD %,Lot size (units)\n1,5,\n0.65,4%,2000\n",
    "synonyms": " aql , RQL,LOT-SIZE\n0.01, 0.05\n0.0065 ,0.04,2000.0",
    "title and blank rows": "Plans for p1 and p2,,\n\n" + CLEAN.replace("\n", "\n,,\n\n"),
    "extra columns": 'note,p1,p2,lot_size,\n"a, b\nc",0.01,0.05,,\nx,0.0065,0.04,2000,\n',
    "write.csv": '"","p1","p2","lot_size"\n"1",0.01,0.05,NA\n"2",0.0065,0.04,2e3\n',
    "write.table": '"p1" "p2" "lot_size"\n"1" 0.01 0.05 NA\n"2" 0.0065 0.04 2000\n',
    "a unit in a remark": "AQL (% defective),LTPD [per cent nonconforming],Batch quantity\n1,5,\n0.65,4,2000\n",
    "as R prints it": "      p1   p2 lot_size who\n3 0.0100 0.05       NA Ann\n7 0.0065 0.04     2000  Bo \n",
    "a tibble": "# A tibble: 2 x 4\n p1 p2 N who\n <dbl> <dbl> <dbl> <chr>\n1 0.01 0.05 NA a\n2 0.0065 0.04 2000 b",
    "a remark in text": "p1;p2;lot_size\n0,01;0,05;;seen by Bo\n0,0065;0,04;2000\n;;;;and signed\n",
    "remarks beside a worksheet": workbook(
        ["p1", "p2", "lot_size", None, "Notes"],
        [0.01, 0.05, None, None, None, "new"],
        [0.0065, 0.04, 2000],
        [*[None] * 4, "end"],
    ),
    "columns merged in pairs": workbook(
        ["p1", None, "p2", "lot_size"],
        [0.01, None, 0.05],
        [0.0065, None, 0.04, 2000],
        merged=["A1:B1", "A2:B2", "A3:B3"],
    ),
    "xlsx": workbook(
        ["Title"], [], ["AQL (%)", "LTPD", "N"], [0.01, "5%"], [0.65, 0.04, 2000], formats={"A4": "0.00%", "B5": "0%"}
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_a_file_as_people_save_it_gives_the_clean_result(cli, saved, name):
    found, clean = (cli("plan --json", saved(text)).json() | {"read": None} for text in (SAME[name], CLEAN))
    assert found == clean


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('p1,p2\n1%,"1,234%"\n', ("row 2", "'p2'", "ambiguous")),
        ("p1;p2;lot_size\n0.65%;4%;2.000\n", ("row 2", "ambiguous")),
        ("p1;p2;lot_size\n0,65%;4%;2,000\n", ("row 2", "ambiguous")),
        ("p1,p2\n0,01,0,05\n", ("row 2 has 4 cells", "decimal comma")),
        ("p1,AQL,p2\n0.01,0.02,0.05\n", ("'p1' and 'AQL'", "--column p1=AQL")),
        ('p1,p2,note\n0.01,0.05,"open\n0.02,0.06,x\n0.03,0.07,y\n', ("row 2", "quot")),
        ("id,p1,p2\na,0.01,0.05\nTotal,0.01,0.05\n", ("row 3", "summary")),
        ("p1,q\n0.01,0.05\n", ("no column for p2", "'q'", "--column p2=HEADER")),
        ("", ("empty",)),
        (workbook(["p1", "p2", "alpha"], [0.01, 0.05, "=1/100"]), ("row 2", "alpha", "no saved value")),
        (workbook(["p1", "p2"], [0.01, 0.05], ["=A2", "=B2"]), ("row 3", "no saved value")),
        (b"PK\x03\x04broken", ("xlsx",)),
        (b"\xd0\xcf\x11\xe0", ("old or encrypted",)),
        (bytes(range(256)), ("neither text",)),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(cli, saved, content, words):
    assert cli("plan", saved(content)).refused(*words)


def test_a_merged_cell_fills_each_of_its_rows(cli, saved):
    rows = ["Title"], ["p1", "p2", "alpha"], [], [0.01, 0.05, 0.01], [0.02, 0.05], [0.03, 0.05]
    book = workbook(*rows, merged=["A1:C1", "A2:A3", "B2:B3", "C2:C3", "C4:C5"])
    assert [row["alpha"] for row in cli("plan --json", saved(book)).json()["rows"]] == ["0.01", "0.01", "0.05"]


def test_a_merged_cell_fills_each_of_its_columns(cli, saved):
    book = workbook(["p1", "p2", "beta", "alpha"], [0.02, 0.1, 0.2], [0.03, 0.1], merged=["C2:D3"])
    assert [(row["alpha"], row["beta"]) for row in cli("plan --json", saved(book)).json()["rows"]] == [
        ("0.2", "0.2")
    ] * 2


@pytest.mark.parametrize(
    ("number_format", "header", "level"),
    [
        ("0.0%", "p1", "0.4"),
        ("0.0%", "p1 (%)", "0.4"),
        ('0.0"%"', "p1", "0.004"),
        ('0.0" percent"', "p1", "0.004"),
        ("0.0\\%", "p1", "0.004"),
        ("0.0 [$%-409]", "p1", "0.004"),
        ('0.0" ppm"', "p1", "4e-7"),
        ('0.0000,"%"', "p1", "0.000004"),
        ("0.0_%", "p1", "0.4"),
        ("0.0_%", "p1 (%)", "0.004"),
        ("0.0*%", "p1 (%)", "0.004"),
        ("0.0;-0.0%", "p1 (%)", "0.004"),
        ('0.0"a;b"%', "p1 (%)", "0.4"),
        ('[>=1]0.0%;0.0"%"', "p1", "0.004"),
        ('[Red][<1]0.0%;0.0"%"', "p1", "0.4"),
        ('[>5]0;[>1]0;0.0"%";@', "p1", "0.004"),
        ('0.0"%";@', "p1", "0.004"),
    ],
)
def test_a_number_means_what_its_format_shows(cli, saved, number_format, header, level):
    book = workbook([header, "p2"], [0.4, 0.9], formats={"A2": number_format})
    assert cli("plan --json", saved(book)).json()["rows"][0]["p1"] == level


def test_a_short_row_between_spaces_is_pointed_out(cli, saved):
    assert "row 2 is short" in cli("plan", saved("p1 p2 alpha beta\n0.01 0.05      0.2\n")).err


def test_nothing_is_passed_over_in_silence(cli, saved):
    outcome = cli("plan", saved("0.02,0.08\np1,p2,alfa\n# checked\n0.01,0.05,0.01\n"))
    assert "row 1 holds numbers" in outcome.err and "'alfa'" in outcome.err and "comments" in outcome.out


def test_standard_input_is_read_like_a_file(cli, saved):
    run = subprocess.run(
        [sys.executable, "-m", "lotproof", "plan", "-"], input=SAME["xlsx"], capture_output=True, check=True
    )
    assert run.stdout.decode().partition("\nRead ")[0] == cli("plan", saved(CLEAN)).out.partition("\nRead ")[0] != ""


def test_a_file_past_the_limit_is_refused_unread(cli, saved):
    with open(path := saved(CLEAN), "r+b") as stream:
        stream.truncate(source.MAX_BYTES + 1)
    assert cli("plan", path).refused("100 MB")
    assert cli("plan", "missing.csv").refused("missing.csv")


PIECES = [
    b"p1",
    b"p2",
    b",",
    b";",
    b"\t",
    b'"',
    b"\n",
    b"\r",
    b" ",
    b"0",
    b"1",
    b".",
    b"%",
    b"# ",
    b"\xff",
    b"\x00",
    b"NA",
]


@settings(max_examples=10 * settings.default.max_examples)
@given(
    st.sampled_from([b"", b"p1,p2\n", b"p1;p2\n", b"\xff\xfe", SAME["xlsx"][:900]]),
    st.lists(st.sampled_from(PIECES)) | st.lists(st.binary()),
)
def test_any_bytes_give_rows_or_a_clean_error(tmp_path_factory, start, pieces):
    (path := tmp_path_factory.getbasetemp() / "any.csv").write_bytes(start + b"".join(pieces))
    try:
        with read_sheet(TableFile(str(path), lambda _: None), Wanted(["p1", "p2"])) as sheet:
            assert len([(row.numeral("p1"), row.numeral("p2")) for row in sheet]) == sheet.length > 0
    except LotproofError as error:
        assert "\n" not in str(error)
