"""Turns a file into records: one for each row under the headings, with only the columns that matter."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from app.exchange.hospital_lists.columns import HEADER_SEARCH_ROWS, find_columns, has_position
from app.exchange.hospital_lists.delimited import decode, delimited_table
from app.exchange.hospital_lists.geojson import geojson_table
from app.exchange.hospital_lists.listed import ListRefused, Note
from app.exchange.hospital_lists.table import MAX_COLUMNS, MAX_FILE_BYTES, MAX_ROWS, Table
from app.exchange.hospital_lists.workbook import workbook_tables

_UNKNOWN = {"not available", "-999", "-999.0", "unknown", "null", "nan", "#n/a", "?", "-", "--", "tbd", "\\n"}
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+\d].*)""")


@dataclass(slots=True)
class Record:
    row: int
    sheet: str | None
    cells: dict[str, str]
    placed: bool
    """Whether its sheet has position columns. One that has none can only add detail."""
    crs: str | None = None
    overflow: tuple[str, ...] = ()
    """The whole row, when it has more cells than there are headings."""

    def __getitem__(self, field: str) -> str:
        return self.cells.get(field, "")

    def note(self, reason: str) -> Note:
        return Note(row=self.row, sheet=self.sheet, name=self["name"][:200] or None, reason=reason)


def read_records(data: bytes, encoding: str | None, warnings: list[Note]) -> list[Record]:
    if len(data) > MAX_FILE_BYTES:
        raise ListRefused(f"The file is too large: the limit is {MAX_FILE_BYTES // 10**6} MB.")
    records: list[Record] = []
    faults: list[Note] = []
    for table in _tables(data, encoding, warnings):
        records += islice(_records(table, faults), MAX_ROWS + 1 - len(records))
        if len(records) > MAX_ROWS:
            raise ListRefused(f"The file is too large: it has more than {MAX_ROWS:,} rows.")
    if not any(record.placed for record in records):
        raise ListRefused(*(faults or [Note(reason="The file has headings, but no hospitals under them.")]))
    return records


def _tables(data: bytes, encoding: str | None, warnings: list[Note]) -> Iterable[Table]:
    if data.startswith(b"PK\x03\x04"):
        return workbook_tables(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ListRefused("This is an old xls workbook, or one with a password. Save it as xlsx or CSV.")
    if data.startswith((b"\x1f\x8b", b"%PDF")):
        raise ListRefused("This is a compressed file or a PDF. Use the list itself, as CSV, TSV, xlsx or GeoJSON.")
    text = decode(data, encoding, warnings)
    if not text.strip():
        raise ListRefused("The file is empty.")
    if re.match(r'\s*(\{\s*["}]|\[\s*[{\[\]])', text):
        return [geojson_table(text)]
    return [delimited_table(text)]


def _records(table: Table, faults: list[Note]) -> Iterator[Record]:
    columns: dict[str, int] = {}
    width = searched = 0
    for number, cells in table.rows:
        if not any(map(str.strip, cells)):
            continue
        if _may_be_headings(cells, columns) and _are_headings(found := find_columns(cells[:MAX_COLUMNS]), columns):
            columns, width, heading_row = found, len(cells), number
        elif columns:
            values = {field: clean(cells[index]) if index < len(cells) else "" for field, index in columns.items()}
            overflow = tuple(cells) if any(map(str.strip, cells[width:])) else ()
            yield Record(number, table.sheet, values, has_position(columns), table.crs, overflow)
        elif (searched := searched + 1) > HEADER_SEARCH_ROWS:
            break
    if not columns:
        reason = 'No row of headings was found. The list needs columns such as "Name", "Latitude" and "Longitude".'
        faults.append(Note(sheet=table.sheet, reason=reason))
    elif not has_position(columns):
        lacking = " and ".join(word for key, word in (("lat", "latitude"), ("lon", "longitude")) if key not in columns)
        reason = (
            f"The list has no coordinates: no column gives the {lacking}. An address is not enough to route by. "
            "Add the position of each hospital, or use HCAI's facility listing or HIFLD's hospitals, which have them."
        )
        faults.append(Note(sheet=table.sheet, row=heading_row or None, reason=reason))


def _may_be_headings(cells: list[str], columns: dict[str, int]) -> bool:
    """Headings come again where two lists were pasted together. Only a row with no coordinates is looked at."""
    return not columns or not any("." in cell and cell[-1].isdigit() for cell in reversed(cells))


def _are_headings(found: dict[str, int], current: dict[str, int]) -> bool:
    if "name" not in found or len(found) < 2:
        return False
    return not current or (has_position(found) and len(found) > 2) or found == current


def clean(cell: str) -> str:
    """A cell without stray spaces or invisible characters; empty where it only says "unknown"."""
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell.encode("utf-8", "replace").decode()))
    cell = " ".join(cell.split())
    if cell[:1] in "='" and (text := _KEPT_AS_TEXT.fullmatch(cell)):
        cell = text[1] or text[2] or ""
    return "" if cell.lower() in _UNKNOWN else cell
