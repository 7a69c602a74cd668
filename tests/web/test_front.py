"""The page's Python, with no browser."""

import json
import re
import shlex
import shutil

import pytest
from lotproof.questions.commands import all_commands, load_command
from lotproof.questions.option_kinds import Choice
from lotproof.questions.option_names import with_labels
from lotproof.shipped import EXAMPLES
from lotproof.web import front
from lotproof.web.forms import TOPICS
from lotproof.web.request import fields_in, keys_of
from lotproof.web.settings import settings

FORMS = [form for forms in TOPICS.values() for form in forms]


def reply(command, pairs, wants="answer", file=None):
    message = json.dumps({"command": command, "pairs": pairs, "wants": wants, "file": file})
    return json.loads(front.respond(message, lambda *_: None))


def example_reply(form):
    if form.file:
        shutil.copy(EXAMPLES / form.file, ".")
    pairs = [(keys_of(option)[0], "") for option in form.flags]
    pairs += [(field.key, field.example) for field in form.fields if field.example]
    return reply(form.command, pairs, file=form.file)


def sentences(found):
    details = [line for block in found["details"] for line in (block.get("title", ""), *block.get("notes", ()))]
    return [found["headline"], found["error"], *found["warnings"], *details, *found["footnotes"]]


def flags_outside_commands(found):
    return [flag for line in sentences(found) for flag in re.findall(r"--\w+", line.partition("lotproof ")[0])]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.label[:24])
def test_each_example_is_answered_as_its_command_is_but_with_labels_for_flags(cli, form):
    found = example_reply(form)
    printed = cli("", *shlex.split(found["line"])[1:]).out
    options = load_command(form.command).options.declared()
    printed_lines = [with_labels(line, options) for line in printed.splitlines()]
    assert not found["error"] and not found["warnings"] and printed_lines[0] == found["headline"]
    assert all(line in printed_lines for line in sentences(found) if line)
    assert not flags_outside_commands(found)


@pytest.mark.parametrize(
    ("command", "pairs", "message"),
    [
        ("plan", [("aql", "5%"), ("ltpd", "1%")], "“Acceptable level (AQL)” must be below “Rejectable level (LTPD)”"),
        ("plan", [("aql", "1%")], "“Rejectable level (LTPD)” is missing"),
        ("standard", [("aql", "1"), ("lot-size", "ten")], "“Lot size” must be a finite number, not 'ten'"),
        ("standard", [("aql", "1"), ("lot-size", "10.000")], "write “Lot size” 10 if"),
        ("bound", [("found", "--n"), ("n", "9")], "“Number found” must be a finite number, not '--n'"),
    ],
)
def test_an_error_names_the_field_and_not_the_flag(command, pairs, message):
    assert message in reply(command, pairs)["error"]


def test_a_caution_and_a_choice_name_the_field(saved):
    assert reply("plan", [("ltpd", "5%"), ("alpha", "1%")])["warnings"][0].startswith(
        "“Producer's risk” 1% is not used"
    )
    file = saved("supplier,value\nA,10\nA,11\nA,12\nB,20\nB,21\nB,22\n")
    found = reply("estimate", [("lower", "8"), ("k", "1.5")], file=file)
    assert found["outcome"] == "undecided" and not flags_outside_commands(found)
    assert found["readings"][1]["label"].startswith("“Group by” supplier: A: accept")
    assert found["readings"][1]["pairs"] == [["by", "supplier"]]


def test_the_page_offers_each_declared_option_with_its_label_and_help():
    commands = settings()["commands"]
    for command in all_commands():
        if command.on_page:
            offered = [(each["label"], each["help"]) for each in commands[command.name]["options"]]
            assert offered == [(option.label, option.help) for option in command.options.declared() if option.on_page]


def test_each_field_is_an_option_of_its_command_and_each_number_has_its_unit():
    for form in FORMS:
        declared = load_command(form.command).options.declared()
        for field in form.fields:
            option = field.option
            assert any(option is each for each in declared) and field.key in keys_of(option), field
            is_a_number = not (field.choices or option.is_flag or isinstance(option.kind, Choice))
            assert option.unit or option.kind.is_share or not is_a_number, field


@pytest.mark.parametrize(
    ("command", "key"), [("plan", "certificate"), ("validate", "command"), ("theorem", "scheduler"), ("bound", "file")]
)
def test_an_address_cannot_name_a_path_or_a_program(command, key):
    assert "has no option" in reply(command, [(key, "x")])["error"]


def test_a_file_that_is_refused_still_gives_its_columns(saved):
    found = reply("standard", [("aql", "1")], file=saved("lot_size,bad,bad\n1200,0,1\n"))
    assert "which column" in found["error"] and found["outline"]["headers"] == ["lot_size", "#2", "#3"]
    assert [each["pairs"] for each in found["readings"]] == [[["column", f"found={k}"]] for k in ("#2", "#3", "#2+#3")]


def test_the_options_of_a_reading():
    assert fields_in("--by 'part no' --round-q --column n=") == [("by", "part no"), ("round-q", ""), ("column", "n=")]


def test_a_figure_has_the_words_for_each_point():
    (panel,) = reply("plan", [("aql", "1%"), ("ltpd", "5%")], "figure")["panels"]
    assert [5.0, 0.09923, "9.923% at 5%"] in panel["series"][0]["dots"] and len(panel["series"]) == 3
