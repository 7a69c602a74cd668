"""A status that excuses a cell must be earned, and must be lost when its evidence is."""

import csv
import math
import shutil
import statistics
from dataclasses import replace
from fractions import Fraction

import pytest
from lotproof import shipped
from lotproof.papers import audit, printed
from lotproof.papers.causes import EXPLANATIONS
from lotproof.papers.causes.explanation import misread
from lotproof.papers.report import report

RECORDED = {" ".join(filter(None, (row["source"], row["row"], row["column"]))): row for row in audit.errata()}
STATEMENTS = [row for row in RECORDED.values() if not row["column"]]


def recorded_cell(place):
    row = RECORDED[place]
    return printed.AuditedCell(row["source"], row["row"], row["column"], "erratum", row["printed"], row["correct"])


def column(table, name):
    with (shipped.TABLES / "printed" / f"{table}.csv").open() as file:
        return [row[name] for row in csv.DictReader(file)]


def places_with(*statuses):
    return [place for place, row in RECORDED.items() if row["column"] and row["status"] in statuses]


def test_each_recorded_reason_is_borne_out():
    for place in places_with("erratum", "follows", "not reproducible", "scan damage"):
        row, cell = RECORDED[place], recorded_cell(place)
        cell = EXPLANATIONS[place].applied(cell) if place in EXPLANATIONS else cell
        assert (cell.status, cell.status, cell.cause, cell.remark) == (
            row["kind"],
            row["status"],
            row["cause"],
            row["reason"],
        )


def test_no_explanation_is_idle():
    idle = {place for place in EXPLANATIONS if not RECORDED.get(place, {}).get("reason")}
    assert all(place.startswith("sylvester-3") and "jaech" in place and place not in RECORDED for place in idle)


@pytest.mark.parametrize("place", places_with("follows"))
def test_what_follows_names_an_erratum_and_needs_its_last_digit(place):
    assert {RECORDED[cause]["status"] for cause in RECORDED[place]["cause"].split("; ")} == {"erratum"}
    cell = recorded_cell(place)
    other = replace(cell, printed=cell.printed[:-1] + str((int(cell.printed[-1]) + 1) % 10))
    assert EXPLANATIONS[place].applied(other).status == "erratum"


@pytest.mark.parametrize(
    ("table", "old", "new", "place"),
    [
        ("sylvester-8", ".0786,-5", ".0786,-8", "sylvester-means table=VIII method=stephens of=dn mean"),
        ("sylvester-8", ".0354,-3", ".0354,-7", "sylvester-8 problem=25 alpha_cal"),
        ("sylvester-10", ".1660", ".0919", "sylvester-4 solutions=feasible initial"),
        ("sylvester-means", "0.52,", "0.20,", "sylvester-6 mean=dn t"),
        ("sylvester-means", "29.69", "30.12", "sylvester-means table=VIII method=stephens of=dn/n mean"),
        ("sylvester-means", "5.34", "5.24", "sylvester-means table=IX method=jaech of=dn/n sd"),
        ("sylvester-9", ".1659,-4", ".1659,1", "sylvester-3 problem=3 jaech_n"),
        ("sylvester-b2", "1.8485", "1.8484", "sylvester-b2 x=.950 .001"),
        ("sylvester-b3", "45,18,25", "45,18,27", "sylvester-b3 example=3 c=1 n_max"),
        ("amado-example", "6.73", "5.73", "amado-example method=arcsine limit"),
        ("amado-7", "60,8,", "60,9,", "amado-7 subgroup=60 error"),
    ],
)
def test_a_cell_is_an_erratum_again_when_its_evidence_is_gone(tmp_path, monkeypatch, table, old, new, place):
    assert EXPLANATIONS[place].applied(recorded_cell(place)).status != "erratum"
    shutil.copytree(shipped.TABLES / "printed", tmp_path / "printed")
    file = tmp_path / "printed" / f"{table}.csv"
    file.write_text(file.read_text().replace(old, new))
    monkeypatch.setattr(printed, "TABLES", tmp_path)
    assert EXPLANATIONS[place].applied(recorded_cell(place)).status == "erratum"


@pytest.mark.parametrize(
    ("place", "cell"),
    [
        ("murphy-1 i=300 f=0.25 uspensky", "970.8"),
        ("murphy-1 i=300 f=0.25 uspensky", "973.1"),
        ("sylvester-3 problem=24 stephens_n", "266"),
        ("sylvester-7 mean=dn t", ".9368"),
        ("sylvester-b2 x=.270 .009", ".7676"),
    ],
)
def test_a_worse_misprint_is_not_excused(place, cell):
    assert EXPLANATIONS[place].applied(replace(recorded_cell(place), printed=cell)).status == "erratum"


@pytest.mark.parametrize(
    ("cell", "meant", "likely"),
    [
        (".3171", "0.8171", True),
        (".7171", "0.8171", False),
        (".3174", "0.8171", False),
        ("1", "15", False),
        ("8", "8", False),
    ],
)
def test_a_misreading_is_one_look_alike_digit(cell, meant, likely):
    assert misread(cell, meant) is likely


def test_the_chain_from_table_viii_without_the_package():
    dn = [int(cell) for cell in column("sylvester-8", "dn")]
    mean, sd = statistics.mean(dn), round(statistics.stdev(dn), 4)
    assert (mean, sd, statistics.mean(map(abs, dn)), round(5 * mean / sd, 5)) == (-3.92, 4.9743, 4.08, -3.94025)

    def accepted(p):
        return sum(math.comb(115, k) * p**k * (1 - p) ** (115 - k) for k in range(16))

    risks = 1 - accepted(Fraction(1, 10)), accepted(Fraction(1, 5))
    assert [round(risk, 4) for risk in risks] == [Fraction(".1100"), Fraction(".0354")]


def test_each_statement_says_whose_slip_it_is_and_why():
    assert {row["status"] for row in STATEMENTS} == {"erratum", "scan damage", "our reading"}
    assert all(row["reason"] and row["note"] for row in STATEMENTS)


def test_the_json_names_the_cause(cli):
    found = cli("audit amado-example --json").json()
    assert [(cell["column"], cell["status"], cell["cause"]) for cell in found["cells"]] == [
        ("c", "erratum", ""),
        *((name, "follows", "amado-example method=arcsine c") for name in ("c_plus_half", "c_minus_half", "limit")),
    ]


def test_the_report_tells_the_slips_apart_in_words():
    html = report([audit.audit(audit.PAPER_TABLES[name]) for name in ("sylvester-3", "sylvester-8", "sylvester-b3")])
    for cell, right, status in (
        ("146", "148", "erratum"),
        (".1100", "0.0867 [Coq]", "follows"),
        ("265", "264", "not reproducible"),
        ("45", "43 [Coq]", "scan damage"),
    ):
        assert f'{status.replace(" ", "-")}"><s>{cell}</s> <b>{right}</b><small>{status}</small>' in html
    assert all(
        words in html for words in ("sylvester-8 problem=25 dn", "delta = 1 if the alpha", "Table 5 for the arcsine")
    )
