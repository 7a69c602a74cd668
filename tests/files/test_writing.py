import base64
import os
import re
from html.parser import HTMLParser
from pathlib import Path

import pytest
from lotproof.files import page
from lotproof.files.output import write_text
from lotproof.files.tables import FORMATS, Table
from lotproof.papers import audit
from lotproof.papers.report import report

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
    assert re.findall(r'erratum"><s>([\d.]+)</s> <b>([\d.]+)</b>', html) == [
        ("45", "43"),
        ("1", "15"),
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
