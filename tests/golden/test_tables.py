import csv
import json
import shutil
from pathlib import Path

import lotproof
import pytest
from lotproof import InputError
from lotproof.catalogue import CATALOGUE
from lotproof.golden import tables as golden
from lotproof.golden.case import GRADES, TAGS
from lotproof.golden.cases import chosen_cases, random_cases

from tests.oracles.balls import is_rounding
from tests.oracles.golden import true_results
from tests.released.surface import pinned

FOLDER = Path(__file__).parents[2] / "tables" / "golden"
PINNED = {fact.split()[0] for fact in pinned("golden")}


def assert_confirmed(function, arguments, claimed, digits):
    true = true_results(function, arguments, claimed, 4 * digits)
    for name, value in claimed.items():
        right = is_rounding(value, true[name], digits) if isinstance(value, str) else value == true[name]
        assert right, (function, arguments, name, value, true[name])


@pytest.mark.parametrize("step", [12, pytest.param(1, marks=pytest.mark.long)])
@pytest.mark.parametrize("function", CATALOGUE)
def test_every_golden_value_is_confirmed_by_a_route_that_shares_no_code(function, step):
    """A pinned value cannot change, so of those the quick run takes only some."""
    entry = CATALOGUE[function]
    with open(FOLDER / f"{function}.csv", newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if "invalid" not in row["tags"]]
    assert len(rows) >= 10
    for row in (row for k, row in enumerate(rows) if not k % step or row["id"] not in PINNED):
        claimed = {
            name: json.loads(row[name] or "null") if name in entry.counts else row[name] or None
            for name in entry.results
        }
        assert_confirmed(function, entry.arguments_of(row), claimed, 50)


@pytest.mark.parametrize("function", CATALOGUE)
def test_random_cases_are_valid_and_confirmed(function):
    for case in random_cases([function], 3, seed=1):
        assert_confirmed(function, case.arguments, golden.solved(case, 25).expected, 25)


@pytest.mark.parametrize("function", CATALOGUE)
def test_cases_are_graded_and_tagged_and_the_invalid_ones_refused(function):
    cases = golden.golden_cases(function)
    assert [case.id for case in cases] == [case.id for case in chosen_cases(function)]
    assert getattr(lotproof, function) is CATALOGUE[function].function
    assert any(case.invalid for case in cases)
    for case in cases:
        assert case.grade in GRADES and set(case.tags) <= set(TAGS)
        assert case.grade == "everyday" or set(case.tags) - {"binary-exact"}
        if case.invalid:
            with pytest.raises(lotproof.InputError):
                CATALOGUE[function](case.arguments)


@pytest.mark.parametrize("function", CATALOGUE)
def test_no_argument_is_a_ratio_as_the_protocol_promises_decimals(function):
    assert not [case.id for case in chosen_cases(function) if "/" in str(case.arguments)]


def test_ids_are_stable():
    ids = {case.id: case.arguments for case in golden.golden_cases("binomial_cdf")}
    assert ids["binomial_cdf-79031e19"] == {"c": "30000000", "n": "100000000", "p": "0.3"}


@pytest.mark.parametrize("function", CATALOGUE)
def test_the_function_gives_its_golden_table(function):
    assert golden.as_csv(golden.regenerated(function)) == (FOLDER / f"{function}.csv").read_text()


def test_regenerating_gives_the_shipped_bytes(cli, monkeypatch):
    monkeypatch.setattr(golden, "regenerated", golden.golden_cases)  # which the test above shows to be the same
    assert cli("golden regenerate fresh").status == 0
    assert {f.name: f.read_bytes() for f in Path("fresh").iterdir()} == {
        f.name: f.read_bytes() for f in FOLDER.iterdir()
    }


def test_an_export_at_other_digits_is_right_and_passes_the_check(cli):
    assert cli("golden export out --function poisson_sf,minimum_plan --tag tie --tag edge --digits 80").status == 0
    for case in golden.golden_cases("minimum_plan", Path("out")):
        assert_confirmed(case.function, case.arguments, case.expected, 80)
    assert cli("golden check out --json").json().items() >= {"passed": True, "tables": 2, "faults": []}.items()


def test_json_lines_are_requests_with_their_answers(cli):
    lines = [
        json.loads(line) for line in cli("golden export --function normal_quantile --format jsonl").out.splitlines()
    ]
    assert {"result": {"value": "0"}, "args": {"p": "0.5"}}.items() <= next(
        x for x in lines if "tie" in x["tags"]
    ).items()
    assert sum("error" in line for line in lines) == 3


def test_the_check_finds_a_changed_digit_a_damaged_table_and_a_missing_one(cli):
    cli("golden export out --function normal_cdf,poisson_pmf,poisson_sf")
    table = Path("out/normal_cdf.csv")
    table.write_text(table.read_text().replace(",0.50000000000", ",0.50000000001", 1))
    shutil.copy("out/manifest.json", "out/poisson_pmf.csv")
    Path("out/poisson_sf.csv").unlink()
    outcome = cli("golden check out")
    assert outcome.status == 1
    assert all(words in outcome.out for words in ("checksum", "is stored as 0.50000000001", "damaged", "missing"))


def test_an_export_that_cannot_be_done_says_why(cli):
    assert cli("golden export").refused("--function")
    assert cli("golden export out --function normal_cdf --tag tie").refused("no golden case")
    assert cli("golden export out --tag typo").refused("lost-tail")
    assert cli("golden check nowhere").refused("manifest.json")


@pytest.mark.parametrize("manifest", [[], {"format": "other", "tables": {}}, {"format": golden.FORMAT, "tables": []}])
def test_what_is_no_manifest(saved, tmp_path, manifest):
    saved(json.dumps(manifest), "manifest.json")
    with pytest.raises(InputError, match="not a manifest"):
        golden.read_manifest(tmp_path)
