"""Tells a file's format from its content, and gives its tables."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from app.exchange.hospital_lists.archives import members_ending, open_archive, unpack
from app.exchange.hospital_lists.delimited import decode, delimited_table
from app.exchange.hospital_lists.geojson import geojson_table
from app.exchange.hospital_lists.kml import kml_table
from app.exchange.hospital_lists.listed import ListRefused, Note
from app.exchange.hospital_lists.shapefiles import shapefile_table
from app.exchange.hospital_lists.table import FORMATS, Table
from app.exchange.hospital_lists.workbook import workbook_tables

_REFUSED = {
    b"\xd0\xcf\x11\xe0": "This is an old xls workbook, or one with a password. Save it as xlsx or CSV.",
    b"\x1f\x8b": f"This is a compressed file. Use the list itself, as {FORMATS}.",
    b"%PDF": f"This is a PDF. Use the list itself, as {FORMATS}.",
    b"\0\0\x27\x0a": "This is one part of a shapefile. Zip it together with its .dbf, .shx and .prj files.",
}


def tables_of(data: bytes | Path, encoding: str | None, warnings: list[Note]) -> Iterable[Table]:
    """A file's tables. Given as a path, a text file's bytes are let go as soon as they are decoded."""
    data = data.read_bytes() if isinstance(data, Path) else data
    if data.startswith(b"PK\x03\x04"):
        archive = open_archive(data)
        is_workbook = any(name.startswith("xl/") for name in archive.namelist())
        return workbook_tables(data) if is_workbook else _layers(archive, encoding, warnings)
    if refusal := next((reason for mark, reason in _REFUSED.items() if data.startswith(mark)), None):
        raise ListRefused(refusal)
    text = decode(data, encoding, warnings)
    if not text or text.isspace():
        raise ListRefused("The file is empty.")
    if re.match(r'\s*(\{\s*["}]|\[\s*[{\[\]])', text):
        return [geojson_table(text)]
    return [kml_table(text) if re.match(r"\s*<[?!\w]", text) else delimited_table(text)]


def _layers(archive: zipfile.ZipFile, encoding: str | None, warnings: list[Note]) -> Iterator[Table]:
    names = members_ending(archive, ".shp")
    if not names:
        # A KMZ's main file may only link to the others in it.
        maps = members_ending(archive, ".kml")
        names = [name for name in maps if b"Placemark" in unpack(archive, name)] or maps
    if not names:
        raise ListRefused(f"This zip archive holds no shapefile or KML. Unpack it, and use the list as {FORMATS}.")
    for name in names:
        layer = name.rpartition("/")[2][:-4] if len(names) > 1 else None
        if name.lower().endswith(".shp"):
            yield shapefile_table(archive, name, layer, encoding, warnings)
        else:
            yield kml_table(decode(unpack(archive, name), encoding, warnings), layer)
