import datetime
import io
import zipfile

import pytest

from deckrate import InputError
from tests.files.sheets import DECKS, HEADER, ROWS, as_xlsx, changed, read

SHEET = "xl/worksheets/sheet1.xml"


def rewritten(workbook, old, new):
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(out := io.BytesIO(), "w") as copy:
        assert old in source.read(SHEET)
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new) if name == SHEET else source.read(name))
    return out.getvalue()


def test_an_id_stored_as_a_number_keeps_the_zeros_that_its_cell_shows():
    def pad(sheet):
        sheet["A2"], sheet["A2"].number_format = 7, "000"

    assert read(as_xlsx(edit=pad)).decks == DECKS


@pytest.mark.parametrize(
    ("cells", "column", "cause"),
    [
        ({"skew": "=10+5"}, "skew (deg)", "formula with no saved result"),
        ({"skew": "#REF!"}, "skew (deg)", "holds the error #REF!"),
        ({"id": datetime.date(2031, 1, 2)}, "id", "made this a date"),
        ({"span": datetime.date(2031, 5, 12)}, "span (m)", "made this a date"),
    ],
)
def test_a_cell_with_no_usable_value_is_refused_not_taken_for_blank(cells, column, cause):
    [error] = read(as_xlsx([ROWS[0], changed(ROWS[1], **cells)])).errors
    assert (error.row, error.column, cause in error.cause) == (3, column, True)


def test_a_formula_gives_its_saved_result():
    workbook = as_xlsx([ROWS[0], changed(ROWS[1], skew="=10+5")])
    assert read(rewritten(workbook, b"</f><v />", b"</f><v>15</v>")).decks == DECKS


def test_a_sheet_that_understates_its_size_is_read_whole():
    assert read(rewritten(as_xlsx(), b'ref="A1:M3"', b'ref="A1:A1"')).decks == DECKS


def test_a_cell_merged_down_holds_for_each_of_its_rows():
    workbook = as_xlsx(ROWS[::-1], edit=lambda sheet: sheet.merge_cells("E2:E3"))
    assert [deck.skew for deck in read(workbook).decks] == [15, 15]


def test_two_sheets_of_decks_are_refused_until_one_is_named():
    def add_sheets(sheet):
        sheet.parent.create_sheet("Notes", 0).append(["About this file"])
        other = sheet.parent.create_sheet("Old")
        other.append(HEADER)
        other.append(ROWS[1])

    workbook = as_xlsx(edit=add_sheets)
    with pytest.raises(InputError, match="'Sheet', 'Old' each hold decks"):
        read(workbook)
    assert read(workbook, sheet="old").decks == DECKS[1:]


def test_a_workbook_that_unpacks_past_the_limit_is_refused():
    packed = io.BytesIO(as_xlsx())
    with (
        zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/media/padding", "w") as member,
    ):
        for _ in range(257):
            member.write(bytes(2**20))
    with pytest.raises(InputError, match="unpacks to more than the limit of 256 MB"):
        read(packed.getvalue())


def test_xml_entities_are_not_expanded():
    workbook = rewritten(as_xlsx(), b"<worksheet", b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet')
    with pytest.raises(InputError, match="not a readable XLSX"):
        read(workbook)
