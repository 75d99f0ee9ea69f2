"""What the savings in round trips must not cost: atomic writes, and getting over a closed connection."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select, text, update

from app.models.base import db
from app.models.county import County
from app.services import boards
from app.services.core import sections
from app.services.core.action import command
from app.services.core.database import engine_for
from app.services.reports.parts import stream

BOARD = "/counties/kern/board"


def test_an_action_that_fails_leaves_nothing_whatever_was_read_before_it(world):
    @command
    def half_done(act):
        db.session.execute(update(County).values(region="Nowhere"))
        raise RuntimeError

    with world.services():
        assert len(list(stream(select(County.id)))) == len(list(stream(select(County.region)))) > 1
        with pytest.raises(RuntimeError):
            half_done(world.system)
        assert "Nowhere" not in db.session.scalars(select(County.region)).all()


@pytest.mark.sqlite_only
@pytest.mark.parametrize("database_kind", ["postgres"])
def test_a_connection_that_the_database_closed_is_replaced_before_a_request_uses_it(world):
    crew = world.api("crew", "kern")
    before = crew.get(BOARD)
    others = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
    with engine_for(world.app.config["SETTINGS"].database_url) as engine, engine.begin() as connection:
        assert True in connection.scalars(text(f"SELECT pg_terminate_backend(pid, 60000) {others}")).all()
    assert crew.get(BOARD) == before


def test_requests_that_come_while_the_board_is_being_built_share_that_one(world, monkeypatch):
    builds, asked, build, version = [], threading.Semaphore(0), sections.build, boards.version

    def counted_version(county_id):
        found = version(county_id)
        asked.release()
        return found

    def slow_build(*arguments):
        builds.append(arguments)
        for _ in range(4):
            assert asked.acquire(timeout=60)
        return build(*arguments)

    def current(_):
        with world.services():
            return boards.current(world.system, "kern")

    monkeypatch.setattr(boards, "version", counted_version)
    monkeypatch.setattr(sections, "build", slow_build)
    with ThreadPoolExecutor(4) as pool:
        assert len({id(snapshot) for snapshot in list(pool.map(current, range(4)))}) == 1
    assert len(builds) == 1
