"""The page's Python, with no browser."""

import json
import shlex
import shutil

import pytest
from lotproof.shipped import EXAMPLES
from lotproof.web import build, front
from lotproof.web.forms import TOPICS
from lotproof.web.request import pairs_in

COMMANDS = build.commands()
FORMS = [form for forms in TOPICS.values() for form in forms]


def reply(command, pairs, wants="answer", file=None):
    message = json.dumps({"command": command, "pairs": pairs, "wants": wants, "file": file})
    return json.loads(front.respond(COMMANDS, message, lambda *_: None))


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.label[:24])
def test_each_example_is_answered_as_its_command_is(cli, form):
    if form.file:
        shutil.copy(EXAMPLES / form.file, ".")
    pairs = [(key, "") for key in form.flags] + [(each.key, each.example) for each in form.fields if each.example]
    found = reply(form.command, pairs, file=form.file)
    printed = cli("", *shlex.split(found["line"])[1:]).out
    lines = [line for table in found["tables"] for line in (table["title"], *table["notes"])] or [found["text"]]
    assert not found["error"] and not found["warnings"] and all(line in printed for line in lines)


def test_each_number_of_a_form_has_its_unit():
    for form in FORMS:
        options = {key: each for each in COMMANDS[form.command]["options"] for key in each["keys"]}
        for field in form.fields:
            is_a_number = not (field.choices or options[field.key]["choices"] or options[field.key]["is_flag"])
            assert field.unit or field.units or not (is_a_number or field.key == "aql"), field


def test_a_file_that_is_refused_still_gives_its_columns(saved):
    found = reply("standard", [("aql", "1")], file=saved("lot_size,bad,bad\n1200,0,1\n"))
    assert "no column for found" in found["error"] and found["outline"]["headers"] == ["lot_size", "#2", "#3"]


def test_the_options_of_a_reading():
    assert pairs_in("--by 'part no' --round-q --column n=") == [("by", "part no"), ("round-q", ""), ("column", "n=")]


def test_a_figure_has_the_words_for_each_point():
    (panel,) = reply("plan", [("aql", "1%"), ("ltpd", "5%")], "figure")["panels"]
    assert [5.0, 0.09923, "9.923% at 5%"] in panel["series"][0]["dots"] and len(panel["series"]) == 3
