"""Bed polls, saturation and mass casualty surge."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import Page, expect

from scripts.pictures import save
from tests.support.browser import Screens
from tests.support.clicks import card, fill_in, open_tab, press

STANISLAUS, KERN = "/counties/stanislaus", "/counties/kern/surge"


def take(screens: Screens) -> None:
    _polls(screens)
    _saturation(screens)
    _surge(screens)


def _tablet(screens: Screens, county: str, facility: str, tab: str) -> Page:
    page = screens.open("facility", county, facility=facility)
    press(page, "Start shift")
    open_tab(page, tab)
    return page


def _save(page: Page, name: str) -> None:
    page.evaluate("scrollTo(0, 0)")
    save(page, name)
    page.close()


def _polls(screens: Screens) -> None:
    mhoac = screens.server.api("coordinator", "stanislaus")
    past = mhoac.get(f"{STANISLAUS}/polls?limit=40")["polls"]
    late = next(poll for poll in past if 0 < poll["answered"] < poll["asked"])
    agency = screens.open("coordinator", "stanislaus", screen="agency")
    agency.goto(f"{agency.url}#/polls/{late['id']}")
    expect(card(agency, "Phone these hospitals")).to_be_visible()
    _save(agency, "poll-results")

    if not any(poll["answered"] == 0 for poll in past):
        mhoac.post(f"{STANISLAUS}/polls", {"kind": "daily"})
    tablet = _tablet(screens, "stanislaus", "emanuel", "Bed polls")
    press(tablet, "Fill blanks with last answers")
    press(tablet, "More: Adult ICU")
    _save(tablet, "poll-answer")


def _saturation(screens: Screens) -> None:
    server = screens.server
    tablet = _tablet(screens, "stanislaus", "doctors-modesto", "Saturation")
    fill_in(tablet, {"ED patients within 60 minutes": 12, "ED wait, hours": 6, "ED patients within 4 hours": 47})
    expect(tablet.get_by_text("These figures make level 2.")).to_be_visible()
    _save(tablet, "saturation-report")

    for hospital, wait in (("doctors-modesto", 6), ("memorial-modesto", 7), ("emanuel", 3), ("kaiser-modesto", 1)):
        server.hospital(hospital).post(
            f"/facilities/{hospital}/surge-report", {"wait_hours": wait, "patients_4h": wait * 8}
        )
    officer, now = server.api("coordinator", "stanislaus", title="duty_officer"), datetime.now(UTC)
    path = f"{STANISLAUS}/saturations/{officer.get(f'{STANISLAUS}/saturation')['saturation']['id']}"
    officer.post(f"{path}/decision", {"decision": "confirmed"})
    call = officer.post(f"{path}/calls", {"at": now.isoformat(), "number": "555-0142", "pin": "880421"})["id"]
    record = {"rotation": "start", "next_call_at": (now + timedelta(hours=2)).isoformat()}
    officer.post(f"{STANISLAUS}/saturation/calls/{call}/record", record)
    page = screens.open("coordinator", "stanislaus", title="duty_officer", screen="agency")
    open_tab(page, "Saturation")
    expect(card(page, "Re-evaluate at the next call")).to_be_visible()
    _save(page, "saturation-course")


def _surge(screens: Screens) -> None:
    server, center = screens.server, screens.server.api("coordinator", "kern")
    near = ["kern-medical", "bakersfield-memorial", "adventist-bakersfield"]
    center.post(f"{KERN}/scores", {"score": 68})
    center.post(f"{KERN}/notices", {"level": 1, "title": "Refinery explosion"})
    center.post(f"{KERN}/notices", {"level": 3, "facilities": near})
    first = list(center.get("/counties/kern/policy")["surge"]["levels"][0]["checklist"])
    for number, facility in enumerate(center.get(KERN)["facilities"][:-1]):
        own, path = server.hospital(facility["id"]), f"/facilities/{facility['id']}/surge"
        own.post(f"{path}/notices/{facility['notice']['id']}/acknowledge")
        for key in first[: number + 1]:
            own.post(f"{path}/checklist", {"item": f"1.{key}", "by": "Charge nurse"})
    for hospital, red, item in (("kern-medical", 9, "Ventilators"), ("adventist-bakersfield", 4, "Burn dressing kits")):
        own, path = server.hospital(hospital), f"/facilities/{hospital}/surge"
        figures = {"red": red, "yellow": red * 2, "green": red * 5, "beds_free": 10 - red}
        own.post(f"{path}/situation-reports", {"summary": "External triage is running.", "figures": figures})
        own.post(f"{path}/requests", {"item": item, "quantity": 12, "urgent": red > 5})
    page = screens.open("coordinator", "kern", screen="agency")
    open_tab(page, "Surge")
    expect(card(page, "Resource requests")).to_be_visible()
    page.set_viewport_size({"width": 1440, "height": 845})
    _save(page, "surge-operations")
    tablet = _tablet(screens, "kern", "kern-medical", "Surge")
    expect(tablet.get_by_role("checkbox").first).to_be_visible()
    _save(tablet, "surge-checklist")
