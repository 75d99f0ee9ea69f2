"""Fixtures for every layer: `world` in this process, `server` under gunicorn, `screens` in a browser."""

import shutil

import pytest

from app.demo.seed import add_counties
from app.factory import create_app, opened
from app.models.base import db
from app.services.core.actor import Context
from app.settings import Settings
from tests.support import browser as chromium
from tests.support.server import Server
from tests.support.world import Clock, World


@pytest.fixture(scope="session")
def seeded(tmp_path_factory):
    """A demo data folder with the four counties and no history, made once and copied for each test."""
    folder = tmp_path_factory.mktemp("seeded")
    with opened(Settings.from_env(folder, demo=True)):
        add_counties(Context())
    return folder


@pytest.fixture
def data(seeded, tmp_path):
    return shutil.copytree(seeded, tmp_path / "data")


@pytest.fixture
def settings(data):
    """Override this in a test module to give `world` other settings."""
    return Settings.from_env(data, demo=True)


@pytest.fixture
def world(settings):
    clock = Clock()
    app = create_app(settings, clock, async_mode="threading")
    app.config["PROPAGATE_EXCEPTIONS"] = True
    yield World(app, clock)
    with app.app_context():
        db.engine.dispose()


@pytest.fixture
def server(data):
    running = Server(data)
    try:
        yield running.start()
    finally:
        running.kill()


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=45_000)
    with sync_playwright() as playwright:
        yield (launched := chromium.launch(playwright))
        launched.close()


@pytest.fixture
def screens(browser, server):
    opened_screens = chromium.Screens(browser, server)
    yield opened_screens
    opened_screens.close()
    assert opened_screens.crashes == []
