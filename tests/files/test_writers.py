import csv
import io
from itertools import count

import openpyxl
import pytest

from deckrate.files import xlsx_stream
from deckrate.files.writers import csv_lines, unguard
from deckrate.files.xlsx_stream import xlsx_chunks

FORMULAS = ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1", " =1", "'=1"]


def workbook(header, rows):
    return openpyxl.load_workbook(io.BytesIO(b"".join(xlsx_chunks(header, rows, "Rows"))))


@pytest.mark.parametrize("text", FORMULAS)
def test_csv_text_cannot_start_a_formula_and_reads_back_whole(text):
    _, [cell, number] = csv.reader(csv_lines(["name", "min"], [[text, -1.5]]))
    assert (cell, unguard(cell), number) == (f"'{text}", text, "-1.5")


def test_workbook_text_stays_text_and_numbers_stay_numbers():
    texts = [*FORMULAS, "007", "#REF!", "<b>&amp;</b>", "two\nlines", "橋"]
    sheet = workbook(
        ["text", "blank", "number", "flag"], [[text, None, -1e-7, True] for text in texts]
    ).active
    assert list(sheet.values)[1:] == [(text, None, -1e-7, True) for text in texts]
    assert {cell.data_type for cell in sheet["A"]} == {"s"}


def test_a_character_that_xml_forbids_does_not_break_the_workbook():
    assert workbook(["text"], [["a\ufffeb"]]).active["A2"].value == "a_xFFFE_b"  # Excel's own escape


@pytest.mark.parametrize(("rows", "sheets"), [(0, [[]]), (2, [[0, 1]]), (5, [[0, 1], [2, 3], [4]])])
def test_rows_run_on_to_further_sheets(monkeypatch, rows, sheets):
    monkeypatch.setattr(xlsx_stream, "ROWS_A_SHEET", 2)
    book = workbook(["n"], ([n] for n in range(rows)))
    assert [[n for (n,) in sheet.values] for sheet in book] == [["n", *numbers] for numbers in sheets]


def test_a_workbook_starts_to_arrive_before_its_rows_end():
    endless = ([n, f"deck {n}"] for n in count())
    assert next(xlsx_chunks(["n", "id"], endless, "Rows")).startswith(b"PK")
    assert next(endless)[0] < 50_000
