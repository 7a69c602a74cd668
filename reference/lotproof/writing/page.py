"""A web page that stands alone: no script, no other file. All text is escaped on the way in."""

from __future__ import annotations

import base64
from collections.abc import Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING

from ..version import __version__
from .plots.canvas import rendered
from .tables import Table, printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Marks = Mapping[tuple[int, str], tuple[str, str]]  # by row and column: the cell's kind, and the text beside it

_STYLE = """
body { font: 16px/1.5 Georgia, serif; color: #1a1a1a; background: #fff }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
h1, h2, summary, nav, table, figcaption { font-family: system-ui, sans-serif }
p { overflow-wrap: anywhere }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc }
nav a { margin-right: 1rem; display: inline-block }
a { color: #1a5490 }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; margin: .5rem 0 }
th, td { padding: .2rem .45rem; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e4e4 }
th { border-bottom: 1px solid #555 }
.number { text-align: right } td.number:not(:has(b)), td b { white-space: nowrap }
.erratum { background: #f8c4c4 } .follows { background: #fde6d8 } .last-place { background: #fdf6d0 }
.not-reproducible, .our-reading { background: #d6e8fa } .scan-damage, .unreadable { background: #e2e2e2 }
td s { text-decoration: none } td b:not(:empty)::before { content: "→ "; font-weight: normal }
td small { display: block; font-size: 11px; color: #444; white-space: nowrap } td.label { white-space: nowrap }
summary { cursor: pointer; font-weight: 600; margin-top: 1.2rem }
pre { background: #f5f5f5; padding: .5rem; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere }
figure { margin: 1.5rem 0 } img { max-width: 100% } figcaption, footer { font-size: 14px; color: #555 }
footer { margin-top: 3rem }
"""


def _text(words: str) -> str:
    return escape(printable(words))


def paragraph(words: str) -> str:
    return f"<p>{_text(words)}</p>\n"


def code(*lines: str) -> str:
    return "<pre>" + "\n".join(map(_text, lines)) + "</pre>\n"


def folded(title: str, content: str, is_open: bool) -> str:
    return f"<details{' open' * is_open}><summary>{_text(title)}</summary>\n{content}</details>\n"


def table(shown: Table, marks: Marks | None = None, label: str = "") -> str:
    """A marked cell names its kind, so that colour is not needed. `label` is a column whose cells are kinds."""
    header, *rows = shown.texts(_text)
    aligned = ["number" * right for right in shown.numeric()]

    def cell(row: int, place: int) -> str:
        kind, beside = (marks or {}).get((row, shown.columns[place]), ("", ""))
        content = (
            f"<s>{rows[row][place]}</s> <b>{_text(beside)}</b><small>{_text(kind)}</small>"
            if kind
            else rows[row][place]
        )
        if label and shown.columns[place] == label:
            return f'<td class="label {content.replace(" ", "-")}">{content}</td>'
        classes = f"{aligned[place]} {kind.replace(' ', '-')}".strip()
        return f'<td class="{classes}">{content}</td>' if classes else f"<td>{content}</td>"

    head = "".join(
        f'<th class="{right}">{name.replace("_", " ")}</th>' for name, right in zip(header, aligned, strict=True)
    )
    body = "".join(
        f"<tr>{''.join(cell(row, place) for place in range(len(header)))}</tr>\n" for row in range(len(rows))
    )
    whole = f'<div class="scroll"><table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}</tbody></table></div>\n'
    title = paragraph(shown.title) if shown.title else ""
    return title + (whole if shown.columns else "") + "".join(map(paragraph, shown.notes))


def figure(drawn: Figure, caption: str) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(rendered(drawn, ".svg")).decode()
    return f'<figure><img src="{source}" alt="{_text(caption)}"><figcaption>{_text(caption)}</figcaption></figure>\n'


def document(title: str, lead: Sequence[str], sections: Mapping[str, str]) -> str:
    """`sections` maps each heading to its HTML; an empty one is left out."""
    filled = list(enumerate((_text(heading), content) for heading, content in sections.items() if content))
    links = "".join(f'<a href="#part-{k}">{heading}</a>' for k, (heading, _) in filled)
    parts = "".join(f'<h2 id="part-{k}">{heading}</h2>\n{content}' for k, (heading, content) in filled)
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>{_text(title)}</title>\n'
        f"<style>{_STYLE}</style>\n</head>\n<body>\n<h1>{_text(title)}</h1>\n{''.join(map(paragraph, lead))}"
        f"<nav>{links}</nav>\n{parts}<footer>Written by lotproof {__version__}.</footer>\n</body>\n</html>\n"
    )
