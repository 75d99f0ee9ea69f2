"""Importing a hospital list, by upload and by command."""

import io
import json
import subprocess
import sys

from app.services.facilities.records import FacilityFields
from tests.support.server import ROOT, clean_environment

YOLO = "/counties/yolo"
LIST = """Hospital,Latitude,Longitude,ED beds,Stroke center
Creekside Hospital,38.56210,-121.77120,12,Yes
Orchard Hospital,38.66480,-121.79330,16,No
Levee Hospital,38.58050,-121.53020,9,No
Vacaville General,38.35710,-121.95050,20,Yes
"""


def upload(admin, text, path="hospital-lists", county=YOLO, **options):
    return admin.call("POST", f"{county}/{path}", data={"file": (io.BytesIO(text.encode()), "list.csv")}, **options)


def listed(admin, county=YOLO):
    return {each["name"]: each for each in admin.get(f"{county}/facilities")["facilities"]}


def edit(admin, facility, **changes):
    details = {name: facility[name] for name in FacilityFields.model_fields}
    admin.put(f"{YOLO}/facilities/{facility['id']}", details | changes)


def test_a_preview_and_a_refusal_change_nothing_and_an_ed_over_the_line_is_taken_only_if_chosen(admin):
    admin.post("/counties", {"county": "Yolo"})
    version = admin.get(f"{YOLO}/board")["version"]
    preview = upload(admin, LIST, "hospital-lists/preview")
    assert [each["outcome"] for each in preview["hospitals"]] == ["add"] * 3
    assert [(each["name"], each["county"]) for each in preview["nearby"]] == [("Vacaville General", "solano")]
    refusal = upload(admin, LIST.replace("38.58050", ""), expect=422)
    assert "row 4 (Levee Hospital): its latitude is missing" in str(refusal)
    upload(admin, LIST, "hospital-lists?receiving=7", expect=422)
    assert (listed(admin), admin.get(f"{YOLO}/board")["version"]) == ({}, version)
    assert upload(admin, LIST, "hospital-lists?leave_out=1")["added"] == 2
    assert set(listed(admin)) == {"Creekside Hospital", "Orchard Hospital"}
    upload(admin, LIST, "hospital-lists?receiving=0")
    assert [each["name"] for each in admin.get(f"{YOLO}/board")["hospitals"] if each["outside"]] == [
        "Vacaville General"
    ]


def test_importing_again_updates_but_never_duplicates_or_overwrites_the_agency(admin):
    admin.post("/counties", {"county": "Yolo"})
    upload(admin, LIST)
    first = listed(admin)
    assert [upload(admin, LIST)[count] for count in ("added", "updated")] == [0, 0]
    edit(admin, first["Creekside Hospital"], confirm=True)
    edit(admin, first["Orchard Hospital"], ed_beds=18)
    admin.delete(f"{YOLO}/facilities/{first['Levee Hospital']['id']}")
    newer = LIST.replace(",12,Yes", ",30,No").replace(",16,No", ",40,Yes").upper()
    assert [each["outcome"] for each in upload(admin, newer)["hospitals"]] == ["keep", "retired", "update"]
    now = listed(admin)
    assert now.keys() == first.keys()
    assert [
        (now[name]["ed_beds"], now[name]["capabilities"]) for name in ("Creekside Hospital", "Orchard Hospital")
    ] == [
        (12, ["stroke"]),
        (18, ["stroke"]),
    ]


def test_a_list_finds_the_bundled_hospital_under_another_name(admin):
    before = listed(admin, "/counties/sacramento")
    upload(admin, "Name,Lat,Lon\nUC DAVIS MEDICAL CENTER,38.5545,-121.4555\n", county="/counties/sacramento")
    assert {each["id"] for each in listed(admin, "/counties/sacramento").values()} == {f["id"] for f in before.values()}


def test_the_command_needs_no_database_for_a_dry_run_and_stores_once(tmp_path):
    def run(*options):
        command = [sys.executable, "-m", "app.cli", "hospitals", "import", "list.csv", "--county", "Yolo", "--json"]
        env = clean_environment(PYTHONPATH=str(ROOT))
        return json.loads(subprocess.check_output([*command, *options], cwd=tmp_path, env=env))

    (tmp_path / "list.csv").write_text(LIST)
    dry = run("--dry-run")
    assert [dry["hospitals"][0][key] for key in ("name", "lat", "lon")] == ["Creekside Hospital", 38.5621, -121.7712]
    assert [each["name"] for each in dry["skipped"]] == ["Vacaville General"]
    assert [path.name for path in tmp_path.iterdir()] == ["list.csv"]
    assert [run("--receiving", "vacaville")["added"], run()["added"]] == [4, 0]
