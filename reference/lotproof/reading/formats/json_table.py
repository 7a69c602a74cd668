"""JSON as the lines of a table: a list of records, one record a line, or an object of columns."""

from collections.abc import Iterator
from typing import Any

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.reading.formats.cells import Line

Record = dict[str, Any]


def lines_of(data: Any) -> list[Line]:
    """The header is line 0, so that the first record is row 1."""
    records = [dict(_flat(record)) for record in _records(data)]
    header = list(dict.fromkeys(name for record in records for name in record))
    names = [name[-1] for name in header]
    return [(0, names), *enumerate(([_text(record.get(name), name[-1]) for name in header] for record in records), 1)]


def _records(data: Any) -> list[Record]:
    if isinstance(data, list) and all(isinstance(each, dict) for each in data):
        return data
    if not isinstance(data, dict):
        raise InputError("the JSON is neither a list of records nor an object of columns")
    if isinstance(data.get("columns"), list) and isinstance(rows := data.get("data"), list):
        return [_paired(data["columns"], row) for row in rows]
    lists = {name: value for name, value in data.items() if isinstance(value, list)}
    if nested := [name for name, value in lists.items() if value and isinstance(value[0], dict)]:
        if len(nested) > 1:
            raise InputError(f"the JSON has records under both {quoted(nested[0])} and {quoted(nested[1])}; keep one")
        return _records(data[nested[0]])
    if data and all(isinstance(value, dict) and all(map(str.isdigit, value)) for value in data.values()):
        lists = {name: list(value.values()) for name, value in data.items()}  # as pandas writes columns
    if len(set(map(len, lists.values()))) > 1:
        raise InputError(f"the columns differ in length: {', '.join(f'{k} has {len(v)}' for k, v in lists.items())}")
    return [data | _paired(list(lists), list(row)) for row in zip(*lists.values(), strict=True)] if lists else [data]


def _paired(names: list[Any], row: Any) -> Record:
    if not isinstance(row, list) or len(row) != len(names):
        raise InputError(f"a row of the JSON does not have its {len(names)} columns")
    return dict(zip(map(str, names), row, strict=True))


def _flat(record: Record, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Such parts as "args" and "result" are opened. Two keys of one name stay two columns."""
    for name, value in record.items():
        yield from _flat(value, (*path, name)) if isinstance(value, dict) else [((*path, name), value)]


def _text(value: Any, name: str = "") -> str:
    if isinstance(value, list):
        return " ".join(map(_text, value)) if name == "tags" else f"[{','.join(map(_text, value))}]"
    return "" if value is None else str(value)
