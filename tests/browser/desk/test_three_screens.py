"""A medic, a charge nurse and the desk in Sacramento, each on their own screen."""

from playwright.sync_api import expect

from tests.support.browser import assert_accessible_day_and_night
from tests.support.desk import Desk
from tests.support.phone import Phone
from tests.support.world import CROWDED

FIGURES = {
    "ED patients, waiting room included": "130",
    "Boarders, medical and behavioral": "30",
    "NEDOCS score": "240",
    "Senior administrator": "Administrator on call",
    "ED medical director": "ED director on call",
}


def click(page, *names):
    for name in names:
        page.get_by_role("button", name=name).last.click()


def request_diversion(tablet):
    click(tablet, "Request diversion")
    for label, text in FIGURES.items():
        tablet.get_by_role("textbox", name=label).fill(text)
    tablet.get_by_role("switch", name="The MHOAC was consulted").check()
    click(tablet, "Send request")


def test_ct_down_diversion_a_two_mile_refusal_open_all_and_order_21(screens, server):
    phone = Phone(screens.open("crew", unit="Medic 7")).tap("Stroke").recommends("Sutter Sacramento").live()
    sutter, desk = screens.open("facility", facility="sutter-sacramento"), screens.open("desk")
    row = desk.get_by_role("region", name="Live board").get_by_role("row")
    expect(row.filter(has_text="Methodist")).to_contain_text("No screen")
    expect(row.filter(has_text="Sutter Sacramento")).not_to_contain_text("No screen")

    click(sutter, "CT down", "Set CT down")
    phone.recommends("Mercy General").sees("CT down since")
    expect(row.filter(has_text="Sutter Sacramento")).to_contain_text("CT down")

    phone.tap("Stroke").recommends("Sutter Sacramento")
    request_diversion(sutter)
    phone.recommends("Mercy General")
    expect(row.filter(has_text="Sutter Sacramento")).to_contain_text("Diversion")
    phone.tap("Cannot be diverted", "arrest").recommends("Sutter Sacramento")

    mercy = screens.open("facility", facility="mercy-general")
    request_diversion(mercy)
    expect(mercy.locator(".banner", has_text="Not granted")).to_contain_text("F.6.f")
    expect(row.filter(has_text="Mercy General")).to_contain_text("Open")

    Desk(server, "sacramento").divert("methodist", **CROWDED)
    mercy.wait_for_timeout(1100)  # the same tap again within a second is ignored, by design
    click(mercy, "Send request")
    expect(mercy.get_by_text("Escalated to the MHOAC")).to_be_visible()
    expect(desk.locator(".banner", has_text="Mercy General meets the diversion criteria")).to_contain_text("F.6.d")
    click(desk, "Open all")
    expect(desk.get_by_role("dialog")).to_contain_text("These do not change: Sutter Sacramento (CT down)")
    assert_accessible_day_and_night(desk)
    click(desk, "Open all")
    expect(row.filter(has_text="Diversion")).to_have_count(0)
    expect(sutter.get_by_role("region", name="Your status").get_by_role("heading")).to_have_text("CT down")
    mercy.close()

    desk.get_by_role("link", name="Orders").click()
    click(desk, "Issue County routes patients", "In 2 h")
    expect(desk.get_by_role("dialog")).to_contain_text("It ends by itself at")
    click(desk, "Issue order")
    phone.recommends("County routing").tap("Read and acknowledge").sees("Ask the county for a").tap("Acknowledge")
    expect(desk.get_by_text("1 of 1 acknowledged")).to_be_visible()
    phone.tap("Ask for destination")
    desk.get_by_role("link", name="To the queue").click()
    expect(desk.locator(".request:not([aria-busy])")).to_contain_text("1 immediate")
    click(desk, "Assign Medic 7 to Sutter Sacramento")
    phone.sees("The county sends you to").tap("Confirm")
    expect(sutter.get_by_role("listitem", name="Medic 7")).to_be_visible()
    expect(row.filter(has_text="Sutter Sacramento")).to_contain_text("1 immediate")

    desk.get_by_role("link", name="County routes patients").click()
    desk.get_by_role("button", name="End", exact=True).click()
    click(desk, "End order")
    expect(desk.get_by_text("Crews pick their own destinations", exact=True)).to_be_visible()
    assert screens.console_errors == []
