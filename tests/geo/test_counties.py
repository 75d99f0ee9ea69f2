import subprocess
import sys

import pytest

from geo import counties, places
from geo.distance import quick_miles


@pytest.mark.parametrize(
    ("position", "county"),
    [
        ((38.5767, -121.4934), "sacramento"),
        ((38.5805, -121.5302), "yolo"),
        ((37.3382, -121.8863), "santa-clara"),
        ((35.6225, -117.6709), "kern"),
        ((39.5296, -119.8138), None),
    ],
)
def test_a_position_is_in_the_county_whose_boundary_holds_it(position, county):
    assert counties.county_at(*position) == county


@pytest.mark.parametrize("name", ["Santa Clara", "santa-clara", " SANTA  CLARA COUNTY", "County of Santa Clara"])
def test_a_county_is_found_by_its_name_as_people_type_it(name):
    assert counties.county_name(counties.find_county(name)) == "Santa Clara"


def test_every_county_has_a_valid_boundary():
    assert [counties.boundary(slug).is_valid for slug in counties.county_slugs()] == [True] * 58


@pytest.mark.parametrize("position", [(38.2546, -121.2999), (38.1302, -121.2724), (38.6, -121.3)])
def test_the_distance_to_the_county_line_is_to_its_nearest_point(position):
    line = counties.boundary("sacramento").boundary.segmentize(0.0003)
    nearest = min(quick_miles(position, (lat, lon)) for lon, lat in line.coords)
    assert counties.miles_to_county_line("sacramento", *position) == pytest.approx(nearest, abs=0.01)


def test_a_countys_towns_and_zip_codes_lie_inside_it():
    found = places.towns("kern") + places.zip_codes("kern")
    assert found[0].name == "Bakersfield"
    assert "93555" in {place.name for place in found}
    assert {counties.county_at(place.lat, place.lon) for place in found} == {"kern"}


def test_the_road_builders_libraries_are_not_loaded_for_distances_and_counties():
    code = "import sys, geo.counties, geo.places; print({'scipy', 'osmium'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
