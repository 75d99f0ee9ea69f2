import gzip

import numpy as np
import pytest

from app import jsonio
from app.policies import bundled_hospitals
from geo import counties
from geo.positions import read_positions
from geo.roads.build import area_around, build
from geo.roads.compact import compact
from geo.roads.plane import points_along
from tests.support.roads import Town, at, in_node, shared_roads


def on_the_phone(table, positions):
    places = [{"lat": lat, "lon": lon} for lat, lon in positions]
    return in_node("road-table.js", "data.places.map(geo.readRoadTable(data.table))", table=table, places=places)


def share_within_a_minute(table, phone_table):
    """Of street positions, half of them at junctions and bends, where every hospital's time agrees."""
    random, lines = np.random.default_rng(7), table.snapper.roads.lines
    points = points_along(lines[random.choice(len(lines), 4000)], random.random(4000) * (np.arange(4000) % 2))
    positions = table.plane.to_degrees(points)[:, ::-1].tolist()
    pairs = zip(map(table.seconds_from, positions), on_the_phone(phone_table, positions), strict=True)
    return np.mean([s.keys() == p.keys() and all(abs(s[h] - p[h] * 60) <= 60 for h in s) for s, p in pairs])


def test_sacramentos_table_is_small_and_within_a_minute_of_the_server():
    hospitals = {h.id: (h.lat, h.lon) for h in bundled_hospitals("sacramento")}
    area = area_around(hospitals.values(), counties.boundary("sacramento"))
    built = build(shared_roads("sacramento-tiger.osm.pbf"), area, hospitals)
    phone_table = compact(built.table)
    assert built.table.hospitals == tuple(hospitals)
    assert len(gzip.compress(jsonio.encode(phone_table))) <= 500_000
    assert share_within_a_minute(built.table, phone_table) >= 0.99
    assert built.outline["primary"], "an extract with no road classes still gives the map its busiest roads"


@pytest.mark.parametrize("city", ["baltimore", "monaco"])
def test_the_phone_also_agrees_among_one_way_streets_freeways_and_hairpins(city):
    monaco = {"a": (43.7297, 7.4105), "b": (43.7480, 7.4370), "c": (43.7440, 7.4010)}
    hospitals = monaco if city == "monaco" else read_positions(shared_roads("baltimore-hospitals.csv"))
    table = build(shared_roads(f"{city}.osm.pbf"), area_around(hospitals.values()), hospitals).table
    assert share_within_a_minute(table, compact(table)) >= 0.99


def test_outside_the_extract_the_phone_has_no_road_time_either(tmp_path):
    town = Town(tmp_path)
    town.way((0, 0), (3000, 0))
    inside, outside = on_the_phone(compact(town.built((0, 0)).table), [at(2000, 0), at(2000, 3000)])
    assert (inside, outside) == ({"ed": pytest.approx(4.8, abs=1)}, {})
