"""The lists as HCAI, HIFLD and CMS publish them."""

import os
from functools import cache
from pathlib import Path

import pytest

from app.exchange.hospital_lists import ListRefused, find_area, read_hospital_list
from app.policies import bundled_hospitals
from geo.distance import quick_miles

FOLDER = Path(__file__).parents[3] / ".." / "shared" / "data" / "hospital-lists"
HCAI, HIFLD = "hcai_facility_listing_2026.csv", "hifld_2019_us.csv"

pytestmark = pytest.mark.skipif(
    not FOLDER.is_dir() and not os.environ.get("CI"), reason="the published lists are not in ../shared"
)


@cache
def read(name, county, state=None):
    return read_hospital_list((FOLDER / name).read_bytes(), find_area(county, state))


def reasons(found):
    return {note.name: note.reason for note in found.skipped}


@pytest.mark.parametrize(("county", "count"), [("sacramento", 8), ("stanislaus", 5), ("santa-clara", 11), ("kern", 10)])
def test_hcai_gives_the_countys_hospitals_with_an_ed_where_they_are(county, count):
    found = {hospital.hcai_id: hospital for hospital in read(HCAI, county).hospitals}
    assert len(found) == count
    for known in (each for each in bundled_hospitals() if each.county == county and each.hcai_id):
        hospital = found[known.hcai_id]
        assert quick_miles((hospital.lat, hospital.lon), (known.lat, known.lon)) < 0.01


def test_hcai_says_why_each_other_facility_of_the_county_was_skipped():
    found = read(HCAI, "sacramento")
    assert reasons(found)["UC DAVIS REHABILITATION HOSPITAL"] == "no emergency department"
    assert len(found.hospitals) + len(found.skipped) + found.rows_elsewhere == 10_921


def test_lodis_ed_is_offered_to_sacramento_but_not_taken():
    found = read(HCAI, "sacramento")
    (lodi,) = [hospital for hospital in found.nearby if "LODI" in hospital.name]
    assert lodi.county == "san-joaquin"
    assert 0 < lodi.miles_outside < 10
    assert not any("LODI" in hospital.name for hospital in found.hospitals)


def test_hifld_leaves_out_closed_psychiatric_and_rehabilitation_hospitals():
    skipped = reasons(read(HIFLD, "sacramento"))
    assert "CLOSED" in skipped["SUTTER MEMORIAL HOSPITAL"]
    assert "PSYCHIATRIC" in skipped["SIERRA VISTA HOSPITAL"]
    assert "REHABILITATION" in skipped["MIDTOWN OAKS POST-ACUTE"]
    assert "name" in reasons(read(HIFLD, "kern"))["HEALTHSOUTH BAKERSFIELD REHABILITATION HOSPITAL"]


def test_hifld_keeps_every_bundled_hospital_and_reads_its_unknowns_as_unknown():
    found = {hospital.hifld_id: hospital for hospital in read(HIFLD, "sacramento").hospitals}
    assert {h.hifld_id for h in bundled_hospitals() if h.county == "sacramento"} <= found.keys()
    veterans, davis = found["0002795655"], found["0051195817"]
    assert (veterans.licensed_beds, veterans.trauma_level, veterans.has_ed) == (None, None, None)
    assert (davis.trauma_level, davis.capabilities) == ("I", ["trauma", "pediatric_trauma"])


def test_a_county_name_that_several_states_share_means_the_one_asked_for():
    assert all(33 < hospital.lat < 34 for hospital in read(HIFLD, "Orange County").hospitals)
    florida = read(HIFLD, "Orange", "FL").hospitals
    assert florida
    assert all(28 < hospital.lat < 29 for hospital in florida)


def test_the_ed_workbook_gives_each_hospital_once_and_names_those_it_cannot_place():
    found = read("hcai_ed_volume_capacity_2021_2023.xlsx", "kern")
    assert len({hospital.hcai_id for hospital in found.hospitals}) == len(found.hospitals) == 8
    (kern_medical,) = [hospital for hospital in found.hospitals if hospital.hcai_id == "106150736"]
    assert kern_medical.trauma_level == "II"
    assert kern_medical.ed_beds > 0
    assert reasons(found) == {"BAKERSFIELD HEART HOSPITAL": "it is only on a sheet that has no coordinates"}


def test_the_cms_list_is_refused_for_having_no_positions():
    with pytest.raises(ListRefused, match="no column gives the latitude and longitude"):
        read("cms_hospital_general_information_ca.csv", "sacramento")
