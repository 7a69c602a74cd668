"""A program that computes in one thread while it starts worker processes in another."""

import os
import subprocess
import sys

import pytest

# The thread stays inside the library until the fork is asked for, and a moment longer.
FORK_DURING_A_CALL = """
import os, signal, threading, time
from lotproof import poisson_cdf
from lotproof.exact import interval

inside, forking = threading.Event(), threading.Event()

def slow_pi(*arguments):
    inside.set()
    forking.wait()
    time.sleep(0.2)
    return interval.libmp.mpf_pi(*arguments)

threading.Thread(target=interval._widened, args=(slow_pi, 64)).start()
inside.wait()
os.register_at_fork(before=forking.set)
is_child = os.fork() == 0
signal.alarm(20)
if not is_child:
    os.wait()
print(poisson_cdf(0, 1).digits(6), flush=True)
"""


# The thread stays inside a property that is worked out once, and the child asks another object for the same one.
FORK_DURING_A_PROPERTY = """
import os, signal, threading
from lotproof import Real, poisson_cdf
from lotproof.exact.jointly import jointly

inside = threading.Event()

def endless(convert):
    inside.set()
    threading.Event().wait()

threading.Thread(target=lambda: jointly(endless, 1, 0, True)[0].fraction, daemon=True).start()
inside.wait()
is_child = os.fork() == 0
signal.alarm(20)
if not is_child:
    os.wait()
assert jointly(lambda convert: [convert(Real(2))], 1, 0, True)[0].fraction == 2
print(poisson_cdf(0, 1).digits(6), flush=True)
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system does not fork")
@pytest.mark.parametrize("program", [FORK_DURING_A_CALL, FORK_DURING_A_PROPERTY], ids=["mpmath", "a property"])
def test_both_sides_of_a_fork_compute_though_a_thread_was_at_work(program):
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["0.367879"] * 2  # 1/e
