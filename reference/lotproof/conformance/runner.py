"""Cases put through a program that speaks the protocol, whatever that program then does."""

import json
import time
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ..catalogue import CATALOGUE
from ..exact.errors import InputError, LimitError
from ..exact.parse import quoted
from ..golden.case import Case
from ..reading.values import jsonio
from .judge import (
    CRASHED,
    NOT_RUN,
    TIMED_OUT,
    UNSUPPORTED,
    Judgement,
    Rules,
    judge,
    judge_refusal,
    with_what_is_missing,
)
from .process import Process

# After so many failures in a row, the rest of a function is not run; after three such functions, nothing is.
PATIENCE = {CRASHED: 10, TIMED_OUT: 3}
HOPELESS = 3
PROMPT = 3.0  # seconds within which a program that flushes each answer gives its first

Judged = tuple[Case, Judgement]


@dataclass
class Runner:
    command: Sequence[str]
    timeout: float
    rules: Rules
    stray_lines: int = 0
    unexplained: str = ""  # a crash that no single case reproduces

    def run(self, cases: Sequence[Case]) -> Generator[Judged, None, None]:
        """A judgement on every case. The program is started again after each crash or silence.

        If it flushes each answer, the first case left unanswered is to blame. If it buffers, answers
        may have died with it, so a case is blamed only when it fails alone.
        """
        pending = {case.id: case for case in cases}
        flushes = bool(pending) and self._flushes(cases[0])
        size, abandoned, streak, crash = len(pending), 0, Counter[str](), ""
        while pending:
            batch, before = list(islice(pending.values(), size)), len(pending)
            failure = yield from self._run_batch(batch, pending)
            if len(pending) < before:
                streak, abandoned = Counter(), 0
            if failure is None:
                size *= 16
            elif flushes or len(batch) == 1:
                culprit, crash = pending.pop(next(iter(pending))), ""
                yield culprit, failure
                streak[failure.outcome] += 1
                if streak[failure.outcome] >= PATIENCE[failure.outcome]:
                    streak, abandoned = Counter(), abandoned + 1
                    yield from _abandon(pending, culprit.function if abandoned < HOPELESS else None)
            else:
                size, crash = 1, failure.detail if failure.outcome == CRASHED else crash
        self.unexplained = crash

    def _flushes(self, case: Case) -> bool:
        process = Process(self.command, _requests([case]), hold_input=True)
        deadline = time.monotonic() + min(self.timeout, PROMPT)
        try:
            while line := process.line(deadline):
                if _reply(line).get("id") == case.id:
                    return True
            if line is not None:
                self._check_that_it_starts(process.stop(patience=1))
            return False
        finally:
            process.stop()

    def _check_that_it_starts(self, ending: str) -> None:
        """A program that fails in the same way when it is asked nothing has not failed on a case."""
        if ending.startswith(("exited with status 0", "closed")):
            return
        if Process(self.command, "").stop(patience=min(self.timeout, PROMPT)) == ending:
            raise InputError(f"the program fails to start: it {ending}")

    def _run_batch(self, batch: list[Case], pending: dict[str, Case]) -> Generator[Judged, None, Judgement | None]:
        """Judge and take out of `pending` each case that is answered. Returns the failure, if one is not."""
        waiting, stray = {case.id for case in batch}, b""
        process = Process(self.command, _requests(batch))
        try:
            deadline = time.monotonic() + self.timeout
            while waiting and (line := process.line(deadline)):
                reply = _reply(line)
                if isinstance(name := reply.get("id"), str) and name in waiting:
                    waiting.remove(name)
                    case = pending.pop(name)
                    yield case, self._judged(case, reply)
                    deadline = time.monotonic() + self.timeout
                elif line.strip():
                    self.stray_lines, stray = self.stray_lines + 1, stray or line
            if not waiting:
                return None
            printed = f"; it printed {quoted(stray.decode(errors='replace').strip())}" if stray else ""
            if line is None:
                return Judgement(TIMED_OUT, detail=f"no answer in {self.timeout:g} s{printed}")
            return Judgement(CRASHED, detail=f"no answer: the program {process.stop(patience=1)}{printed}")
        finally:
            process.stop()

    def _judged(self, case: Case, reply: dict[str, Any]) -> Judgement:
        if reply.get("unsupported") is True:
            return Judgement(UNSUPPORTED)
        if reply.get("error") is not None:
            return judge_refusal(case, reply["error"], self.rules)
        if not isinstance(reply.get("result"), dict):
            return Judgement(CRASHED, detail='the answer has no object "result", no "error" and no "unsupported"')
        entry = CATALOGUE[case.function]
        try:
            beside = {f"{key} (beside the result)": value for key, value in reply.items() if key in entry.results}
            return with_what_is_missing(judge(case, reply["result"], self.rules), case, reply["result"] | beside)
        except LimitError as error:  # ours, and no reason to lose the other cases
            return Judgement(NOT_RUN, detail=f"lotproof cannot judge this answer: {error}")


def _requests(cases: list[Case]) -> str:
    return "".join(json.dumps(case.request()) + "\n" for case in cases)


def _reply(line: bytes) -> dict[str, Any]:
    try:
        reply = jsonio.loads(line.decode("utf-8-sig", errors="replace"))
    except InputError:
        return {}
    return reply if isinstance(reply, dict) else {}


def _abandon(pending: dict[str, Case], function: str | None) -> Iterator[Judged]:
    for case in [case for case in pending.values() if function in (None, case.function)]:
        del pending[case.id]
        yield case, Judgement(NOT_RUN, detail="given up after repeated failures")
