import json
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lotproof.catalogue import CATALOGUE
from lotproof.conformance.protocol import answer
from lotproof.golden.cases import random_cases


def test_one_function_from_the_command_line(cli):
    assert cli("eval binomial_pmf c=0 n=3 p=1/2 --digits 2").out == "0.12\n"
    assert cli("eval sample_size_range c=0 p1=0 p2=0.5").out == "n_min = 4\nn_max = none\n"
    assert cli("eval binomial_pmf c=0 n=3").refused("needs p")
    assert cli("eval binomial_pmf c=0 n=3 p=0.5 q=0.5").refused("no argument 'q'")
    assert cli("eval binomial_pmf 0 3 0.5").refused("name=value")
    assert cli("eval normal_cdf x=0 --digits 1001").refused("1000")


def test_another_programs_name_leads_to_ours(cli):
    assert cli("eval BINOM.DIST").refused("binomial_cdf where cumulative is TRUE", "binomial_pmf")
    assert cli("eval HYPGEOMDIST").refused("here it is hypergeometric_pmf,")
    assert cli("eval scipy.stats.poisson.sf").refused("here it is poisson_sf,")
    assert cli("eval binomial_pmf number_s=0 trials=3 probability_s=1/2 --digits 3").out == "0.125\n"
    assert cli("eval binomial_pmf c=0 trials=-3 p=1/2").refused("trials must be at least 0")


def test_the_stream_goes_on_after_a_bad_request():
    requests = [
        b'\xef\xbb\xbf{"id": 1, "function": "binomial_cdf", "args": {"c": 0, "n": 1, "p": 0.10000000000000000000001}}',
        b"\xff not json",
        b"",
        b"x" * 3_000_000,
        b'{"id": "b", "function": "binomial_cdf", "args": {"c": 0, "n": 1, "p": 1e-999999999}}',
        b'{"id": 2.5, "function": "minimum_plan", "args": {"p1": "1%", "p2": "5%"}}',
    ]
    run = subprocess.run(
        [sys.executable, "-m", "lotproof", "eval", "--digits", "23"],
        input=b"\n".join(requests),
        capture_output=True,
        check=True,
    )
    first, *errors, last = map(json.loads, run.stdout.splitlines())
    assert first == {"id": 1, "result": {"value": "0.89999999999999999999999"}}
    assert [(reply["id"], set(reply)) for reply in errors] == [(name, {"id", "error"}) for name in (None, None, "b")]
    assert (last["id"], last["result"]["n"], last["result"]["c"]) == (2.5, 132, 3)


AWKWARD = [
    "0",
    "1",
    "-1",
    "2",
    "3",
    "7",
    "50",
    "0.5",
    "0.05",
    "0.2",
    "0.999",
    "1e-30",
    "1e13",
    "1e400",
    "nan",
    "",
    "poisson",
    "hypergeometric",
]
values = st.recursive(
    st.sampled_from([*AWKWARD, None, True, 0.1, {}]), lambda inner: st.lists(inner, max_size=3), max_leaves=5
)


@settings(max_examples=10 * settings.default.max_examples)
@given(st.sampled_from(list(CATALOGUE)), st.integers(0, 99), st.data())
def test_any_request_gets_an_answer_or_a_clean_error(function, seed, data):
    arguments = dict(next(random_cases([function], 1, seed)).arguments)
    arguments |= data.draw(
        st.dictionaries(
            st.sampled_from(CATALOGUE[function].arguments), st.sampled_from(AWKWARD) | values, min_size=1, max_size=2
        )
    )
    reply = answer(json.dumps({"id": "a", "function": function, "args": arguments}), 10)
    assert set(reply) in ({"id", "result"}, {"id", "error"})
    assert "\n" not in reply.get("error", "")


@pytest.mark.parametrize("function", CATALOGUE)
def test_a_list_is_never_an_array_of_requests(function):
    arguments = dict(next(random_cases([function], 1, 0)).arguments)
    for name, value in arguments.items():
        if not isinstance(value, list | tuple):
            reply = answer(json.dumps({"id": "a", "function": function, "args": arguments | {name: [value] * 2}}), 10)
            assert "error" in reply or name in ("sizes", "accept", "reject", "tests"), name


@given(st.text() | values.map(json.dumps))
def test_any_line_that_is_no_request_gets_an_error(line):
    assert "error" in answer(line, 10)
