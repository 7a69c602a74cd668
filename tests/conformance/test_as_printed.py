"""The digits that a cell shows. P(X <= 3; 52, 5%) = 0.738317..., and P(X <= 0; 20, 1/2) = 2^-20 = 0.00000095."""

import pytest

from tests.workbooks import workbook

PRINTED = "validate --function binomial_cdf --as-printed"


@pytest.mark.parametrize(
    ("value", "shown_as", "status"),
    [(0.73831741, "0.0000", 0), (0.73832, "0.00%", 0), (0.7, "0.0000", 1), (1, "0.0000", 1), (0.7383, "General", 0)],
)
def test_a_workbooks_value_is_judged_as_its_format_shows_it(cli, saved, value, shown_as, status):
    book = workbook(["c", "n", "p", "value"], [3, 52, 0.05, value], formats={"D2": shown_as})
    assert cli(PRINTED, saved(book)).status == status


@pytest.mark.parametrize(
    ("row", "status"), [("3,52,0.05,1", 1), ("0,20,0.5,0", 0), ("0,7,0.5,0", 1), ("0,8,0.5,0", 0), ("0,7,0.5,0.0", 0)]
)
def test_a_bare_0_or_1_is_held_to_two_places(cli, saved, row, status):
    assert cli(PRINTED, saved(f"c,n,p,value\n{row}\n")).status == status


def test_the_fewest_digits_are_told_and_can_be_demanded(cli, saved):
    file = saved("c,n,p,value\n3,52,0.05,0.7383\n3,52,0.05,0.738\n0,1,0.5,0.5\n")
    assert "at the fewest 3 significant digits" in cli(PRINTED, file).headline()
    assert [cli(f"{PRINTED} --min-digits {digits}", file).status for digits in (3, 4)] == [0, 1]
    assert cli(f"{PRINTED} --json", saved("c,n,p,value\n0,20,0.5,0.0000\n")).json()["fewest_digits"] == 0


@pytest.mark.parametrize("value", ["738.3‰", "738317ppm", "73.83%"])
def test_a_value_may_have_any_unit(cli, saved, value):
    assert cli(PRINTED, saved(f"c,n,p,value\n3,52,0.05,{value}\n")).status == 0
