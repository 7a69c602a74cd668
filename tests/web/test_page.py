"""The built page, in Chromium, from a file and with the network off. `make test-page` runs these."""

import io
import json
import re
import shlex
import shutil
from random import Random
from zipfile import ZipFile

import openpyxl
import pytest
from lotproof.catalogue import CATALOGUE
from lotproof.questions.commands import load_command
from lotproof.questions.option_names import with_labels
from lotproof.reading.formats.source import MAX_BYTES
from lotproof.reading.values.lists import to_cell
from lotproof.shipped import EXAMPLES
from lotproof.testing import golden_cases
from lotproof.web.forms import TOPICS

from tests.web.browser import PAGE, Visit, chromium

pytestmark = pytest.mark.page

FORMS = [pytest.param(topic, form, id=form.label[:24]) for topic, forms in TOPICS.items() for form in forms]
MARKUP = "<img src=x onerror=alert(1)><b>x</b>"


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def shared_visit(browser):
    return Visit(browser).answered()


@pytest.fixture
def visit(shared_visit):
    """In every test, nothing but the file itself is asked for, and no script fails."""
    shared_visit.tab.set_viewport_size({"width": 1280, "height": 800})
    yield shared_visit.open("bound")
    assert (shared_visit.requests, shared_visit.faults) == ([PAGE.as_uri()], [])


def words(text):
    """Without a terminal's rules, and with a heading's underscores as spaces."""
    return [word for word in text.replace("_", " ").split() if set(word) != {"-"} or word == "-"]


def as_by_command(visit, cli):
    """The page's words, and those of the command that it shows, with a label for each flag."""
    outcome = cli("", *shlex.split(visit.text("#line"))[1:])
    options = load_command(visit.tab.url.partition("#")[2].partition("?")[0]).options.declared()
    printed = " ".join(with_labels(line, options) for line in outcome.out.splitlines())
    return words(visit.text("#answer")), words(printed)


def field(visit, key):
    return visit.tab.locator(f"[name='{key}']")


@pytest.mark.parametrize(("topic", "form"), FORMS)
def test_each_forms_answer_is_the_commands(visit, cli, topic, form):
    if form.file:
        shutil.copy(EXAMPLES / form.file, ".")
    shown, printed = as_by_command(visit.choose(topic, form.label), cli)
    assert shown == printed and len(shown) > 10 and not visit.tab.locator(".error, .warning").count()
    assert all(f"--{each.key} " in visit.text("#line") for each in form.fields if each.example and each.key != "name")


@pytest.mark.parametrize(("topic", "form"), FORMS)
def test_each_form_has_labels_and_fits_a_phone(visit, topic, form):
    visit.tab.set_viewport_size({"width": 340, "height": 700})
    visit.choose(topic, form.label)
    unnamed = "[...document.querySelectorAll('input, select')].filter(e => !e.labels.length && !e.ariaLabel).length"
    assert "--" not in "".join(visit.tab.locator("#question label").all_text_contents())
    assert visit.tab.evaluate(unnamed) == 0 and visit.tab.evaluate("document.documentElement.scrollWidth") <= 340


def test_the_address_opens_a_question_and_follows_it(browser):
    fresh = Visit(browser, "#plan?aql=2%25&ltpd=8%25")
    assert field(fresh, "aql").input_value() == "2" and field(fresh, "alpha").input_value() == ""
    field(fresh, "ltpd").fill("1")  # perhaps before Python has started
    assert "“Acceptable level (AQL)” must be below “Rejectable level (LTPD)”" in fresh.answered().text()
    field(fresh, "aql").fill("0.5")
    assert fresh.answered().text().startswith("n = 2473, c = 18") and fresh.tab.url.endswith(
        "#plan?aql=0.5%25&ltpd=1%25"
    )
    fresh.context.close()


def test_a_bare_level_is_shown_as_the_fraction_that_it_is(visit):
    visit.open("plan", [("aql", "0.01"), ("ltpd", "500ppm")])
    units = [visit.tab.get_by_label(f"Unit of {name}").first for name in ("Acceptable", "Rejectable")]
    assert [each.evaluate("e => e.selectedOptions[0].text") for each in units] == ["fraction", "ppm"]
    field(visit, "ltpd").fill("5%")
    assert "--aql 0.01 --ltpd 5%" in visit.answered().text("#line") and "read as a fraction" in visit.text()


@pytest.mark.parametrize(
    ("command", "pairs"),
    [
        ("plan", [("p1", "1%"), ("p2", "5%"), ("plan", "80,2"), ("plan", "132,3")]),
        ("csp", [("f", "0.1"), ("i", "50"), ("p", "2%")]),
        ("estimate", [("n", "20"), ("mean", "1"), ("sd", "2"), ("confidence", "95%"), ("coverage", "95%")]),
    ],
)
def test_any_commands_options_open(visit, cli, command, pairs):
    shown, printed = as_by_command(visit.open(command, pairs), cli)
    assert shown == printed and all(f"--{key} {text}" in visit.text("#line") for key, text in pairs)


@pytest.mark.parametrize(
    ("command", "pairs", "message"),
    [
        ("constructor", [], "no command"),
        ("plan", [("aql", "1%"), ("certificate", "x")], "no option 'certificate'"),
        ("plan", [("aql", "1%"), ("digits", "many")], "“Digits” must be"),
        ("plan", [("aql", MARKUP), ("ltpd", "5%")], "<img src=x"),
        ("eval", [("digits", "5")], "function is missing"),
        ("simulate estimate", [("replications", "5")], "needs numpy"),
    ],
)
def test_a_bad_address_gets_a_clear_error(visit, command, pairs, message):
    assert message in visit.open(command, pairs).text(".error") and not visit.tab.locator("main img").count()


def test_the_curve_marks_both_risks_and_is_read_by_pointer_and_by_keys(visit):
    visit.open("plan", [("aql", "1%"), ("ltpd", "5%")]).drawn()
    assert all(each in visit.text(".key") for each in ("risk of 5%: 95% at 1%", "risk of 10%: 10% at 5%"))
    (plot := visit.tab.locator(".u-over")).scroll_into_view_if_needed()
    plot.hover(position={"x": plot.bounding_box()["width"] * 5 / 8, "y": 50})
    visit.tab.get_by_text("9.923% at 5%").wait_for()
    visit.tab.get_by_role("slider").press("Home")
    assert "100.0% at 0%" in visit.text(".key")


def test_the_theorem_shows_its_gap(visit):
    assert "a gap: c = 31 needs n >= 75 and n <= 74" in visit.choose("Test Theorem 3.1").drawn().text(".key")


def test_our_cases_go_out_and_a_wrong_workbook_fails(visit, tmp_path):
    field(visit.choose("Check my spreadsheet"), "function").select_option("binomial_cdf")
    book = openpyxl.load_workbook(io.BytesIO(visit.answered().download("our cases")))
    sheet, true = book["binomial_cdf"], {case.id: case.expected.get("value") for case in golden_cases("binomial_cdf")}
    sheet.delete_rows(42, sheet.max_row)
    for row in sheet.iter_rows(min_row=2):
        row[-1].value = float(true[row[0].value])
    book.save(tmp_path / "right.xlsx")
    assert visit.give(tmp_path / "right.xlsx").text(".title").startswith("PASS")
    sheet.cell(5, sheet.max_column).value = 0.5
    book.save(tmp_path / "wrong.xlsx")
    assert visit.give(tmp_path / "wrong.xlsx").text(".title").startswith("FAIL: 39 right, 1 wrong")
    record = visit.download("Record").decode()
    assert "Record of validation" in record and "1 wrong" in record and "needs matplotlib" in record


def test_a_label_that_holds_markup_stays_text_and_out_of_the_address(visit, saved):
    visit.choose("Does this lot pass?", "A log of lots").give(
        saved(f"lot,lot_size,{MARKUP}\n{MARKUP},1200,0\n", "<i>.csv")
    )
    field(visit, "aql").select_option("1.0")
    visit.answered().tab.get_by_label("found", exact=True).select_option(label=MARKUP)
    assert visit.answered().tab.locator("td").first.inner_text() == MARKUP and "accept" in visit.text("tbody")
    assert not visit.tab.locator("main img, main b").count() and visit.tab.url.endswith("#standard?aql=1.0")


def test_the_examples_limits_do_not_judge_another_file(visit, saved):
    assert "give a lower limit" in visit.choose("Does this lot pass?").give(saved("v\n1\n2\n4\n")).text(".error")


def test_a_reading_is_chosen_from_a_list(visit, saved):
    visit.open("estimate", [("lower", "8"), ("k", "1.5")])
    visit.give(saved("supplier,value\nA,10\nA,11\nA,12\nB,20\nB,21\nB,22\n"))
    assert "NO VERDICT" in visit.text()
    visit.tab.get_by_role("button", name="“Group by” supplier").click()
    assert visit.answered().text().count("ACCEPT the lot") == 2 and "supplier" not in visit.tab.url
    assert visit.drawn().tab.locator("figure").count() == 4


def test_a_file_can_be_dropped(visit):
    visit.open("standard", [("aql", "1.0")])
    visit.tab.evaluate(
        """() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["lot_size,found\\n1200,3\\n"], "json.py"));
            document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        }"""
    )
    field(visit, "aql").select_option("1.0")
    assert "Read json.py" in visit.answered().text() and "The only lot is rejected" in visit.text()


def test_an_oversized_file_is_refused(visit, tmp_path):
    with open(tmp_path / "large.csv", "wb") as stream:
        stream.truncate(MAX_BYTES + 1)
    assert (
        visit.choose("Check my spreadsheet").give(tmp_path / "large.csv").text(".error")
        == "the file is past the limit of 100 MB"
    )


def test_downloads_are_the_commands_files(visit, cli, tmp_path):
    visit.open("plan", [("aql", "1%"), ("ltpd", "5%")])
    assert visit.download("CSV").decode() == cli("plan --aql 1% --ltpd 5% --format excel-csv").out
    assert 132 in [
        cell for row in openpyxl.load_workbook(io.BytesIO(visit.download("Excel"))).active.values for cell in row
    ]
    cli("prove minimum_plan p1=0.01 p2=0.05 alpha=0.05 beta=0.1 --folder proof")
    with ZipFile(io.BytesIO(visit.download("Proof for Coq"))) as archive:
        for name in ("proof/Claim.v", "proof/Proof.v", "proof/Check.v"):
            assert archive.read(name) == (tmp_path / name).read_bytes()


def test_a_printed_page_has_the_answer_and_no_form(visit):
    visit.tab.emulate_media(media="print")
    try:
        assert [visit.tab.is_visible(part) for part in ("#answer", "#line", "#question", "#topics")] == [
            True,
            True,
            False,
            False,
        ]
    finally:
        visit.tab.emulate_media(media="screen")


def test_long_work_shows_progress_and_is_cancelled_or_overtaken(visit, saved):
    visit.open("plan", [("aql", "1%"), ("ltpd", "5%"), ("kind", "double")]).drawn()
    field(visit, "ltpd").fill("1.3")
    visit.tab.get_by_role("button", name="Cancel").click()
    assert "Cancelled" in visit.text(".error")
    field(visit, "ltpd").fill("1.31")
    visit.tab.get_by_role("button", name="Cancel").wait_for()
    field(visit, "ltpd").fill("5")
    assert "60" in visit.answered().text(".title")
    rows = "".join(f"{k % 9},{300 + k},0.013,0.5\n" for k in range(100_000))
    visit.open("validate", [("function", "binomial_cdf")]).tab.set_input_files("#file", saved(f"c,n,p,value\n{rows}"))
    visit.tab.locator("progress[max='100000']").wait_for()
    visit.tab.get_by_role("button", name="Cancel").click()


def test_a_seeded_sample_of_every_functions_golden_cases_has_the_same_digits(visit):
    random = Random(0)
    for function in CATALOGUE:
        cases = [case for case in golden_cases(function) if not case.invalid and "two-sided" not in case.tags]
        cases = (
            random.sample(cases, 3)
            + [case for case in golden_cases(function) if case.arguments.get("sides") == "both"][1:2]
        )
        for case in (case for case in cases if not case.invalid):
            arguments = [("arguments", f"{name}={to_cell(value)}") for name, value in case.arguments.items()]
            shown = visit.open("eval", [("function", function), *arguments, ("digits", "50")]).text()
            results = dict(re.findall(r"(?m)^(\w+) = (.*)$", shown)) or {"value": shown.strip()}
            assert {name: results[name] for name in case.expected} == {
                name: to_cell(value) or "none" for name, value in case.expected.items()
            }, case.id


def test_a_tail_past_the_range_of_32_bit_decimals_is_judged(visit, saved):
    """exp(-1e9) is 1.2495e-434294482."""
    file = saved("c,mean,value\n0,1e9,0\n0,1e9,1.24953427192e-434294482\n0,1e9,1.24953427192e-434294483\n")
    assert "1 right, 2 underflow" in visit.open("validate", [("function", "poisson_cdf")]).give(file).text(".title")
    assert "e-3010299955%" in visit.open("oc", [("plan", "10000000000,0"), ("p", "50%")]).text()


def test_the_core_in_32_bits(visit):
    """Run in the page's own worker, which a test can reach and a page cannot."""
    code = """
from lotproof import Real, binomial_cdf, normal_cdf
product = factor = normal_cdf(9)
for _ in range(20_000):
    product = product * factor
digits = product.digits(20)
del product
f"{digits} {binomial_cdf(0, 10**10, 0.5):.5e}"
"""
    found = visit.tab.workers[0].evaluate(f"self.python.runPython({json.dumps(code)})")
    assert found == "0.99999999999999774271 2.29186e-3010299957"  # by Arb
    assert "at most" in visit.open("bound").text()


def test_the_page_is_small_and_names_no_machine():
    text = PAGE.read_text()
    assert PAGE.stat().st_size < 15e6 and str(PAGE.parents[1]) not in text
    assert all(
        name in text for name in ("Mozilla Public License", "PYTHON SOFTWARE FOUNDATION", "Leon Sorokin", "mpmath")
    )
