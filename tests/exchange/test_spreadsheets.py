import csv
import io
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import openpyxl
import pytest

from app.exchange.spreadsheets import Sheet, write

ZONE = ZoneInfo("America/Los_Angeles")
FORMULAS = ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1+1", " =1+1"]


def as_csv(*sheets):
    return list(csv.reader(io.StringIO(write(sheets, "csv", ZONE).decode("utf-8-sig"), newline="")))


def as_xlsx(*sheets):
    return openpyxl.load_workbook(io.BytesIO(write(sheets, "xlsx", ZONE)))


@pytest.mark.parametrize("text", FORMULAS)
def test_a_cell_that_starts_like_a_formula_stays_text(text):
    sheet = Sheet("Notes", [text], [[text]])
    assert as_csv(sheet) == [[f"'{text}"], [f"'{text}"]]
    assert [(row[0].value, row[0].data_type) for row in as_xlsx(sheet).active.rows] == [(text, "s")] * 2


def test_numbers_stay_numbers_and_no_answer_is_not_zero():
    sheet = Sheet("Beds", list("abcde"), [[-3, 0, None, 1.5, False]])
    assert as_csv(sheet)[1] == ["-3", "0", "", "1.5", "no"]
    assert list(as_xlsx(sheet).active.values)[1] == (-3, 0, None, 1.5, "no")


def test_times_are_in_the_countys_zone():
    sheet = Sheet("Times", ["At"], [[datetime(2026, 7, 1, 3, 30, tzinfo=UTC)]])
    assert as_csv(sheet)[1] == ["2026-06-30 20:30:00-07:00"]
    assert as_xlsx(sheet).active["A2"].value.isoformat() == "2026-06-30T20:30:00"


def test_titles_and_characters_that_xlsx_forbids_do_not_stop_a_download():
    book = as_xlsx(Sheet("Medical/surgical: [all]", ["Note"], [["a\x00b\nc"]]), Sheet("x" * 50, ["Note"], []))
    assert book.sheetnames == ["Medical surgical   all ", "x" * 31]
    assert book.active["A2"].value == "ab\nc"


def test_a_csv_file_of_several_sheets_names_each():
    assert as_csv(Sheet("One", ["a"], [[1]]), Sheet("Two", ["b"], [])) == [["One"], ["a"], ["1"], [], ["Two"], ["b"]]
