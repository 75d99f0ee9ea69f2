"""What every part of a policy, and every validated input to the rules, is made of."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

# PostgreSQL cannot store NUL, and XML and xlsx cannot carry the other control characters.
PRINTABLE = r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$"
KEY = r"^[a-z][a-z0-9_]{0,59}$"
SLUG = r"^[a-z0-9][a-z0-9-]{0,79}$"
LOCAL_TIME = r"^([01][0-9]|2[0-3]):[0-5][0-9]$"

Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000, pattern=PRINTABLE)]
Heading = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=120, pattern=PRINTABLE)]
Key = Annotated[str, StringConstraints(pattern=KEY)]
Slug = Annotated[str, StringConstraints(pattern=SLUG)]
Switch = Annotated[bool, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=0, le=100_000)]
AtLeastOne = Annotated[int, Field(strict=True, ge=1, le=100_000)]
Amount = Annotated[float, Field(strict=True, ge=0, le=100_000, allow_inf_nan=False)]
Positive = Annotated[float, Field(strict=True, gt=0, le=100_000, allow_inf_nan=False)]
LocalTime = Annotated[str, StringConstraints(pattern=LOCAL_TIME)]


class Part(BaseModel):
    """Immutable, and an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True)


class Cited(Part):
    """A rule, with where it comes from."""

    cite: Text
    """The county document and section."""
    reading: Text | None = None
    """How the document was read, where it is silent or can be read two ways."""
