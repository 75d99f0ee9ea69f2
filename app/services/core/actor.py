"""Who is acting, and on what clock."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import StrEnum


class Role(StrEnum):
    CREW = "crew"
    FIELD_OFFICER = "field_officer"
    FACILITY = "facility"
    DESK = "desk"
    COORDINATOR = "coordinator"
    REGIONAL = "regional"
    VIEWER = "viewer"
    ADMIN = "admin"


EVERY_ROLE = tuple(Role)
#: They reach only their own transports and requests.
FIELD = (Role.CREW, Role.FIELD_OFFICER)
#: Those who run the county.
STAFF = (Role.DESK, Role.COORDINATOR)
#: The county can enter what a facility with no screen tells it by phone or radio.
REPORTERS = (Role.FACILITY, *STAFF)
AGENCY = (*STAFF, Role.REGIONAL, Role.ADMIN)
READERS = (*AGENCY, Role.VIEWER)

#: The posts within a role. A policy can reserve an action to some of them.
TITLES: dict[Role, tuple[str, ...]] = {
    Role.FIELD_OFFICER: ("incident_commander", "transportation_officer"),
    Role.DESK: ("county_routing", "communications", "dcf"),
    Role.COORDINATOR: ("mhoac", "duty_officer", "duty_chief", "health_officer"),
}


@dataclass(frozen=True)
class Actor:
    name: str
    #: None is the system itself: a sweep, a command line or a drill.
    role: Role | None = None
    id: int | None = None
    kind: str = "system"
    title: str | None = None
    county_id: str | None = None
    region: str | None = None
    facility_id: str | None = None
    unit: str | None = None
    #: The counties in scope. None: all of them.
    counties: frozenset[str] | None = None
    credential_id: int | None = None

    def covers(self, county_id: str) -> bool:
        return self.counties is None or county_id in self.counties


SYSTEM = Actor("RightDoor")


def system_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Retry:
    """The id that a device gave a write, and a digest of the write, so that an id cannot be reused for another."""

    key: str
    fingerprint: str


@dataclass(frozen=True)
class Context:
    """The first argument of every service."""

    actor: Actor = SYSTEM
    clock: Callable[[], datetime] = system_clock
    retry: Retry | None = None

    @property
    def now(self) -> datetime:
        return self.clock()
