"""What the destination picker returns. The phone's interpreter returns the same shape."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from app.shapes.picks import PickerAnswer, PickNotice, PickOption, PickReason


@dataclass(frozen=True)
class Finding:
    """A reason that turns the patient away, or a warning."""

    code: str
    label: str
    cite: str
    since: datetime | None
    """When the status was set; none for a reason that is not a status."""

    def as_json(self) -> PickReason:
        return {"code": self.code, "label": self.label, "cite": self.cite, "since": as_text(self.since)}


@dataclass(frozen=True, kw_only=True)
class Option:
    """One hospital, for these patients, now."""

    hospital: str
    name: str
    minutes: float
    usable: bool
    in_reach: bool = False
    accepts: bool
    unconfirmed: bool
    reasons: tuple[Finding, ...]
    warnings: tuple[Finding, ...]

    @property
    def reason_codes(self) -> list[str]:
        return [reason.code for reason in self.reasons]

    @property
    def warning_codes(self) -> list[str]:
        return [warning.code for warning in self.warnings]

    def as_json(self) -> PickOption:
        return {
            "hospital": self.hospital,
            "name": self.name,
            "minutes": self.minutes,
            "usable": self.usable,
            "in_reach": self.in_reach,
            "accepts": self.accepts,
            "unconfirmed": self.unconfirmed,
            "reasons": [each.as_json() for each in self.reasons] if self.reasons else [],
            "warnings": [each.as_json() for each in self.warnings] if self.warnings else [],
        }


def at_distances(options: Iterable[Option], minutes: Mapping[str, float], limit: float) -> list[Option]:
    """Copy options, each with its minutes and whether those are within the limit. Every pick does this for every
    hospital, so the fields are copied directly, which takes a fraction of the time of `dataclasses.replace`."""
    placed, new, give = [], object.__new__, object.__setattr__
    for option in options:
        fields = option.__dict__.copy()
        fields["minutes"] = away = minutes[fields["hospital"]]
        fields["in_reach"] = away <= limit and fields["usable"]
        give(copy := new(Option), "__dict__", fields)
        placed.append(copy)
    return placed


@dataclass(frozen=True)
class Line:
    """A sentence of the policy's, with its section."""

    says: str
    cite: str
    call: str | None = None
    """The capability of the hospital that it says to phone."""

    def as_json(self) -> PickNotice:
        notice: PickNotice = {"says": self.says, "cite": self.cite}
        return {**notice, "call": self.call} if self.call else notice


@dataclass(frozen=True, kw_only=True)
class Answer:
    mode: Literal["crew", "county_routing"]
    recommended: str | None
    fallback: bool
    why: str
    closest: str | None
    """The closest usable ED, whether or not it accepts."""
    extra_minutes: float | None
    """How much farther the recommendation is than that."""
    alternatives: tuple[str, ...]
    passed_over: tuple[str, ...]
    """Every hospital closer than the recommendation."""
    nearest_accepting: Option | None
    """On a fallback, the nearest hospital that would accept, in any county."""
    options: tuple[Option, ...]
    """Every listed hospital, nearest first."""
    route: str | None = None
    """The name of the route that decided, if one did."""
    candidates: tuple[str, ...] = ()
    """The hospitals that this route allows, nearest first."""
    tried: tuple[str, ...] = ()
    """The routes that applied and found nothing."""
    notices: tuple[Line, ...] = ()
    far: bool = False
    """The position is so far from every listed hospital that it is probably wrong."""

    def option(self, hospital_id: str) -> Option:
        return {option.hospital: option for option in self.options}[hospital_id]

    @property
    def accepts(self) -> list[str]:
        return [option.hospital for option in self.options if option.accepts]

    @property
    def refused(self) -> dict[str, list[str]]:
        return {option.hospital: option.reason_codes for option in self.options if not option.accepts}

    @property
    def warnings(self) -> dict[str, list[str]]:
        return {o.hospital: o.warning_codes for o in self.options if o.accepts and o.warnings}

    def as_json(self) -> PickerAnswer:
        return {
            "mode": self.mode,
            "recommended": self.recommended,
            "fallback": self.fallback,
            "why": self.why,
            "closest": self.closest,
            "extra_minutes": self.extra_minutes,
            "alternatives": list(self.alternatives),
            "passed_over": list(self.passed_over),
            "nearest_accepting": self.nearest_accepting.as_json() if self.nearest_accepting else None,
            "options": [option.as_json() for option in self.options],
            "route": self.route,
            "candidates": list(self.candidates),
            "tried": list(self.tried),
            "notices": [notice.as_json() for notice in self.notices],
            "far": self.far,
        }


def as_text(at: datetime | None) -> str | None:
    return at.isoformat() if at else None


def json_fields(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    """A `dict_factory` for `dataclasses.asdict` that writes times as ISO 8601 and tuples as lists."""
    return {
        name: value.isoformat() if isinstance(value, datetime) else list(value) if isinstance(value, tuple) else value
        for name, value in fields
    }
