"""Rows out as an XLSX workbook, sent while it is being written.

openpyxl can only hand over a finished file, and a million rows would keep a client waiting for minutes
with no byte sent. A workbook of plain rows is little more than a ZIP of XML, which does stream.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any
from xml.sax.saxutils import escape

ROWS_A_SHEET = 1_048_575  # Excel's limit, less the header
_BYTES_A_SHEET = 2_000_000_000  # beyond this a ZIP needs extensions that Excel does not read when streamed
_CHUNK = 2**16

_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SHEET_START = (
    f'{_XML}<worksheet xmlns="{_MAIN}"><sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
    '<sheetFormatPr defaultColWidth="18" defaultRowHeight="15"/><sheetData>'
)
# Style 1 is the format Text, so that an id keeps its zeros even when its cell is edited. Style 2 is bold.
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '</fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/>'
    '<xf xfId="0" numFmtId="49" applyNumberFormat="1"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_NEEDS_CODE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class _Outflow(io.RawIOBase):
    """Collects what the ZIP writer produces, until it is taken."""

    def __init__(self) -> None:
        self.waiting = bytearray()

    def write(self, data: Any) -> int:
        self.waiting += data
        return len(data)

    def take(self) -> bytes:
        taken, self.waiting = bytes(self.waiting), bytearray()
        return taken


def xlsx_chunks(header: Sequence[str], rows: Iterable[Sequence[object]], title: str) -> Iterator[bytes]:
    """A workbook whose rows run on to further sheets when one is full. Text is never a formula."""
    outflow, remaining, sheets = _Outflow(), iter(rows), 0
    letters = [column_letters(index) for index in range(len(header))]
    first = next(remaining, None)
    with zipfile.ZipFile(outflow, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        while first is not None or not sheets:
            sheets += 1
            with archive.open(f"xl/worksheets/sheet{sheets}.xml", "w") as sheet:
                size = sheet.write((_SHEET_START + _row(1, letters, header, style=2)).encode())
                for count, row in enumerate(chain([] if first is None else [first], remaining), start=1):
                    size += sheet.write(_row(count + 1, letters, row, style=1).encode())
                    if len(outflow.waiting) >= _CHUNK:
                        yield outflow.take()
                    if count == ROWS_A_SHEET or size > _BYTES_A_SHEET:
                        break
                sheet.write(b"</sheetData></worksheet>")
            first = next(remaining, None)
        for name, xml in _parts(title, range(1, sheets + 1)).items():
            archive.writestr(name, _XML + xml)
    yield outflow.take()


def column_letters(index: int) -> str:
    """A spreadsheet's name for the column at `index`, counted from 0: A, B, ... AA."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _row(number: int, letters: Sequence[str], cells: Sequence[object], style: int) -> str:
    parts = []
    for letter, cell in zip(letters, cells, strict=True):
        if cell is None or cell == "":
            continue
        if isinstance(cell, bool):
            parts.append(f'<c r="{letter}{number}" t="b"><v>{cell:d}</v></c>')
        elif isinstance(cell, int | float) and cell - cell == 0:  # finite
            parts.append(f'<c r="{letter}{number}"><v>{cell}</v></c>')
        else:
            text = escape(_NEEDS_CODE.sub(lambda found: f"_x{ord(found[0]):04X}_", str(cell)))
            inline = f'<is><t xml:space="preserve">{text}</t></is>'
            parts.append(f'<c r="{letter}{number}" s="{style}" t="inlineStr">{inline}</c>')
    return f'<row r="{number}">{"".join(parts)}</row>'


def _relations(targets: Iterable[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, start=1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _parts(title: str, sheets: range) -> dict[str, str]:
    links = [*(("worksheet", f"worksheets/sheet{n}.xml") for n in sheets), ("styles", "styles.xml")]
    types = "".join(
        f'<Override PartName="/xl/{target}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, target in [("sheet.main", "workbook.xml"), *links]
    )
    titles = {n: title if n == 1 else f"{title} {n}" for n in sheets}
    names = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="rId{n}"/>' for n, name in titles.items())
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>'
        ),
        "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": (
            f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
            f"<sheets>{names}</sheets></workbook>"
        ),
        "xl/_rels/workbook.xml.rels": _relations(links),
        "xl/styles.xml": _STYLES,
    }
