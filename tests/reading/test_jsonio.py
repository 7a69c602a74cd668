"""Numbers in JSON."""

from lotproof.reading.values import jsonio


def test_a_json_integer_of_up_to_4000_digits_is_an_int():
    assert [type(jsonio.loads("1" * k)) for k in (4000, 4001)] == [int, jsonio.Numeral]
