"""Reading a CSV file of named positions."""

import csv
import io
from pathlib import Path

from geo.distance import Position, check_position

_HEADINGS = {"id": ("id", "name"), "lat": ("lat", "latitude"), "lon": ("lon", "lng", "long", "longitude")}


def read_positions(path: Path) -> dict[str, Position]:
    """Positions by id, in the file's order. Raises ValueError with the file, the line and the cause."""
    rows = csv.reader(io.StringIO(text := _decode(path.read_bytes()), newline=""), delimiter=_separator(text))
    positions: dict[str, Position] = {}
    try:
        filled = (cells for row in rows if any(cells := [cell.strip() for cell in row]))
        header = [cell.lower() for cell in next(filled, [])]
        columns = [_column(header, field) for field in _HEADINGS]
        for cells in filled:
            if any(cells[len(header) :]):
                raise ValueError("there are more values than headings")
            name, lat, lon = (cells[column] if column < len(cells) else "" for column in columns)
            if not name or name in positions:
                raise ValueError(f"id {name!r} is used twice" if name else "id is empty")
            positions[name] = (_degrees(lat, "lat"), _degrees(lon, "lon"))
            check_position(positions[name])
    except (ValueError, csv.Error) as error:
        raise ValueError(f"{path.name}, line {max(rows.line_num, 1)}: {error}") from error
    if not positions:
        raise ValueError(f"{path.name} has no rows")
    return positions


def _decode(data: bytes) -> str:
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _separator(text: str) -> str:
    return max(",;\t", key=text.lstrip().partition("\n")[0].count)


def _column(header: list[str], field: str) -> int:
    for heading in _HEADINGS[field]:
        if heading in header:
            return header.index(heading)
    raise ValueError(f"there is no {field} column; the header must have id, lat and lon")


def _degrees(text: str, field: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError(f"{field} must be a number, not {text!r}") from None
