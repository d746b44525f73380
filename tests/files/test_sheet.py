import csv
import json

import pytest
import yaml

from deckrate import InputError
from tests.files.sheets import DECKS, HEADER, ROWS, as_csv, as_xlsx, changed, read

CLEAN = as_csv()
SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": as_csv(delimiter="\t").encode("utf-16"),
    "Windows code page": CLEAN.encode("cp1252"),
    "semicolons": as_csv(delimiter=";"),
    "semicolons and decimal commas": as_csv(delimiter=";", decimal=","),
    "quoted decimal commas": as_csv(decimal=","),
    "Excel's separator line": "sep=;\r\n" + as_csv(delimiter=";", decimal=","),
    "a title above": 'Bridges, "2031\n\nid of office:,4\n' + CLEAN,
    "blank rows": CLEAN.replace("\r\n", "\r\n\r\n,,,\r\n \r\n"),
    "upper case": as_csv(header=[heading.upper() for heading in HEADER]),
    "snake case": as_csv(header=[h.replace(" ", "_").replace("(", "").replace(")", "") for h in HEADER]),
    "all quoted": as_csv(quoting=csv.QUOTE_ALL),
    "old Mac line ends": as_csv(lineterminator="\r"),
    "no last line end": CLEAN.rstrip(),
    "columns reversed": as_csv([row[::-1] for row in ROWS], HEADER[::-1]),
    "empty columns round it": as_csv([[None, *row, None] for row in ROWS], [None, *HEADER, None]),
    "a column of remarks": CLEAN.replace("attribute: district", "District"),
    "a row of totals": as_csv([*ROWS, changed(ROWS[0], id="Total", width=17.6)]),
    "units on their own row": as_csv(
        [[h.partition("(")[2].rstrip(")") for h in HEADER], *ROWS], [h.partition("(")[0] for h in HEADER]
    ),
    "full-width digits": as_csv([changed(ROWS[0], span="１２．５"), ROWS[1]]),
    "header repeated": as_csv([ROWS[0], HEADER, ROWS[1]]),
    "padded cells": as_csv([changed(ROWS[0], id=" 007\xa0", span=" 12.5 "), ROWS[1]]),
    "id kept as text": as_csv([changed(ROWS[0], id='="007"'), ROWS[1]]),
    "units in cells": as_csv([changed(ROWS[0], span="12 500 MM", slab_thickness="0.2m"), ROWS[1]]),
    "workbook": as_xlsx(),
    "workbook with a title": as_xlsx(edit=lambda sheet: (sheet.insert_rows(1, 3), sheet.cell(1, 1, "Decks"))),
    "workbook of text": as_xlsx([[str(cell or "").replace(".", ",") for cell in row] for row in ROWS]),
    "JSON list": json.dumps([deck.document() for deck in DECKS]),
    "JSON Lines": "\n".join(json.dumps(deck.document()) for deck in DECKS),
    "YAML under decks": yaml.safe_dump({"decks": [deck.document() for deck in DECKS]}),
    "YAML with a comment": "# Each has: id, span, width, skew\n"
    + yaml.safe_dump([d.document() for d in DECKS]),
    "YAML documents": yaml.safe_dump_all(deck.document() for deck in DECKS),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_file_as_people_save_it_gives_the_clean_files_decks(content):
    contents = read(content)
    assert (contents.decks, contents.errors) == (DECKS, [])


def test_a_guessed_code_page_is_reported():
    assert "cp1252" in read(CLEAN.encode("cp1252")).notes[0]
    assert read(CLEAN).notes == []


def test_units_in_the_header_are_applied():
    header = "id,Span [ft],width_ft,Carriageway width (ft),slab thickness (in),slab modulus (KSI)\n"
    [deck] = read(header + "a,40 + 50' 6\",30,28,18,3600\n").decks
    assert (deck.spans, deck.width, deck.slab.thickness) == ((12.192, 15.3924), 9.144, 0.4572)
    assert deck.slab.elastic_modulus == pytest.approx(3600 * 6894.757293, rel=1e-9)


BAD_ROWS = {
    "a word": ({"span": "long"}, "span (m)", "'long' is not a number"),
    "a fraction": ({"span": "12 1/2"}, "span (m)", "unknown unit"),
    "not a number": ({"skew": "NaN"}, "skew (deg)", "not a number"),
    "negative": ({"span": -3}, "span (m)", "outside the plausible range"),
    "unit mix-up": ({"slab_thickness": 0.2}, "slab thickness (mm)", "outside the plausible range"),
    "wrong kind of unit": ({"span": "12 kN"}, "span (m)", "measures something else"),
    "blank": ({"width": None}, "width (m)", "is needed"),
    "no id": ({"id": None}, "id", "is needed"),
    "rounded id": ({"id": "1.23457E+14"}, "id", "a spreadsheet has rounded"),
    "beam off the deck": ({"beam_spacing": 6}, "beam spacing (m)", "off the deck"),
    "half a beam": ({"beams": 2.5}, "beams", "not a whole number"),
    "too many beams": ({"beams": 10**9}, "beams", "limit of 200"),
    "beams not counted": ({"beams": None}, "beams", "other columns describe beams"),
    "no spacing": ({"beam_spacing": None}, "beam spacing (m)", "is needed"),
    "road too wide": ({"carriageway_width": 11}, "carriageway width (m)", "of a 9.6 m deck"),
    "too skew": ({"skew": 75}, "skew (deg)", "beyond the 60"),
    "long label": ({"attribute": "x" * 3000}, "attribute: district", "at most 2000"),
}


@pytest.mark.parametrize(("cells", "column", "cause"), BAD_ROWS.values(), ids=BAD_ROWS)
def test_a_bad_row_is_named_by_row_column_and_cause_and_the_others_are_kept(cells, column, cause):
    contents = read("Title\n\n" + as_csv([ROWS[1], [], changed(ROWS[0], **cells)]))
    [error] = contents.errors
    assert (error.row, error.column, contents.decks) == (6, column, DECKS[1:])
    assert cause in error.cause


def test_a_bad_deck_in_a_list_is_named_by_place_and_field():
    contents = read(json.dumps([DECKS[0].document(), DECKS[1].document() | {"span": -1}, 5]))
    assert [(e.row, e.id, e.column) for e in contents.errors] == [(2, "B-2", "span"), (3, None, "")]
    assert contents.decks == DECKS[:1]


def slab(span, width="8", delimiter=";"):
    header = ["id", "span (m)", "width (m)", "carriageway width", "slab thickness (mm)", "slab modulus (GPa)"]
    return as_csv([["a", span, width, 7, 400, 30]], header, delimiter)


@pytest.mark.parametrize("sheet", [slab("6,250"), slab("6.250"), slab("6,250", delimiter=",")])
def test_a_number_that_reads_two_ways_is_refused_unless_the_mark_is_given(sheet):
    [error] = read(sheet).errors
    assert (error.column, "may be 6250 or 6.25" in error.cause) == ("span (m)", True)
    assert read(sheet, decimal="point" if "6.250" in sheet else "comma").decks[0].span == 6.25


def test_other_numbers_in_the_sheet_settle_the_decimal_mark():
    assert read(slab("6,250", "8,5")).decks[0].span == 6.25
    assert read(slab("6.250 mm", "8,5")).decks[0].span == 6.25
    assert read(slab("6,250 mm", "8.5", ",")).decks[0].span == 6.25


def test_a_sheet_with_both_marks_settles_nothing():
    [error] = read(as_csv([ROWS[0], changed(ROWS[1], span="6,25")])).errors
    assert (error.row, error.column, "ambiguous" in error.cause) == (2, "beam spacing (m)", True)


def test_an_unquoted_decimal_comma_does_not_shift_the_row():
    [error] = read(CLEAN.replace("6.25", "6,25")).errors
    assert (error.row, error.column, "no heading" in error.cause) == (3, "column N", True)


def test_a_file_cut_short_loses_no_columns_silently():
    [error] = read(CLEAN[: CLEAN.index("27.5") + 2]).errors
    assert (error.row, "cut short" in error.cause) == (3, True)


def test_rows_of_one_id_count_once_if_identical_and_are_all_refused_if_not():
    same = read(as_csv([*ROWS, ROWS[0]]))
    assert (same.decks, dict(same.skipped)) == (DECKS, {"repeats an earlier row": [4]})
    for other in (13, "unreadable"):
        differing = read(as_csv([*ROWS, changed(ROWS[0], span=other)]))
        assert (differing.decks, sorted(error.row for error in differing.errors)) == (DECKS[1:], [2, 4])


BAD_FILES = {
    "misspelt column": (CLEAN.replace("skew", "skwe"), "skwe.*did you mean 'skew'"),
    "unknown numbers": (CLEAN.replace("skew (deg)", "angle"), "head it 'attribute: angle'"),
    "two units": (as_csv([changed([None] * 13, span="ft"), *ROWS]), "row 2: span.*another unit below"),
    "column twice": (CLEAN.replace("skew (deg)", "SPAN (ft)"), "repeats the column 'span"),
    "column missing": (as_csv([ROWS[0][:3]], HEADER[:3]), "width.*this column is missing"),
    "wrong unit": (CLEAN.replace("span (m)", "span (kN)"), "measures something else"),
    "open quote": (CLEAN.replace("north", '"north'), "row 2: has a quote that is opened"),
    "quote closed rows later": (as_csv(ROWS[::-1]).replace("Mill", '"Mill'), "row 2: has a quote"),
    "no header": (CLEAN.split("\n", 1)[1], "has no header"),
    "no rows": (as_csv([]), "holds no decks"),
    "empty": ("", "is empty"),
    "old workbook": (b"\xd0\xcf\x11\xe0" + bytes(600), "save it as a plain .xlsx"),
    "damaged workbook": (as_xlsx()[:900], "not a readable XLSX"),
}


@pytest.mark.parametrize(("content", "cause"), BAD_FILES.values(), ids=BAD_FILES)
def test_a_fault_of_the_whole_file_refuses_it_by_name(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
