"""A tile's answer is worked out while the finger is down. Whatever changes before it lifts must still count."""

import pytest
from playwright.sync_api import expect

from tests.support.world import CAPITOL, CROWDED

SUTTER = "sutter-sacramento"


@pytest.fixture
def phone(phone):
    phone.page.clock.install()
    phone.page.reload()
    return phone.recommends("Sutter Sacramento").live()


def go_to(phone, place, name):
    phone.page.evaluate("(scene) => (location.hash = scene)", f"scene={place['lat']},{place['lon']},{name}")
    return phone


def press(phone, tile):
    """The clock stands still from here on, so that no timer works the answer out again."""
    phone.button(tile).hover()
    phone.page.clock.pause_at(phone.page.evaluate("Date.now()") / 1000 + 1)
    phone.page.mouse.down()


def lift(phone, tile):
    phone.page.mouse.up()
    expect(phone.button(tile)).to_have_attribute("aria-pressed", "true")
    return phone


def test_a_hospital_that_closes_during_a_press_is_not_recommended(phone, county):
    press(phone, "STEMI")
    county.status(SUTTER, set=["internal_disaster"], comment="Flood")
    phone.sees("Closed: internal disaster")
    lift(phone, "STEMI").recommends("Mercy General")


def test_a_place_that_arrives_during_a_press_is_used(phone, county):
    door = next(each for each in county.desk.get(f"{county.path}/board")["hospitals"] if each["id"] == "mercy-general")
    press(phone, "STEMI")
    go_to(phone, door, "J Street").recommends("Mercy General")
    lift(phone, "STEMI").recommends("Mercy General").sees("From J Street")


def test_a_diversion_that_ends_during_a_press_no_longer_counts(phone, server):
    server.hospital(SUTTER).post(f"/facilities/{SUTTER}/diversion", {**CROWDED, "ed_beds": 30})
    phone.recommends("Mercy General").offline().page.clock.fast_forward("01:55:00")
    go_to(phone, CAPITOL, "the Capitol").sees("From the Capitol")
    press(phone, "Stroke")
    phone.recommends("Mercy General").page.clock.fast_forward("10:00")
    lift(phone, "Stroke").recommends("Sutter Sacramento")


def test_a_finger_that_slides_off_a_tile_enters_nothing(phone):
    press(phone, "Burn")
    phone.page.mouse.move(100, 20)
    phone.page.mouse.up()
    phone.button("STEMI").press("Enter")
    expect(phone.button("STEMI")).to_have_attribute("aria-pressed", "true")
    expect(phone.button("Burn")).to_have_attribute("aria-pressed", "false")
    phone.recommends("Sutter Sacramento")
