"""A survey spread over processes, here or on a Dask cluster."""

import itertools
import signal
import sys
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import closing

from .cluster import Cluster, WorkersError, connected
from .survey import Finding, Question, examine_all

_BATCH, _IN_FLIGHT, _CHECK_SECONDS = 4, 256, 0.5
_MOST_ON_WINDOWS = 61


def swept(
    questions: Sequence[Question], workers: int | None, scheduler: str | None, warn: Callable[[str], None]
) -> Generator[Finding, None, None]:
    """The findings, in the order in which they are done."""
    if scheduler:
        with connected(scheduler, warn) as cluster:
            yield from _gathered(questions, cluster)
        return
    try:
        with closing(_Processes(workers)) as processes:
            yield from _gathered(questions, processes)
    except BrokenExecutor:
        raise WorkersError("a worker process was ended, perhaps for lack of memory") from None


def allowed(workers: int | None, warn: Callable[[str], None]) -> int | None:
    if sys.platform != "win32" or (workers or 0) <= _MOST_ON_WINDOWS:
        return workers
    warn(f"Windows allows {_MOST_ON_WINDOWS} worker processes, so the sweep uses that many")
    return _MOST_ON_WINDOWS


class _Processes:
    """This machine's cores, with the methods of a `Cluster`."""

    def __init__(self, workers: int | None) -> None:
        self._pool = ProcessPoolExecutor(workers, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))

    def submit(self, batch: Sequence[Question]) -> Future[list[Finding]]:
        return self._pool.submit(examine_all, batch)

    def findings(self, future: Future[list[Finding]]) -> list[Finding]:
        return future.result()

    def check(self) -> None:
        """A lost process fails its futures, so there is nothing to ask."""

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)


def _gathered(questions: Sequence[Question], pool: Cluster | _Processes) -> Generator[Finding, None, None]:
    batches = (questions[k : k + _BATCH] for k in range(0, len(questions), _BATCH))
    running = set(map(pool.submit, itertools.islice(batches, _IN_FLIGHT)))
    checked = time.monotonic()
    while running:
        done, running = wait(running, _CHECK_SECONDS, FIRST_COMPLETED)
        for future in sorted(done, key=lambda each: each.cancelled() or bool(each.exception())):  # failures last
            yield from pool.findings(future)
        running.update(map(pool.submit, itertools.islice(batches, len(done))))
        if time.monotonic() - checked >= _CHECK_SECONDS:
            pool.check()
            checked = time.monotonic()
