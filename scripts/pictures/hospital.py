"""The charge nurse's tablet."""

import uuid
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from scripts.pictures import save
from tests.support.browser import Screens
from tests.support.world import CAPITOL

TRANSPORTS = "/counties/sacramento/transports"


def take(screens: Screens) -> None:
    def depart(unit: str, patient: dict[str, object], minutes_ago: int, *, arrived: bool = False) -> None:
        crew, at = (
            screens.server.api("crew", unit=unit),
            (datetime.now(UTC) - timedelta(minutes=minutes_ago)).isoformat(),
        )
        where = {**CAPITOL, "hospital": "uc-davis", "override_reason": "patient_choice"}
        transport = crew.post(TRANSPORTS, {"id": uuid.uuid4().hex, **where, "patients": [patient], "at": at})
        if arrived:
            crew.post(f"{TRANSPORTS}/{transport['id']}/steps", {"step": "arrived", "at": at})

    screens.server.clear("sacramento")
    depart("Medic 3", {"findings": {"age": 54}}, 12, arrived=True)
    depart(
        "Medic 12", {"findings": {"age": 71, "cpss": 2}, "vitals": {"pulse": 88, "systolic": 176, "diastolic": 94}}, 0
    )
    page = screens.open("facility", facility="uc-davis")
    page.get_by_role("button", name="Start shift").click()
    expect(page.get_by_text("Sound is off")).to_be_hidden()
    expect(page.get_by_text("Stroke alert")).to_be_visible()
    save(page, "hospital")

    page.get_by_role("button", name="Acknowledge").first.click()
    page.get_by_role("button", name="Request diversion").click()
    page.get_by_label("ED patients").fill("132")
    page.get_by_label("Boarders").fill("12")
    expect(page.get_by_role("dialog").get_by_text("Stroke alert")).to_be_hidden()
    save(page, "hospital-diversion")
