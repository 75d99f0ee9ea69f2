import csv
import io
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from openpyxl import load_workbook

from app.factory import create_app
from app.models.base import db
from app.models.facility import Facility
from app.services.core.action import command
from app.services.core.actor import Context
from app.services.polls import answers, opening

POLLS = "/counties/stanislaus/polls"
HOSPITALS = ["doctors-modesto", "emanuel", "kaiser-modesto", "memorial-modesto", "oak-valley"]


@pytest.fixture(autouse=True)
def long_served(world):
    """The data is seeded on the real date, and no daily poll is owed from before a county was added."""
    add = command(lambda act: act.log("stanislaus", "county.added", "Stanislaus added"))
    with world.services():
        add(Context(clock=lambda: datetime(2020, 1, 1, tzinfo=UTC)))


@pytest.fixture
def mhoac(world):
    return world.api("coordinator", "stanislaus", title="mhoac")


def answer(world, hospital, poll, beds, **options):
    return world.hospital(hospital).post(f"/facilities/{hospital}/polls/{poll}/answer", {"beds": beds}, **options)


def by_hospital(found, field):
    return {hospital["id"]: hospital[field] for hospital in found["hospitals"]}


def daily_sweep(world, at):
    world.clock.now = at
    with world.services():
        opening.open_daily_polls(world.system)


def opened_at(world):
    polls = world.api("coordinator", "stanislaus").get(POLLS)["polls"]
    return sorted(datetime.fromisoformat(poll["opened_at"]) for poll in polls)


def test_zero_and_not_available_are_answers_and_a_blank_is_none(world, mhoac):
    poll = mhoac.post(POLLS, {"cause": "mci"})["id"]
    answer(world, "emanuel", poll, {"adult_icu": 0, "burn": None, "decontamination": "not_available"})
    answer(world, "oak-valley", poll, {"pediatrics": 2, "isolation": 5, "ventilators": 7, "operating_rooms": 1})
    found = mhoac.get(f"{POLLS}/{poll}")
    assert by_hospital(found, "beds")["emanuel"] == {"adult_icu": 0, "decontamination": "not_available"}
    assert list(by_hospital(found, "total").values()) == [None, 0, None, None, 2]
    assert (found["total"], found["totals"]["adult_icu"]["count"], found["totals"]["burn"]["count"]) == (2, 0, None)
    latest = world.hospital("emanuel").get("/facilities/emanuel/polls")["latest"]
    assert {name: last["value"] for name, last in latest.items()} == by_hospital(found, "beds")["emanuel"]


def test_the_window_is_30_elapsed_minutes_and_then_lists_whom_to_phone(world, any_day, down_for, due, alerts):
    with world.services():
        db.session.get_one(Facility, "oak-valley").supervisor_phone = "555-0150"
        db.session.commit()
    mhoac = world.api("coordinator", "stanislaus")
    poll = mhoac.post(POLLS, {"cause": "surge", "hospitals": ["emanuel", "kaiser-modesto", "oak-valley"]})["id"]
    down_for(minutes=30)
    assert answer(world, "emanuel", poll, {"burn": 1})["state"] == "on_time"
    assert due("poll", "stanislaus") == [(h, any_day + timedelta(minutes=30)) for h in ("kaiser-modesto", "oak-valley")]
    down_for(minutes=45)
    for _ in range(2):
        with world.services():
            answers.announce_closed_polls(world.system)
    assert alerts("poll", "stanislaus") == ["County bed poll: phone 2 that did not answer"]
    assert by_hospital(mhoac.get(f"{POLLS}/{poll}"), "supervisor_phone")["oak-valley"] == "555-0150"

    path = f"/facilities/oak-valley/polls/{poll}/answer"
    assert "spoke_with" in str(mhoac.post(path, {"beds": {"burn": 0}}, expect=422))
    assert mhoac.post(path, {"beds": {"burn": 0}, "spoke_with": "Supervisor"}) == {"state": "late", "by_phone": True}
    assert answer(world, "emanuel", poll, {"burn": 2})["state"] == "on_time"
    assert list(by_hospital(mhoac.get(f"{POLLS}/{poll}"), "state").values()) == ["on_time", "missing", "late"]
    answer(world, "kaiser-modesto", poll, {"burn": 0})
    assert due("poll", "stanislaus") == alerts("poll", "stanislaus", acknowledged_at=None) == []


@pytest.mark.parametrize(("month", "day", "utc_hours"), [(3, 13, [17, 16, 16]), (11, 6, [16, 17, 17])])
def test_the_daily_poll_opens_once_at_nine_local_through_a_clock_change(world, down_for, month, day, utc_hours):
    nines = [datetime(2027, month, day + n, hour, tzinfo=UTC) for n, hour in enumerate(utc_hours)]
    for nine in nines:
        for minutes in (-61, -1, 0, 0, 59, 61, 14 * 60):
            daily_sweep(world, nine + timedelta(minutes=minutes))
        if nine == nines[1]:
            down_for(minutes=1)
            daily_sweep(world, world.clock.now)
    assert opened_at(world) == nines


def test_a_server_that_was_down_holds_only_todays_poll_with_its_full_hour(world, due):
    back = datetime(2027, 2, 4, 21, 30, tzinfo=UTC)
    daily_sweep(world, back)
    assert opened_at(world) == [back]
    assert due("poll", "stanislaus") == [(hospital, back + timedelta(hours=1)) for hospital in HOSPITALS]


def test_two_servers_open_one_daily_poll(world, world_settings):
    apps, together = [world.app, create_app(world_settings, world.clock, async_mode="threading")], Barrier(2)

    def run(app):
        with app.app_context():
            together.wait(60)
            opening.open_daily_polls(world.system)
            db.session.remove()
            db.engine.dispose()

    nines = [datetime(2027, 2, day, 17, tzinfo=UTC) for day in (1, 2, 3)]
    for world.clock.now in nines:
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(run, apps))
    assert opened_at(world) == nines


def test_a_daily_poll_opened_by_hand_just_before_nine_is_that_days(world):
    world.clock.now = early = datetime(2027, 2, 1, 16, 45, tzinfo=UTC)
    dcf = world.api("desk", "stanislaus", title="dcf")
    dcf.post(POLLS, {"kind": "daily"})
    dcf.post(POLLS, {"kind": "daily"}, expect=409)
    for minutes in (15, 120):
        daily_sweep(world, early + timedelta(minutes=minutes))
    assert opened_at(world) == [early]


def test_a_regional_poll_adds_up_for_the_region_and_each_mhoac_follows_up_its_own(world, mhoac):
    region, body = world.api("regional", "stanislaus"), {"kind": "regional", "cause": "drill"}
    mhoac.post(POLLS, body, expect=403)
    region.post(POLLS, {"cause": "mci"}, expect=403)
    world.api("coordinator", "stanislaus", title="duty_officer").post(POLLS, {"cause": "mci"}, expect=403)
    region.post(POLLS, body | {"counties": ["stanislaus", "kern"]}, expect=422)
    poll = region.post(POLLS, body | {"counties": ["stanislaus", "sacramento"]})["id"]
    parts = by_hospital(region.get(f"{POLLS}/{poll}"), "poll")
    answer(world, "uc-davis", parts["uc-davis"], {"burn": 4})
    answer(world, "emanuel", poll, {"burn": 1})
    assert region.get(f"{POLLS}/{poll}")["total"] == 5
    assert [each.get(POLLS)["polls"][0]["answered"] for each in (region, mhoac)] == [2, 1]
    own = mhoac.get(f"{POLLS}/{poll}")
    assert (list(by_hospital(own, "poll")), own["total"]) == (HOSPITALS, 1)
    assert world.hospital("emanuel").get("/facilities/emanuel/polls")["latest"] == {}, "a drill's counts are not real"


def test_the_spreadsheets_keep_text_as_text_and_no_answer_as_an_empty_cell(world, mhoac):
    poll = mhoac.post(POLLS, {"cause": "mci", "title": "=A1/[x]"})["id"]
    given = {"beds": {"adult_icu": 0, "ed_beds": 3, "ed_status": "not_applicable"}, "spoke_with": "=1+1"}
    mhoac.post(f"/facilities/emanuel/polls/{poll}/answer", given)
    names = ("By phone from", "Adult ICU", "Burn", "ED status", "Total beds")

    head, _, row, *_ = load_workbook(io.BytesIO(mhoac.get(f"{POLLS}/{poll}/spreadsheet"))).active.rows
    cells = {label.value: cell for label, cell in zip(head, row, strict=True)}
    assert [cells[name].value for name in names] == ["=1+1", 0, None, "Not applicable", 3]
    assert cells["By phone from"].data_type == "s"
    rows = list(csv.DictReader(io.StringIO(mhoac.get(f"{POLLS}/{poll}/spreadsheet?format=csv").decode("utf-8-sig"))))
    assert [rows[1][name] for name in names] == ["'=1+1", "0", "", "Not applicable", "3"]
    assert (rows[0]["Answer"], rows[0]["Total beds"], rows[-2]["Total beds"]) == ("Waiting", "", "3")


def test_bad_input_names_its_field_and_keeps_nothing(world, mhoac):
    for body, field in [
        ({}, "cause"),
        ({"cause": "flu"}, "cause"),
        ({"cause": "mci", "hospitals": ["uc-davis"]}, "hospitals"),
    ]:
        assert field in str(mhoac.post(POLLS, body, expect=422))
    world.api("coordinator", "kern").post("/counties/kern/polls", {"cause": "mci"}, expect=422)
    poll = mhoac.post(POLLS, {"cause": "mci", "hospitals": ["emanuel"]})["id"]
    for name, value in [
        ("burn", -1),
        ("burn", 1.5),
        ("burn", True),
        ("burn", "3"),
        ("burn", 10**12),
        ("cots", 1),
        ("ed_status", 0),
    ]:
        assert name in str(answer(world, "emanuel", poll, {"adult_icu": 1, name: value}, expect=422))
    answer(world, "emanuel", poll, {"burn": None}, expect=422)
    answer(world, "oak-valley", poll, {"burn": 1}, expect=404)
    answer(world, "uc-davis", poll, {"burn": 1}, expect=404)
    assert [(each["asked"], each["answered"]) for each in mhoac.get(POLLS)["polls"]] == [(1, 0)]


def test_each_county_sees_only_the_parts_that_its_policy_uses(world):
    def tabs(caller, county, screen):
        panels = caller.get(f"/counties/{county}/panels?screen={screen}")["panels"]
        return {panel["module"].split("/")[1] for panel in panels} & {"polls", "saturation", "surge"}

    uses = {"sacramento": {"polls"}, "stanislaus": {"polls", "saturation"}, "kern": {"surge"}, "santa-clara": set()}
    for county, parts in uses.items():
        staff = world.api("coordinator", county)
        tablet = world.hospital(staff.get(f"/counties/{county}/beds")["hospitals"][0]["id"])
        assert tabs(staff, county, "agency") == tabs(staff, county, "desk") == tabs(tablet, county, "hospital") == parts
