"""Logs as one JSON object a line, with the request's id. They hold no findings, positions or secrets."""

import logging
import os
import re
import sys
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime

from app import jsonio

LEVELS = ("debug", "info", "warning", "error")
request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_PASSWORD_IN_URL = re.compile(r"(?<=://)[^/\s]*@")
_QUERY_STRING = re.compile(r"\?\S+")


def without_secrets(text: str) -> str:
    return _QUERY_STRING.sub("?…", _PASSWORD_IN_URL.sub("…@", text))


def describe(error: BaseException) -> str:
    """An exception's own words can quote the input, and so a finding. Only the system's words are kept."""
    cause = getattr(error, "orig", None) or error
    name = type(cause).__name__
    if isinstance(cause, OSError) or name in ("OperationalError", "ConnectionError", "TimeoutError"):
        return without_secrets(f"{name}: {cause}".splitlines()[0])
    constraint = getattr(getattr(cause, "diag", None), "constraint_name", None)
    return f"{name}: {constraint}" if constraint else name


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "at": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": without_secrets(record.getMessage()).encode(errors="replace").decode(),
            **getattr(record, "fields", {}),
        }
        if current := request_id.get():
            line["request_id"] = current
        if record.exc_info and (error := record.exc_info[1]):
            line["error"] = describe(error)
            line["stack"] = [f"{f.filename}:{f.lineno} {f.name}" for f in traceback.extract_tb(error.__traceback__)]
        return jsonio.dumps(line)


def level() -> str:
    name = os.environ.get("RIGHTDOOR_LOG_LEVEL") or ("warning" if os.environ.get("RIGHTDOOR_DEMO") == "1" else "info")
    if name.lower() not in LEVELS:
        raise ValueError(f"RIGHTDOOR_LOG_LEVEL must be one of {', '.join(LEVELS)}, not {name!r}.")
    return name.lower()


def configure() -> None:
    """Libraries stay at warning, since their debug output quotes what they send."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonLines())
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("app").setLevel(level().upper())
    logging.raiseExceptions = False  # the log's disk may be full
