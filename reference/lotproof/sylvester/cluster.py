"""A Dask cluster that examines batches of questions, and says in one sentence what went wrong with it."""

import logging
import pickle
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import closing, contextmanager
from typing import Any

from ..exact.errors import InputError
from ..version import __version__
from .survey import Finding, Question

PATIENCE_SECONDS = 10.0


class WorkersError(InputError):
    """The workers cannot go on. What they have found stands."""


class Cluster:
    def __init__(self, client: Any, address: str, warn: Callable[[str], None]) -> None:
        self._client, self._address, self._warn = client, address, warn
        self._executor = client.get_executor(pure=False)
        self._workers: set[str] = set()
        self._last_seen = time.monotonic()
        self.check()
        if not self._workers:
            warn(f"the Dask cluster at {address} has no workers yet; the sweep waits for one")

    def submit(self, batch: Sequence[Question]) -> Future[Any]:
        # Dask sends a nested function whole, so this one runs where lotproof is missing. It goes with every batch,
        # since a worker may join late.
        def examine(version: str, questions: bytes) -> tuple[str | None, bytes]:
            from importlib import import_module

            try:
                installed = import_module("lotproof.version").__version__
            except ImportError:
                return None, b""
            if installed != version:
                return installed, b""
            return installed, pickle.dumps(
                import_module("lotproof.sylvester.survey").examine_all(pickle.loads(questions))
            )

        with self._explained():
            future: Future[Any] = self._executor.submit(examine, __version__, pickle.dumps(batch))
        return future

    def findings(self, future: Future[Any]) -> list[Finding]:
        with self._explained():
            installed, findings = future.result()
        if installed != __version__:
            has = f"has lotproof {installed}" if installed else "lacks lotproof"
            raise WorkersError(f"a Dask worker {has}; install lotproof {__version__} on every worker, and restart them")
        return list(pickle.loads(findings))

    def check(self) -> None:
        """Dask gives a lost worker's batches to the others, and with none left it would wait for ever."""
        with self._explained():
            workers = set(self._client.nthreads(callback_timeout=PATIENCE_SECONDS))
        if workers - self._workers or not workers:
            self._check_the_python()
        if workers:
            if lost := self._workers - workers:
                self._warn(f"lost the Dask worker at {', '.join(sorted(lost))}; the sweep goes on with {len(workers)}")
            self._workers, self._last_seen = workers, time.monotonic()
        elif self._workers and time.monotonic() - self._last_seen > PATIENCE_SECONDS:
            raise WorkersError(f"the Dask cluster at {self._address} has lost its last worker; start another")

    def _check_the_python(self) -> None:
        """Code that is pickled by one release of Python crashes another. This question sends none."""
        with self._explained():
            found = self._client.get_versions()
        ours = _release(found["client"])
        for who, versions in [
            ("scheduler", found["scheduler"]),
            *(("worker", each) for each in found["workers"].values()),
        ]:
            if _release(versions) != ours:
                raise WorkersError(
                    f"a Dask {who} runs Python {_release(versions)}, and this is Python {ours}; run lotproof, the "
                    "scheduler and the workers on the same release"
                )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker:
            raise WorkersError("one Dask worker after another died on the same problems; see their logs") from None
        except Exception as error:  # a client without a scheduler fails in many ways
            if self._client.status == "running" and not isinstance(error, CancelledError | OSError | TimeoutError):
                raise
            raise WorkersError(f"lost the Dask scheduler at {self._address}") from None


def _release(versions: dict[str, Any]) -> str:
    return ".".join(versions["packages"]["python"].split(".")[:2])


@contextmanager
def connected(address: str, warn: Callable[[str], None]) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs the dask extra: in the checkout, run pip install ".[dask]"') from None
    with _silence():
        try:
            client = Client(address, timeout=10, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError):
            raise InputError(f"no Dask scheduler answers at {address}") from None
        with closing(client):
            yield Cluster(client, address, warn)


@contextmanager
def _silence() -> Iterator[None]:
    """Dask, Tornado and asyncio log a traceback for each connection that breaks."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(before)
