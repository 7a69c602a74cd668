"""What a program writes in place of a number, when it refuses its input."""

import re

# #NUM!, #VALUE!, #DIV/0! and #NULL! in the common languages. #NAME? and #REF! are broken formulas, and no refusals.
_OF_A_SPREADSHEET = re.compile(
    r"#¡?(num|núm|zahl|nombre|getal|liczba|число|ogiltigt|luku|szám|číslo|say[iı]"  # noqa: RUF001
    r"|value|wert|valeur|valor|valore|waarde|arg|знач|värdefel|værdi|verdi|arvo|érték|hodnota|değer"
    r"|(div|deel|dziel|дел|division)/0|null|nulo?)!"
    r"|(err|fehler|fout) ?: ?5\d\d",
    re.IGNORECASE,
)
_OTHERS = re.compile(
    r"#(n/[abd]|nv|н/д|i/t|saknas!|n/d!)|err: ?\d+|[+-]?nan|na|n/a|<na>|null|none"
    r"|(\w*(error|exception)|invalid|undefined)\b.*",
    re.IGNORECASE | re.DOTALL,
)


def is_error(cell: str) -> bool:
    return not cell[:1].isdigit() and bool(_OF_A_SPREADSHEET.fullmatch(cell) or _OTHERS.fullmatch(cell))


def is_a_spreadsheets(error: str) -> bool:
    """A library of spreadsheet functions may put a word such as "Error:" before it."""
    return bool(_OF_A_SPREADSHEET.fullmatch(error.removeprefix("Error: ")))
