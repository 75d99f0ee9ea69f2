import json
import re
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner
from lxml import etree
from sqlalchemy import delete

from app.cli import main
from app.exchange import nemsis
from app.models.base import db
from app.models.transport import TransportDetail
from tests.support.shared import shared
from tests.support.world import CAPITOL, CROWDED

COUNTY = "/counties/sacramento"
NS = {"h": "urn:oasis:names:tc:emergency:EDXL:HAVE:1.0", "xnl": "urn:oasis:names:tc:ciq:xnl:3"}
JANUARY = urlencode({"start": "2027-01-01T00:00:00-08:00", "end": "2027-02-01T00:00:00-08:00"})


def valid_have(xml):
    document = etree.fromstring(xml)
    etree.XMLSchema(file=str(shared("standards", "have-1.0", "have.xsd"))).assertValid(document)
    return document


def said(document, hospital, path):
    return document.xpath(f"h:Hospital[.//@xnl:OrganisationID='{hospital}']//{path}/text()", namespaces=NS)


def test_have_is_valid_and_loses_no_status_or_bed_count(world):
    davis = world.hospital("uc-davis")
    beds = {"adult_icu": 0, "psychiatric": 2, "ventilators": 7, "decontamination": "not_available", "ed_beds": 4}
    davis.post("/facilities/uc-davis/beds", {"beds": beds})
    trauma = {
        "set": ["trauma_diversion", "advisory"],
        "reason": "staffing",
        "authorized_by": "Director",
        "comment": "<a> & b",
    }
    davis.post("/facilities/uc-davis/status", trauma)
    world.hospital("methodist").post("/facilities/methodist/diversion", CROWDED)
    world.hospital("mercy-folsom").post(
        "/facilities/mercy-folsom/status", {"set": ["internal_disaster"], "comment": "Flood"}
    )

    document = valid_have(world.api("viewer").get(f"{COUNTY}/have.xml"))

    traffic = {
        h: said(document, h, "h:EMSTrafficStatus") for h in ("uc-davis", "methodist", "mercy-folsom", "mercy-general")
    }
    assert list(traffic.values()) == [["Advisory"], ["Closed"], ["Closed"], ["Normal"]]
    assert said(document, "methodist", "h:EMSTrafficReason") == ["diversion"]
    assert "<a> & b" in said(document, "uc-davis", "h:EMSTraffic/h:CommentText")[0]
    assert said(document, "uc-davis", "h:TraumaCenterServices") == ["false"]
    assert said(document, "uc-davis", "h:AvailableCount") == ["0", "4", "2"]
    others = [line.partition(",")[0] for line in said(document, "uc-davis", "h:ResourcesInformationText")]
    assert others == ["decontamination: not_available", "ventilators: 7"]
    assert said(document, "methodist", "h:AvailableCount") == []  # no answer is not zero
    assert len(document) == 9  # the two Placer hospitals are Placer's to report


def test_have_from_the_command_line(data, tmp_path):
    (data / "DEMO").touch()  # as `rightdoor demo` leaves it
    done = CliRunner().invoke(main, ["export", "have", "--county", "Santa Clara", "--data", str(data)])
    assert len(valid_have(done.stdout_bytes)) == 11
    unknown = CliRunner().invoke(main, ["export", "have", "--county", "Atlantis", "--data", str(data)])
    assert (unknown.exit_code, "no county 'Atlantis'" in unknown.stderr) == (1, True)
    empty = CliRunner().invoke(main, ["export", "have", "--county", "kern", "--data", str(tmp_path / "none")])
    assert (empty.exit_code, (tmp_path / "none").exists()) == (1, False)


def carry(world, hospital, *patients, **more):
    departure = {"id": "transport-1", "hospital": hospital, **CAPITOL, "patients": [{"findings": p} for p in patients]}
    crew = world.api("crew")
    crew.post(f"{COUNTY}/transports", departure | more)
    for step in ("arrived", "transferred"):
        world.clock.advance(minutes=10)
        crew.post(f"{COUNTY}/transports/transport-1/steps", {"step": step})


def exported(world):
    return world.api("coordinator").get(f"{COUNTY}/nemsis?{JANUARY}")["rows"]


@pytest.mark.parametrize(
    ("hospital", "patient", "more", "codes"),
    [
        ("sutter-sacramento", {}, {}, ("4220001", "9908007", "4224001")),
        ("sutter-sacramento", {"stemi": True}, {}, ("4220001", "9908031", "4224013")),
        ("sutter-sacramento", {"cpss": 1}, {}, ("4220001", None, "4224015")),
        ("uc-davis", {"trauma": "anatomic"}, {}, ("4220021", "9908021", "4224017")),
        ("uc-davis", {"trauma": "anatomic", "age": 0}, {}, ("4220021", "9908021 9908011", "4224011")),
        ("methodist", {}, {"override_reason": "patient_choice"}, ("4220015", "9908007", "4224001")),
    ],
)
def test_a_transport_gets_its_nemsis_codes(world, hospital, patient, more, codes):
    carry(world, hospital, patient, **more)
    (row,) = exported(world)
    assert (row["eDisposition.20"], row["eDisposition.23"], row["eDisposition.24"]) == codes
    assert [row[f"eTimes.{n}"][11:] for n in ("09", "11", "12")] == [
        "10:00:00-08:00",
        "10:10:00-08:00",
        "10:20:00-08:00",
    ]


def test_after_a_purge_each_patient_keeps_a_row_with_times_and_nothing_clinical(world):
    carry(world, "sutter-sacramento", {"stemi": True}, {})
    with world.services():
        db.session.execute(delete(TransportDetail))
        db.session.commit()
    assert [(row["patient"], row["eDisposition.24"], bool(row["eTimes.12"])) for row in exported(world)] == [
        (1, None, True),
        (2, None, True),
    ]


def test_every_code_and_time_is_one_that_nemsis_knows(world):
    standard = json.loads(shared("standards", "nemsis-3.5-codes.json").read_text())
    assert set(nemsis.REASONS.values()) <= set(standard["eDisposition.20"]["codes"])
    capabilities = {*nemsis.CAPABILITIES.values(), *nemsis.TRAUMA_LEVELS.values(), nemsis.GENERAL_HOSPITAL}
    assert capabilities <= set(standard["eDisposition.23"]["codes"])
    assert {*nemsis.ALERTS.values(), nemsis.NO_ALERT} <= set(standard["eDisposition.24"]["codes"])
    assert re.fullmatch(standard["eTimes.11"]["pattern"][0], nemsis.time(world.clock(), world.clock().tzinfo))


def test_a_hospitals_own_system_feeds_its_census(world):
    nurse = world.hospital("methodist")
    nurse.put("/facilities/methodist/census", {"ed_patients": 60, "boarders": 0})
    assert "boarders" in nurse.put("/facilities/methodist/census", {"boarders": -1}, expect=422)["error"]["fields"]
    assert nurse.get("/facilities/methodist/census")["figures"] == {"ed_patients": 60, "boarders": 0}
