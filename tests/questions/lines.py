"""A quick command line for each question, and values to try for any option, chosen by its kind."""

import shlex
import sys
from pathlib import Path

from lotproof.questions import option_kinds
from lotproof.questions.commands import all_commands

ROOT = Path(__file__).parents[2]
TWO = "--p1 10% --p2 40%"
PLACES = {"EXAMPLES": ROOT / "docs" / "examples", "STORED": ROOT / "tests" / "released", "PYTHON": sys.executable}

LINES = {
    "plan": [
        TWO,
        f"{TWO} --lot-size 40",
        f"{TWO} --method all",
        f"{TWO} --method fibonacci --trace",
        f"{TWO} --compare --sigma known --truncate 30",
        f"{TWO} --sigma known",
        *(f"{TWO} --kind {kind}" for kind in ("curtailed", "double", "sequential")),
        f"{TWO} --plan 20,3",
        "--defectives1 2 --defectives2 20 --lot-size 40",
        "--p2 40%",
        "--confidence 90% --reliability 60%",
        "--confidence 90% --reliability 60% --sigma known --n 9",
        "--p1 10% --plan 20,3",
        "--p2 40% --plan 'n=9 k=1 sigma=known'",
        "--sizes 20,20 --accept 1,3 --reject 4,4",
        "--lot-size 60 --process-average 2% --p2 40%",
        "--lot-size 60 --process-average 2% --aoql 5%",
        "--upper-mtbf 60 --lower-mtbf 10",
        "--upper-mtbf 60 --lower-mtbf 10 --time 50 --c 2",
        "EXAMPLES/plans.csv",
    ],
    "standard": [
        "--aql 4.0 --lot-size 100",
        "--aql 4.0 --letter F",
        "--aql 4.0 --lot-size 100 --p 5%",
        "--class major=1.0,minor=4.0 --lot-size 200",
        "--class major=1.0,minor=4.0 --lot-size 200 --found major=9,minor=0",
        "EXAMPLES/lots.csv --class found=1.0",
        "--variables --aql 4.0 --lot-size 20",
        "EXAMPLES/lots.csv --aql 1.0",
    ],
    "oc": [
        "--n 20 --c 1 --p 5%",
        TWO,
        f"{TWO} --plan 20,1",
        "--n 9 --k 1 --sigma known --p 5%",
        "--sizes 5,5 --accept 0,1 --reject 2,2 --p 5%",
    ],
    "chart": [
        TWO,
        f"{TWO} --n 20 --c 3",
        "EXAMPLES/counts.csv --p1 1.5% --p2 5.25%",
        "EXAMPLES/counts.csv --p1 1.5% --p2 5.25% --method normal",
        "EXAMPLES/counts.csv --n 175 --c 5",
        "EXAMPLES/flaws.csv",
    ],
    "csp": ["--f 1/10 --i 8 --p 5%", "--f 1/10 --aoql 9% --p 5%", "EXAMPLES/units.csv --f 1/10 --i 8"],
    "sample": ["--n 3 --lot-size 50 --seed 1"],
    "three-class": [
        "--n 3 --c 1 --m 2 --M 30 --log-mean 1",
        "--n 3 --c 1 --m 2 --M 30 --counts 1,5,9",  # rejected
        "--n 3 --c 1 --p-marginal 10% --p-bad 1%",
    ],
    "bound": ["--found 1 --n 20", "--found 1 --time 20", "EXAMPLES/lots.csv"],
    "estimate": [
        "EXAMPLES/tests.csv --lower 100",
        "EXAMPLES/tests.csv --lower 100 --all-methods",
        "--n 5 --mean 3 --sd 1 --lower 1.5 --k 1",
        "--n 5 --mean 3 --sd 1 --lower 2.5 --m 5%",
        "EXAMPLES/widths.csv --lower 9.95 --lot-size 70 --aql 1%",
        "--n 5 --mean 3 --sd 1 --lower 0 --confidence 90% --reliability 90%",
    ],
    "verify": ["STORED/certificate-1.json"],
    "prove": ["", "STORED/certificate-1.json -o plan.v", "binomial_cdf c=1 n=3 p=1/7 --folder proof"],
    "validate": [
        "EXAMPLES/answers.csv --function binomial_sf",
        "--function binomial_cdf --tag tie -- PYTHON -S EXAMPLES/adapters/adapter.py",
    ],
    "golden": [""],
    "golden export": ["--function normal_cdf", "cases.xlsx --function normal_cdf"],
    "golden regenerate": ["tables"],
    "golden check": ["STORED/golden-1"],
    "eval": ["--list", "normal_cdf x=1", "binomial_quantile probability=0.5 n=9 p=0.1"],
    "examples": ["here"],
    "theorem": [TWO, "--grid 20%:50%:30% --workers 1", "--random 1 --workers 1"],
    "table": ["", "amado-1 --set p1=1% --set ratio=4", "murphy-figure-1"],
    "audit": ["weed-1"],
    "report": [""],
    "simulate chart": ["--p1 10% --p2 11% --replications 2 --items 40000 --shift 20000"],
    "simulate csp": ["--f 1/2 --i 3 --p 5% --units 9000 --n 6", "--f 1/4 --aoql 20% --p 5% --units 9000"],
    "simulate estimate": ["--replications 20"],
}
EVERY_LINE = [f"{command} {line}".strip() for command, lines in LINES.items() for line in lines]

NUMBERS = ["5%", "20%", "45%", "80%", "2", "3", "20", "40", "60", "120"]
COUNTS = ["2", "3", "9", "20", "40", "60", "120"]
LARGE_COUNTS = ["20000", "29000", "38000", "47000"]
# For the options that take neither a number nor a choice, by name.
TEXTS = {
    "skip_rows": ["none", "2"],
    "aql_percent": ["1.0", "2.5"],
    "level": ["I", "III"],
    "letter": ["G", "H"],
    "plans": ["10,1", "12,1"],
    **dict.fromkeys(("sizes", "accept", "reject"), ("1,3", "0,3", "4,4", "3,4", "2,2", "-1,1", "10,10", "20,10")),
    "functions": ["binomial_sf", "normal_quantile"],
    "tags": ["edge", "sign", "invalid"],
    "known": ["binomial_cdf-00000000", "binomial_cdf-00000001"],
    "settings": ["n=1", "n=2", "p1=2%", "p1=3%"],
    "grid": ["10%:40%:30%", "10%:50%:20%"],
    "classes": ["other=1.0", "other=2.5"],
    "counts": ["1,2,3", "1,2,40"],
    "log_mean": ["1.5", "2"],
    **dict.fromkeys(("by", "tests"), ("test1", "test2", "lot", "sample", "subgroup", "unit", "none")),
}
# These need a cluster or a file of their own, and have tests of their own.
NOT_TRIED = {"scheduler", "sheet", "columns", "across"}

COMMANDS = {command.name: command for command in all_commands()}


def options_of(line):
    name = max((name for name in COMMANDS if f"{line} ".startswith(f"{name} ")), key=len)
    return [option for option in COMMANDS[name].options.declared() if option.flags and option.name not in NOT_TRIED]


def words_of(line, *more):
    """`more` goes before any `--`."""
    own, dashes, program = line.partition(" -- ")
    words = [*shlex.split(own), *more, *dashes.split(), *program.split()]
    for name, place in PLACES.items():
        words = [word.replace(name, str(place)) for word in words]
    return words


def spellings(option):
    """Ways to type the option, each of which means something else."""
    if option.is_flag:
        return [[], [str(option)]]
    return [[f"{option}={value}"] for value in values_of(option)]


def values_of(option):
    kind = option.kind
    if option.name in TEXTS:
        return TEXTS[option.name]
    if kind.metavar == "NAME=COUNT":
        return ["major=0,minor=0", "major=0,minor=1"]
    if isinstance(kind, option_kinds.Choice):
        return kind.choices
    if isinstance(kind, option_kinds.Path):
        return [f"{name}{suffix}" for suffix in (".svg", ".v") for name in "ab"]
    if option.name in ("items", "shift", "units"):
        return ["2", "9", *LARGE_COUNTS]
    if option.name in ("digits", "min_digits", "seed", "random", "workers", "replications"):
        return ["2", "9"]
    if isinstance(kind, option_kinds.Count):
        return COUNTS
    if isinstance(kind, option_kinds.NumberList):
        return ["2%", "3%"]
    assert isinstance(kind, option_kinds.Number), f"add two values for {option} to TEXTS"
    return NUMBERS
