import os
import shutil

import pytest
from playwright.sync_api import expect

from tests.support.phone import County, Phone
from tests.support.server import ROOT, Server, wait_for


@pytest.fixture
def installation(tmp_path):
    """A copy of the program, whose files a test may change as a release does."""
    for folder in ("app", "migrations"):
        shutil.copytree(ROOT / folder, tmp_path / "release" / folder)
    return tmp_path / "release"


@pytest.fixture
def server(data, installation):
    running = Server(data, env={"PYTHONSAFEPATH": "1", "PYTHONPATH": f"{installation}{os.pathsep}{ROOT}"})
    try:
        yield running.start()
    finally:
        running.kill()


def test_a_new_release_loads_after_the_transport_and_the_outbox_survives(screens, server, installation, unit):
    phone, county = Phone(screens.open("crew", unit=unit)).installed(), County(server)
    page = phone.tap("Transport here").notice_is("Sent").offline().page
    with (installation / "app/static/js/crew/main.js").open("a") as main:
        main.write("window.isNewRelease = true;\n")
    phone.offline(False)
    waiting = "navigator.serviceWorker.ready.then(({waiting}) => Boolean(waiting))"
    wait_for(lambda: page.evaluate(waiting), "the new release to be fetched")

    phone.offline().tap("Arrived").sees("Care transferred").page.reload()
    phone.tap("Care transferred").sees("Close transport")
    assert page.evaluate(waiting)
    assert not page.evaluate("'isNewRelease' in window")

    with page.expect_event("load"):
        phone.tap("Close transport")
    phone.recommends("Sutter Sacramento")
    assert page.evaluate("isNewRelease")
    assert len(phone.work()["outbox"]) == 3
    assert len(page.evaluate("caches.keys()")) == 1
    phone.offline(False).all_sent()
    assert county.events_of(unit) == ["notified", "arrived", "transferred", "closed"]

    page.goto(server.seat_url("facility", facility="uc-davis"))
    assert page.evaluate("navigator.serviceWorker.controller") is None


def test_a_tablet_that_was_open_through_an_upgrade_offers_to_reload(screens, server, installation):
    page = screens.open("facility", facility="uc-davis")
    expect(page.get_by_role("button", name="Request diversion")).to_be_visible()
    offer = page.get_by_role("button", name="Reload")
    assert offer.count() == 0
    server.kill()
    with (installation / "app/static/js/hospital/main.js").open("a") as main:
        main.write("window.isNewRelease = true;\n")
    server.start()
    with page.expect_event("load"):
        offer.click()
    assert page.evaluate("isNewRelease")
