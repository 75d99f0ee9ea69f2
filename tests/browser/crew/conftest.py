"""One server for a module's tests. Each test has a unit of its own, and leaves the board clear."""

import shutil
import uuid

import pytest

from tests.support.phone import County, Phone
from tests.support.server import Server


@pytest.fixture(scope="module")
def server(seeded, tmp_path_factory):
    running = Server(shutil.copytree(seeded, tmp_path_factory.mktemp("crew") / "data"))
    try:
        yield running.start()
    finally:
        running.kill()


@pytest.fixture
def county(server):
    yield (sacramento := County(server))
    sacramento.reset()


@pytest.fixture
def unit():
    return f"Medic {uuid.uuid4().int % 100_000}"


@pytest.fixture
def phone(screens, county, unit):
    """At the State Capitol, where Sutter Sacramento is closest, then Mercy General, then UC Davis."""
    return Phone(screens.open("crew", unit=unit)).recommends("Sutter Sacramento").live()
