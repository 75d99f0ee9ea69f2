import csv
import re
from datetime import UTC, datetime

from playwright.sync_api import expect

from app.factory import opened
from app.models.base import db
from app.models.poll import Poll
from app.settings import Settings
from tests.support.clicks import card, fill_in, open_tab, press, send_dialog


def close_the_window(data, poll_id):
    """The server runs on the real clock, so the window is cut short. Its own sweep announces the close."""
    with opened(Settings.from_env(data, demo=True)):
        db.session.get_one(Poll, poll_id).closes_at = datetime.now(UTC)
        db.session.commit()


def test_a_county_poll_with_a_late_hospital_and_then_a_regional_poll(server, screens, data, look):
    server.hospital("emanuel").post("/facilities/emanuel/beds", {"beds": {"adult_icu": 2, "medical_surgical": 14}})
    tablet = screens.open("facility", "stanislaus", facility="emanuel")
    agency = screens.open("coordinator", "stanislaus", title="mhoac", screen="agency")
    open_tab(agency, "Bed polls")
    press(agency, "Open county poll")
    send_dialog(agency, "Open the poll", {"MCI": True, "Title (optional)": "Bus crash"})
    expect(card(agency, "Bus crash")).to_contain_text("0 of 5")
    poll = int(agency.url.rpartition("/")[2])

    tablet.get_by_role("status").filter(has_text="Bus crash").get_by_role("link", name="Answer").click()
    expect(tablet.get_by_label("Medical/surgical", exact=True)).to_have_accessible_description(
        re.compile("Last: 14, .*(now|ago)")
    )
    press(tablet, "Fill blanks with last answers")
    press(tablet, "More: Adult ICU")
    press(tablet, "Fewer: Burn")
    fill_in(tablet, {"Ventilators": 6, "Not available": True})
    look(tablet)
    press(tablet, "Send answer")
    expect(card(tablet, "Bus crash")).to_contain_text("On time")
    answers = card(agency, "Answers")
    cells = answers.get_by_role("row").filter(has_text="Emanuel").get_by_role("cell")
    expect(cells).to_contain_text(["On time", "3", "14", "0", "–", "6", "Not available", "17"])

    for hospital in ("doctors-modesto", "kaiser-modesto"):
        server.hospital(hospital).post(f"/facilities/{hospital}/polls/{poll}/answer", {"beds": {"adult_icu": 5}})
    expect(card(agency, "Bus crash")).to_contain_text("3 of 5")
    close_the_window(data, poll)
    to_phone = card(agency, "Phone these hospitals")
    expect(to_phone.get_by_role("rowheader")).to_have_text(["Memorial Modesto", "Oak Valley"])
    look(agency)
    press(to_phone, "Enter answer by phone: Oak Valley")
    send_dialog(agency, "Send answer", {"Who gave the answer": "=House supervisor", "Adult ICU": 0})
    server.hospital("memorial-modesto").post(f"/facilities/memorial-modesto/polls/{poll}/answer", {"beds": {"burn": 1}})
    expect(to_phone).to_have_count(0)
    expect(answers.get_by_role("row").filter(has_text="Oak Valley")).to_contain_text("Late, by phone")

    with agency.expect_download() as download:
        agency.get_by_role("link", name="CSV").click()
    rows = {row["Hospital"]: row for row in csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())}
    assert (rows["Total"]["Total beds"], rows["Memorial Modesto"]["Answer"]) == ("28", "Late")
    assert [rows["Oak Valley"][name] for name in ("By phone from", "Adult ICU", "Burn")] == [
        "'=House supervisor",
        "0",
        "",
    ]
    press(agency, "Record a recipient")
    press(agency.get_by_role("dialog"), "RDMHC/S")
    send_dialog(agency, "Record")
    expect(card(agency, "Pass the results on").get_by_role("listitem")).to_contain_text("RDMHC/S")

    region = screens.open("regional", "kern")
    open_tab(region, "Bed polls")
    card(region, "This county holds no bed polls").get_by_role("link", name="Sacramento").click()
    press(region, "Open regional poll")
    send_dialog(region, "Open the poll", {"Drill": True})
    tablet.get_by_role("status").filter(has_text="DRILL: Regional").get_by_role("link", name="Answer").click()
    expect(tablet.get_by_text("This is a drill.")).to_be_visible()
    fill_in(tablet, {"Pediatrics": 41})
    press(tablet, "Send answer")
    expect(card(region, "Answers").get_by_role("row").filter(has_text="Emanuel")).to_contain_text("41")
    assert screens.console_errors == []
