from datetime import datetime

import pytest
from click.testing import CliRunner
from sqlalchemy import select, update

from app.cli import main
from app.models.base import db
from app.models.facility import Facility
from app.models.geography import RoadFile
from app.models.transport import Transport
from app.services import counties, roads
from app.services.core.action import command
from geo.counties import county_at, miles_to_county_line
from tests.support.roads import at, in_node, on_the_phone, river_city
from tests.support.world import CAPITOL

HERE = "/counties/sacramento"


@pytest.fixture
def build(tmp_path, data, world_settings, monkeypatch):
    """The command, on whichever database the test runs on."""
    monkeypatch.setattr("app.cli.roads.settings_for", lambda _: world_settings)
    arguments = ["roads", "build", str(river_city(tmp_path)), "--county", "sacramento", "--data", str(data)]
    return lambda: CliRunner().invoke(main, arguments, catch_exceptions=False)


def reasons(world):
    standing = world.api("admin").get(f"{HERE}/roads")
    return standing["problem"], {h["id"]: h["estimated_because"] for h in standing["hospitals"]}


def test_a_running_server_ranks_by_road_as_soon_as_times_are_built(world, build):
    crew = world.api("crew")
    before = crew.post(f"{HERE}/pick", CAPITOL)
    assert (before["recommended"], before["by_road"], reasons(world)[0]) == ("sutter-sacramento", [], "not_built")
    build()
    after = crew.post(f"{HERE}/pick", CAPITOL)
    assert {"sutter-sacramento", "methodist"} <= set(after["by_road"])
    minutes = {option["hospital"]: option["minutes"] for option in after["options"]}
    assert minutes["methodist"] < minutes["sutter-sacramento"], "the only bridge is far to the south"
    assert crew.get(f"{HERE}/board")["roads"]["version"]
    assert sorted(crew.get(f"{HERE}/roads/table")["positions"]) == after["by_road"]
    assert len(crew.get(f"{HERE}/roads/outline")["river"]) == 1


def test_an_eta_is_by_road(world, build):
    build()
    crew = world.api("crew")
    crew.post(
        f"{HERE}/transports", {"id": "transport-1", "hospital": "methodist", "recommended": "methodist", **CAPITOL}
    )
    transport = crew.get(f"{HERE}/transports/transport-1")
    drive = datetime.fromisoformat(transport["eta_at"]) - datetime.fromisoformat(transport["left_at"])
    assert transport["by_road"]
    # 14.5 km south, 6.7 east and 1.9 north again, at 25 km/h but for the bridge.
    assert drive.total_seconds() / 60 == pytest.approx(55, abs=2)


def test_where_the_phones_table_and_the_server_differ_a_little_no_one_is_alerted(world, build):
    build()
    crew, streets = (
        world.api("crew"),
        [at(east, north) for east in range(2000, 6001, 500) for north in range(5000, 9000, 40)],
    )
    table = crew.get(f"{HERE}/roads/table")
    with world.services():
        by_server = [*map(roads.current("sacramento").table.seconds_from, streets)]
    firsts = zip(
        streets, *([min(m, key=m.get) for m in each] for each in (on_the_phone(table, streets), by_server)), strict=True
    )
    differing = [(street, phones) for street, phones, servers in firsts if phones != servers][:5]
    for number, ((lat, lon), hospital) in enumerate(differing):
        notice = {"id": f"transport-{number}", "hospital": hospital, "recommended": hospital, "lat": lat, "lon": lon}
        crew.post(f"{HERE}/transports", notice)
    with world.services():
        assert set(db.session.scalars(select(Transport.agreed))) == {True}


def test_outside_the_extract_the_estimate_is_used(world, build):
    build()
    assert world.api("crew").post(f"{HERE}/pick", {"lat": 38.25, "lon": -121.3})["by_road"] == []


def test_a_hospital_added_or_moved_since_gets_the_estimate_and_the_admin_is_told(world, build):
    @command
    def edit(act):
        db.session.get(Facility, "uc-davis").lat += 0.01
        db.session.add(Facility(id="new", county_id="sacramento", name="New", short_name="New", **CAPITOL))
        counties.refresh_board(act, "sacramento")

    build()
    with world.services():
        edit(world.system)
    assert not {"new", "uc-davis"} & set(world.api("crew").post(f"{HERE}/pick", CAPITOL)["by_road"])
    problem, why = reasons(world)
    assert problem == "hospitals_missing"
    assert [why[h] for h in ("new", "uc-davis", "mercy-folsom", "methodist")] == ["added", "moved", "no_road", None]


def test_a_damaged_table_does_not_keep_a_crew_from_an_answer(world, build):
    build()
    with world.services():
        db.session.execute(update(RoadFile).values(content=b"damaged"))
        db.session.commit()
    assert world.api("crew").post(f"{HERE}/pick", CAPITOL)["recommended"] == "sutter-sacramento"
    assert reasons(world)[0] == "unreadable"


def test_removing_road_times_goes_back_to_estimates(world, build):
    build()
    crew = world.api("crew")
    assert crew.post(f"{HERE}/pick", CAPITOL)["by_road"]
    world.api("admin").delete(f"{HERE}/roads")
    assert (crew.post(f"{HERE}/pick", CAPITOL)["by_road"], crew.get(f"{HERE}/board")["roads"]) == ([], None)
    crew.get(f"{HERE}/roads/table", expect=404)


def test_the_phone_and_the_server_agree_on_the_county_and_the_distance_to_its_line(world):
    geography = world.api("crew").get(f"{HERE}/geography")
    places = [{"lat": 37.3 + row * 0.083, "lon": -121.9 + column * 0.061} for row in range(20) for column in range(20)]
    found = in_node(
        "boundaries.js", "data.places.map((at) => geo.whereabouts(data.it, at))", it=geography, places=places
    )
    seen = set()
    for place, phone in zip(places, found, strict=True):
        county, miles = county_at(**place), miles_to_county_line("sacramento", **place)
        loaded = county if county in ("sacramento", "stanislaus", "santa-clara") else None
        assert ("sacramento" if phone["inside"] else phone["other"] and phone["other"]["id"]) == loaded
        assert phone["miles"] == pytest.approx(miles, rel=0.01, abs=0.03)
        seen.add(loaded)
    assert len(seen) == 4


def test_phones_are_told_to_fetch_boundaries_again_when_a_county_is_added(world):
    crew = world.api("crew")
    before = crew.get(f"{HERE}/board")["geography"]["version"]
    with world.services():
        counties.add_county(world.system, "yolo")
    assert crew.get(f"{HERE}/board")["geography"]["version"] != before
    assert "Yolo" in [other["name"] for other in crew.get(f"{HERE}/geography")["others"]]


def test_a_countys_tile_server_is_the_only_other_source_of_images(world):
    def images():
        policy = world.app.test_client().get("/desk").headers["Content-Security-Policy"]
        return next(part for part in policy.split("; ") if part.startswith("img-src"))

    admin, tiles = world.api("admin"), {"url": "https://{s}.tiles.example/{z}/{x}/{y}.png?k=1", "attribution": "GIS"}
    admin.put(f"{HERE}/map-tiles", tiles)
    assert admin.get(f"{HERE}/board")["geography"]["tiles"] == tiles
    assert images() == "img-src 'self' data: https://*.tiles.example"
    admin.delete(f"{HERE}/map-tiles")
    assert images() == "img-src 'self' data:"


@pytest.mark.parametrize(
    "url", ["tiles.example/{z}/{x}/{y}", "https://a.example; b/{z}/{x}/{y}", "https://a.example/{z}/{x}/{y}/{key}"]
)
def test_a_tile_url_that_could_not_work_is_refused_by_field(world, url):
    refusal = world.api("admin").put(f"{HERE}/map-tiles", {"url": url, "attribution": "GIS"}, expect=422)
    assert list(refusal["error"]["fields"]) == ["url"]
