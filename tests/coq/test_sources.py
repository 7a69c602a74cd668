"""What the Coq files may not hold."""

import re
from pathlib import Path

import pytest
from lotproof.shipped import COQ

ROOT = Path(__file__).parents[2]


def code(path):
    return re.sub(r"(?s)\(\*.*?\*\)", "", path.read_text())


def test_nothing_is_admitted_or_assumed():
    banned = r"\b(Admitted|admit|give_up|Axioms?|Parameters?|Conjecture|Unset|bypass_check|native_compute)\b"
    for path in COQ.glob("*.v"):
        text = code(path)
        outside_sections = re.sub(r"(?sm)^Section (\w+)\..*?^End \1\.", "", text)
        assert not re.search(banned, text) and not re.search("Hypothes|(?<!Hint )Variable|Context", outside_sections), (
            path
        )


def test_the_definitions_say_what_the_manual_says():
    spec, manual = (
        " ".join(path.read_text().split()) for path in (COQ / "Spec.v", ROOT / "docs" / "explanation" / "minimal.md")
    )
    definition = re.search(r"A plan \(n, c\) samples.*?Equality is feasible\.", spec)[0]
    assert definition in manual.replace("*", "")
    assert all("minimum plan has the least n, and the least c at that n" in text for text in (spec, manual))


NAMELESS = {
    "a row of underscores": r"\b_ _(?!\w)",
    "intros with no name": r"\bintros(?=\s*[.;|\])])",
    "a ? for a name": r"[ \[(]\?(?=[ \].;)%])",
    "an assertion with no name": r"\bassert \((?!\w+ :)",
    "a fact with no name": r"pose proof (?:(?! as |\.\s|;).)*(?:\.\s|;)",
}


@pytest.mark.parametrize("fault", NAMELESS)
def test_hypotheses_have_names(fault):
    example = "apply (f _ _ H). intros. intros [? H]. assert (a < b). pose proof (f x). "
    assert re.search(NAMELESS[fault], example)
    for path in COQ.glob("*.v"):
        assert not re.search(NAMELESS[fault], " ".join(code(path).split()) + " "), path.name
