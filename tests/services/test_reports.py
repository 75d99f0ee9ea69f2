"""Each expected figure is worked out in the test, from the story that it tells or with numpy."""

import csv
import io
import itertools
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import openpyxl
import pytest
from geopy.distance import geodesic
from sqlalchemy import select

from app.models.base import db
from app.models.transport import Transport
from app.services.reports import catalog
from tests.support.history import add_history
from tests.support.world import CAPITOL, CROWDED, START

HERE = "/counties/sacramento"
IDS = itertools.count(10_000_000)


def report(world, name, days="", county="sacramento"):
    """Figures by label, and each table's rows by id."""
    made = world.api("viewer", county).get(f"/counties/{county}/reports/{name}?{days}")
    tables = {table["id"]: table for table in made["tables"]}
    found = {id: {row.get("id", n): row for n, row in enumerate(table["rows"])} for id, table in tables.items()}
    return {figure["label"]: figure["value"] for figure in made["figures"]}, found


def flags(world, hospital, **change):
    world.hospital(hospital).post(f"/facilities/{hospital}/status", change)


def divert(world, hospital, **figures):
    return world.hospital(hospital).post(f"/facilities/{hospital}/diversion", CROWDED | figures)["outcome"]


def transport(world, hospital, *steps, **more):
    """Each step is (minutes later, name)."""
    crew, path = world.api("crew"), f"{HERE}/transports"
    id = crew.post(path, {"id": str(next(IDS)), "hospital": hospital, **CAPITOL, **more})["id"]
    for minutes, step in steps:
        world.clock.advance(minutes=minutes)
        crew.post(f"{path}/{id}/steps", {"step": step})


def test_hours_are_cut_at_the_countys_midnight_and_at_now_and_overlaps_count_once(world):
    flags(world, "uc-davis", set=["ct_down"])  # Jan 12, 10:00
    world.clock.advance(hours=12)
    flags(world, "uc-davis", set=["cath_down"])  # 22:00
    world.clock.advance(hours=1)
    assert divert(world, "methodist") == "granted"  # 23:00
    world.clock.advance(minutes=90)
    flags(world, "methodist", clear=["diversion"])  # Jan 13, 00:30
    flags(world, "uc-davis", clear=["ct_down"])
    world.clock.advance(minutes=150)  # 03:00

    for day, expected in {"12": (14, 2, 14, 1, 4.2), "13": (0.5, 3, 3, 0.5, 16.7)}.items():
        rows = report(world, "status-hours", f"first_day=2027-01-{day}&last_day=2027-01-{day}")[1]["hospitals"]
        advisories = (rows["uc-davis"][key] for key in ("ct_down", "cath_down", "any_advisory"))
        assert (*advisories, rows["methodist"]["diversion"], rows["methodist"]["diversion_percent"]) == expected
    figures, tables = report(world, "status-hours")
    assert (figures["Diversion"], figures["Advisories"]) == (1.5, 17)
    assert [span["from"][:16] for span in tables["timeline"]["methodist"]["spans"]] == ["2027-01-13T07:00"]
    assert [case["ended"] for case in tables["cases"].values()] == ["Cleared", "Still in force", "Cleared"]


@pytest.mark.parametrize(("day", "hours"), [(date(2027, 3, 14), 23), (date(2027, 11, 7), 25)])
def test_a_day_on_which_the_clocks_change_has_its_real_length(world, day, hours):
    flags(world, "sutter-roseville", set=["ct_down"])
    world.clock.now = datetime(2027, 12, 1, tzinfo=UTC)
    assert report(world, "status-hours", f"first_day={day}&last_day={day}")[0]["Advisories"] == hours


def test_hours_that_an_order_suspended_are_shown_apart(world):
    place, chief = "/counties/santa-clara", world.api("coordinator", "santa-clara", title="duty_chief")
    hospital = chief.get(f"{place}/board")["hospitals"][0]["id"]
    world.hospital(hospital).post(f"/facilities/{hospital}/diversion")
    world.clock.advance(minutes=30)
    chief.post(f"{place}/orders", {"code": "7"})
    world.clock.advance(minutes=45)
    row = report(world, "status-hours", county="santa-clara")[1]["hospitals"][hospital]
    assert (row["diversion"], row["suspended"]) == (1.25, 0.75)


def test_refused_and_escalated_requests_are_counted_by_hospital_and_by_rule(world):
    asked = ["uc-davis", "mercy-general", "mercy-folsom", "kaiser-sacramento"]
    assert [divert(world, hospital) for hospital in asked] == ["granted", "refused", "granted", "escalated"]
    assert divert(world, "methodist", nedocs=100, boarders=0) == "refused"
    world.api("coordinator").post(f"{HERE}/open-all")
    figures, tables = report(world, "diversion-requests")
    assert figures == {"Requests": 5, "Granted": 2, "Refused": 2, "Escalated": 1}
    failed = {rule: (row["refused"], row["escalated"]) for rule, row in tables["rules"].items()}
    # Methodist, too, asked while two were closed.
    assert failed == {"radius": (1, 0), "system_limit": (1, 1), "nedocs": (1, 0), "boarding": (1, 0)}
    assert [case["then"] for case in tables["cases"].values()] == [None, "All were opened", None]


def test_offload_time_runs_from_arrival_to_transfer_and_limits_include_their_edge(world):
    for minutes in (0, 5, 10, 15, 20, 21, 30, 31, 60, 181):
        transport(world, "sutter-sacramento", (7, "arrived"), (minutes, "transferred"))
    transport(world, "sutter-sacramento", (7, "arrived"), (50, "cancelled"))
    transport(world, "sutter-sacramento", (7, "arrived"))
    figures, tables = report(world, "offload")
    assert figures == {"90th percentile": 60, "Within 30 min": 70, "Transports timed": 10, "Not timed": 1}
    row = tables["hospitals"]["sutter-sacramento"]
    assert ([row[f"bin_{n}"] for n in range(5)], row["median"], row["met"]) == ([50, 40, 0, 0, 10], 20, False)
    assert (tables["hospitals"]["methodist"]["percentile_90"], tables["hospitals"]["methodist"]["met"]) == (None, None)


def test_monthly_percentiles_match_numpys_and_leave_drills_out(world):
    with world.services():
        add_history("sacramento", START - timedelta(days=50), 45, transports_a_day=40)
        timed = [t for t in db.session.scalars(select(Transport)) if t.transferred_at and not t.drill]
    rows = report(world, "offload", "first_day=2026-10-01&last_day=2026-12-31")[1]["months"]
    last = {row["id"]: row for row in rows.values()}
    assert len(last) == 11
    for hospital, row in last.items():
        ours = [t for t in timed if t.facility_id == hospital]
        december = [t for t in ours if t.arrived_at.astimezone(ZoneInfo("America/Los_Angeles")).month == 12]
        minutes = np.array([(t.transferred_at - t.arrived_at) / timedelta(minutes=1) for t in december])
        assert (row["step"], row["timed"]) == ("2026-12", len(minutes))
        assert row["percentile_90"] == pytest.approx(np.percentile(minutes, 90, method="inverted_cdf"), abs=0.051)
        assert row["within_percent"] == pytest.approx(100 * np.mean(minutes <= 30), abs=0.051)


def test_passing_a_closer_hospital_costs_the_difference_in_minutes(world):
    board = world.api("crew").get(f"{HERE}/board")
    minutes = {h["id"]: 1.5 * geodesic(CAPITOL.values(), (h["lat"], h["lon"])).miles for h in board["hospitals"]}
    transport(world, "sutter-sacramento")
    transport(world, "methodist", override_reason="patient_choice")
    transport(world, "methodist", (1, "cancelled"), override_reason="patient_choice")
    divert(world, "sutter-sacramento")
    transport(world, "mercy-general")
    transport(world, "sutter-sacramento", override_reason="clinical_judgment")

    figures, tables = report(world, "passed-hospitals")
    extra = {hospital: minutes[hospital] - minutes["sutter-sacramento"] for hospital in ("methodist", "mercy-general")}
    assert (figures["Passed a closer hospital"], figures["Share of all transports"]) == (2, 50)
    assert tables["causes"]["override"]["minutes"] == round(extra["methodist"], 1)
    assert tables["causes"]["diversion"]["minutes"] == round(extra["mercy-general"], 1)
    assert tables["hospitals"]["sutter-sacramento"]["minutes"] == round(sum(extra.values()), 1)

    figures, tables = report(world, "overrides")
    assert list(figures.values()) == [2, 50, 1]
    assert [row["transports"] for row in tables["reasons"].values()] == [1, 0, 1]


def test_duties_are_on_time_late_or_not_done(world):
    writing = {"mitigation": "Opened the surge unit", "problems": "None", "written_by": "Charge nurse", "submit": True}
    hospitals = ("methodist", "mercy-folsom", "va-sacramento")
    for hospital in hospitals:
        divert(world, hospital, ed_beds=20)
        world.clock.advance(minutes=10)
        flags(world, hospital, clear=["diversion"])
    critiques = {c["hospital"]: c for c in world.api("coordinator").get(f"{HERE}/critiques")["critiques"]}
    for hospital, hours in zip(hospitals[:2], (1, 80), strict=True):
        world.sweep(hours=hours)
        given = {"reason": "Crowding", "authorized_by": "Administrator on call", **writing}
        world.hospital(hospital).put(f"/facilities/{hospital}/critiques/{critiques[hospital]['id']}", given)
    figures, tables = report(world, "duties")
    assert figures == {"Share on time": 33.3, "On time": 1, "Late": 1, "Not done": 1}
    assert [row["owner"] for row in tables["owners"].values() if row["late"]] == ["Mercy Folsom"]


def test_a_download_has_every_case_and_keeps_a_typed_formula_as_text(world, monkeypatch):
    for comment in ("=HYPERLINK(1)", "Second"):
        flags(world, "uc-davis", set=["advisory"], comment=comment)
        world.clock.advance(hours=1)
        flags(world, "uc-davis", clear=["advisory"])
    viewer, path = world.api("viewer"), f"{HERE}/reports/status-hours/download"
    book = openpyxl.load_workbook(io.BytesIO(viewer.get(path)))
    assert book.sheetnames == ["Hours by hospital", "Each spell", "About"]
    assert (book["Each spell"]["G3"].value, book["Each spell"]["G3"].data_type) == ("=HYPERLINK(1)", "s")
    rows = list(csv.reader(io.StringIO(viewer.get(f"{path}?format=csv&table=cases").decode("utf-8-sig"))))
    assert (rows[2][0], rows[2][-1]) == ("2027-01-12 10:00:00-08:00", "'=HYPERLINK(1)")
    monkeypatch.setattr(catalog, "CASES_IN_A_FILE", 1)
    assert rows[-1][0] == book["Hours by hospital"]["A14"].value == catalog.SIMULATED
    assert b"1 earlier rows are left out" in viewer.get(f"{path}?format=csv&table=cases")


def test_polls_count_once_closed_by_the_first_answer_and_drills_stay_out(world):
    chief, asked = world.api("coordinator"), ["methodist", "uc-davis", "va-sacramento"]
    chief.post(f"{HERE}/polls", {"cause": "drill"})
    poll = chief.post(f"{HERE}/polls", {"cause": "surge", "hospitals": asked})["id"]
    assert report(world, "polls")[0]["Share on time"] is None
    for hospital, minutes in (("methodist", 30), ("uc-davis", 12), ("methodist", 1)):
        world.sweep(minutes=minutes)
        world.hospital(hospital).post(f"/facilities/{hospital}/polls/{poll}/answer", {"beds": {"burn": minutes}})
    figures, tables = report(world, "polls")
    assert figures == {"Share on time": 33.3, "On time": 1, "Late": 1, "No answer": 1}
    assert [tables["hospitals"][hospital]["on_time_percent"] for hospital in asked] == [100, 0, 0]
    late = {case["hospital"]: case["late"] for case in tables["cases"].values()}
    assert late == {"UC Davis": 12, "VA Sacramento": None}
    assert report(world, "duties")[0]["Share on time"] is None


@pytest.mark.parametrize(
    ("days", "field"),
    [
        ("first_day=2027-01-05&last_day=2027-01-04", "first_day"),
        ("first_day=2028-01-01", "first_day"),
        ("last_day=2027-02-30", "last_day"),
    ],
)
def test_a_period_that_cannot_be_is_refused_by_field(world, days, field):
    assert list(world.api("viewer").get(f"{HERE}/reports/offload?{days}", expect=422)["error"]["fields"]) == [field]


def test_the_log_is_searched_by_words_kind_hospital_and_subject(world):
    flags(world, "uc-davis", set=["ct_down"])
    flags(world, "methodist", set=["ct_down"])
    flags(world, "uc-davis", clear=["ct_down"])

    def found(query):
        return [event["summary"] for event in world.api("desk").get(f"{HERE}/events?{query}")["events"]]

    story = ["UC Davis: CT down ended (cleared)", "UC Davis: CT down set"]
    assert found("words=ct+DAVIS&kind=status") == found("kind=status&hospital=uc-davis") == story
    assert found("subject=status:1") == story
    assert found("kind=status.ended") == story[:1]
    assert found("words=%25") == found("words=_+Methodist") == found("kind=stat") == []
    assert b"Methodist: CT down set" in world.api("desk").get(f"{HERE}/events/download?format=csv&words=methodist")
    world.api("viewer").get(f"{HERE}/events", expect=403)
    world.api("coordinator").get(f"{HERE}/events?installation=true", expect=422)


def test_paging_the_log_gives_every_entry_once_newest_first(world):
    with world.services():
        add_history("sacramento", START - timedelta(days=25), 20, transports_a_day=10)
        real = sum(not transport.drill for transport in db.session.scalars(select(Transport)))
    desk = world.api("desk")
    for query, count in (("drills=true", 200), ("", real)):
        seen, before = [], ""
        while before is not None:
            page = desk.get(f"{HERE}/events?kind=transport&limit=37&{query}{before}")
            seen, before = seen + page["events"], page["next"] and f"&before={page['next']}"
        assert len({event["id"] for event in seen}) == len(seen) == count
        assert [event["at"] for event in seen] == sorted((event["at"] for event in seen), reverse=True)
    assert real < 200


def test_the_board_as_it_was_has_the_statuses_and_ambulances_of_that_moment(world):
    flags(world, "uc-davis", set=["ct_down"])
    transport(world, "sutter-sacramento", (10, "arrived"), (20, "transferred"))
    flags(world, "uc-davis", clear=["ct_down"])

    def then(minutes, **options):
        at = (START + timedelta(minutes=minutes)).strftime("%Y-%m-%dT%H:%M:%SZ")
        return world.api("viewer").get(f"{HERE}/past-board?at={at}", **options)

    def seen(board):
        return [s["flag"] for s in board["statuses"]], [bool(t["arrived_at"]) for t in board["transports"]]

    moments = [seen(then(minutes)) for minutes in (-1, 0, 15, 30)]
    assert moments == [([], []), (["ct_down"], [False]), (["ct_down"], [True]), ([], [])]
    assert list(then(31, expect=422)["error"]["fields"]) == ["at"]
