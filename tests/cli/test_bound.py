import pytest
from lotproof import Real
from lotproof.exact.formatting import outward


@pytest.mark.parametrize(
    ("value", "down", "up"),
    [
        ("0.12341", "0.1234", "0.1235"),
        ("0.12349", "0.1234", "0.1235"),
        ("0.5", "0.5", "0.5"),
        ("0.99999", "0.9999", "1"),
        ("0", "0", "0"),
    ],
)
def test_rounding_outward(value, down, up):
    assert (outward(Real(value), 4, up=False), outward(Real(value), 4, up=True)) == (down, up)


def test_the_sentence_rounds_outward_and_the_digits_to_nearest(cli):
    """None of 2 at 75% and on both sides: 1 - sqrt(1/8) = 0.646447. Both of 2: sqrt(1/8) = 0.353553."""
    upper, lower = (cli(f"bound --found {k} --n 2 --confidence 75% --sides both --json").json() for k in (0, 2))
    assert upper["upper"] == "0.6464" and "between 0% and 64.65%" in upper["sentence"]
    assert lower["lower"] == "0.3536" and "between 35.35% and 100%" in lower["sentence"]
    assert cli("bound --found 0 --n 2 --confidence 75%").out.startswith(
        "With 0 defectives in a sample of 2, the fraction defective is at most 50%, at 75% confidence "
        "(exact one-sided bound; binomial, Clopper-Pearson).\n"
    )


def test_bounds_of_a_finite_lot_a_rate_and_a_file(cli, saved):
    assert "at most 28 units (2.8%) of the lot of 1000" in cli("bound --found 0 --n 100 --lot-size 1000").out
    assert "at most 1.498 defects per unit" in cli("bound --found 0 --n 2 --model poisson").out  # ln(20)/2 = 1.4979
    rows = cli("bound --confidence 75% --json", saved("Lot,Sample size,Defectives\nA,2,0\nB,1,0\n")).json()["rows"]
    assert [(row["id"], row["upper"]) for row in rows] == [("A", "0.5000"), ("B", "0.7500")]
    assert cli("bound --found 5 --n 3").refused("more than the sample")
    assert cli("bound --found 1 --n 3 --confidence 95").refused("write 95%")
    assert cli("bound").refused("--found 3 --n 132")
