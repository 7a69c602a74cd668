"""The headers that name a column exactly; `vocabulary` has the words from which other headers are understood.

Case, spacing and punctuation do not count, except in a lone capital letter.
"""

# These always name their column, so two of them in one file are refused.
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

# These name a column only in a file that has none of the names above for it.
SECOND_NAMES = {
    "p1": "acceptance_quality_limit acceptable_quality_limit acceptance_quality_level producers_risk_quality",
    "p2": "rejectable_process_level limiting_quality_level consumers_risk_quality uql tolerable tolerable_rate",
    "alpha": "alpha_risk",
    "beta": "beta_risk",
    "lot_size": "lot_qty lot_quantity batch_qty batch_quantity population population_size units_in_lot",
    "n": "sample_qty sample_quantity qty_inspected quantity_inspected number_inspected units_inspected checked",
    "c": "accept_number",
    "confidence": "confidence_level",
    "expected": "expected_rate",
    "found": "defectives defective defects nonconforming rejects failures count",
    "aoql": "average_outgoing_quality_limit",
    "id": "part part_no part_number item",
    "subgroup": "week day date month hour time period",
    "count": "qty_defective qty_rejected number_defective failures failed",
    "lot": "lot_no lot_number batch_id batch_no batch_number",
    "lower": "lower_spec lower_spec_limit lower_specification_limit",
    "upper": "upper_spec upper_spec_limit upper_specification_limit",
}

# A header with one of these words may be that input. It is never read on so little, but it is pointed out.
HINTS = {
    "p1": "aql apl acceptable p1",
    "p2": "ltpd rql rpl lq rejectable limiting p2",
    "alpha": "alpha alfa producer producers supplier risk",
    "beta": "beta consumer consumers customer risk",
    "lot_size": "lot batch qty quantity population shipment delivery order size pieces units",
    "model": "model distribution dist",
    "n": "n size inspected checked tested sampled qty quantity pieces units",
    "lot": "lot batch",
    "sample": "sample specimen core",
    "lower": "lower lsl",
    "upper": "upper usl",
    "confidence": "confidence conf",
    "reliability": "reliability rel",
    "cumulative": "cum cumulative",
    "resubmitted": "resubmitted resubmit resub retest reinspect rework repeat",
}

# A header that ends in one of these words, over whole numbers, only labels its rows.
NUMBERINGS = "no nr number id index row line serial year code rev revision"

LABELS = {"id", "subgroup", "unit", "lot", "sample", "grade", "tags"}
WORDS = {
    "level",
    "letter",
    "severity",
    "decision",
    "sampling",
    "reduced",
    "resubmitted",
    "curtail",
    "sides",
    "model",
    "method",
    "sigma",
    "variant",
    "rounding",
    "quantiles",
    "freedom",
    "cumulative",
    "lower_tail",
}
WHOLE = {
    "found",
    "n",
    "c",
    "i",
    "n_min",
    "n_max",
    "count",
    "samples",
    "lot_size",
    "defectives",
    "defectives1",
    "defectives2",
}


def every_name(name: str) -> list[str]:
    return [name, *SYNONYMS.get(name, "").split(), *SECOND_NAMES.get(name, "").split()]
