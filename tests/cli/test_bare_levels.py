"""In the trade, "AQL 0.65" is 0.65 percent. Here it stays a fraction, and never in silence."""

import pytest

LOT = "value\n9.4\n9.6\n9.9\n10.3\n"
COMMANDS = {
    "plan --aql 0.4 --ltpd 80%": "40%",
    "plan --p1 40% --rql=0.8 --variables": "80%",
    "plan --apl 0.4 --p2 0.8 --method all": "40%",
    "plan --aql 0.4 --ltpd 0.8 --lot-size 50": "40%",
    "plan --aql 0.4 --p2 0.8 --sizes 5,5 --accept 1,5 --reject 5,6": "40%",
    "oc --aql 0.4 --p2 0.8": "40%",
    "chart --p1 0.4 --rpl 0.8": "80%",
    "theorem --aql 0.4 --p2 0.8": "40%",
    "csp --f 0.1 --aoql 0.4 --n none": "40%",
    "simulate chart --aql 0.4 --p2 0.8 --replications 2": "40%",
    "simulate csp --f 0.1 --aoql 0.4 --p 0.1 --units 100000 --n none": "40%",
}


@pytest.mark.parametrize("line", COMMANDS)
def test_every_command_says_how_a_bare_level_was_read(cli, line):
    outcome = cli(line)
    assert outcome.status == 0 and f"read as a fraction, {COMMANDS[line]}" in outcome.err
    assert "write 0.4%" in outcome.err or "write 0.8%" in outcome.err


@pytest.mark.parametrize("form", ["json", "csv"])
def test_the_released_meaning_stays(cli, form):
    bare, stated = cli(f"plan --aql 0.4 --ltpd 0.8 --format {form}"), cli(f"plan --p1 40% --p2 80% --format {form}")
    assert bare.out == stated.out and "write 0.4%" in bare.err


@pytest.mark.parametrize("levels", ["--p1 0.25 --p2 1", "--aql 1% --ltpd 1/20", "--aql 0.001 --ltpd 9000ppm"])
def test_a_level_that_is_plain_gets_no_word(cli, levels):
    outcome = cli(f"plan {levels}")
    assert (outcome.status, outcome.err) == (0, "")


def test_the_least_aql_of_the_tables_is_doubtful(cli):
    assert "write 0.010%" in cli("plan --aql 0.010 --p2 5%").err


def test_an_estimates_verdict_has_its_aql(cli, saved):
    outcome = cli("estimate --lower 9.5 --aql 0.65", saved(LOT))
    assert "meets the AQL of 65%" in outcome.out and "write 0.65%" in outcome.err
    assert "exceeds the AQL of 0.65%" in cli("estimate --lower 9.5 --aql 0.65%", saved(LOT)).out


def test_an_aql_of_all_units_gets_no_verdict(cli, saved):
    assert cli("estimate --lower 9.5 --aql 1.0", saved(LOT)).refused("100%", "write 1.0%")
    assert cli("estimate --lower 9.5 --aql 100%", saved(LOT)).refused("100%")
    assert cli("plan", saved("AQL,LTPD\n1,5%\n")).refused("row 2", "100%", "write 1%")
    assert cli("eval minimum_plan aql=1 ltpd=5%").refused("100%")


@pytest.mark.parametrize(("header", "options"), [("AQL,RQL", ""), ("x,y", "--column AQL=x --column RQL=y")])
def test_a_column_is_treated_as_an_option_is(cli, saved, header, options):
    outcome = cli(f"plan {options}", saved(f"{header}\n0.4,80%\n0.15,1.0\n1%,5%\n"))
    assert [row.partition("AQL = ")[2] for row in outcome.out.splitlines()[4:7]] == ["40%", "15%, RQL = 100%", ""]
    assert outcome.err.count("read as a fraction") == 2 and " (%)'" in outcome.err
    assert not cli("plan", saved("p1,p2\n0.4,0.8\n")).err + cli("plan", saved("AQL (%),RQL (%)\n0.4,0.8\n")).err


def test_a_judged_row_shows_its_bare_level(cli, saved):
    outcome = cli("validate --function minimum_plan", saved("AQL,LTPD,n,c\n0.01,5%,132,3\n"))
    assert outcome.status == 0 and "row 2 (AQL = 1%)" in outcome.out and "write 0.01%" in outcome.err
    assert "write 0.5%" in cli("eval csp1_clearing_number f=0.1 aoql=0.5").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--aql 1%", "--ltpd is missing"),
        ("--rpl 1% --kind double", "(--apl is missing)"),
        ("--aql 5% --rql 1%", "--aql must be below --rql"),
        ("--aql 1% --ltpd p2", "--ltpd must be a finite number, not 'p2'"),
        ("--aql 1% --ltpd 5% --producer-risk 5", "--producer-risk must lie in (0, 1), not '5'"),
    ],
)
def test_a_message_uses_the_names_that_the_user_used(cli, options, message):
    assert cli(f"plan {options}").refused(message)


def test_a_message_uses_the_files_own_headers(cli, saved):
    assert cli("plan", saved("AQL,RQL\n5%,1%\n")).refused("row 2: 'AQL' must be below 'RQL'")
