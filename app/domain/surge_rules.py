"""The mass casualty surge part of a policy."""

from typing import Annotated, Literal

from pydantic import Field

from app.domain.parts import Amount, AtLeastOne, Cited, Key, Text


class SurgeLevel(Cited):
    level: AtLeastOne
    name: Text
    summary: Text
    from_score: Amount
    """The ED overload score from which this level is suggested."""
    activates: tuple[Literal["hospital_zones", "staging_areas", "strike_teams", "out_of_county_transport"], ...] = ()
    checklist: dict[Key, Text]
    """The lists of lower levels, and what they activate, stay in force."""


class SurgeRules(Cited):
    notice: Text
    """What the county calls the notice that sets a level."""
    levels: Annotated[tuple[SurgeLevel, ...], Field(min_length=1)]
    step_down_levels: AtLeastOne
    """Going down by more than this at once asks for a reason."""
