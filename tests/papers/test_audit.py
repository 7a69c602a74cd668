import csv
import importlib
import io
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from lotproof import Real, shipped
from lotproof.papers import audit, printed


@pytest.mark.parametrize(
    ("cell", "value", "status"),
    [
        (".1235", Real("0.123451"), "agrees"),
        (".1234", Real("0.123451"), "last place"),
        (".1236", Real("0.123451"), "erratum"),
        ("0.12", Real(Fraction(1, 8)), "agrees"),
        ("0.13", Real(Fraction(1, 8)), "agrees"),
        ("?.48137", Real("0.4887"), "unreadable"),
        ("661", 660, "erratum"),
        ("175.0", 175, "agrees"),
        ("?", 3, "unreadable"),
        ("Yes", "No", "erratum"),
    ],
)
def test_the_status_of_a_cell(cell, value, status):
    assert printed.held_against(cell, value)[0] == status


@pytest.mark.parametrize(
    ("cell", "status"), [("10.60", "agrees"), ("9.40", "agrees"), ("10.61", "erratum"), ("9.3", "erratum")]
)
def test_a_simulated_cell_is_judged_in_standard_errors(cell, status):
    assert printed.held_against(cell, printed.Expected(Real(10), "exact value", lambda: 0.2))[0] == status


def test_the_disagreements_are_exactly_the_recorded_errata(cli):
    outcome = cli("audit")
    assert outcome.status == 0 and "exactly the recorded errata" in outcome.out, outcome.out[-2000:]


def test_the_report_has_each_table_that_was_audited(cli, monkeypatch):
    importlib.import_module("lotproof.papers.report")  # before the patch, which it must not keep
    importlib.import_module("lotproof.questions.commands.table")
    monkeypatch.setattr(
        audit, "PAPER_TABLES", {name: audit.PAPER_TABLES[name] for name in ("murphy-1", "amado-1", "weed-1")}
    )
    assert cli("report --json").json().items() >= {"output": "lotproof-report.html", "as_recorded": True}.items()
    assert Path("lotproof-report.html").read_text().count("<details") == 2  # the scan has no print of amado-1


@pytest.mark.parametrize(
    ("old", "new", "words"), [(",0,5,6,-1", ",0,5,7,-1", "NOT RECORDED"), (",1,45,", ",1,43,", "NOT FOUND")]
)
def test_a_new_or_a_mended_misprint_fails_the_audit(cli, tmp_path, monkeypatch, old, new, words):
    shutil.copytree(shipped.TABLES / "printed", tmp_path / "printed")
    table = tmp_path / "printed" / "sylvester-b3.csv"
    table.write_text(table.read_text().replace(old, new))
    monkeypatch.setattr(printed, "TABLES", tmp_path)
    outcome = cli("audit sylvester-b3")
    assert outcome.status == 1 and words in outcome.out


def test_every_printed_file_is_audited_and_every_erratum_has_a_table():
    assert {file.stem for file in (shipped.TABLES / "printed").glob("*.csv")} == {
        table.name for table in audit.PAPER_TABLES.values() if table.keys
    }
    assert {row["source"] for row in audit.errata() if row["column"]} <= set(audit.PAPER_TABLES)


def test_a_table_is_regenerated_in_each_format(cli):
    rows = list(csv.DictReader(io.StringIO(cli("table sylvester-b3 --format csv").out)))
    assert [row["n_max"] for row in rows if row["example"] == "3"] == ["10", "43", "86", "132", "182"]
    assert len(cli("table sylvester-b3 --json").json()["rows"]) == len(rows)
    assert "| 43 | 18 | 25 |" in cli("table sylvester-b3 --format markdown").out
    assert r"$43$ & $18$ & $25$ \\" in cli("table sylvester-b3 --format latex").out
    assert "sylvester-b3" in cli("table").out
    assert cli("table sylvester-b33").refused("did you mean sylvester-b3")


def test_a_table_is_held_to_its_own_errata_alone():
    assert audit.audit(audit.PAPER_TABLES["weed-1"]).as_recorded()
