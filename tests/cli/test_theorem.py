import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from lotproof.writing import sweeps

GRID = "theorem --grid 31%:49%:6%"  # 6 problems
FORMAT_1 = (
    "version,p1,p2,alpha,beta,model,lot_size,n,c,gaps,horizon,fibonacci_n,fibonacci_c,note\n"
    "1,0.33,0.5,0.05,0.1,binomial,,72,30,31,79,72,30,\n"
)


def test_one_command_shows_the_counterexample(cli):
    out = cli("theorem --plot window.svg").out
    assert "Theorem 3.1 is false" in out and "Infeasible above it: c = 31." in out
    assert "<svg" in Path("window.svg").read_text()
    assert cli("theorem --p1 1% --p2 5% --json").json()["holds"]
    assert cli("theorem --p1 33% --p2 48% --model poisson --json").json()["gaps"][0] == 63


@pytest.mark.parametrize("options", ["--p1 0 --p2 5%", "--p1 10% --p2 20% --lot-size 10"])
def test_windows_with_no_end_are_shown_and_drawn(cli, options):
    assert "holds" in cli(f"theorem {options} --plot window.png").out


def test_methods_stand_side_by_side(cli):
    rows = {row["method"]: row for row in cli("plan --p1 37% --p2 48% --method all --json").json()["rows"]}
    assert [(rows[name]["n"], rows[name]["feasible"], rows[name]["minimal"]) for name in ("minimum", "fibonacci")] == [
        (175, True, True),
        (180, True, False),
    ]
    assert all(name in cli("plan --help").out for name in rows)
    assert "meets both risks, but is not minimal" in cli("plan --p1 37% --p2 48% --method fibonacci").out
    assert "does NOT meet both risks" in cli("plan --p1 10% --p2 20% --method stephens").out
    assert "constraint" in cli("plan --p1 1% --p2 5% --method fibonacci --trace").out
    assert cli("plan --p1 .005 --p2 .075 --alpha .1 --beta .01 --method jaech").refused("leaves the range of g")
    assert "needs p1 above 0" in cli("plan --p1 0 --p2 5% --method all").out


def test_a_sweep_counts_failures_and_misses(cli):
    summary = cli("theorem --grid 26%:48%:11% --json --plot map.png").json()
    assert (summary["problems"], summary["failures"], summary["misses_by_excess"]) == (3, 1, {"5": 1})
    assert Path("map.png").read_bytes().startswith(b"\x89PNG")


def test_a_sweep_resumes_from_a_torn_file_and_keeps_other_findings(cli):
    cli(f"{GRID} -o whole.csv")
    whole = Path("whole.csv").read_text()
    Path("torn.csv").write_text(FORMAT_1 + whole.partition("\n")[2][:-30])
    assert "Resuming: 5 of 6" in cli(f"{GRID} -o torn.csv").err
    assert Path("torn.csv").read_text() == FORMAT_1 + whole.partition("\n")[2]


@pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")
def test_an_interrupt_loses_nothing(cli):
    line, file = "theorem --grid 2%:50%:4% -o sweep.csv", Path("sweep.csv")
    run = subprocess.Popen(
        [sys.executable, "-m", "lotproof", *line.split(), "--workers", "1"],
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it as ignored
        stderr=subprocess.PIPE,
    )
    while run.poll() is None and not (file.exists() and file.read_text().count("\n") > 3):
        time.sleep(0.02)
    os.killpg(run.pid, signal.SIGINT)
    assert b"Traceback" not in run.communicate()[1] and run.returncode == 130
    before = sweeps.read_sweep(file)
    assert f"Resuming: {len(before)} of 78" in cli(line).err
    assert before.items() < sweeps.read_sweep(file).items()


def test_a_dask_cluster_gives_identical_results(cli):
    from distributed import LocalCluster

    with LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as cluster:
        remote = cli(f"{GRID} -o dask.csv --scheduler {cluster.scheduler_address}")
    assert remote.out == cli(f"{GRID} -o local.csv").out != ""
    assert Path("dask.csv").read_bytes() == Path("local.csv").read_bytes()


def test_a_file_that_is_no_sweep_is_left_alone(cli, saved):
    file = saved("my,own\ndata,1\n")
    assert cli(f"{GRID} -o", file).refused("not a sweep file")
    assert Path(file).read_text() == "my,own\ndata,1\n"
    assert cli(f"{GRID} -o", saved(FORMAT_1.replace("\n1,", "\n2,"))).refused("row 2", "version")
    assert cli("theorem --grid 0:1:1e-9").refused("limit")
    assert cli("theorem --plot window.bmp").refused(".png")
