"""Which rows sum up others, and how sure that is."""

import pytest
from lotproof.reading.reader import read_sheet
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.rows.log import Log

# A doubtful row is read by default, or has no default; a certain one is left out.
POSSIBLE, LIKELY, SURE = "read by default", "no default", "left out"
COUNTS = "lot,lot_size,found\nL1,900,3\nL2,1200,0\nL3,1200,1\n"
VALUES = "sample,value\n1,4.1\n2,6.3\n3,5.8\n4,3.5\n"  # the mean is 4.925, and the deviation 1.338


@pytest.fixture
def found(file):
    def read(text):
        with read_sheet(file(text), Wanted(["found|value"], ["lot", "sample", "lot_size"])) as sheet:
            summaries = Log(sheet).summaries
        return {
            line: SURE if each.is_certain else POSSIBLE if each.is_read_by_default else LIKELY
            for line, each in summaries.items()
        }

    return read


@pytest.mark.parametrize(
    ("text", "beliefs"),
    [
        (COUNTS + ",3300,4", {5: SURE}),
        (COUNTS + 'Gesamt,"3,300",4', {5: SURE}),
        (COUNTS + "Q1 2026,,4", {5: POSSIBLE}),
        (COUNTS + "\nQ1 2026,,4", {6: SURE}),
        (COUNTS + "Q1 2026,3300,4\nL4,500,1\nL5,500,0\nAlle,4300,5", {5: SURE, 8: SURE}),
        (COUNTS + "Summe,9999,9", {5: LIKELY}),
        (COUNTS + "Razem,9999,9", {5: POSSIBLE}),
        (COUNTS + "Summe,,", {}),
        (COUNTS + ",3300,4\nL4,500,1\n,500,1", {5: SURE, 7: POSSIBLE}),
        ("lot,found\nL1,1\nL2,1\nL2A,2\nL3,0", {4: POSSIBLE}),
        ("lot,found\n101,0\n102,0\n103,0\n104-R,0", {}),
        ("lot,found\nL1,1\nL1A,2\nL2,1\nL3,4\n,8", {6: SURE}),
        ("maker,lot,found\nAsh,A1,1\n,A2,0\nBox,B1,1\nElm,E1,1\n,E2,3", {}),
        ("maker,found\nAsh,1\n,1\nBox,2\n,3", {}),
        ("part,lot,found\nM6,L1,0\nM8,L2,0\nwasher,L3,0\nM6,L4,0", {}),
        (VALUES + "Mittel,4.9\nCpk,0.77", {6: SURE, 7: SURE}),
        (VALUES + "Mittel,4.9\nWert,0.77", {6: SURE, 7: LIKELY}),
        ("sample,value\nNominal,5\nUSL,9\n" + VALUES.partition("\n")[2], {2: SURE, 3: SURE}),
        (COUNTS + "L4,3300,4", {}),
        (COUNTS + ",1200,1", {5: POSSIBLE}),
        (COUNTS + ",1000,2", {}),
        (COUNTS + ",3300,7", {}),
        (COUNTS + "Teil,3300,4\nL4,500,1\nL5,500,1\nTeil,1000,2\nAlle,4300,6", {5: SURE, 8: SURE, 9: SURE}),
        ("lot,found\nAlle,5\nL1,2\nL2,3", {2: SURE}),
        ("lot,found\nL1,0\nL2,0\nSumme,0", {4: SURE}),
        ("lot,found\nL1,0\nL2,3\n,3", {4: LIKELY}),
        ("lot,found\nL1,0\nL2,2\nrework,1", {4: LIKELY}),
        ("lot_size,found\n900,3\n1200,1\n2100,4", {4: LIKELY}),
        ("found\n1\n0\n1\n2", {5: POSSIBLE}),
        ("found\n0\n0\n0\n0", {}),
        ("found\n0\n1\n0\n0", {}),
        (VALUES + "5,4.925", {}),
        (VALUES + ",4.93", {6: SURE}),
        (VALUES + ",4.9", {6: LIKELY}),
        (VALUES + "Mittel,4.9", {6: SURE}),
        (VALUES + "Max,6.3", {6: SURE}),
        (VALUES + "Max,9.9", {6: LIKELY}),
        (VALUES + "Mittel,4.9\nStreuung,1.3\nMax,6.3", {6: SURE, 7: SURE, 8: SURE}),
        ("value\n4.1\n6.3\n5.8\n3.5\n4.9", {6: POSSIBLE}),
        ("value\n4.1\n6.3\n5.8\n3.5\n\n4.9", {7: LIKELY}),
        ("value\n4.1\n6.3\n5.8\n3.5\n4.925", {6: SURE}),
        ("value\n4.1\n6.3\n5.8\n3.5\n19.7", {6: LIKELY}),
        ("value\n4.1\n6.3\n5.8\n3.5\n4.8", {}),
    ],
)
def test_how_sure_a_summary_is(found, text, beliefs):
    assert found(text + "\n") == beliefs


def test_a_true_row_that_equals_the_mean_is_read(cli, saved):
    def samples(text, options=""):
        return cli(f"estimate --lower 1 --aql 50% --json {options}", saved(text)).json()["rows"][0]["samples"]

    assert samples(VALUES + "5,4.925\n") == samples("value\n4\n6\n7\n3\n5\n") == 5
    assert (samples(VALUES + "X,4.925\n"), samples(VALUES + "X,4.925\n", "--summary-rows read")) == (4, 5)
    assert samples("value\n4\n6\n7\n3\n5\n", "--summary-rows skip") == 4


def test_a_lot_that_may_be_a_total_withholds_the_verdict_only_if_it_matters(cli, saved):
    line = "standard --aql 1 --letter J"
    assert cli(line, saved("lot,found\nL1,0\nL2,3\n,3\n")).refused("--summary-rows read")
    assert "--summary-rows read the verdict is the same" in cli(line, saved("lot,found\nL1,0\nL2,1\n,1\n")).out


@pytest.mark.parametrize(
    ("line", "header"), [("standard --aql 1 --letter J", "lot,found"), ("chart --n 50 --c 2", "subgroup,count")]
)
def test_a_rejection_or_signal_that_may_be_a_total_is_put_in_doubt(cli, saved, line, header):
    assert "--summary-rows skip the verdict differs" in cli(line, saved(f"{header}\nx,1\ny,2\nz,0\nRazem,3\n")).err
    assert not cli(line, saved(f"{header}\nx,1\ny,1\nz,0\nRazem,2\n")).err


def test_a_total_that_does_not_add_up_is_worked_out_both_ways(cli, saved):
    file = saved(COUNTS + "Total,1000,7\n")
    assert cli("standard --aql 1", file).refused("row 5", "summary")
    assert cli("standard --aql 1 --summary-rows read", file).status == 0
