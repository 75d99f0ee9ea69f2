"""Boards for testing the rules without a database."""

from datetime import UTC, datetime, timedelta

from app.domain.board import Board, Hospital, Order, Spell
from app.policies import policy_from_text

NOW = datetime(2027, 3, 14, 4, tzinfo=UTC)
HEADING = "name: Test\ntitle: Test policy\nedition: First\ntimezone: America/Los_Angeles\n"


def at(minutes):
    return None if minutes is None else NOW + timedelta(minutes=minutes)


def hospital(id, capabilities="", *, county="here", lat=38.5, lon=-121.4, ed_beds=20, stays_open_for=""):
    return Hospital(
        id=id,
        county=county,
        lat=lat,
        lon=lon,
        ed_beds=ed_beds,
        capabilities=tuple(capabilities.split()),
        stays_open_for=tuple(stays_open_for.split()),
    )


def spell(hospital, flag, start=-10, end=None, **more):
    return Spell(hospital=hospital, flag=flag, starts_at=at(start), ends_at=at(end), **more)


def order(*effects, county="here", start=-10, end=None):
    return Order(county=county, effects=effects, starts_at=at(start), ends_at=at(end))


def board(*things, **more):
    def those(kind):
        return tuple(thing for thing in things if isinstance(thing, kind))

    return Board(county="here", hospitals=those(Hospital), statuses=those(Spell), orders=those(Order), **more)


def policy_with(text):
    """A policy whose own lines, after the four of the heading, are these."""
    return policy_from_text(HEADING + text, "test.yaml")
