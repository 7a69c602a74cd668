"""Answers as people keep them. With n = 2, P(X <= 0) = (1 - p)^2, and P(X <= 1) = 1 - p^2."""

import pytest
from lotproof.golden.case import Case

from tests.workbooks import workbook

CDF = "validate --json --function binomial_cdf"


def counts(outcome):
    return {name: count for name, count in outcome.json()["counts"].items() if count}


@pytest.mark.parametrize(
    ("text", "across"),
    [
        ("c,0.1,0.5\n0,0.81,0.25\n1,0.99,0.7\n", "p"),
        ("Table 3\n\nc \\ p;10 %;50 %\n0;0,81;0,25\n1;0,99;0,7\n", "p"),
        ("Ac,p = 0.1,p=0.5\n0,0.81,0.25\n1,0.99,0.7\n", "p"),
        ("c,10,50\n0,0.81,0.25\n1,0.99,0.7\n", "p(%)"),
        ("p,c=0,c=1\n0.1,0.81,0.99\n0.5,0.25,0.7\n", "c"),
        (workbook(["c", 0.1, 0.5], [0, 0.81, 0.25], [1, 0.99, 0.7]), "p"),
    ],
    ids=range(6),
)
def test_an_argument_may_run_across_the_top(cli, saved, text, across):
    outcome = cli(f"{CDF} --set n=2 --across {across}", saved(text))
    assert counts(outcome) == {"right": 3, "wrong": 1} and "should be 0.75" in outcome.json()["cases"][-1]["detail"]


@pytest.mark.parametrize(
    "content",
    [
        "Letter,6.5 Ac,6.5 Re,10 Ac,10 Re\nD,1,2,3,4\nE,2,3,↓,\n",
        ",6.5,,10,\nLetter,Ac,Re,Ac,Re\nD,1,2,3,4\nE,2,3,,\n",
        "Letter,AQL 6.5,AQL 10\nD,1/2,3 4\nE,2/3,-\n",
        workbook(
            ["Letter", 6.5, None, 10],
            [None, "Ac", "Re", "Ac", "Re"],
            ["D", 1, 2, 3, 4],
            ["E", 2, 3],
            merged=["B1:C1", "D1:E1"],
        ),
    ],
    ids=range(4),
)
def test_a_grid_has_ac_and_re_under_each_aql(cli, saved, content):
    outcome = cli("validate --json --function mil105e_plan --across aql", saved(content))
    assert counts(outcome) == {"right": 2, "wrong": 1, "unsupported": 1} and outcome.json()["partial"]
    assert outcome.json()["cases"][1]["id"] == "row {} (aql_percent = 10)".format(
        outcome.json()["tables"][0]["read"]["first_row"]
    )


def test_half_of_a_pair_is_not_passed_over(cli, saved):
    outcome = cli("validate --function mil105e_plan --across aql", saved("Letter,6.5 Ac,6.5 Re\nD,9,\nE,2,3\n"))
    assert outcome.status == 1


def test_words_may_run_across_too(cli, saved):
    file = saved("letter,normal,tightened\nJ,2/3,1/2\n")
    assert counts(cli("validate --json --function mil105e_plan --set aql=1.0 --across severity", file)) == {"right": 2}


@pytest.mark.parametrize(
    ("options", "text", "words"),
    [
        ("--across p", "c,n,p,value\n0,2,0.5,0.25", "no row has values of p"),
        ("--across r", "c,0.1\n0,0.81", "no argument 'r'"),
        ("--across p --set n=2", "c,0.1,0.1\n0,0.81,0.5", "its own value"),
        ("--across p --set n=2", "c,0.1\n0,0.81,0.5", "has 3 cells"),
        ("--set n", "c,p,value\n0,0.5,0.25", "NAME=VALUE"),
        ("--set n=2 --set cumulative=maybe", "c,p,value\n0,0.5,0.25", "TRUE or FALSE"),
        ("", '{"c": [0, 1], "n": [2]}', "differ in length"),
        ("", '[{"c": 0}, 3]', "neither"),
        ("", '{"c": 0', "not JSON"),
        ("", '{"c":0,"n":2,"p":0.5,"ours":{"value":0.25},"theirs":{"value":0.3}}', "both stand for value"),
    ],
)
def test_a_shape_that_does_not_fit_is_refused(cli, saved, options, text, words):
    assert cli(f"{CDF} {options}", saved(text)).refused(words)


def test_a_set_argument_fills_only_what_is_left_out(cli, saved):
    outcome = cli(f"{CDF} --set trials=9 --set n=2", saved("c,n,p,value\n0,,0.5,0.25\n0,1,0.5,0.5\n"))
    assert counts(outcome) == {"right": 2}
    assert "--set trials=9 is not used because" in outcome.err and "--set n=2 is not used where" in outcome.err


@pytest.mark.parametrize(
    "text",
    [
        '[{"c": 0, "n": 2, "p": 0.1, "want": 0.81}, {"c": 1, "n": 2, "p": 0.5, "want": 0.7}]',
        '{"x": [0, 1], "n": 2, "p": [0.1, 0.5], "expected": [0.81, 0.7]}',
        '{"c":{"0":0,"1":1},"n":{"0":2,"1":2},"p":{"0":0.1,"1":0.5},"value":{"0":0.81,"1":0.7}}',
        '{"columns": ["c", "n", "p", "value"], "data": [[0, 2, 0.1, 0.81], [1, 2, 0.5, 0.7]]}',
        '{"cases": [{"in": {"c": 0, "n": 2, "p": 0.1}, "got": 0.81}, {"in": {"c": 1, "n": 2, "p": 0.5}, "got": 0.7}]}',
        '{"c": 0, "n": 2, "p": 0.1, "value": 0.81}\n{"c": 1, "n": 2, "p": 0.5, "value": 0.7}\n',
    ],
    ids=range(6),
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_json_is_read_as_records_or_as_columns(cli, saved, text, encoding):
    cases = cli(CDF, saved(text.encode(encoding))).json()["cases"]
    assert [(case["id"], case["outcome"]) for case in cases] == [("row 1", "right"), ("row 2", "wrong")]


def test_a_count_has_one_id_however_it_is_typed_and_its_former_id_still_matches(cli, saved):
    file = saved("c,n,p,value\n0,17,0.5,0.9\n0.0,17.0,0.5,0.9\n")
    assert len({case["case"] for case in cli(CDF, file).json()["cases"]}) == 1
    former = Case("binomial_cdf", {"c": "0.0", "n": "17.0", "p": "0.5"}).id
    assert counts(cli(f"{CDF} --known {former}", file)) == {"wrong": 1, "known failure": 1}
    noisy = Case("binomial_cdf", {"c": "0", "n": "2", "p": "0.3000000000000001"}).id
    book = saved(workbook(["c", "n", "p", "value"], [0, 2, 0.3000000000000001, 0.9]))
    assert counts(cli(f"{CDF} --known {noisy}", book)) == {"known failure": 1}


def test_a_title_a_second_header_row_and_a_count_under_a_bare_value(cli, saved):
    """With n = 2, the median is 0 at p = 0.1, and 2 at p = 0.9."""
    medians = saved(",2026\nn,0.1,0.9\n2,0,2\n")
    outcome = cli("validate --json --function binomial_quantile --set probability=0.5 --across p", medians)
    assert counts(outcome) == {"right": 2}
    grid = saved(",,6.5,,\nLetter,Sample,Ac,Re,Remark\nD,8,1,2,fine\n")
    outcome = cli("validate --json --function mil105e_plan --across aql", grid)
    assert counts(outcome) == {"right": 1} and outcome.json()["tables"][0]["read"]["columns_left"] == ["Remark"]


def test_a_list_in_json_stays_a_list_and_tags_stay_words(cli, saved):
    plan = '"sizes": [1, 1], "accept": ["-1", "0"], "reject": [1, 1]'
    tags = '"tags": ["edge", "invalid"]'
    text = f'[{{{plan}, "p": 0.5, "value": 0.25, "tags": []}}, {{{plan}, "p": 7, "value": 1, {tags}}}]'
    cases = cli("validate --json --function multistage_oc", saved(text)).json()["cases"]
    assert [(case["outcome"], case["args"]["sizes"]) for case in cases] == [("right", [1, 1]), ("wrong", [1, 1])]
    assert cases[0]["args"]["accept"] == [-1, 0]
    assert cli(CDF, saved('{"columns": ["c", "n"], "data": [[0]]}')).refused("its 2 columns")
