"""A plan as a small table in a notebook."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ..exact.real import Real


class Tabulated:
    """A result whose fields are the rows of that table."""

    def _repr_html_(self: Any) -> str:
        return table({each.name: getattr(self, each.name) for each in fields(self) if each.repr})


def table(rows: Mapping[str, object]) -> str:
    from html import escape

    texts = {name: value.digits(6) if isinstance(value, Real) else str(value) for name, value in rows.items()}
    cells = (f"<tr><th>{name.replace('_', ' ')}</th><td>{escape(text)}</td></tr>" for name, text in texts.items())
    return f"<table>{''.join(cells)}</table>"
