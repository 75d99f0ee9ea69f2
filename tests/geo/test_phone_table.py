import gzip

import pytest

from app import jsonio
from app.exchange.positions import read_positions
from app.policies import bundled_hospitals
from geo import counties
from geo.roads.build import area_around, build
from geo.roads.compact import compact
from tests.support.roads import Town, at, on_the_phone, share_within_a_minute
from tests.support.shared import shared


def test_sacramentos_table_is_small_and_within_a_minute_of_the_server():
    hospitals = {h.id: (h.lat, h.lon) for h in bundled_hospitals("sacramento")}
    area = area_around(hospitals.values(), counties.boundary("sacramento"))
    built = build(shared("data/roads/sacramento-tiger.osm.pbf"), area, hospitals)
    phone_table = compact(built.table)
    assert built.table.hospitals == tuple(hospitals)
    assert len(gzip.compress(jsonio.encode(phone_table))) <= 500_000
    assert share_within_a_minute(built.table, phone_table) >= 0.99
    assert built.outline["primary"], "an extract with no road classes still gives the map its busiest roads"


@pytest.mark.parametrize("city", ["baltimore", "monaco"])
def test_the_phone_also_agrees_among_one_way_streets_freeways_and_hairpins(city):
    monaco = {"a": (43.7297, 7.4105), "b": (43.7480, 7.4370), "c": (43.7440, 7.4010)}
    hospitals = monaco if city == "monaco" else read_positions(shared("data/roads/baltimore-hospitals.csv"))
    table = build(shared(f"data/roads/{city}.osm.pbf"), area_around(hospitals.values()), hospitals).table
    assert share_within_a_minute(table, compact(table)) >= 0.99


def test_outside_the_extract_the_phone_has_no_road_time_either(tmp_path):
    town = Town(tmp_path)
    town.way((0, 0), (3000, 0))
    inside, outside = on_the_phone(compact(town.built((0, 0)).table), [at(2000, 0), at(2000, 3000)])
    assert (inside, outside) == ({"ed": pytest.approx(4.8, abs=1)}, {})
