"""The role that each column gets, where a near miss would give it another."""

import pytest
from lotproof import InputError
from lotproof.reading.reader import read_sheet
from lotproof.reading.roles.vocabulary import Concept, concepts_of
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.log import Log
from lotproof.reading.rows.remarks import remarks_on
from lotproof.reading.subjects import lots, measurements, subgroups, units

CHART = subgroups.wanted(None, has_a_design=False)
LOG = lots.wanted(["lot_size"])
WIDTHS = measurements.wanted("9", "30")


@pytest.fixture
def roles(file):
    """The header of each role, or None if the file is refused."""

    def read(wanted, content):
        try:
            with read_sheet(file(content), wanted) as sheet:
                found = {name: sheet.heading(name) for name in sheet.places}
                return found | ({"test1": len(sheet.tests)} if sheet.tests else {})
        except InputError:
            return None

    return read


@pytest.mark.parametrize(
    ("header", "has", "lacks"),
    [
        ("Lot No.", "LOT IDENTIFIER", "QUANTITY"),
        ("No. in lot", "LOT QUANTITY", "IDENTIFIER"),
        ("N° de lot", "LOT IDENTIFIER", "QUANTITY"),
        ("No. passed", "GOOD", "DEFECTIVE IDENTIFIER"),
        ("No conformes", "DEFECTIVE", "GOOD"),
        ("Defect-free", "GOOD", "DEFECT"),
        ("Prüfergebnis", "RESULT", "PERSON"),
        ("Specimen", "PIECE", "LIMIT"),
        ("Liefermenge", "RECEIVED QUANTITY", "LOT"),
        ("Defects per unit", "DEFECT RATE", "DEFECTIVE"),
    ],
)
def test_the_words_of_a_header(header, has, lacks):
    concepts = concepts_of(header)
    assert {Concept[name] for name in has.split()} <= concepts
    assert concepts.isdisjoint(Concept[name] for name in lacks.split())


@pytest.mark.parametrize(
    ("wanted", "content", "expected"),
    [
        (CHART, "Sample,Failed\n50,1\n50,0\n50,2\n", {"n": "Sample", "count": "Failed"}),
        (CHART, "Sample,Failed,n\n4,1,50\n7,0,50\n9,2,50\n", {"subgroup": "Sample", "count": "Failed", "n": "n"}),
        (CHART, "Week,Failed,n\nA,1,50\nA,0,50\nA,2,50\n", {"subgroup": "Week", "count": "Failed", "n": "n"}),
        (CHART, "Shift,Sown,Good\n200,100,96\n200,100,91\n", {"n": "Sown", "count": "Sown - Good"}),
        (CHART, "Roll,Failed,n\nR1,1,50\nR2,0,50\n", {"subgroup": "Roll", "count": "Failed", "n": "n"}),
        (CHART, "Machine,Failed,n\nM1,1,50\nM2,0,50\n", {"count": "Failed", "n": "n"}),
        (LOG, "Qty,n,Qty rej,Parts failed\n900,80,900,3\n900,80,900,4\n", {"found": "Parts failed"}),
        (LOG, "Crates,n,found\n900,80,3\n700,80,4\n", {"lot_size": "Crates"}),
        (LOG, "Date,Sign,Lot size,found\n1/2/26,Al,900,3\n2/2/26,Bo,700,4\n", {"lot": "Date"}),
        (LOG, "Date,Vendor lot,Lot size,found\n1/2/26,V1,900,3\n2/2/26,V2,700,4\n", {"lot": "Vendor lot"}),
        (LOG, "Tray,PO,Lot size,found\nT1,41,900,3\nT2,57,700,4\n", {"lot": "Tray"}),
        (LOG, "Day,Ticket ID,Lot size,found\nMon,41,900,3\nTue,57,700,4\n", {"lot": "Ticket ID"}),
        (LOG, "N,n,Accept,Reject,Dents\n900,80,2,3,1\n900,80,2,3,0\n", {"found": "Dents"}),
        (Wanted(["minor"], inferred=["minor"]), "Maj.,Min.\n1,4\n0,7\n", {"minor": "Min."}),
        (Wanted(["found", "n|time"], inferred=["found", "n", "time"]), "Hours,No. failed\n900,1\n", {"time": "Hours"}),
        (units.WANTED, "Checked,Leak found\nyes,no\nyes,yes\nyes,no\n", {"defective": "Leak found"}),
        (units.WANTED, "Colour,Leak test\nred,ok\nblue,ng\nred,ok\n", {"defective": "Leak test"}),
        (units.WANTED, "Remarks,Leak test\nok,ok\nok,ng\nok,ok\n", {"defective": "Leak test"}),
        (units.WANTED, "Final\nred\nblue\ngreen\n", None),
        (units.WANTED, "Colour\nred\nred\nred\nred\nblue\n", None),
        (WIDTHS, "w1,w2\n10,11\n12,10\n11,12\n", {"test1": 2}),
        (WIDTHS, "w1,w3\n10,11\n12,10\n11,12\n", None),
        (WIDTHS, "w2,w3\n10,11\n12,10\n11,12\n", None),
        (WIDTHS, "w1,w2\n10,14\n12,16\n11,15\n", {"test1": 2}),
        (WIDTHS, "w1,w2\n10,15\n12,17\n11,16\n", None),
        (WIDTHS, "x1,x2\n10,15\n12,17\n11,16\n", {"test1": 2}),
        (WIDTHS, "Piece 1,Piece 2\n10,25\n12,27\n11,26\n", None),
        (WIDTHS, "Dim 1,Dim 2\n10,11\n12,10\n11,12\n", None),
    ],
)
def test_the_roles(roles, wanted, content, expected):
    found = roles(wanted, content)
    assert found is None if expected is None else expected.items() <= found.items()
    assert expected is None or "subgroup" in expected or "subgroup" not in found


@pytest.mark.parametrize(
    ("above", "header_line"),
    [
        ("Pc,Width\n1,10\n2,12\n3,11\n", 1),
        ("Gauge,Reading\n1,500\n2,501\n3,503\n", 5),
        ("Report:,x\nA,10\nB,12\nC,11\n", 5),
    ],
)
def test_a_first_table_that_can_be_judged_is_not_displaced_by_a_longer_one(file, above, header_line):
    with read_sheet(file(above + "No,Breadth\n" + "".join(f"{k},1{k}.5\n" for k in range(1, 9))), WIDTHS) as sheet:
        assert sheet.header_line == header_line


def test_only_a_remark_or_a_switch_speaks_of_a_row(file):
    content = "Pc,Width,Colour,Burr,Note\n1,10,red,no,\n2,12,blue,yes,worn\n3,11,red,no,ok\n4,11,red,no,\n"
    with read_sheet(file(content), WIDTHS) as sheet:
        log = Log(sheet)
    assert (log.withdrawn, remarks_on(sheet, log.rows)) == ({}, {3: "worn"})


def test_a_lot_that_comes_again_on_another_day_is_not_added(cli, saved):
    content = "lot,Date,found\nA1,2026-01-05,2\nA1,2026-01-09,2\n"
    assert cli("standard --aql 1.0 --lot-size 1000", saved(content)).headline().startswith("All 2 lots are accepted")
