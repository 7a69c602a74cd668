"""Windows, by simulation: each test plays the part that Python's or click's own source gives it there."""

import concurrent.futures
import csv
import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from lotproof.cli import progress
from lotproof.conformance import process
from lotproof.sylvester import workers
from lotproof.writing import shell

from .test_progress import screen

WINDOWS = SimpleNamespace(platform="win32")


@pytest.mark.parametrize(
    "line", ["eval normal_cdf x=0 --digits 4", "plan --ltpd 5% --alpha 1%", "plan", "eval", "simulate"]
)
def test_the_progress_line_is_wiped_though_click_has_a_console_of_its_own(cli, monkeypatch, tmp_path, line):
    with open(tmp_path / "console", "a", buffering=1) as console:
        for name in ("_default_text_stdout", "_default_text_stderr"):
            monkeypatch.setattr(click.utils, name, lambda: console)
        wiped = progress._Line(console.fileno())
        wiped.draw(mark := "Working " + "~" * 200)
        for name in ("stdout", "stderr"):
            monkeypatch.setattr(sys, name, progress._Wiping(console, wiped))
        (tmp_path / "in").write_text('{"function": "normal_cdf", "args": {"x": "0"}}\n')
        with open(tmp_path / "in") as requests:
            monkeypatch.setattr(sys, "stdin", requests)
            cli(line)
    shown = screen((tmp_path / "console").read_bytes().decode())
    assert shown[0] and mark[-1] not in shown[0]


@pytest.mark.skipif(os.name != "posix", reason="the stand-in for taskkill is a shell script")
def test_a_program_that_is_stopped_takes_its_children_with_it(monkeypatch, tmp_path):
    (fake := tmp_path / "taskkill").write_text(f'#!/bin/sh\nkill -0 "$4" && echo "$@" > {tmp_path}/called\n')
    fake.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setattr(process, "sys", WINDOWS)
    running = process.Process([sys.executable, "-S", "-c", "import time; time.sleep(60)"], "")
    running.stop()
    assert (tmp_path / "called").read_text().split() == ["/F", "/T", "/PID", str(running._child.pid)]


def test_more_than_61_workers(cli, monkeypatch):
    def pool(count, **_):
        if count > 61:
            raise ValueError("max_workers must be <= 61")
        return concurrent.futures.ThreadPoolExecutor(1)

    monkeypatch.setattr(workers, "sys", WINDOWS)
    monkeypatch.setattr(workers, "ProcessPoolExecutor", pool)
    outcome = cli("theorem --grid 20%:50%:30% --workers 62")
    assert outcome.status == 0 and "Windows allows 61" in outcome.err and "with --workers 62" not in outcome.err


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        ("p=5%", "p=5%"),
        ("sizes=[50,100]", '"sizes=[50,100]"'),
        ("my proof", '"my proof"'),
        ("C:\\my files\\", '"C:\\my files\\\\"'),
        ('a "b" & c', '"a ""b"" & c"'),
        ("", '""'),
    ],
)
def test_a_printed_command_has_the_quotes_of_cmd(monkeypatch, word, typed):
    monkeypatch.setattr(shell, "sys", WINDOWS)
    assert shell.typed("lotproof", word) == f"lotproof {typed}"


def test_a_request_is_echoed_bare(monkeypatch):
    monkeypatch.setattr(shell, "sys", WINDOWS)
    assert shell.piped(json.dumps({"id": "a"}), "adapter") == 'echo {"id": "a"}| adapter'


def test_a_csv_file_for_excel_differs_only_by_its_mark(cli, saved):
    problems = saved("id,p1,p2\nPiñón,10%,40%\n")
    cli("plan -o plain.csv", problems)
    cli("plan -o excel.csv --format excel-csv", problems)
    assert Path("excel.csv").read_bytes() == b"\xef\xbb\xbf" + Path("plain.csv").read_bytes()
    assert next(csv.DictReader(Path("excel.csv").read_text("utf-8-sig").splitlines()))["id"] == "Piñón"
