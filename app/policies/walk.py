"""Visits every value of a policy."""

from collections.abc import Iterator
from typing import TypeVar

from pydantic import BaseModel

from app.policies.problems import Path

T = TypeVar("T")


def find_all(kind: type[T], value: object, path: Path = ()) -> Iterator[tuple[Path, T]]:
    """Every value of a kind, at any depth, with the way to it."""
    if isinstance(value, kind):
        yield path, value
    if isinstance(value, BaseModel):
        value = {name: getattr(value, name) for name in type(value).model_fields}
    inside = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, tuple) else ()
    for step, item in inside:
        yield from find_all(kind, item, (*path, step))
