"""A planner's list of named positions, as CSV, TSV or xlsx."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from app.exchange.hospital_lists.columns import HEADER_SEARCH_ROWS, find_columns
from app.exchange.hospital_lists.coordinates import parse_coordinate
from app.exchange.hospital_lists.delimited import decode, delimited_table
from app.exchange.hospital_lists.listed import ListRefused, Note
from app.exchange.hospital_lists.records import clean
from app.exchange.hospital_lists.workbook import workbook_tables
from geo.distance import Position, check_position

Rows = Iterator[tuple[int, list[str]]]


def read_positions(path: Path, warnings: list[str] | None = None) -> dict[str, Position]:
    """Positions by id, in the file's order. Raises ValueError with the file, the row and the cause."""
    data, notes = path.read_bytes(), list[Note]()
    try:
        tables = (
            workbook_tables(data) if data.startswith(b"PK\x03\x04") else [delimited_table(decode(data, None, notes))]
        )
        for table in tables:
            rows = ((number, cells) for number, row in table.rows if any(cells := [clean(cell) for cell in row]))
            if header := next((row for _, row in islice(rows, HEADER_SEARCH_ROWS) if _position_columns(row)), None):
                positions = _positions(header, rows)
                break
        else:
            raise ValueError("no row of headings has both lat and lon. The columns are id, lat and lon")
    except (ValueError, ListRefused) as error:
        raise ValueError(f"{path.name}: {error}") from error
    if warnings is not None:
        warnings += (f"{path.name}: {note.reason}" for note in notes)
    return positions


def _position_columns(header: list[str]) -> tuple[int, int] | None:
    found = find_columns(header)
    pairs = (("lat", "lon"), ("y", "x"))
    return next(((found[lat], found[lon]) for lat, lon in pairs if lat in found and lon in found), None)


def _positions(header: list[str], rows: Rows) -> dict[str, Position]:
    """The id is in the column of that name, else a name, else the first other column, else the row's number."""
    found, columns = find_columns(header), _position_columns(header) or ()
    others = (index for index, heading in enumerate(header) if heading and index not in columns)
    id_column = found.get("id", found.get("name", next(others, None)))
    positions: dict[str, Position] = {}
    for number, cells in rows:
        is_remark = cells[0].startswith("#") and not any(map(parse_coordinate, cells))
        if cells == header or is_remark or cells[0].lower() in ("total", "grand total"):
            continue
        cells += [""] * (len(header) - len(cells))
        name = str(number) if id_column is None else cells[id_column]
        try:
            if any(cells[len(header) :]):
                raise ValueError("there are more values than headings")
            if not name or name in positions:
                raise ValueError(f"id {name!r} is used twice" if name else "id is empty")
            lat, lon = (_degrees(cells[column], field) for column, field in zip(columns, ("lat", "lon"), strict=True))
            check_position((lat, lon))
        except ValueError as error:
            raise ValueError(f"row {number}: {error}") from error
        positions[name] = lat, lon
    if not positions:
        raise ValueError("there are no rows under the headings")
    return positions


def _degrees(text: str, field: str) -> float:
    if (degrees := parse_coordinate(text)) is None:
        raise ValueError(f"{field} must be a number, not {text!r}" if text else f"{field} is missing")
    return degrees
