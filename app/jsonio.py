"""One JSON encoding for responses, announcements and database columns. Times become ISO 8601."""

from typing import Any

import orjson
from pydantic import BaseModel

Json = dict[str, Any]


def _simplify(value: object) -> object:
    if isinstance(value, set | frozenset):
        return sorted(value)
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    raise TypeError(f"{type(value).__name__} has no JSON form")


def encode(value: object) -> bytes:
    return orjson.dumps(value, default=_simplify, option=orjson.OPT_NON_STR_KEYS)


def dumps(value: object, **_: object) -> str:
    return encode(value).decode()


def loads(text: str | bytes, **_: object) -> Any:
    return orjson.loads(text)


def plain(value: object) -> Any:
    """The value as a client will see it."""
    return orjson.loads(encode(value))
