"""Each option of each command either changes the output, or is named in it."""

import dataclasses
import importlib
import pkgutil
import re
import shutil
from pathlib import Path
from random import Random
from types import UnionType
from typing import get_args, get_origin
from zipfile import ZipFile

import pytest
from lotproof.catalogue import CATALOGUE
from lotproof.questions import commands
from lotproof.questions.answer import Plot
from lotproof.questions.given import GivenOptions, default_value
from lotproof.questions.question import Question

from tests.questions.lines import COMMANDS, EVERY_LINE, LINES, options_of, spellings, words_of

OF_THE_FRONT_END = {"output_format", "as_json", "output_file"}  # no question sees these, so one line serves


@pytest.fixture
def run(cli, monkeypatch, tmp_path):
    """The outcome of a line, with the files that it wrote. Nothing is drawn, and the long lists are cut short."""

    def save_name(plot, path):
        Path(path).write_text(plot.function.__name__)

    monkeypatch.setattr(Plot, "draw", lambda plot: plot)
    monkeypatch.setattr("lotproof.writing.plots.canvas.save", save_name)
    monkeypatch.setattr("lotproof.questions.commands.report.audit_tables", lambda *_: [])
    monkeypatch.setattr("lotproof.questions.commands.report.report", lambda _: "page")
    monkeypatch.setattr("lotproof.plans.levels.fine_steps", lambda top, _: [0, 1])
    monkeypatch.setattr("lotproof.questions.commands.oc._aoql", lambda _: "not sought")
    monkeypatch.setattr("lotproof.questions.commands.golden.CATALOGUE", {"normal_cdf": CATALOGUE["normal_cdf"]})

    def call(line, *more):
        outcome = cli("", *words_of(line, *more))
        outcome.files = {path: content(path) for path in tmp_path.rglob("*") if path.is_file()}
        for path in tmp_path.iterdir():
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        return outcome

    return call


def content(path):
    """A workbook also holds the time at which it was written."""
    if path.suffix != ".xlsx":
        return path.read_bytes()
    with ZipFile(path) as book:
        return [book.read(part) for part in book.namelist() if "docProps" not in part]


def two_answers(run, line, option, others, random):
    """Two spellings of the option that are both answered, with their outcomes; fewer if the rest are refused."""
    tried = ((words, run(line, *others, *words)) for words in random.sample(spellings(option), len(spellings(option))))
    answered = (each for each in tried if each[1].status != 2)
    return list(filter(None, (next(answered, None), next(answered, None))))


def is_accounted_for(option, answers, read=str):
    (_, first), (_, second) = answers
    is_named = all(re.search(rf"{option}\b", outcome.err) for words, outcome in answers if words)
    is_implied = (
        option.is_flag and option.name in ("variables", "scheme") and option.name in f"{first.out}{first.files}"
    )
    no_lot_fails = option.name == "fail_on_reject" and not re.search("REJECT|rejected|exceeds|NOT", first.out)
    differs = (first.status, read(first.out), first.files) != (second.status, read(second.out), second.files)
    return is_named or is_implied or no_lot_fails or differs


def without_the_question(out):
    """An option that did nothing would still be restated."""
    return re.sub(r'Asked: .*|"asked": {[^}]*}', "", out)


def without(line, option):
    """A later option overrides an earlier, and so is named for that alone."""
    flags = "|".join(option.flags)
    return re.sub(rf" ({flags})\b(?!-)" + ("" if option.is_flag else r" ('[^']*'|\S+)"), "", line)


@pytest.mark.parametrize("share", [0.15, pytest.param(1, marks=pytest.mark.long)])
@pytest.mark.parametrize("name", COMMANDS)
def test_an_option_changes_the_output_or_is_named(run, name, share):
    """Each option is tried on each line; and in a seeded share of these, beside another option too."""
    random = Random(name)
    effective = set()  # the options that change the answer, or are named, on some line
    for line in (f"{name} {rest}".strip() for rest in LINES[name]):
        options = options_of(line)
        for option in options:
            if option.name in effective & OF_THE_FRONT_END:
                continue
            overriding = {option.name, "output_format", "as_json" if option.name == "output_format" else None}
            other = random.choice([each for each in options if each.name not in overriding] or [option])
            other_words = random.choice(spellings(other))
            extra_words = [[]]
            if other is not option and random.random() < share:
                extra_words.append(other_words)
            for extra in extra_words:
                answers = two_answers(run, without(line, option), option, extra, random)
                if len(answers) == 1 or (answers and is_accounted_for(option, answers, without_the_question)):
                    effective.add(option.name)
                assert len(answers) < 2 or is_accounted_for(option, answers), (line, extra, answers)
    assert effective == {option.name for option in options_of(name)}, "in no line does it change the answer"


def question_classes():
    """Those that can be asked: each has a description of its own."""
    for module in pkgutil.walk_packages(commands.__path__, f"{commands.__name__}."):
        for value in vars(importlib.import_module(module.name)).values():
            if isinstance(value, type) and issubclass(value, Question) and "description" in vars(value):
                yield value


@pytest.fixture
def built(run, monkeypatch):
    """Each question that the lines build, with the options of its command."""
    questions = []
    build = GivenOptions.build

    def recording_build(given, *arguments, **values):
        questions.append((build(given, *arguments, **values), given.declared))
        return questions[-1][0]

    monkeypatch.setattr(GivenOptions, "build", recording_build)
    assert {line: outcome.err for line in EVERY_LINE if (outcome := run(line)).status == 2} == {}
    return questions


def has_type(value, hint):
    if isinstance(hint, UnionType):
        return any(has_type(value, each) for each in get_args(hint))
    return isinstance(value, get_origin(hint) or hint)


def test_each_question_has_a_line_and_gets_values_of_the_types_that_it_declares(built):
    assert set(question_classes()) - {type(question) for question, _ in built} == set(), "add a line to lines.py"
    for question, options in built:
        for field in dataclasses.fields(question):
            assert has_type(getattr(question, field.name), field.type), (type(question).__name__, field.name)
            if field.default not in (dataclasses.MISSING, None):
                assert field.default == default_value(options[field.name]), "a default belongs to the option"


@pytest.mark.parametrize("name", COMMANDS)
def test_each_option_has_a_label_and_help_and_no_flag_is_taken_twice(name):
    options = COMMANDS[name].options.declared()
    flags = [flag for option in options for flag in option.flags]
    assert len(flags) == len(set(flags))
    assert len({option.label for option in options}) == len(options)
    assert all(option.label[0].isupper() and option.help.endswith(".") for option in options)


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("standard --lot-size 5000 --aql 2.5 --aql 4.0", "--aql 2.5 is not used because the later --aql 4.0"),
        ("plan --aql 1% --p1=2% --p2 9%", "--aql 1% is not used because the later --p1 2%"),
        ("plan --p2 9% -oa.txt -o b.txt", "-o a.txt is not used because the later -o b.txt"),
        ("plan --ltpd 9% --alpha 1%", "--alpha 1% is not used for a plan with no acceptable level"),
        ("plan --p1 1% --p2 9% --variables --model binomial", "--model binomial is not used for a variables plan"),
        ("oc --n 9 --k 1 --sigma known --model poisson", "--model poisson is not used for a variables plan"),
        ("plan --p1= --p2 9%", "--p1 is not used because it is empty"),
        ("plan --p1 1% --p2 9% --variables --sigma=", "--sigma is not used because it is empty"),
        ("plan --p2 9% --format csv --json", "--format csv is not used because --json takes its place"),
        ("standard --aql 1 --letter K --level I", "--level I is not used because --letter takes its place"),
        ("table amado-1 --set p1=1% --set p1=2% --set ratio=4", "--set p1=1% is not used because the later"),
        ("golden --json export --function normal_cdf", "--json is not used before the word export"),
    ],
)
def test_what_is_not_used_is_named(cli, line, warning):
    outcome = cli(line)
    assert outcome.status == 0 and outcome.err.count("Warning") == 1 and warning in outcome.err


def test_an_option_that_is_only_said_again_gets_no_warning(cli, saved):
    assert not cli("plan --aql 1% --p1 0.01 --ltpd 5% --kind single --method minimum").err
    assert not cli("plan --beta 20% --confidence 80%", saved("p1,p2,beta\n1%,5%,0.2\n")).err


@pytest.mark.parametrize(
    ("line", "text", "warning"),
    [
        ("plan --beta 1%", "p1,p2,beta\n1%,5%,\n1%,5%,20%\n", "--beta 1% is not used where the column 'beta' takes"),
        ("plan --confidence 99%", "p2,beta\n5%,20%\n", "--confidence 99% is not used where the column 'beta' takes"),
        ("plan --alpha 1%", "p2\n5%\n", "--alpha 1% is not used in a row that has no acceptable level"),
        ("plan --c 1", "p1,p2\n1%,5%\n", "--c 1 is not used in a row that has two levels"),
        ("plan", "p2,alpha,confidence\n5%,1%,90%\n", "row 2: the column 'alpha' is not read in a row that has no"),
        ("bound --n 9", "found,n\n1,20\n", "--n 9 is not used where the column 'n' takes its place, as in row 2"),
        ("standard --aql 1 --level I", "lot_size,level,found\n1200,II,0\n", "--level I is not used where the column"),
        ("estimate --lower 5", "test1,test2,lower\n1,1,0\n2,2,0\n4,4,0\n", "--lower 5 is not used where the"),
    ],
)
def test_an_option_that_a_file_leaves_idle_is_named(cli, saved, line, text, warning):
    outcome = cli(line, saved(text))
    assert outcome.status == 0 and outcome.err.count("Warning") == 1 and warning in outcome.err


def test_an_option_that_some_row_uses_gets_no_warning(cli, saved):
    file = saved("p1,p2,confidence\n,5%,90%\n1%,5%,90%\n,5%,90%\n")
    assert not cli("plan --alpha 1% --c 1", file).err


@pytest.mark.parametrize("other", ["--kind double", "--compare", "--method jaech", "--certificate a"])
def test_one_point_and_what_needs_two_do_not_go_together(cli, other):
    assert cli(f"plan --reliability 99% --confidence 95% {other}").refused(
        other, "cannot be used for a plan with no acceptable level"
    )
