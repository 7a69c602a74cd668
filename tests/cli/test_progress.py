import os
import select
import subprocess
import sys

import pytest

pty = pytest.importorskip("pty")

# Each step works until the test has seen the line, and says so by a file.
PROGRAM = """
import fcntl, os, termios
from lotproof import cli
from lotproof.cli import progress

fcntl.ioctl(2, termios.TIOCSCTTY, 0)
progress._QUIET_SECONDS = progress._TICK_SECONDS = 0.01

def work(until):
    while not os.path.exists(until):
        pass

def command(*_, **__):
    work("Working")
    print("first")
    for step in progress.progress(["", "Judging", ""], 3, "Judging"):
        work(step or ".")
    print("second")

cli.lotproof.main = command
cli.main()
"""


def screen(text):
    """What stays on a terminal, where a carriage return lets the next text overwrite."""
    lines = []
    for line in text.split("\n"):
        seen = ""
        for piece in line.split("\r"):
            seen = piece + seen[len(piece) :]
        lines.append(seen.rstrip())
    return lines


@pytest.mark.parametrize("is_piped", [False, True])
def test_long_work_shows_a_spinner_or_a_bar_and_leaves_no_trace(tmp_path, is_piped):
    ours, theirs = pty.openpty()
    out = subprocess.PIPE if is_piped else theirs
    run = subprocess.Popen(
        [sys.executable, "-c", PROGRAM], stdout=out, stderr=theirs, cwd=tmp_path, start_new_session=True
    )
    text = ""
    try:
        for awaited in ("Working 0:0", f"Judging [{'#' * 10}{'.' * 20}] 1/3"):
            while awaited not in text:
                assert select.select([ours], [], [], 30)[0] and len(text) < 10**5, text
                text += os.read(ours, 4096).decode()
            (tmp_path / awaited.split()[0]).touch()
        piped = run.communicate(timeout=30)[0]
        while select.select([ours], [], [], 0.1)[0]:
            text += os.read(ours, 4096).decode()
    finally:
        run.kill()
        os.close(ours)
        os.close(theirs)
    assert (screen(text), piped) == (([""], b"first\nsecond\n") if is_piped else (["first", "second", ""], None))
