"""Excel workbooks."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from app.exchange.hospital_lists.listed import ListRefused
from app.exchange.hospital_lists.table import MAX_COLUMNS, MAX_LINES, MAX_UNPACKED_BYTES, Table

_DAMAGED = "The workbook is damaged or incomplete. Download it again, or save it as CSV."


def workbook_tables(data: bytes) -> Iterator[Table]:
    """One table for each sheet that is not hidden."""
    import openpyxl  # Slow to import, and most lists are CSV.

    _check_archive(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    except Exception as error:  # openpyxl has no error type of its own for a bad file.
        raise ListRefused(_DAMAGED) from error
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        yield Table(_rows(sheet), sheet=sheet.title if len(sheets) > 1 else None)
    book.close()


def _check_archive(data: bytes) -> None:
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise ListRefused(_DAMAGED) from None
    # zipfile never unpacks more than the declared size, so the declaration can be trusted.
    unpacked = sum(member.file_size for member in members)
    if unpacked > MAX_UNPACKED_BYTES:
        raise ListRefused(
            f"The file is too large: it unpacks to {unpacked / 1e6:,.0f} MB, and the limit is "
            f"{MAX_UNPACKED_BYTES // 10**6} MB. Save just the sheet of hospitals as CSV."
        )
    if not any(member.filename.startswith("xl/") for member in members):
        raise ListRefused("This is a zip archive, not an xlsx workbook. Unpack it, or save the list as xlsx or CSV.")


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # Some programs declare a sheet smaller than it is.
    try:
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            if number > MAX_LINES:
                raise ValueError("more rows than a sheet can have")
            if values:
                yield number, ["" if value is None else str(value) for value in values[:MAX_COLUMNS]]
    except Exception as error:
        raise ListRefused(_DAMAGED) from error
