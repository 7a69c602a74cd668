"""Workbooks for the tests: made from rows or from XML, and recalculated by LibreOffice Calc."""

import io
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from lotproof.reading.formats import source


def workbook(*rows, formats=None, merged=(), twice=False):
    """The rows stand in a second worksheet, "Data"; or `twice`, in a third as well."""
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for title in ["Data", "More"][: 1 + twice]:
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    for area in merged:
        sheet.merge_cells(area)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def zipped(parts):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def xlsx(rows, *, before="", after="", settings="", strings="", formats=(), table="", strict=False):
    """One worksheet from its XML. The styles from 1 on have the `formats`, each a code or a built-in number."""
    root = "http://purl.oclc.org/ooxml" if strict else "http://schemas.openxmlformats.org"
    main = f"{root}/spreadsheetml/{'' if strict else '2006/'}main"
    kinds = f"{root}/officeDocument/{'' if strict else '2006/'}relationships"

    def part(tag, content):
        return f'<{tag} xmlns="{main}" xmlns:r="{kinds}">{content}</{tag}>'

    def links(**targets):
        each = (f'<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{to}"/>' for kind, to in targets.items())
        space = "http://schemas.openxmlformats.org/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{"".join(each)}</Relationships>'

    ids = [0, *(code if isinstance(code, int) else 164 + k for k, code in enumerate(formats))]
    codes = "".join(f"<numFmt numFmtId='{164 + k}' formatCode='{code}'/>" for k, code in enumerate(formats))
    styles = "".join(f'<xf numFmtId="{each}"/>' for each in ids)
    parts = {
        "_rels/.rels": links(officeDocument="xl/book.xml"),
        "xl/book.xml": part("workbook", f'<sheets><sheet name="Data" r:id="worksheet"/></sheets>{settings}'),
        "xl/_rels/book.xml.rels": links(worksheet="/xl/ws/one.xml", sharedStrings="Strings.xml", styles="styles.xml"),
        "xl/ws/one.xml": part("worksheet", f"{before}<sheetData>{rows}</sheetData>{after}"),
        "xl/ws/_rels/one.xml.rels": links(table="../table.xml"),
        "xl/strings.xml": part("sst", strings),
        "xl/styles.xml": part("styleSheet", f"<numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs>"),
    }
    return zipped(parts | ({"xl/table.xml": table} if table else {}))


def ods(tables, styles="", manifest="", body="spreadsheet"):
    """A spreadsheet from the XML of its tables and its styles."""
    spaces = {"office": "office", "table": "table", "text": "text", "style": "style", "number": "datastyle"}
    declared = " ".join(f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in spaces.items())
    content = (
        f'<office:document-content {declared} xmlns:calcext="urn:calcext">'
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:{body}>{tables}</office:{body}></office:body></office:document-content>"
    )
    return zipped({"META-INF/manifest.xml": f"<manifest>{manifest}</manifest>", "content.xml": content})


def sheets(content, warn=pytest.fail):
    return source.grids_of(io.BytesIO(content), warn)


def cells(content, warn=pytest.fail):
    """The rows of the first worksheet, by number."""
    return dict(sheets(content, warn)[0].lines())


def recalculated(folder, *paths):
    """Each workbook as Calc saves it, with its formulas' values, in `folder`/calc."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice Calc is not installed (Debian: libreoffice-calc)")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "calc", *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return [folder / "calc" / path.name for path in paths]
