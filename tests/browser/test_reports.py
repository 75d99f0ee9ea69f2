from datetime import UTC, datetime, timedelta

import openpyxl
from playwright.sync_api import expect

from app.factory import opened
from app.settings import Settings
from tests.support.browser import assert_accessible_day_and_night
from tests.support.history import add_history

COMMENT = "<b>Scanner</b> flooded"


def test_a_coordinator_reads_prints_and_downloads_reports_and_reviews_a_case(data, server, screens, tmp_path):
    with opened(Settings.from_env(data, demo=True)):
        add_history("sacramento", datetime.now(UTC) - timedelta(days=6), 4, transports_a_day=40)
    nurse = server.hospital("uc-davis")
    nurse.post("/facilities/uc-davis/status", {"set": ["ct_down"], "comment": COMMENT})
    page = screens.open("coordinator", screen="agency")

    def link(name):
        return page.get_by_role("link", name=name, exact=True)

    link("Reports").click()
    expect(page.get_by_role("table", name="Each spell")).to_contain_text(COMMENT)
    expect(page.locator(".timeline .fill").first).to_be_visible()
    assert_accessible_day_and_night(page)
    for title in ("Diversion requests", "Hospitals passed", "Overrides", "Bed polls", "Duties", "Offload time"):
        page.get_by_role("navigation", name="Reports").get_by_role("link", name=title).click()
        expect(page.get_by_role("heading", name=title, exact=True)).to_be_visible()
    totals = page.get_by_role("table", name="Offload time by hospital").locator("tfoot td")
    expected = server.api("viewer").get("/counties/sacramento/reports/offload")["tables"][0]["total"]
    expect(totals.nth(1)).to_have_text(f"{expected['percentile_90']:.1f}")
    assert_accessible_day_and_night(page)

    with page.expect_download() as download:
        link("Excel").click()
    assert download.value.suggested_filename.startswith("simulated-sacramento-offload")
    download.value.save_as(tmp_path / "report.xlsx")
    assert openpyxl.load_workbook(tmp_path / "report.xlsx").active["B13"].value == expected["timed"] > 100

    page.emulate_media(media="print")
    expect(page.get_by_text("Simulated data", exact=True)).to_be_visible()
    expect(page.get_by_label("Period")).to_be_hidden()
    page.emulate_media(media="screen")
    page.get_by_label("Period").select_option(label="Today")
    expect(totals.first).to_have_text("0")
    page.get_by_label("Period").select_option(label="Last 7 days")

    nurse.post("/facilities/uc-davis/status", {"clear": ["ct_down"]})
    link("Event log").click()
    page.get_by_label("Search").fill("davis ct set")
    entries = page.get_by_role("table", name="Event log").locator("tbody tr")
    expect(entries).to_have_count(1)
    entries.get_by_role("button", name="Details").click()
    page.get_by_role("button", name="Every entry about this").click()
    expect(entries).to_have_count(2)
    entries.last.get_by_role("link").click()
    then = page.get_by_role("table", name="Hospitals then").get_by_role("row", name="UC Davis")
    expect(then).to_contain_text("CT down")
    assert_accessible_day_and_night(page)
    page.get_by_role("button", name="5 min earlier").click()
    expect(then).not_to_contain_text("CT down")
    assert screens.console_errors == []
