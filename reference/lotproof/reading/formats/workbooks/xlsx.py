"""An xlsx workbook, transitional or strict (ECMA-376): its parts, and what its worksheets share."""

import posixpath
from functools import partial
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, parse
from zipfile import ZipFile

from lotproof.exact.errors import InputError
from lotproof.reading.formats.workbooks.grid import Grid, Tab
from lotproof.reading.formats.workbooks.markup import attributes, elements, is_true
from lotproof.reading.formats.workbooks.number_format import BUILT_IN
from lotproof.reading.formats.workbooks.values import GENERAL
from lotproof.reading.formats.workbooks.xlsx_sheet import Shared, SheetParser, rich_text, unescaped
from lotproof.reading.formats.workbooks.xlsx_tables import Tables


class _Package:
    """The parts of the archive, whose names have no letter case."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._names

    def open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._names[part.lower()])

    def root(self, part: str) -> Element:
        with self.open(part) as xml:
            return parse(xml).getroot()

    def related(self, part: str, kind: str) -> dict[str, str]:
        """By their ids, the parts of one kind that this part leads to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self:
            return {}
        links = (link.attrib for link in self.root(listing) if link.get("Type", "").endswith(f"/{kind}"))
        return {link["Id"]: self._part(folder, link["Target"]) for link in links}

    def present(self, part: str, kind: str) -> list[str]:
        """Some programs list a part that they had no need to write."""
        return [found for found in self.related(part, kind).values() if found in self]

    def _part(self, folder: str, target: str) -> str:
        part = posixpath.normpath(posixpath.join("/", folder, target.replace("\\", "/"))).lstrip("/")
        return part if part in self else unquote(part)


def tabs(archive: ZipFile, most_cells: int) -> list[Tab]:
    package = _Package(archive)
    main = next(iter(package.related("", "officeDocument").values()), "xl/workbook.xml")
    if main.endswith(".bin"):
        raise InputError("the file is a binary workbook (xlsb); save it as xlsx or CSV")
    if main not in package or (book := package.root(main)).find("{*}sheets") is None:
        raise InputError("the file is a zip archive or a document, but no xlsx or ods workbook")
    shared, parts = _shared(package, main, book), package.related(main, "worksheet")

    def grid(title: str, part: str) -> Grid:
        tables = Tables(map(package.root, package.present(part, "table")))
        return SheetParser(Grid(title, most_cells), shared, tables).parse(package.open(part))

    return [
        Tab(title, sheet.get("state", "visible") != "visible", partial(grid, title, parts[sheet["id"]]))
        for sheet in map(attributes, book.iterfind("{*}sheets/{*}sheet"))
        if sheet.get("id") in parts and (title := unescaped(sheet["name"]))  # a chart has a tab too
    ]


def _shared(package: _Package, main: str, book: Element) -> Shared:
    strings = package.present(main, "sharedStrings")
    styles = next(map(package.root, package.present(main, "styles")), Element("styleSheet"))
    return Shared(
        strings=[rich_text(item) for part in strings for _, item in elements(package.open(part), {"si"})],
        formats=_formats(styles),
        from_1904=any(is_true(settings.get("date1904")) for settings in book.iterfind("{*}workbookPr")),
        awaits_calculation=any(map(_awaits_calculation, book.iterfind("{*}calcPr"))),
        struck_styles=_struck_styles(styles),
    )


def _struck_styles(styles: Element) -> set[str]:
    """The indices of the styles whose font is struck through."""
    struck_fonts = {
        str(index)
        for index, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(is_true(strike.get("val", "true")) for strike in font.iterfind("{*}strike"))
    }
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in cell_styles if style.get("fontId") in struck_fonts}


def _formats(styles: Element) -> dict[str, str]:
    """The number format of each style, by its index."""
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILT_IN | {int(each.attrib["numFmtId"]): unescaped(each.get("formatCode", GENERAL)) for each in own}
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): codes.get(int(style.get("numFmtId", 0)), GENERAL) for index, style in cell_styles}


def _awaits_calculation(settings: Element) -> bool:
    return (
        is_true(settings.get("fullCalcOnLoad"))
        or not is_true(settings.get("calcCompleted", "true"))
        or (settings.get("calcMode") == "manual" and not is_true(settings.get("calcOnSave", "true")))
    )
