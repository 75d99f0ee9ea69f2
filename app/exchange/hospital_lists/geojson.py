"""GeoJSON: each feature is a row, numbered from 1, and its geometry is one more column."""

import json
from collections.abc import Iterator
from typing import Any

import shapely

from app.exchange.hospital_lists.columns import GEOMETRY_X, GEOMETRY_Y
from app.exchange.hospital_lists.listed import ListRefused
from app.exchange.hospital_lists.table import MAX_COLUMNS, MAX_ROWS, Table


def geojson_table(text: str) -> Table:
    document = _parse(text)
    if isinstance(document, list):
        document = {"features": document}
    features = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(features, list) or not all(isinstance(feature, dict) for feature in features):
        raise ListRefused('The file is JSON but not GeoJSON: it has no list of "features".')
    if len(features) > MAX_ROWS:
        raise ListRefused(f"The file is too large: it has more than {MAX_ROWS:,} features.")
    crs = _mapping(_mapping(document.get("crs")).get("properties")).get("name")
    return Table(_rows(features), crs=crs if isinstance(crs, str) else None)


def _parse(text: str) -> Any:
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [json.loads(line) for line in text.split("\n") if line.strip()]  # One feature a line.
    except json.JSONDecodeError as error:
        raise ListRefused(f"The file is not valid JSON: {error.msg} at line {error.lineno}.") from None
    except (RecursionError, ValueError):
        raise ListRefused("The file is not valid GeoJSON.") from None


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _rows(features: list[dict[str, Any]]) -> Iterator[tuple[int, list[str]]]:
    records = [_mapping(feature.get("properties", feature)) for feature in features]
    keys = list(dict.fromkeys(key for record in records for key in record))[:MAX_COLUMNS]
    yield 0, [GEOMETRY_X, GEOMETRY_Y, *keys]
    for number, (feature, record) in enumerate(zip(features, records, strict=True), start=1):
        yield number, [_text(value) for value in (*_point(feature), *map(record.get, keys))]


def _text(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return "" if value is None else str(value)


def _point(feature: dict[str, Any]) -> tuple[object, object]:
    geometry = _mapping(feature.get("geometry"))
    coordinates = geometry.get("coordinates")
    if str(geometry.get("type")).lower() == "point" and isinstance(coordinates, list) and len(coordinates) >= 2:
        return coordinates[0], coordinates[1]
    try:
        centre = shapely.geometry.shape(geometry).centroid  # A campus outline.
        return centre.x, centre.y
    except (shapely.errors.ShapelyError, AttributeError, LookupError, TypeError, ValueError):
        return None, None
