"""The whole of a policy file."""

import hashlib
import json
from functools import cache, cached_property
from typing import Annotated, Any
from zoneinfo import ZoneInfo, available_timezones

from pydantic import StringConstraints, field_validator

from app.domain.destination_rules import DestinationRules
from app.domain.diversion_rules import DiversionRules
from app.domain.parts import Cited, Part, Switch, Text
from app.domain.vocabulary import Effect

_zones = cache(available_timezones)

OrderCode = Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9_-]{0,19}$")]
Heading = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=120)]


class StandardOrder(Cited):
    title: Heading
    instruction: Text
    """What a crew is to do."""
    effects: tuple[Effect, ...]
    """What changes in RightDoor. With none, the order is a notice."""
    numbered: Switch = False
    """Whether people in this county know the order by its code."""


class Policy(Part):
    """A county's rules. Whatever the file leaves out comes from the policy that it extends."""

    name: Heading
    """The county, as people write it."""
    title: Heading
    edition: Heading
    timezone: str
    """An IANA name, such as America/Los_Angeles."""
    note: Text | None = None
    """What a reader should know first, such as that the policy is partial."""
    destination: DestinationRules
    diversion: DiversionRules
    orders: dict[OrderCode, StandardOrder]

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, name: str) -> str:
        if name not in _zones():
            raise ValueError("should be a time zone such as America/Los_Angeles")
        return name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @cached_property
    def id(self) -> str:
        """Changes with the content, inherited parts included, and not with comments or layout."""
        content = json.dumps(self.model_dump(mode="json", exclude_defaults=True), sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()[:16]

    def as_json(self) -> dict[str, Any]:
        """The policy as the API and the phone get it: fully resolved, with conditions as trees."""
        return {"id": self.id, **self.model_dump(mode="json")}
