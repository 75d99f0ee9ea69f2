"""Answering with a spreadsheet."""

import re
from collections.abc import Sequence
from datetime import tzinfo

from flask import Response

from app.exchange import spreadsheets
from app.exchange.spreadsheets import Format, Sheet


def spreadsheet(name: str, sheets: Sequence[Sheet], kind: Format, zone: tzinfo) -> Response:
    """A download called `name`, which has no extension."""
    filename = re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-")
    return Response(
        spreadsheets.write(sheets, kind, zone),
        mimetype=spreadsheets.MEDIA_TYPES[kind],
        headers={"Content-Disposition": f'attachment; filename="{filename}.{kind}"'},
    )
