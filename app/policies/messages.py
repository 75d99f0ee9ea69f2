"""Turns a validation error into words that say what to write instead."""

import re
from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from app.domain.parts import KEY, LOCAL_TIME, PRINTABLE, SLUG
from app.policies.problems import did_you_mean

_PLAINER = {
    "missing": "is required",
    "model_type": "should be a mapping of keys and values",
    "dict_type": "should be a mapping of keys and values",
    "tuple_type": "should be a list, in [square brackets]",
    "list_type": "should be a list, in [square brackets]",
    "too_short": "has too few items",
    "int_type": "should be a whole number",
    "float_type": "should be a number",
    "bool_type": "should be true or false",
    "string_type": "should be text; put it in quotes",
    "string_too_short": "should not be empty",
}
_PATTERNS = {
    LOCAL_TIME: "should be a 24-hour time with two digits for the hour, such as 08:00",
    KEY: "should be lowercase letters, digits and underscores",
    SLUG: "should be lowercase letters, digits and hyphens",
    PRINTABLE: "should have no control characters",
}


def message(model: Any, error: ErrorDetails) -> str:
    kind, found, context = error["type"], error["input"], error.get("ctx", {})
    if kind == "extra_forbidden":
        return "unknown key" + _about_key(model, error)
    words = _PLAINER.get(kind) or _PATTERNS.get(context.get("pattern", ""))
    words = words or error["msg"].removeprefix("Value error, ").removeprefix("Input ").removeprefix("String ")
    if kind == "value_error" or not isinstance(found, str | int | float):
        return words
    words += f" (found {str(found)[:60]})"
    if kind == "literal_error":
        return words + did_you_mean(str(found), re.findall(r"'([^']*)'", context["expected"]))
    if kind in ("int_type", "float_type") and isinstance(found, str) and re.search(r"\d", found):
        return f"{words}; write digits alone, with no quotes, unit or comma"
    return words


def _about_key(model: Any, error: ErrorDetails) -> str:
    *parents, key = error["loc"]
    around = model
    for step in parents:
        around = model
        field = next((m.model_fields[step] for m in _models(model) if step in m.model_fields), None)
        model = field.annotation if field else model
    known = _keys(model)
    if hint := did_you_mean(str(key), known):
        return hint
    fields = {name: field.annotation for m in _models(model) for name, field in m.model_fields.items()}
    if len(owners := [name for name in fields if key in _keys(fields[name])]) == 1:
        return f"; indent it under {owners[0]}"
    if key in _keys(around):
        return "; it is indented too far"
    if error["input"] is None:
        return "; inside {braces}, text with a comma needs quotes"
    return f"; the keys here are {', '.join(known)}" if known else ""


def _keys(annotation: Any) -> list[str]:
    return [name for model in _models(annotation) for name in model.model_fields]


def _models(annotation: Any) -> Iterator[Any]:
    """The models inside an annotation such as `dict[str, Term] | None`."""
    if get_args(annotation):
        for inner in get_args(annotation):
            yield from _models(inner)
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
