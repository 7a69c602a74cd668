"""Quality levels as the trade writes them."""

from lotproof.reading.roles import levels


def test_the_greatest_aql_of_the_tables_is_still_in_doubt():
    assert [bool(levels.bare_level("AQL", text)) for text in ("1000", "1001")] == [True, False]
