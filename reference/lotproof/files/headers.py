"""Column names as people write them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from ..exact.errors import InputError
from ..exact.parse import quoted

SYNONYMS = {
    "p1": "aql apl prq acceptable_quality_level acceptable_process_level",
    "p2": "ltpd rql rpl crq lq lql limiting_quality rejectable_quality_level lot_tolerance_percent_defective",
    "alpha": "\N{GREEK SMALL LETTER ALPHA} producer_risk producers_risk",
    "beta": "\N{GREEK SMALL LETTER BETA} consumer_risk consumers_risk",
    "producer_risk": "producers_risk",
    "consumer_risk": "consumers_risk",
    "n": "sample_size size subgroup_size inspected",
    "c": "ac acceptance_number",
    "p": "fraction_defective",
    "lot_size": "batch_size",
    "mean": "lambda mu \N{GREEK SMALL LETTER LAMDA}",
    "model": "distribution",
    "value": "result answer measurement",
    "id": "name label case",
    "subgroup": "group sample lot batch",
    "count": "defectives defective defects nonconforming nonconformances rejects rejected np d",
    "defective": "result status outcome defect defects defectives nonconforming",
    "unit": "serial item id",
    "lot": "batch lot_id",
    "sample": "sample_id sample_no sample_number specimen sublot",
    "lower": "lsl lower_limit",
    "upper": "usl upper_limit",
}

_TEST = re.compile(r"(test|t|x|v|rep|replicate|result|value|reading|measurement|trial)\d+|(test|replicate)[a-j]")
_UNIT = re.compile(r"(?:[\s_(\[,]|\bin\b)*(%|(?<![a-z])(?:percent|pct|ppm))[\s)\]]*$|^\s*(%)")


def key(header: str) -> str:
    """A header without its case, spacing and punctuation, nor a remark in brackets."""
    text = unicodedata.normalize("NFKC", header).lower()
    return re.sub(r"[\W_]+", "", re.sub(r"(?<=\S)\s*[(\[].*[)\]]\s*$", "", _UNIT.sub("", text) or text))


def unit(header: str) -> str:
    """The unit that a header such as "AQL (%)" gives to its cells."""
    found = _UNIT.search(header.lower())
    if not found or not found.start() + bool(found[2]):
        return ""
    return "ppm" if found[1] == "ppm" else "%"


def matches(cells: list[str], wanted: Collection[str]) -> dict[str, list[int]]:
    """The places of each wanted column. A column's own name comes before another's synonym."""
    names = {key(word): name for name in wanted for word in SYNONYMS.get(name, "").split()}
    names |= {key(name): name for name in wanted}
    capital_n_is_lot = "lot_size" in wanted and "N" in cells and ("n" in cells or "n" not in wanted)
    places: dict[str, list[int]] = {}
    for place, cell in enumerate(cells):
        if name := "lot_size" if cell == "N" and capital_n_is_lot else names.get(key(cell)):
            places.setdefault(name, []).append(place)
    if "test1" in wanted:
        numbered = (
            k for k, cell in enumerate(cells) if _TEST.fullmatch(key(cell)) or (cell.isdigit() and "sample" in places)
        )
        places |= {"test1": tests} if (tests := list(numbered)) else {}
    return places


def one_place_each(cells: list[str], places: dict[str, list[int]], labels: Collection[str]) -> dict[str, int]:
    """Two columns for one number are refused; of two for a label, the first serves."""
    for name, found in places.items():
        if len(found) > 1 and name not in labels:
            twins = " and ".join(quoted(cells[place]) for place in found[:2])
            raise InputError(f"the columns {twins} both stand for {name}; rename or remove one")
    return {name: found[0] for name, found in places.items()}
