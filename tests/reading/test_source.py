"""The size and the encoding of a file."""

import io
import sys
from types import SimpleNamespace

import pytest
from lotproof import LimitError
from lotproof.reading.formats import source, text


def test_the_size_of_a_file_and_of_standard_input(saved, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 4)
    for path, called in ((saved("1234"), "input.csv"), ("-", "the input")):
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(b"1234")))
        with source.opened(path) as stream:
            assert stream.read() == b"1234"
        saved("12345")
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(b"12345")))
        with pytest.raises(LimitError, match=called), source.opened(path):
            pass


def test_a_short_file_is_not_taken_for_utf_16():
    assert text.encoding_of(io.BytesIO(b"c\n1")) == "utf-8-sig"
