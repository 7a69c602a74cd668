"""A file in which a person sees one reading gets that reading, with no option and no warning."""

import pytest

from tests.workbooks import workbook, xlsx

# Five values with mean 12 and s = 2. Against a lower limit of 10, Q = 1.
VALUES = (10, 14, 10, 14, 12)
ESTIMATE = "estimate --lower 10 --k 1.5"


def rows(form, values=VALUES):
    return "".join(form.format(k=k, value=value) + "\n" for k, value in enumerate(values, 1))


MEASUREMENTS = {
    "a unit in the header": "Piece,Diameter (mm),Inspector\n" + rows("{k},{value},Ann"),
    "a unit in each cell": "Pc,Length\n" + rows("{k},{value} mm"),
    "a row of units": "No,Length,Mass\n,mm,g\n" + rows("{k},{value},50{k}.5"),
    "no header": rows("{value}"),
    "no header, with numbered rows": rows("{k},{value}"),
    "no header, with decimal commas": rows("{value},00"),
    "three decimals in German": "Nr.;Messwert;Einheit\n" + rows("{k};{value},000;mm"),
    "Windows-1252": ("Échantillon;Épaisseur\n" + rows("{k};{value}")).encode("cp1252"),
    "a temperature beside it": "Specimen,Force,Temp\n" + rows("{k},{value},1{k}.5"),
    "gross, tare and net": "Jar,Gross,Tare,Net\n" + rows("{k},1{k}.5,2.{k},{value}"),
    "the nominal beside it": "Part ID,Nominal,Actual\n" + rows("A{k},12,{value}"),
    "the specification above": "Sample,Length\nNominal,30\nLSL,10\n" + rows("{k},{value}"),
    "a form": "Report\nLot size:,100\n\nPc,Width\n" + rows("{k},{value}") + "\nAvg,12\nCpk,0.33\nSigned:,Ann\n",
    "a page break": "Pc,Width\n" + rows("{k},{value}").replace("3,", "Page 2\nPc,Width\n3,"),
    "two blocks": workbook(["No", "Width", None, "No", "Width"], [1, 10, None, 4, 14], [2, 14, None, 5, 12], [3, 10]),
    "two blocks beside named columns": "Lot,USL,No,Width,No,Width\nA,,1,10,4,14\nA,,2,14,5,12\nA,,3,10\n",
    "a lot across one row": "Batch,Bag 1,Bag 2,Bag 3,Bag 4,Bag 5\nB1,10,14,10,14,12\n",
    "numbered columns": "Lot,1,2,3,4,5\nB1,10,14,10,14,12\n",
}


@pytest.mark.parametrize("name", MEASUREMENTS)
def test_measurements(cli, saved, name):
    outcome = cli(f"{ESTIMATE} --json", saved(MEASUREMENTS[name]))
    (row,) = outcome.json()["rows"]
    assert (row["n"], row["q_lower"], outcome.err) == (5, "1.00000", "")


@pytest.mark.parametrize(
    "content",
    [
        "Lot A,Lot B\n10,20\n14,24\n12,22\n",
        "Lote,Peso\nA,10\n,14\n,12\nB,20\n,24\n,22\n",
        "Sample,Burst\nLot A,\n1,10\n2,14\n3,12\nLot B,\n1,20\n2,24\n3,22\n",
    ],
)
def test_lots_side_by_side_or_one_below_another(cli, saved, content):
    found = cli(f"{ESTIMATE} --json", saved(content)).json()["rows"]
    assert [(row["lot"][-1], row["q_lower"]) for row in found] == [("A", "1.00000"), ("B", "6.00000")]


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ("Compaction\n" + rows("{value}"), "10%"),
        ("Compaction\n" + rows("0.{value}"), "10%"),
        ("Compaction\n" + rows("{value}%"), "10"),
        ("Load\n" + rows('"{value},000"'), "10000"),
        ("Nr;Kraft\n" + rows("{k};{value}.000") + "Mittel;12000,0\n", "10000"),
        ("Nr;Kraft\n" + rows("{k};{value}.000"), "10000"),
    ],
)
def test_the_limits_settle_the_scale(cli, saved, content, limit):
    outcome = cli(f"estimate --k 1.5 --json --lower {limit}", saved(content))
    assert (outcome.json()["rows"][0]["q_lower"], outcome.err) == ("1.00000", "")


def test_a_typed_percent_limit_is_on_the_scale_of_the_mean(cli):
    assert "Q = 1.00000" in cli("estimate --n 10 --mean 5.7 --sd 0.2 --lower 5.5% --k 1.72").headline()
    assert "Q = 1.00000" in cli("estimate --n 10 --mean 5.7% --sd 0.2% --lower 5.5% --k 1.72").headline()


# Lots of 1,000 at AQL 1.0 take 80, and 3 defectives reject.
@pytest.mark.parametrize(
    "header",
    [
        "Receiving No,Qty Received,Qty Inspected,Qty Rejected",
        "Los,Losgröße,Stichprobenumfang,Fehlerhafte Teile",
        "N° de lot,Quantité livrée,Pièces contrôlées,Non conformes",
        "Lote,Tamaño del lote,Muestra,Defectuosos",
        "GRN,Cases in lot,Cases opened,Leakers",
        "Batch,Qty,No. checked,No. not OK",
    ],
)
def test_a_log_of_lots(cli, saved, header):
    outcome = cli("standard --aql 1.0", saved(f"{header}\nA1,1000,80,2\nA2,1000,80,3\nA3,1000,80,0\n"))
    assert (outcome.headline().partition(".")[0], outcome.err) == ("1 of 3 lots is rejected: A2", "")


@pytest.mark.parametrize(
    "content",
    [
        "Day,Invoices audited,Errors\nMon,50,1\nTue,50,6\nWed,50,2\n",
        "Day,Sample size,Defectives,% Defective\nMon,50,1,2\nTue,50,6,12\nWed,50,2,4\n",
        "Day,Tested,Passed\nMon,50,49\nTue,50,44\nWed,50,48\n",
        "Day,Good,Bad\nMon,49,1\nTue,44,6\nWed,48,2\n",
        "Day,Rejects (running total),Rejects today\nMon,1,1\nTue,7,6\nWed,9,2\n",
        "Day,Checked,Burnt,Broken,Total rejects\nMon,50,1,0,1\nTue,50,3,3,6\nWed,50,0,2,2\n",
        "Day,Checked,Failed\nMon,50 pcs,1 (dent)\nTue,50 pcs,6\nSun,0,0\nWed,50 pcs,2\n",
    ],
)
def test_counts(cli, saved, content):
    outcome = cli("chart --n 50 --c 4 --model binomial --json", saved(content))
    data = outcome.json()
    assert (data["signals"], data["shewhart"]["p"], outcome.err) == ([{"subgroup": "Tue", "count": 6}], "0.0600000", "")


def test_subtotals_are_known_by_their_sums(cli, saved):
    week = "".join(f"2026-03-0{day},{day}\n" for day in (1, 2, 3))
    outcome = cli("chart --n 50 --c 4", saved(f"Date,Cracked\n{week}Wk 9,6\n{week}Wk 10,6\n"))
    assert outcome.headline().startswith("0 of 6 subgroups") and not outcome.err


def test_each_subgroup_gets_its_limits(cli, saved):
    """With p = 0.1 the limits are 10 -/+ 9 at n = 100, and 40 -/+ 18 at n = 400."""
    file = saved("subgroup,count,n\nJan,20,100\nFeb,30,400\n")
    assert cli("chart --each-subgroup --format csv", file).out.splitlines() == [
        "subgroup,count,n,lower,centre,upper,outside",
        "Jan,20,100,1.00,10.00,19.00,yes",
        "Feb,30,400,22.00,40.00,58.00,no",
    ]
    assert "58.00" in cli("chart", file).out and "58.00" not in cli("chart --format csv", file).out


@pytest.mark.parametrize(
    ("header", "good", "bad"),
    [
        ("Pass/Fail", "P", "F"),
        ("Judgement", "OK", "NG"),
        ("Passed", "Yes", "No"),
        ("Defective (Y/N)", "N", "Y"),
        ("Prüfergebnis", "i.O.", "n.i.O."),
        ("Contrôle", "Conforme", "Non conforme"),
        ("Result", "tight", "leaking"),
        ("Status", "pass", "FAIL - leak"),
    ],
)
def test_findings(cli, saved, header, good, bad):
    content = f"Serial,Operator,{header}\n" + rows("S{k},Ann,{value}", [good, bad, good, good, good])
    outcome = cli("csp --f 0.1 --i 2 --json", saved(content))
    assert (outcome.json()["inspected"], outcome.json()["defective"], outcome.err) == (5, 1, "")


def test_units_with_no_finding_are_not_inspected(cli, saved):
    outcome = cli("csp --f 0.1 --i 2 --json", saved("Unit,Result\n1,ok\n2,\n3,skipped\n4,ng\n"))
    assert outcome.json()["inspected"] == 2 and "no finding in row 3" in outcome.err


def test_mtbf_bounds_from_a_file(cli, saved):
    """With no failure the bound is T / ln 20, and ln 20 = 2.995732273554."""
    outcome = cli("bound --json", saved("model,hours,failures\nalpha,45000,0\n"))
    (row,) = outcome.json()["rows"]
    assert (row["model"], row["lower"], outcome.err) == ("alpha", "15021.37", "")


def test_hours_beside_a_sample_size_are_not_the_time_on_test(cli, saved):
    assert "n" in cli("bound --json", saved("Hours,Units tested,Failures\n1000,77,0\n")).json()["columns"]
    assert "time" in cli("bound --json", saved("Total hours,Units tested,Failures\n1000,77,0\n")).json()["columns"]


def test_labels_are_kept_last_for_programs_and_first_for_people(cli, saved):
    file = saved("Test,Confidence,Reliability\nSeal,95%,99%\nSigned: Ann\n")
    assert cli("plan --format csv", file).out.splitlines()[1].endswith(",0.99,Seal")
    assert cli("plan", file).out.splitlines()[4].startswith("Seal")


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json"])
@pytest.mark.parametrize(
    ("line", "content"),
    [
        ("plan", "id,p1,p2\na,1%,5%\nb,2%,8%\n"),
        ("plan", "Test,Confidence,Reliability\nSeal,95%,99%\n"),
        ("bound", "id,found,n\na,3,132\n"),
        ("bound", "Model,hours,failures\nalpha,45000,0\n"),
        ("standard --aql 1.0", "lot,lot_size,found\nA1,1000,3\nA2,1000,0\n"),
    ],
)
def test_its_own_output_is_read_back(cli, saved, line, content, suffix):
    file = saved(content)
    assert cli(f"{line} -o own.{suffix}", file).status == 0
    first, again = cli(f"{line} --json", file), cli(f"{line} --json own.{suffix}")
    assert not again.err
    for row, same in zip(first.json()["rows"], again.json()["rows"], strict=True):
        assert row.items() - {("reliability", "0.99")} <= same.items()


def test_formulas_that_refer_to_cells_above_the_table_are_judged(cli, saved):
    """The saved values are wrong: P(X <= 0) is 0.25 for n = 2 and p = 0.5."""

    def text(cell, word):
        return f'<c r="{cell}" t="inlineStr"><is><t>{word}</t></is></c>'

    book = xlsx(
        f'<row r="1">{text("A1", "n")}<c r="B1"><v>2</v></c></row>'
        f'<row r="2">{text("A2", "Ac")}<c r="B2"><v>0</v></c></row>'
        f'<row r="4">{text("A4", "p")}{text("B4", "Pa")}</row>'
        '<row r="5"><c r="A5"><v>0</v></c><c r="B5"><v>1</v></c></row>'
        '<row r="6"><c r="A6"><v>0.5</v></c><c r="B6"><f>POISSON(B2,B1*A6,TRUE)</f><v>0.367879441171442</v></c></row>'
    )
    outcome = cli("validate --function binomial_cdf --set n=2 --set c=0", saved(book))
    assert outcome.headline().startswith("FAIL: 1 right, 1 wrong")
