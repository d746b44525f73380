"""Files to fill in: the flat sheet with a few example rows, and the sections assumed for an inventory."""

import io
from typing import Any, Literal

from deckrate.files.inventory.columns import COLUMNS, GROUPS, Column
from deckrate.files.inventory.headings import ATTRIBUTE
from deckrate.files.inventory.nbi_template import DEFAULT_TEMPLATE
from deckrate.files.writers import csv_lines

TemplateKind = Literal["csv", "xlsx", "nbi"]

_EXAMPLES: dict[str, list[dict[str, Any]]] = {"si": [], "us": []}


def _table(units: str) -> list[list[Any]]:
    header = [*(column.heading(units) for column in COLUMNS.values()), f"{ATTRIBUTE}district"]
    return [header, *([*(row.get(name) for name in COLUMNS), "north"] for row in _EXAMPLES[units])]


def template_file(kind: TemplateKind, units: str) -> bytes:
    if kind == "nbi":
        return DEFAULT_TEMPLATE.read_bytes()
    if kind == "xlsx":
        return _workbook(units)
    header, *rows = _table(units)
    return "".join(csv_lines(header, rows)).encode()


def _workbook(units: str) -> bytes:
    """The sheet, and a second one that explains each column."""
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    decks, guide = book.worksheets[0], book.create_sheet("Columns")
    decks.title = "Decks"
    for row in _table(units):
        decks.append(row)
    for cell, column in zip(decks[1], COLUMNS.values(), strict=False):
        dimension = decks.column_dimensions[cell.coordinate.removesuffix("1")]
        dimension.width = max(len(column.heading(units)) + 2, 18 if column.kind == "text" else 0)
        if column.kind == "text":  # or the spreadsheet would turn the id 007 into 7, and 1-2 into a date
            dimension.number_format = "@"
            for example in decks[dimension.index]:
                example.number_format = "@"
    guide.append(["Group", "Column", "Meaning"])
    for group, columns in GROUPS.items():
        for column in columns:
            guide.append([group, column.heading(units), meaning(column)])
    guide.append(["Labels", f"{ATTRIBUTE}anything", "Your own labels, as many columns as you like"])
    guide.column_dimensions["A"].width, guide.column_dimensions["B"].width = 16, 36
    for sheet in (decks, guide):
        sheet.freeze_panes = "B2"
        for cell in sheet[1]:
            cell.font = Font(bold=True)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def meaning(column: Column) -> str:
    choices = f": {', '.join(column.choices)}" if column.choices else ""
    return f"{column.help}{choices}{'. Required' if column.required else ''}"
