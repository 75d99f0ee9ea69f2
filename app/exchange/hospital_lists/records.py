"""Turns a file into records: one for each row under the headings, with only the columns that matter."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from pathlib import Path

from app.exchange.hospital_lists.columns import (
    GEOMETRY_OUTLINE,
    GEOMETRY_X,
    GEOMETRY_Y,
    HEADER_SEARCH_ROWS,
    find_columns,
    has_position,
)
from app.exchange.hospital_lists.designations import Glossary
from app.exchange.hospital_lists.formats import tables_of
from app.exchange.hospital_lists.headings import Claim, HeadingReader, Headings
from app.exchange.hospital_lists.listed import Column, ListRefused, Note
from app.exchange.hospital_lists.spool import Spool
from app.exchange.hospital_lists.table import MAX_COLUMNS, MAX_FILE_BYTES, MAX_ROWS, Table
from app.policies import bundled_policy

Row = tuple[int, list[str]]

_EXAMPLES = 3
_UNKNOWN = {"<null>", "not available", "-999", "-999.0", "unknown", "null", "nan", "#n/a", "?", "-", "--", "tbd", "\\n"}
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
    claims: dict[Claim, str] = field(default_factory=dict)
    """Its cells of designations that are not blank."""

    def __getitem__(self, field: str) -> str:
        return self.cells.get(field, "")

    def __reduce__(self) -> tuple[type["Record"], tuple[object, ...]]:
        """Pickles the bare fields, which is quicker than a dataclass's own way."""
        return Record, (self.row, self.sheet, self.cells, self.placed, self.crs, self.overflow, self.claims)

    def note(self, reason: str) -> Note:
        return Note(row=self.row, sheet=self.sheet, name=self["name"][:200] or None, reason=reason)


def read_records(data: bytes, encoding: str | None, warnings: list[Note]) -> list[Record]:
    """The records of a list that gives positions, by the common policy's headings."""
    sheets = Sheets(HeadingReader(Glossary(bundled_policy("common").capabilities), {}))
    records = sheets.read(data, encoding, warnings)
    if not any(record.placed for record in records):
        raise ListRefused(*sheets.faults)
    return list(records)


class Sheets:
    """Reads a file's tables, and remembers their columns and why any of them gives no positions."""

    def __init__(self, headings: HeadingReader) -> None:
        self.headings = headings
        self.columns: dict[str, Column] = {}
        self.faults: list[Note] = []

    def read(self, data: bytes | Path, encoding: str | None, warnings: list[Note]) -> Spool[Record]:
        if (data.stat().st_size if isinstance(data, Path) else len(data)) > MAX_FILE_BYTES:
            raise ListRefused(f"The file is too large: the limit is {MAX_FILE_BYTES // 10**6} MB.")
        found = chain.from_iterable(map(self._records, tables_of(data, encoding, warnings)))
        records = Spool(islice(found, MAX_ROWS + 1))
        if len(records) > MAX_ROWS:
            raise ListRefused(f"The file is too large: it has more than {MAX_ROWS:,} rows.")
        if not records:
            empty = [Note(reason="The file has headings, but no hospitals under them.")]
            raise ListRefused(*(empty if self.columns else self.faults or empty))
        return _ones_as_yes(records)

    def _records(self, table: Table) -> Iterator[Record]:
        rows = (row for row in table.rows if any(map(str.strip, row[1])))
        top = list(islice(rows, HEADER_SEARCH_ROWS + 1))
        if (at := self._heading_row(top)) is None:
            reason = 'No row of headings was found. The list needs columns such as "Name", "Latitude" and "Longitude".'
            self.faults.append(Note(sheet=table.sheet, reason=reason))
            return
        headings, width = self.headings.read(top[at][1]), len(top[at][1])
        if not has_position(headings.fields):
            self.faults.append(Note(sheet=table.sheet, row=top[at][0] or None, reason=_no_coordinates(headings)))
        wanting = self._remember(headings)
        for number, cells in chain(top[at + 1 :], rows):
            if again := self._headings_again(cells, headings):
                headings, width, wanting = again, len(cells), self._remember(again)
                continue
            overflow = tuple(cells) if any(map(str.strip, cells[width:])) else ()
            cells = cells + [""] * (len(headings.cells) - len(cells))
            values = {name: clean(cells[index]) for name, index in headings.fields.items()}
            claims = {claim: text for claim, index in headings.claims.items() if (text := clean(cells[index]))}
            if number < 1000:
                _take_examples(cells, wanting)
            yield Record(number, table.sheet, values, has_position(headings.fields), table.crs, overflow, claims)

    def _heading_row(self, rows: list[Row]) -> int | None:
        """The first that has a name and another known heading; failing that, a name among others that are unknown."""
        found = [self.headings.read(cells) for _, cells in rows]
        named = [at for at, each in enumerate(found) if "name" in each.fields or GEOMETRY_OUTLINE in each.cells]
        sure = (at for at in named if found[at].known > 1)
        return next(chain(sure, (at for at in named if sum(map(bool, found[at].cells)) > 1)), None)

    def _headings_again(self, cells: list[str], current: Headings) -> Headings | None:
        """Headings come again where two lists were pasted together. Only a row with no coordinates is looked at."""
        if any("." in cell and cell[-1].isdigit() for cell in reversed(cells)):
            return None
        if "name" not in find_columns(cells[:MAX_COLUMNS]) and cells != current.cells:
            return None
        found = self.headings.read(cells)
        same = (found.fields, found.claims) == (current.fields, current.claims)
        return found if same or (has_position(found.fields) and found.known > 2) else None

    def _remember(self, headings: Headings) -> dict[int, Column]:
        read_as = headings.read_as()
        return {
            at: self.columns.setdefault(heading, Column(heading=heading, read_as=read_as.get(at)))
            for at, heading in enumerate(headings.cells)
            if heading not in ("", GEOMETRY_X, GEOMETRY_Y, GEOMETRY_OUTLINE)
        }


def _take_examples(cells: list[str], columns: dict[int, Column]) -> None:
    for at, column in columns.items():
        if len(column.examples) < _EXAMPLES and (text := clean(cells[at][:40])) and text not in column.examples:
            column.examples.append(text)


def _no_coordinates(headings: Headings) -> str:
    words = (word for key, word in (("lat", "latitude"), ("lon", "longitude")) if key not in headings.fields)
    return (
        f"The list has no coordinates: no column gives the {' and '.join(words)}. An address is not enough to route "
        "by. Import it on the admin screen, where you place each hospital on the map."
    )


def _ones_as_yes(records: Spool[Record]) -> Spool[Record]:
    """In a column of nothing but 0 and 1, a 1 is a yes and not Level I."""
    values: dict[Claim, set[str]] = {}
    for record in records:
        for claim, text in record.claims.items():
            values.setdefault(claim, set()).add(text.removesuffix(".0"))
    flags = {claim for claim, texts in values.items() if texts == {"0", "1"} and "level" not in claim[0].lower()}

    def reworded(record: Record) -> Record:
        ones = {claim: "yes" for claim in flags if record.claims.get(claim, "").startswith("1")}
        return replace(record, claims=record.claims | ones)

    return Spool(map(reworded, records)) if flags else records


def clean(cell: str) -> str:
    """A cell without stray spaces or invisible characters; empty where it only says "unknown"."""
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell.encode("utf-8", "replace").decode()))
    cell = " ".join(cell.split())
    if cell[:1] in "='" and (text := _KEPT_AS_TEXT.fullmatch(cell)):
        cell = text[1] or text[2] or ""
    return "" if cell.lower() in _UNKNOWN else cell
