"""The base of every service's input, and the field types that they share."""

import re
from datetime import UTC, datetime
from typing import Annotated, Any

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field, field_validator

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def _has_control(value: object) -> bool:
    if isinstance(value, dict):
        return any(map(_has_control, (*value, *value.values())))
    if isinstance(value, list | tuple):
        return any(map(_has_control, value))
    return isinstance(value, str) and bool(_CONTROL.search(value))


class Input(BaseModel):
    """An unknown key is an error, never ignored: it may be a misspelt finding."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, str_strip_whitespace=True)

    @field_validator("*")
    @classmethod
    def _no_control_characters(cls, value: Any) -> Any:
        # PostgreSQL cannot store NUL, and XML and xlsx cannot carry the others.
        if _has_control(value):
            raise ValueError("must not contain control characters")
        return value


class Query(Input):
    """A query string, which also carries the seat."""

    model_config = ConfigDict(extra="ignore")


def _plausible(value: datetime) -> datetime:
    if not 2000 <= value.year < 2200:
        raise ValueError("must be between the years 2000 and 2199")
    return value.astimezone(UTC)


Instant = Annotated[AwareDatetime, AfterValidator(_plausible)]
Name = Annotated[str, Field(min_length=1, max_length=120)]
Note = Annotated[str, Field(max_length=500)]
LongText = Annotated[str, Field(max_length=10_000)]
Slug = Annotated[str, Field(min_length=1, max_length=80)]
Slugs = Annotated[list[Slug], Field(min_length=1, max_length=500)]
#: An id made on a device.
DeviceId = Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]{8,64}$")]
RowId = Annotated[int, Field(ge=1, le=2**31 - 1)]
Count = Annotated[int, Field(ge=0, le=100_000, strict=True)]
Latitude = Annotated[float, Field(ge=-90, le=90, strict=True)]
Longitude = Annotated[float, Field(ge=-180, le=180, strict=True)]


class Paging(Query):
    """Newest first. Pass the `next` of one page as `before` to get the one after it."""

    limit: Annotated[int, Field(ge=1, le=500)] = 100
    before: Annotated[int, Field(ge=1, le=2**63 - 1)] | None = None
