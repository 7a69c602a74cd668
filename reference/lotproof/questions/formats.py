"""An answer in each format. Every front end shows and saves it through this module."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, replace

from lotproof.questions.answer import Answer, Listing
from lotproof.questions.wording import capitalized
from lotproof.writing.tables import FORMATS, Table

CSV_FORMATS = ("csv", "excel-csv", "tsv")


def render(answer: Answer, output_format: str, with_cautions: bool = False) -> Iterable[str] | bytes:
    """The answer as pieces of text, or as the bytes of a workbook.

    Cautions belong on standard error. `with_cautions` also puts them below the headline, for a document that will
    be read apart from that.
    """
    if output_format == "json":
        return _as_json(answer)
    if output_format in CSV_FORMATS:
        assert answer.data.table is not None, "a command with --format must give a table"
        return [FORMATS[output_format](answer.data.table)]
    if output_format == "xlsx":
        return _as_workbook(answer)
    blocks = [*_opening(answer, with_cautions), *detail_blocks(answer), *_sentence_block(footnotes(answer))]
    if output_format == "terminal":
        return _as_terminal(blocks)
    tables = [block for block in blocks if isinstance(block, Table)]
    if answer.data.table and not any(table.columns for table in tables):
        tables.insert(1, answer.data.table.for_people())  # a document is expected to hold a table
    if output_format == "html":
        return [_as_html(answer, tables)]
    return ["\n".join(map(FORMATS[output_format], tables))]


def detail_blocks(answer: Answer) -> list[Table | Listing]:
    """The details as people see them. A run of sentences becomes the notes of a table with no columns."""
    blocks: list[Table | Listing] = []
    sentences: list[str] = []
    for detail in answer.details:
        if isinstance(detail, str):
            sentences.append(detail)
            continue
        blocks += _sentence_block(sentences)
        sentences = []
        blocks.append(detail.for_people() if isinstance(detail, Table) else detail)
    return blocks + _sentence_block(sentences)


def footnotes(answer: Answer) -> list[str]:
    """What was read and asked, the question's own footnotes, and then the evidence."""
    lines = answer.read.lines() if answer.read else []
    if phrases := [each.phrase for each in answer.inputs if each.phrase]:
        lines.append(f"Asked: {', '.join(phrases)}.")
    lines += answer.footnotes
    evidence = answer.evidence
    if answer.proofs:
        from lotproof.questions.proof_offer import offer_in_words

        if evidence and evidence.status == "machine-checked":
            return [*lines, offer_in_words(answer.proofs, evidence.claim)]
    if evidence:
        lines.append(f"Evidence: {evidence}.")
    if answer.proofs:
        lines.append(offer_in_words(answer.proofs))
    return lines


def _sentence_block(sentences: Sequence[str]) -> list[Table]:
    return [Table((), [], notes=sentences)] if sentences else []


def _opening(answer: Answer, with_cautions: bool) -> list[Table]:
    blocks = [Table((), [], title=answer.headline)] if answer.headline else []
    if with_cautions:
        blocks += _sentence_block(_caution_lines(answer))
    return blocks


def _caution_lines(answer: Answer) -> list[str]:
    lines = [f"Warning: {capitalized(caution)}." for caution in answer.cautions]
    if answer.error:
        lines.append(f"Error: {capitalized(answer.error)}.")
    return lines


def _sentences(answer: Answer) -> list[str]:
    return [detail for detail in answer.details if isinstance(detail, str)]


def _as_terminal(blocks: Sequence[Table | Listing]) -> Iterator[str]:
    """The first piece is the headline, so that a terminal can show the cautions directly below it."""
    is_first = True
    for block in blocks:
        pieces = iter(block.pieces() if isinstance(block, Listing) else [FORMATS["terminal"](block)])
        if (first_piece := next(pieces, None)) is None:
            continue
        yield first_piece if is_first else f"\n{first_piece}"
        yield from pieces
        is_first = False


def _as_json(answer: Answer) -> Iterable[str]:
    if answer.data.json_listing:
        return answer.data.json_listing.pieces()
    document = {"title": answer.headline, "outcome": answer.outcome.value, **answer.data.json}
    document["notes"] = [*_sentences(answer), *answer.footnotes]
    if answer.evidence:
        document["evidence"] = answer.evidence._asdict()
    if answer.inputs:
        document["asked"] = {each.name: each.value for each in answer.inputs}
    if answer.read:
        document["read"] = asdict(answer.read)
    if answer.other_readings:
        document["other_readings"] = answer.other_readings
    return [json.dumps(document, indent=2) + "\n"]


def _as_workbook(answer: Answer) -> bytes:
    """A worksheet for each table. The sentences share a last worksheet."""
    from lotproof.writing.xlsx import workbook

    assert answer.data.table is not None, "a command with --format must give a table"
    first, *others = answer.data.worksheets or [answer.data.table]
    notes = [*_caution_lines(answer), *_sentences(answer), *footnotes(answer)]
    tables = [replace(first, title=answer.headline, notes=notes), *others]
    return workbook({f"Table {position}": table for position, table in enumerate(tables, 1)})


def _as_html(answer: Answer, tables: Sequence[Table]) -> str:
    from lotproof.writing import page

    title = f"lotproof: {answer.read.file}" if answer.read else "lotproof"
    return page.document(title, [], {"Result": "".join(map(page.table, tables))})
