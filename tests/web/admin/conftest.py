"""A live database, not the demo's: Sacramento and Kern with their bundled hospitals, and one admin."""

import shutil

import pytest

from app.factory import opened
from app.services import set_up
from app.services.accounts import first_admin
from app.services.core.actor import Context
from app.settings import Settings
from tests.support.accounts import Browser


def live(folder):
    return Settings(folder, f"sqlite:///{folder}/rightdoor.db")


@pytest.fixture(scope="session")
def live_data(tmp_path_factory):
    with opened(live(folder := tmp_path_factory.mktemp("live"))):
        for county in ("sacramento", "kern"):
            set_up.add_county(Context(), set_up.NewCounty(county=county, bundled_hospitals=True))
    return folder


@pytest.fixture
def settings(live_data, tmp_path):
    return live(shutil.copytree(live_data, tmp_path / "data"))


@pytest.fixture
def admin(world):
    """Of the whole installation, as `rightdoor admin` makes one."""
    with world.services():
        issued = first_admin.recover(world.system, first_admin.Recovery(email="it@example.org", name="IT lead"))
    return Browser(world).accept(issued["code"])


@pytest.fixture
def desk(admin):
    return admin.add_person("desk@example.org", "desk", title="county_routing")
