"""Why an action did not happen. Raising one rolls the whole action back."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError

#: Our words for the complaints whose own text would show a pattern, a type's name or a parser's message.
_WORDS = {
    "missing": "is needed",
    "string_pattern_mismatch": "is not written in the expected form",
    "string_too_long": "can have at most {max_length} characters",
    "too_long": "can have at most {max_length} entries",
    "greater_than_equal": "must be at least {ge}",
    "greater_than": "must be more than {gt}",
    "less_than_equal": "must be at most {le}",
    "less_than": "must be less than {lt}",
    "literal_error": "must be {expected}",
    "enum": "must be {expected}",
    "timezone_aware": "needs a time zone",
    "string_type": "must be text",
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "must be a whole number"),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), "must be a number"),
    **dict.fromkeys(("date_type", "date_parsing", "date_from_datetime_parsing"), "must be a date"),
    **dict.fromkeys(("datetime_type", "datetime_parsing", "datetime_from_date_parsing"), "must be a date and time"),
}


def _in_words(problem: Mapping[str, Any]) -> str:
    limits = problem.get("ctx", {})
    if limits.get("min_length") == 1:
        return "is needed"
    if "@" in limits.get("pattern", ""):
        return "is not an email address"
    if words := _WORDS.get(problem["type"]):
        return words.format(**limits)
    return str(problem["msg"]).removeprefix("Value error, ")


class ServiceError(Exception):
    code = "error"
    status = 500

    def __init__(self, message: str, fields: dict[str, str] | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.fields = fields or {}


class Invalid(ServiceError):
    code, status = "invalid", 422

    @classmethod
    def field(cls, name: str, why: str) -> "Invalid":
        return cls.of({name: why})

    @classmethod
    def of(cls, fields: dict[str, str]) -> "Invalid":
        sentences = (f"{name}: {why.rstrip('.')}" for name, why in fields.items())
        return cls(" ".join(s if s.endswith("?") else f"{s}." for s in sentences), fields)

    @classmethod
    def from_validation(cls, error: ValidationError) -> "Invalid":
        problems = error.errors(include_input=False)[:20]
        return cls.of({".".join(map(str, p["loc"])) or "body": _in_words(p) for p in problems})


class Unauthenticated(ServiceError):
    code, status = "unauthenticated", 401


class Revoked(Unauthenticated):
    """Tells the device to clear what it has stored."""

    code = "revoked"


class Forbidden(ServiceError):
    code, status = "forbidden", 403


class NotFound(ServiceError):
    code, status = "not_found", 404


class Conflict(ServiceError):
    code, status = "conflict", 409


class Stale(Conflict):
    """The record has changed since the save's version of it was read. `current` is what it holds now."""

    def __init__(self, changed: Iterable[str], current: dict[str, Any]) -> None:
        message = "Someone else changed this after you opened it, so nothing was saved."
        super().__init__(message, dict.fromkeys(changed, "was changed by someone else"))
        self.current = current


class Unavailable(ServiceError):
    code, status = "unavailable", 503


class TooHeavy(ServiceError):
    """Heavy work met its cap on time or memory."""

    code, status = "too_heavy", 422
