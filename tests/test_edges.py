"""At the edges of its domain, every function and every method of a plan gives a value or a LotproofError, and ends.

A call is an everyday golden case with some arguments moved to an edge. Edges go by the argument's name, and a name
that is not listed gets some of every kind, so a new function is tested as soon as it is in the catalogue.
"""

import contextlib
import inspect
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from lotproof import (
    ChainPlan,
    CurtailedPlan,
    LotproofError,
    MultistagePlan,
    Real,
    SequentialPlan,
    SinglePlan,
    SkipLotPlan,
    VariablesPlan,
    mil105e_plan,
    mil414_plan,
)
from lotproof.catalogue import CATALOGUE, Entry, written
from lotproof.golden.tables import GOLDEN, golden_cases
from lotproof.kinds import KINDS

QUICK_CALLS, MOST_LINES = 12, 20_000_000
WIDE_CALLS, MOST_SECONDS, MOST_BYTES = 150, 20, 2 << 30
ENDLESS_SECONDS = 120  # in the quick run a limit may only catch a hang, since machines differ

LONG = "0." + "3074185296" * 390
NEAR_0 = ["1e-7", "1e-12", "1e-30", "1e-400", "1e-5000"]
NEAR_1 = ["0." + "9" * nines for nines in (7, 12, 30, 400)]
PROBABILITIES = ["0", "1", "0.5", "0.5" + "0" * 40 + "1", LONG, *NEAR_0, *NEAR_1]
COUNTS = ["0", "1", "2", "3", "1000", "1e4", "1e5", "1e6", "1e9", "1e10", "999999999999", "1e12"]
REALS = [sign + x for x in ("0", "1", "40", "1e4", "1e9", "1e12", "1e400", LONG, *NEAR_0) for sign in ("", "-")]
PERCENTS = ["0", "50", "100", LONG, *NEAR_0, *("99" + x[1:] for x in NEAR_1)]

EDGES = {
    name: edges
    for names, edges in [
        (
            "p p1 p2 alpha beta probability f max_fraction aoql ltpd process_average",
            PROBABILITIES,
        ),
        ("c n i r lot_size defectives defectives1 defectives2 samples replicates steps seed q_places truncate", COUNTS),
        ("p_marginal p_bad", PROBABILITIES),
        ("sizes accept reject", COUNTS),
        ("x y w k q q_other mean margin product_sd testing_sd lower upper tests sigmas", REALS + NEAR_1),
        ("percent", PERCENTS),
        ("aql_percent", ["0.01", "10", "15", "1000", "0", "1e400"]),
    ]
    for name in names.split()
}


def moved(value, edges, draw):
    """An edge in the place of a number, or of one number in a list."""
    if not isinstance(value, list) or not value:
        return draw.choice(edges)
    place = draw.randrange(len(value))
    return [moved(each, edges, draw) if k == place else each for k, each in enumerate(value)]


def calls(entry, count):
    """So many sets of arguments, always the same. The first ones move one argument, and later ones up to three."""
    draw = random.Random(entry.name)
    cases = golden_cases(entry.name) if (GOLDEN / f"{entry.name}.csv").exists() else []
    starts = [case.arguments for case in cases if case.grade == "everyday" and not case.invalid] or [{}]
    for k in range(count):
        arguments = dict(draw.choice(starts))
        numbers = [name for name in entry.arguments if not is_word(arguments.get(name, entry.defaults[name]))]
        numbers = [name for name in numbers if name in arguments or entry.defaults[name] is not None]
        chosen = draw.sample(numbers, min(1 + k % 3, len(numbers)))
        for name in dict.fromkeys([*chosen, *(name for name in entry.required if name not in arguments)]):
            arguments[name] = moved(arguments.get(name), EDGES.get(name, PROBABILITIES + COUNTS + REALS), draw)
        yield arguments


def is_word(value):
    return isinstance(value, str) and value[:1].isalpha()


class Endless(BaseException):
    """A call has used up its allowance. No `except Exception` in the package can hide this."""


@contextlib.contextmanager
def at_most_lines(allowed):
    """Counts the lines of Python that are run, which is the same on a slow machine and on a quick one."""

    def count(frame, event, argument):
        nonlocal allowed
        allowed -= 1
        if allowed < 0:
            raise Endless("too many lines were run")
        return count

    before = sys.gettrace()
    sys.settrace(count)
    try:
        yield
    finally:
        sys.settrace(before)


@contextlib.contextmanager
def at_most_seconds(allowed):
    """Counts CPU time, which also sees the length of the integers."""

    def stop(*_):
        raise Endless(f"over {allowed} s of CPU")

    signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, allowed)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def fault(entry, arguments, allowance):
    """What is wrong with this call, if anything."""
    try:
        with allowance:
            written(entry(arguments), 15)
    except LotproofError:
        pass
    except (Exception, Endless) as error:
        return f"{entry.name}({arguments}): {error!r}".replace(LONG, "LONG")
    return None


@pytest.mark.parametrize("name", CATALOGUE)
def test_a_call_at_the_edges_gives_a_value_or_a_refusal(name):
    entry = CATALOGUE[name]
    faults = [fault(entry, arguments, at_most_lines(MOST_LINES)) for arguments in calls(entry, QUICK_CALLS)]
    assert not any(faults), "\n".join(filter(None, faults))


@pytest.mark.long
@pytest.mark.skipif(sys.platform != "linux", reason="needs limits on CPU and memory")
@pytest.mark.parametrize("name", CATALOGUE)
def test_many_more_calls_within_limits_on_cpu_and_memory(name):
    command = [sys.executable, "-m", "tests.test_edges", name]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (0, ""), done.stdout + done.stderr


PLANS = [
    (SinglePlan, {"n": "20", "c": "1"}),
    (SinglePlan, {"n": "20", "c": "1", "model": "poisson", "lot_size": "500"}),
    (SinglePlan, {"n": "20", "c": "1", "model": "hypergeometric", "lot_size": "100"}),
    *(
        (MultistagePlan, {"sizes": ["8", "8"], "accept": ["0", "1"], "reject": ["2", "2"], **lots})
        for lots in ({"lot_size": "500"}, {"model": "poisson"}, {"model": "hypergeometric", "lot_size": "100"})
    ),
    (VariablesPlan, {"n": "9", "k": "1.5", "sigma": "known", "lot_size": "500"}),
    (VariablesPlan, {"n": "9", "k": "1.5"}),
    (mil105e_plan, {"aql_percent": "4.0", "lot_size": "100", "sampling": "double"}),
    (mil414_plan, {"aql_percent": "4.0", "lot_size": "100"}),
    (CurtailedPlan, {"n": "20", "c": "1", "curtail": "both", "lot_size": "500"}),
    (SequentialPlan, {"p1": "0.1", "p2": "0.4", "truncate": "30", "lot_size": "500"}),
    (ChainPlan, {"n": "5", "i": "2", "lot_size": "500"}),
    (ChainPlan, {"n": "5", "i": "2", "model": "poisson"}),
    (SkipLotPlan, {"n": "20", "c": "1", "f": "0.25", "i": "4", "lot_size": "500"}),
]
EVERYDAY = {"p": "0.05", "probability": "0.1", "p1": "0.02", "p2": "0.3", "levels": ["0.05"], "up_to": "50"}


def methods(plan):
    members = inspect.getmembers(type(plan), inspect.isfunction)
    return {name: list(inspect.signature(each).parameters.values())[1:] for name, each in members if name[0] != "_"}


def used(kind, arguments, method, given):
    """Calls the method, and asks each Real in its result for digits."""
    results = [getattr(kind(**arguments), method)(**given)]
    for result in results:  # the list grows as it is read
        if isinstance(result, Real):
            result.digits(15)
        elif isinstance(result, list | dict) or hasattr(result, "__dataclass_fields__"):
            results += result if isinstance(result, list) else getattr(result, "__dict__", result).values()
    return 0


def plan_calls(kind, start, count):
    """For each method, so many calls with up to two arguments, the plan's or the method's, moved to an edge."""
    draw = random.Random(str(start))
    for method, parameters in methods(kind(**start)).items():
        for k in range(count):
            both = {each.name: EVERYDAY[each.name] for each in parameters if each.default is each.empty}, dict(start)
            places = [(each, name) for each in both for name in each if not is_word(each[name])]
            for each, name in draw.sample(places, 1 + k % 2):
                edges = EDGES.get(name, COUNTS if name == "up_to" else PROBABILITIES)
                each[name] = moved(each[name], edges, draw)
            yield Entry(used, ("nothing",)), {"kind": kind, "arguments": both[1], "method": method, "given": both[0]}


def test_every_kind_of_plan_is_tried():
    assert {kind for kind, _ in PLANS} >= set(KINDS)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on CPU time")
@pytest.mark.parametrize(("kind", "start"), PLANS)
@pytest.mark.parametrize("count", [3, pytest.param(40, marks=pytest.mark.long)])
def test_each_method_of_a_plan_at_the_edges_gives_a_value_or_a_refusal(kind, start, count):
    faults = [fault(*call, at_most_seconds(ENDLESS_SECONDS)) for call in plan_calls(kind, start, count)]
    assert not any(faults), "\n".join(filter(None, faults))


def test_a_new_function_that_crashes_or_never_ends_is_caught():
    def careless(p, unheard_of):
        while p == "1":
            p = str(p)
        raise LotproofError(1 / float(unheard_of))

    entry = Entry(careless)
    faults = " ".join(fault(entry, arguments, at_most_lines(1000)) or "" for arguments in calls(entry, 100))
    assert "Endless" in faults
    assert "ZeroDivisionError" in faults


def wide_run(entry):
    """Prints each fault. The limit on the process stops an operation on integers that no signal interrupts."""
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (30 * MOST_SECONDS, 30 * MOST_SECONDS))
    for arguments in calls(entry, WIDE_CALLS):
        if found := fault(entry, arguments, at_most_seconds(MOST_SECONDS)):
            print(found, flush=True)


if __name__ == "__main__":
    wide_run(CATALOGUE[sys.argv[1]])
