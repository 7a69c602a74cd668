"""That the manual and the report claim what `make coq` has just checked."""

import json
import re
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest
from lotproof.catalogue import CATALOGUE
from lotproof.papers.audit import errata

from .build import FILES, RECORD
from .coqc import BUILD
from .errata import CONFIRMED, place, statable
from .golden import LOOKED_UP, OUTCOMES, PROVED, implies, valid_cases

PAGE = Path(__file__).parents[2] / "docs" / "explanation" / "proof.md"


@pytest.fixture
def checked():
    assert len(list(BUILD.glob("Golden*.vo"))) == FILES
    return json.loads((BUILD / RECORD).read_text())


@pytest.mark.coq
def test_the_manual_counts_what_was_checked(checked):
    page, left = PAGE.read_text(), dict(checked["golden"])
    for names, counts in re.findall(r"(?m)^\| (`.*`) \| (\d+ \| \d+ \| \d+) \|$", page):
        patterns = re.findall(r"`(.*?)`", names.replace("*", ".*"))
        functions = [name for name in left if any(re.fullmatch(pattern, name) for pattern in patterns)]
        total = sum((Counter(left.pop(name)) for name in functions), Counter())
        assert list(map(int, counts.split("|"))) == [total[outcome] for outcome in OUTCOMES], names
    assert not left
    proved = sum(each.get(PROVED, 0) for each in checked["golden"].values())
    cases = sum(len(valid_cases(name)) for name in CATALOGUE if name not in LOOKED_UP)
    assert f"{proved:,} of the {cases:,}" in page and f"or {proved / cases:.0%}" in page
    assert f"all {checked['figure_2']} cells" in page and f"{len(checked['errata'])} of the" in page


@pytest.mark.coq
def test_each_marked_erratum_was_checked(checked):
    assert checked["errata"] == [place(erratum) for erratum in errata() if erratum["coq"]]


def test_the_marked_errata_are_those_that_can_be_stated():
    assert [erratum for erratum, _ in statable()] == [erratum for erratum in errata() if erratum["coq"] == CONFIRMED]


@pytest.mark.parametrize(
    ("shown", "stored", "is_implied"),
    [
        (Decimal("0.667"), "0.667", True),
        (Decimal("0.6666"), "0.667", True),
        (Decimal("0.6665"), "0.667", False),
        (Decimal("0.67"), "0.670", False),
        (Decimal("1.00"), "1.00", False),  # 0.996 would be 0.996
        (Decimal("1.0000"), "1.00", True),
        (3, 4, False),
    ],
)
def test_a_stored_value_counts_only_where_the_claim_implies_it(shown, stored, is_implied):
    assert implies(shown, stored) == is_implied
