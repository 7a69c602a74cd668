"""A number in an option is read as a cell in a file is, and never as a guess that changes the answer."""

import io

import pytest

THREE_CLASS = "three-class --n 5 --c 1 --m 1000 --M 10000 --counts"


@pytest.mark.parametrize(
    ("line", "decimal", "thousands"),
    [
        ("standard --aql 1 --lot-size 10.000", "--lot-size 10 ", "--lot-size 10000"),
        ("bound --found 3 --n 5.000", "--n 5 ", "--n 5000"),
        ("bound --failures 4 --hours 5.000", "--hours 5 ", "--hours 5000"),
        ("sample --n 2 --lot-size 10.000", "--lot-size 10 ", "--lot-size 10000"),
        ("plan --plan 2.000,1", "--plan 2,1 ", "--plan 2000,1"),
        ("oc --p 1% --plan n=2.000,c=1", "--plan n=2,c=1 ", "--plan n=2000,c=1"),
        ("oc --p 1% --sizes 2.000,2.000 --accept 0,1 --reject 2,2", "--sizes 2,2 ", "--sizes 2000,2000"),
        (f"{THREE_CLASS} 12.000,200,300,10,20", "--counts 12,200,", "--counts 12000,200,"),
        (f"{THREE_CLASS} 12.345,200,300,10,20", "--counts 12.3450,200,", "--counts 12345,200,"),
        ("three-class --n 1 --c 0 --m 1.000 --M 10.000 --counts 500", "--m 1 --M 10 ", "--m 1000 --M 10000"),
        ("theorem --grid 20%:50%:30% --workers 1 --lot-size 10.000", "--lot-size 10 ", "--lot-size 10000"),
    ],
)
def test_a_point_that_may_separate_thousands_is_refused_with_both_readings(cli, line, decimal, thousands):
    outcome = cli(line)
    error = outcome.err.splitlines()[-1]
    assert (outcome.status, outcome.out) == (2, "") and decimal in error and thousands in error


def test_the_two_readings_that_the_error_offers_are_answered(cli):
    """Table I: a lot of 10 has the letter B, and one of 10,000 the letter L."""
    letters = [cli(f"standard --aql 1 --json --lot-size {size}").json()["letter_asked"] for size in ("10", "10000")]
    assert letters == ["B", "L"]
    verdicts = [cli(f"{THREE_CLASS} {first},2,3,1,2 --json").json()["verdict"] for first in ("12.3450", "12345")]
    assert verdicts == ["accept", "reject"]


@pytest.mark.parametrize(
    "line", [f"{THREE_CLASS} 2.000,200,300,10,20", "standard --aql 1 --letter K --lot-size 500.000"]
)
def test_readings_that_agree_are_answered_with_a_footnote(cli, line):
    outcome = cli(line)
    assert (outcome.status, outcome.err) == (0, "") and "the conclusion is the same" in outcome.out


def test_readings_that_reject_different_lots_do_not_agree(cli, saved):
    """A lot of 20 has the plan 5 (1/2), and one of 20,000 has 125 (21/22)."""
    assert cli("standard --aql 10 --lot-size 20.000", saved("found\n1\n2\n")).refused("--lot-size 20000")
    assert cli("standard --aql 10 --lot-size 20.000", saved("found\n1\n0\n")).status == 0


def test_a_reading_that_is_impossible_does_not_count(cli):
    """A sample of 132 cannot hold 3,000 defectives."""
    assert cli("bound --found 3.000 --n 132").out == cli("bound --found 3 --n 132").out


def test_a_reading_that_is_only_past_a_limit_counts(cli):
    assert cli("three-class --n 2.000 --c 1 --m 1 --M 10").refused("--n 2000")


def test_standard_input_cannot_be_read_twice_so_the_number_is_refused(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"found\n0\n")))
    assert cli("standard - --aql 10 --lot-size 20.000").refused("--lot-size 20000")


def test_a_count_that_is_whole_only_as_thousands_says_what_to_type(cli):
    assert cli("standard --aql 1 --lot-size 1.200").refused("whole number", "write --lot-size 1200")


def test_a_measurement_with_three_decimals_is_a_decimal(cli):
    outcome = cli("estimate --n 5 --mean 10.000 --sd 1.000 --upper 12.000 --k 1.530")
    assert outcome.out.startswith("ACCEPT the lot: Q = 2.00000") and not outcome.err


@pytest.mark.parametrize("size", ["1,200", "1 200", "1'200", "1_200", "1.2e3", "\N{FULLWIDTH DIGIT ONE}200"])
def test_a_count_is_read_as_a_cell_is(cli, size):
    outcome = cli("standard --aql 1 --json --lot-size", size)
    assert outcome.json()["lot_size"] == 1200 and not outcome.err


def test_a_decimal_comma_is_read_unless_it_may_separate_thousands(cli):
    assert cli("plan --aql 1,5% --ltpd 5,25%").out == cli("plan --aql 1.5% --ltpd 5.25%").out
    assert cli("estimate --n 5 --sd 1 --upper 9 --mean 1,234").refused("--mean '1,234' is ambiguous")


@pytest.mark.parametrize(
    ("size", "is_list"), [("100,200", True), ("50,100", True), ("1,200", False), ("12,500", False), ("100,000", False)]
)
def test_a_count_that_may_be_a_list_keeps_its_meaning_with_a_caution(cli, size, is_list):
    outcome = cli(f"bound --found 3 --n {size} --json")
    assert outcome.json()["n"] == int(size.replace(",", "")) and ("not as a list" in outcome.err) == is_list


def test_m_is_in_percent_however_it_is_typed_and_is_restated_so(cli):
    """At n = 4 the estimate is 1/2 - Q/3, so Q = 1.47 gives 1%."""
    line = "estimate --n 4 --mean 0 --sd 1 --upper 1.47 --json --m"
    three, same, small = (cli(line, m) for m in ("3%", "3", "0.03"))
    assert three.out == same.out and not three.err + same.err
    found = [(each.json()["asked"]["max_percent_defective"], each.json()["outcome"]) for each in (three, small)]
    assert found == [("3", "accept"), ("0.03", "reject")]
    assert "with --m 3% the verdict differs: accept" in small.err and not cli(line, "0.03%").err


def test_a_bare_aql_keeps_both_its_meanings_and_each_gets_a_caution(cli):
    line = "estimate --n 5 --mean 0 --sd 1 --upper 2 --aql 0.65 --json"
    alone, with_a_lot = cli(line), cli(f"{line} --lot-size 40")
    assert [each.json()["rows"][0]["aql_percent"] for each in (alone, with_a_lot)] == ["65", "0.65"]
    assert "read as a fraction, 65%" in alone.err and "read as 0.65%" in with_a_lot.err


def test_the_standards_aql_is_restated_in_percent(cli):
    asked = [cli(f"standard --letter K --json --aql {aql}").json()["asked"]["aql_percent"] for aql in ("1.0", "1%")]
    assert asked == ["1", "1"]


@pytest.mark.parametrize(
    "line",
    [
        "plan --ltpd 5% --alpha 5",
        "plan --lower-mtbf 100 --alpha 5",
        "estimate --n 5 --mean 0 --sd 1 --upper 2 --k 1 --lot-size 5%",
        "standard --aql 1 --letter K --level I --lot-size 500",
    ],
)
def test_an_option_that_is_not_used_is_not_checked(cli, line):
    outcome = cli(line)
    assert outcome.status == 0 and "is not used" in outcome.err


def test_an_option_out_of_range_is_refused_only_if_a_row_uses_it(cli, saved):
    assert cli("plan --beta 20", saved("p1,p2,beta\n1%,5%,10%\n")).status == 0
    assert cli("plan --beta 20", saved("p1,p2,beta\n1%,5%,10%\n1%,5%,\n")).refused("row 3", "must lie in (0, 1)")
    assert cli("plan --confidence 95", saved("p2\n5%\n")).refused("confidence must lie in (0, 1)", "write 95%")


@pytest.mark.parametrize("options", ["--model=", "--hidden-rows maybe"])
def test_a_word_that_is_no_choice_is_refused_even_if_it_is_empty_or_not_used(cli, options):
    assert cli(f"plan --aql 1% --ltpd 5% {options}").refused("must be one of")


def test_a_level_above_one_is_not_assumed_to_lack_its_percent_sign(cli):
    assert cli("plan --aql 1% --ltpd 150%").refused("not '1.5' (150%); if 1.5 percent is meant")


def test_an_ambiguous_number_that_is_not_used_is_not_read_twice(cli):
    outcome = cli("plan --aql 1% --ltpd 5% --truncate 10.000")
    assert "two ways" not in outcome.err and "thousands" not in outcome.err and "10000" not in outcome.out


def test_what_was_asked_has_no_flag_that_was_not_given_and_no_list(cli):
    assert "round_q" not in cli("estimate --n 5 --mean 3 --sd 1 --lower 1 --k 1 --json").json()["asked"]
    assert "p" not in cli("csp --f 0.1 --i 8 --p 1%,2% --json").json()["asked"]
