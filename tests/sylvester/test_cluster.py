"""A sweep on a Dask cluster that fails. The command runs in its own process, so all that it prints is seen."""

import asyncio
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from distributed import Scheduler, Worker
from lotproof import version
from lotproof.sylvester import survey
from lotproof.writing import sweeps

SWEEP = "theorem --grid 31%:49%:6% -o sweep.csv"  # 6 problems: a batch of 4, and one of 2
IMPATIENT = "from lotproof import cli; from lotproof.sylvester import cluster; cluster.PATIENCE_SECONDS = 1; cli.main()"


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class LocalCluster:
    """Its parts run in this process, so a test can end each, and change what they import."""

    def __init__(self, loop):
        self.loop, self.parts = loop, []
        self.scheduler = self.start(Scheduler, dashboard=False, dashboard_address="127.0.0.1:0", port=0)
        self.scheduler_address = self.scheduler.address
        self.worker = self.add_worker()

    def add_worker(self):
        return self.start(Worker, self.scheduler_address, nthreads=2, dashboard_address="127.0.0.1:0")

    def start(self, kind, *arguments, **options):
        async def started():
            return await kind(*arguments, host="127.0.0.1", **options)

        self.parts.append(self.wait_for(started()))
        return self.parts[-1]

    def end(self, part):
        self.wait_for(part.close() if part is self.scheduler else part.close(executor_wait=False))

    def wait_for(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self.loop).result(60)


@pytest.fixture
def cluster(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)  # where a sweep writes its file
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    yield (started := LocalCluster(loop))
    for part in reversed(started.parts):
        started.end(part)
    loop.call_soon_threadsafe(loop.stop)


@pytest.fixture
def stalled(cli, cluster, monkeypatch):
    """Starts a sweep whose first batch is finished, and whose second waits until it is released."""
    held, examine_all, runs = [True], survey.examine_all, []

    def slowly(batch):
        until(lambda: len(batch) == 4 or not held)
        return examine_all(batch)

    def start(*python):
        command = [sys.executable, *python, *SWEEP.split(), "--scheduler", cluster.scheduler_address]
        runs.append(subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        until(lambda: len(sweeps.read_sweep(Path("sweep.csv"))) == 4)
        return runs[0], release

    def release():
        held.clear()
        monkeypatch.setattr(survey, "examine_all", examine_all)

    monkeypatch.setattr(survey, "examine_all", slowly)
    yield start
    release()
    for run in runs:
        run.kill()
        run.wait()


def assert_stops_and_resumes(run, release, cause, cli):
    kept = "The same command resumes: 4 of 6 problems are in sweep.csv."
    assert (*run.communicate(timeout=60), run.returncode) == ("", f"Error: {cause}. {kept}\n", 2)
    release()
    resumed = cli(SWEEP)
    assert "Resuming: 4 of 6" in resumed.err and resumed.out == cli(SWEEP.replace("sweep", "whole")).out
    assert Path("sweep.csv").read_text() == Path("whole.csv").read_text()


def test_a_lost_scheduler(cli, cluster, stalled):
    run, release = stalled("-m", "lotproof")
    cause = f"lost the Dask scheduler at {cluster.scheduler_address}"
    cluster.end(cluster.scheduler)
    assert_stops_and_resumes(run, release, cause, cli)


def test_the_last_worker_lost(cli, cluster, stalled):
    run, release = stalled("-c", IMPATIENT)
    cluster.end(cluster.worker)
    cause = f"the Dask cluster at {cluster.scheduler_address} has lost its last worker; start another"
    assert_stops_and_resumes(run, release, cause, cli)


def test_one_of_two_workers_lost(cluster, stalled):
    cluster.add_worker()
    run, release = stalled("-m", "lotproof")
    address = cluster.worker.address
    cluster.end(cluster.worker)
    assert run.stderr.readline() == f"Warning: lost the Dask worker at {address}; the sweep goes on with 1\n"
    release()
    out, err = run.communicate(timeout=60)
    assert (run.returncode, err) == (0, "") and "of 6 problems" in out


def refusal(cluster):
    command = [sys.executable, "-m", "lotproof", *SWEEP.split(), "--scheduler", cluster.scheduler_address]
    run = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (run.returncode, run.stderr.count("\n"), Path("sweep.csv").read_text()) == (2, 1, f"{sweeps.HEADER}\n")
    return run.stderr


def test_workers_of_another_version(cli, cluster, monkeypatch):
    advice = f"install lotproof {version.__version__}"
    monkeypatch.setattr(version, "__version__", "0.0.1")
    assert f"a Dask worker has lotproof 0.0.1; {advice}" in refusal(cluster)


def test_workers_without_lotproof(cli, cluster, monkeypatch):
    for name in [name for name in sys.modules if name.partition(".")[0] == "lotproof"]:
        monkeypatch.setitem(sys.modules, name, None)  # so neither the scheduler nor the worker can import it
    assert "a Dask worker lacks lotproof; install" in refusal(cluster)


def test_another_python_is_named_before_any_code_is_sent(cluster):
    ours = cluster.worker.handlers["versions"]

    def older(packages=None):
        found = ours(packages=packages)
        return found | {"packages": found["packages"] | {"python": "3.8.10.final.0"}}

    cluster.worker.handlers["versions"] = older
    command = [sys.executable, "-m", "lotproof", *SWEEP.split(), "--scheduler", cluster.scheduler_address]
    run = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert run.returncode == 2 and "a Dask worker runs Python 3.8, and this is Python 3." in run.stderr
    assert not cluster.scheduler.n_tasks and not cluster.worker.state.executed_count
