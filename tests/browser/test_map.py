from click.testing import CliRunner
from playwright.sync_api import expect

from app.cli import main
from tests.support.browser import assert_accessible, assert_accessible_day_and_night
from tests.support.phone import County, Phone
from tests.support.roads import river_city
from tests.support.server import wait_for
from tests.support.world import CROWDED

KEPT = "async () => (await import('/static/vendor/idb-keyval.js')).keys()"
MODESTO = {"latitude": 37.64, "longitude": -121.0, "accuracy": 10}


def mark(page, title):
    return page.locator(f'.map-mark[title^="{title}"]')


def build_roads(tmp_path, data):
    arguments = ["roads", "build", str(river_city(tmp_path)), "--county", "sacramento", "--data", str(data)]
    assert CliRunner().invoke(main, arguments).exit_code == 0


def open_tab(phone, name):
    phone.tap("Menu").page.get_by_role("dialog").get_by_role("link", name=name).click()


def test_the_desk_sees_every_ambulance_and_a_phone_only_its_own(server, screens, tmp_path, data):
    county, desk = County(server), screens.open("desk")
    phone = Phone(screens.open("crew", unit="Medic 1")).recommends("Sutter Sacramento").live()
    expect(desk.locator(".map-county")).to_be_visible()
    expect(desk.locator(".map-town").get_by_text("Elk Grove")).to_be_attached()
    expect(desk.locator(".map-mark")).to_have_count(11)
    assert not phone.page.evaluate("'L' in window || document.querySelector('link[href*=leaflet]')")

    server.hospital("methodist").post("/facilities/methodist/diversion", CROWDED)
    county.desk.post(f"{county.path}/incidents", {"name": "Bus crash", "lat": 38.62, "lon": -121.42})
    other = {
        "id": "transport-2",
        "hospital": "mercy-folsom",
        "recommended": "mercy-folsom",
        "lat": 38.64,
        "lon": -121.2,
    }
    server.api("crew", unit="Medic 2").post(f"{county.path}/transports", other)
    phone.tap("Transport here").notice_is("Sent")
    open_tab(phone, "Map")
    for page in (desk, phone.page):
        for title in ("Methodist: Diversion", "UC Davis: Open", "Bus crash", "Medic 1"):
            expect(mark(page, title)).to_be_attached()
        expect(page.locator(".map-circle")).to_have_count(1)
    expect(mark(desk, "Medic 2")).to_be_visible()
    expect(mark(phone.page, "Medic 2")).to_have_count(0)
    assert_accessible_day_and_night(phone.page)

    # Two miles, measured against how far north of one hospital the map draws another.
    places = [mark(desk, name).bounding_box() for name in ("Methodist", "Kaiser Sacramento")]
    hospitals = {h["short_name"]: h for h in county.desk.get(f"{county.path}/board")["hospitals"]}
    miles_north = 69 * (hospitals["Kaiser Sacramento"]["lat"] - hospitals["Methodist"]["lat"])
    pixels_a_mile = (places[0]["y"] - places[1]["y"]) / miles_north
    assert abs(desk.locator(".map-circle").evaluate("(circle) => circle.getBBox().height") - 4 * pixels_a_mile) < 3

    expect(desk.locator(".map-river")).to_have_count(0)
    build_roads(tmp_path, data)
    expect(desk.locator(".map-river")).to_be_attached()
    mark(desk, "Mercy Folsom").click()
    expect(desk.get_by_role("dialog")).to_contain_text("Folsom")
    assert screens.console_errors == []


def test_with_no_signal_a_phone_ranks_by_road_shows_the_map_and_takes_a_place_by_hand(server, screens, tmp_path, data):
    phone = Phone(screens.open("crew")).recommends("Sutter Sacramento").live().installed()
    page = phone.page
    expect(phone.answer).to_contain_text("estimate")
    build_roads(tmp_path, data)
    wait_for(
        lambda: {"geo:geography", "geo:roads/table", "geo:roads/outline"} <= set(page.evaluate(KEPT)), "the tables"
    )
    east_bank = {"lat": 38.565, "lon": -121.46}
    by_road = server.api("crew").post("/counties/sacramento/pick", east_bank)
    phone.offline()
    page.reload()
    phone.context.set_geolocation({"latitude": east_bank["lat"], "longitude": east_bank["lon"], "accuracy": 10})
    phone.recommends(next(o["name"] for o in by_road["options"] if o["hospital"] == by_road["recommended"]))
    expect(phone.answer).to_contain_text("by road")

    open_tab(phone, "Map")
    expect(page.locator(".map-river")).to_be_attached()
    expect(mark(page, "Here")).to_be_visible()
    open_tab(phone, "Destination")
    phone.context.set_geolocation(MODESTO)
    phone.sees("You are in Stanislaus County.", "Sacramento’s policy still applies")
    expect(phone.answer).to_contain_text("estimate")

    phone.tap("Choose a place by hand", "ZIP code")
    page.get_by_role("searchbox").fill("95630")
    phone.tap("95630").recommends("Mercy Folsom")
    phone.tap("Change place", "Citrus Heights").sees("Change place: Citrus Heights")
    phone.tap("Change place", "Map")
    page.locator(".map-box").click(position={"x": 60, "y": 120})
    assert_accessible(page)
    phone.tap("Use this point").sees("Change place: Point on the map")


def test_the_recommended_hospital_is_named_however_crowded_the_map(screens):
    phone = Phone(screens.open("crew", "los-angeles", position={"lat": 34.0239, "lon": -118.172}))
    phone.page.set_viewport_size({"width": 1024, "height": 768})
    phone.tap("STEMI").recommends("LA General")
    expect(phone.page.locator(".map-mark.selected .map-label")).to_have_text("LA General")
    expect(phone.page.locator(".map-mark.selected .map-label")).to_be_visible()
