"""Reads that go past the session must be as fresh, and as typed, as those that go through it."""

import pytest
from sqlalchemy import bindparam, select, text, update

from app.models.base import db
from app.models.county import County
from app.services.core.action import command
from app.services.core.database import FAILURES, engine_for
from app.services.core.direct import Lookup

KERN = Lookup(select(County.version, County.served, County.changed_at, County.settings).filter_by(id=bindparam("id")))


def read(world, id="kern"):
    with world.services():
        return KERN.first(id=id)


def elsewhere(world, statement):
    """As another process would."""
    with engine_for(world.app.config["SETTINGS"].database_url) as engine, engine.begin() as connection:
        connection.execute(statement)


def test_it_gives_what_the_session_gives_and_sees_each_commit_at_once(world):
    before = read(world)
    elsewhere(world, update(County).values(version=County.version + 1, changed_at=world.clock(), settings={"a": 1}))
    assert tuple(read(world)) == (before.version + 1, True, world.clock(), {"a": 1})
    assert read(world, "nowhere") is None


def test_an_action_sees_its_own_writes(world):
    @command
    def bump(act):
        db.session.execute(update(County).values(version=900))
        return {"seen": KERN.first(id="kern").version}

    with world.services():
        assert bump(world.system) == {"seen": 900}


def test_a_sign_in_revoked_by_another_process_fails_on_its_next_request(world):
    crew = world.api("crew")
    crew.get("/counties/sacramento/board")
    elsewhere(world, text("UPDATE credential SET revoked_at = created_at"))
    crew.get("/counties/sacramento/board", expect=401)


def test_a_failure_is_the_usual_error_and_reading_resumes_after_it(world):
    if not world.app.config["SETTINGS"].database_url.startswith("sqlite"):
        pytest.skip("on PostgreSQL every read goes through the session")
    before = read(world)
    elsewhere(world, text("ALTER TABLE county RENAME TO hidden"))
    with pytest.raises(FAILURES):
        read(world)
    elsewhere(world, text("ALTER TABLE hidden RENAME TO county"))
    assert read(world) == before
