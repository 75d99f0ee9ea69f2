"""A level 3 incident in Santa Clara, and rotation in Stanislaus."""

from playwright.sync_api import expect

from scripts.pictures import save
from tests.support.browser import Screens
from tests.support.desk import ARENA, GREEN, MODESTO, RED, YELLOW, Desk

CAPACITIES = {
    "valley-medical": (4, 6, 10),
    "regional-san-jose": (5, 6, 10),
    "stanford": (6, 8, 12),
    "oconnor": (1, 4, 8),
    "good-samaritan-san-jose": (2, 4, 8),
    "kaiser-santa-clara": (1, 4, 8),
    "kaiser-san-jose": None,
}


def take(screens: Screens) -> None:
    county = Desk(screens.server)
    county.status("kaiser-santa-clara", set=["ct_down"])
    incident = county.mci(CAPACITIES)
    for n, load in enumerate([[RED], [RED], [YELLOW] * 2, [GREEN] * 4, [RED], [YELLOW, GREEN]]):
        county.route(f"Medic {110 + n}", *load, incident=incident)
    for n, load in enumerate([[GREEN] * 3, [RED], [{**RED, "age": 8}]]):
        county.ask(f"Medic {121 + n}", *load, incident=incident)
    county.ask("Medic 124", {"cpss": 2}, lat=37.35, lon=-122.0)

    desk = screens.open("desk", "santa-clara")
    expect(desk.locator(".request:not([aria-busy])")).to_have_count(4)
    desk.keyboard.press("Shift")
    expect(desk.locator(".map").get_by_text("St. Louise").first).to_be_visible()
    save(desk, "desk-routing")
    desk.emulate_media(color_scheme="dark")
    desk.keyboard.press("i")
    expect(desk.get_by_text("Who went where")).to_be_visible()
    save(desk, "desk-incident")
    desk.context.close()

    officer = screens.open("field_officer", "santa-clara", title="transportation_officer", position=ARENA)
    officer.get_by_role("list", name="Patients by hospital").evaluate("(list) => list.scrollIntoView({block: 'end'})")
    save(officer, "desk-officer")
    officer.context.close()

    county = Desk(screens.server, "stanislaus", MODESTO)
    county.post("rotation", by=county.seat("coordinator", title="duty_officer"))
    for n in range(6):
        county.route(f"Medic {140 + n}")
    dcf = screens.open("desk", "stanislaus", title="dcf")
    dcf.get_by_role("link", name="Rotation", exact=True).click()
    expect(dcf.get_by_role("table", name="Turns")).to_be_visible()
    expect(dcf.get_by_text("All routed patients")).to_be_visible()
    save(dcf, "desk-rotation")
