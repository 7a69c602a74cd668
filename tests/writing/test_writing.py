import base64
import os
import re
from decimal import Decimal
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pytest
from lotproof.papers import audit
from lotproof.papers.report import report
from lotproof.writing import page
from lotproof.writing.output import write_text
from lotproof.writing.tables import FORMATS, Table

HOSTILE = Table(("name", "value"), [("=1+1", "-0.5"), ("<b>\x1b[2J|\\input{x}%", "1.5e-300"), (" @SUM(A1)", None)])


def test_text_stays_text_in_every_format():
    written = {name: write(HOSTILE) for name, write in FORMATS.items()} | {"html": page.table(HOSTILE)}
    assert not any("\x1b" in text for text in written.values())
    assert "\n'=1+1,-0.5\n" in written["csv"] and "\n' @SUM" in written["csv"]
    assert "<b>" not in written["html"] and r"\<b>" in written["markdown"] and r"\|" in written["markdown"]
    assert r"\textbackslash{}input\{x\}\% & $1.5 \times 10^{-300}$" in written["latex"]


def test_a_joiner_is_spelling_and_no_control_character():
    word = "\u0645\u06cc\u200c\u0631\u0648\u062f"
    assert all(word in FORMATS[name](Table(("name",), [(word,)])) for name in ("terminal", "csv"))


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def interrupted():
        yield "half"
        raise KeyboardInterrupt

    write_text(path := tmp_path / "kept.txt", "whole")
    with pytest.raises(KeyboardInterrupt):
        write_text(path, interrupted())
    assert path.read_text() == "whole" and os.listdir(tmp_path) == ["kept.txt"]


def sources(html):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.extend(
        value for name, value in attributes if name in ("src", "href")
    )
    parser.feed(html)
    return found


def test_the_report_stands_alone_and_marks_each_wrong_cell():
    html = report([audit.audit(audit.PAPER_TABLES[name]) for name in ("sylvester-b3", "weed-1")])
    assert re.findall(r'erratum"><s>([\d.]+)</s> <b>([\d.]+) \[Coq\]</b>', html) == [
        ("194", "195"),
        ("103.7", "104.7"),
    ]
    assert all(words in html for words in ("Theorem 3.1 is false", "murphy-D14", "exactly the recorded errata"))
    images = [link for link in sources(html) if not link.startswith("#")]
    assert len(images) == 4 and all(
        b"<svg" in base64.b64decode(image.removeprefix("data:image/svg+xml;base64,")) for image in images
    )


def test_a_verdict_is_a_page_too(cli, saved):
    file = saved("id,x,value\n<script>,0,0.6\n")
    assert cli("validate --function normal_cdf --html verdict.html", file).status == 1
    html = Path("verdict.html").read_text()
    assert "&lt;script&gt;" in html and "<script" not in html and "value should be 0.5" in html


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.CSV", "csv"),
        ("a.tsv", "tsv"),
        ("a.json", "json"),
        ("a.md", "markdown"),
        ("a.tex", "latex"),
        ("a.txt", "terminal"),
    ],
)
def test_the_extension_chooses_the_format_unless_one_is_named(cli, name, form):
    cli(f"plan --p1 1% --p2 5% -o {name}")
    assert Path(name).read_text() == cli(f"plan --p1 1% --p2 5% --format {form}").out
    cli(f"plan --p1 1% --p2 5% -o {name} --format terminal")
    assert Path(name).read_text().startswith("n = 132")


def test_a_format_that_cannot_be_written_is_never_pretended(cli):
    assert cli("plan --p1 1% --p2 5% --format xlsx").refused("-o")
    assert "plain text" in cli("plan --p1 1% --p2 5% -o a.ods").err
    assert cli("theorem --random 1 -o a.xlsx").refused("a.csv")
    assert cli("plan --p1 1% --p2 5% -o a.html").status == 0 and "<td" in Path("a.html").read_text()


@pytest.mark.parametrize(("digits", "kind"), [(15, float), (16, str), (40, str)])
def test_a_workbook_keeps_labels_as_text_and_loses_no_digit(cli, saved, digits, kind):
    file = saved("id,p1,p2\n007,1%,5%\n=1+1,2%,9%\n1e5,1%,3%\n")
    cli(f"plan --digits {digits} -o out.xlsx", file)
    header, *rows = openpyxl.load_workbook("out.xlsx", data_only=True).worksheets[0].values
    for cells, record in zip(rows, cli(f"plan --digits {digits} --json", file).json()["rows"], strict=True):
        row = dict(zip(header, cells, strict=True))
        assert (row["id"], row["n"], type(row["consumer_risk"])) == (record["id"], record["n"], kind)
        assert Decimal(str(row["consumer_risk"])) == Decimal(record["consumer_risk"])


def test_a_workbook_keeps_a_value_below_the_doubles_and_a_label_that_is_a_number(cli, saved):
    cli("oc --plan 2000,0 --p 0.5 -o out.xlsx")
    assert openpyxl.load_workbook("out.xlsx").worksheets[0]["C2"].value == "8.70981e-603"  # 2^-2000
    cli("plan -o out.xlsx", saved("id,p1,p2\n1.10,1%,5%\n"))
    assert openpyxl.load_workbook("out.xlsx").worksheets[0]["A2"].value == "1.10"
