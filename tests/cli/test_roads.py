import functools
import http.server
import io
import threading

import numpy as np
import osmium
import pytest
from click.testing import CliRunner

from app.cli import main
from tests.support.roads import Town, at, river_city
from tests.support.shared import shared


def roads(*arguments):
    return CliRunner().invoke(main, ["roads", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def data(data):
    (data / "DEMO").touch()
    return data


@pytest.fixture
def street(tmp_path):
    """`street(scenes)` runs the matrix on one kilometer of road, with a hospital at its west end."""
    town = Town(tmp_path)
    town.way((0, 0), (1000, 0))
    (tmp_path / "to.csv").write_text("id,lat,lon\ned,{},{}\n".format(*at(0, 0)))

    def run(scenes="id,lat,lon\ns,{},{}\n".format(*at(1000, 0)), extract=None, encoding="utf-8"):  # noqa: B008
        (tmp_path / "from.csv").write_text(scenes, encoding)
        return roads("matrix", extract or town.path, "--from", tmp_path / "from.csv", "--to", tmp_path / "to.csv")

    town.save()
    return run


@pytest.fixture
def web(tmp_path):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_on_baltimore_the_nearest_hospital_and_the_times_match_osrms():
    scenes, hospitals = shared("data/roads/baltimore-scenes.csv"), shared("data/roads/baltimore-hospitals.csv")
    printed = roads("matrix", shared("data/roads/baltimore.osm.pbf"), "--from", scenes, "--to", hospitals).stdout
    ours, osrm = (
        np.loadtxt(io.StringIO(text), str, delimiter=",")
        for text in (printed, shared("data/roads/baltimore-osrm-seconds.csv").read_text())
    )
    assert (list(ours[0]), list(ours[:, 0])) == (list(osrm[0]), list(osrm[:, 0]))
    ours, osrm = ours[1:, 1:].astype(int), osrm[1:, 1:].astype(int)
    assert np.mean(osrm[np.arange(len(osrm)), ours.argmin(axis=1)] - osrm.min(axis=1) <= 30) >= 0.97
    assert 0.9 <= np.median(ours / osrm.clip(1)) <= 1.1


def test_a_scene_outside_the_extract_gets_the_pickers_estimate_and_a_warning(street):
    result = street("id,lat,lon\nnear,{},{}\nfar,{},{}\n".format(*at(500, 0), *at(0, 16_121)))
    assert result.stdout == "id,ed\nnear,72\nfar,900\n"
    assert "far to ed" in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_list_as_a_spreadsheet_saves_it_is_read_like_a_clean_one(street, encoding):
    lat, lon = (str(degrees).replace(".", ",") for degrees in at(1000, 0))
    assert (
        street(f"Scenes, 2027\nLongitude;ID;Latitude\n\n{lon};Café;{lat}\n;;\n", encoding=encoding).stdout
        == "id,ed\nCafé,144\n"
    )


@pytest.mark.parametrize(
    ("scenes", "cause"),
    [
        ("id,lat\ns,1\n", "no row of headings has both lat and lon"),
        ("id,lat,lon\ns,north,1\n", "row 2: lat must be a number"),
        ("id,lat,lon\ns,-121.5,38.5\n", "row 2: latitude must be between"),
        ("id,lat,lon\ns,38,5,-121,5\n", "row 2: there are more values"),
        ("id,lat,lon\ns,1,1\ns,2,2\n", "row 3: id 's' is used twice"),
        ("id,lat,lon\n", "no rows under the headings"),
        ("id,lat,lon\ns,38.5,121.5\n", "is a minus sign missing?"),
    ],
)
def test_a_bad_list_is_refused_with_its_row_and_cause(street, scenes, cause):
    result = street(scenes)
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr


@pytest.mark.parametrize("content", [b"", b"<html>Not found</html>", b"\0\0\0\x0d\x0a\x09OSMHeader\x18\xff"])
def test_a_file_that_is_no_extract_is_refused_by_name(street, tmp_path, content):
    (tmp_path / "broken.osm.pbf").write_bytes(content)
    result = street(extract=tmp_path / "broken.osm.pbf")
    assert result.exit_code == 1
    assert "broken.osm.pbf cannot be read" in result.stderr


def test_an_extract_is_downloaded_from_a_url_whatever_its_name(street, web, tmp_path):
    (tmp_path / "town.osm").rename(tmp_path / "latest")
    assert street(extract=f"{web}/latest?key=1").stdout == "id,ed\ns,144\n"
    assert "could not be downloaded: 404" in street(extract=f"{web}/missing.pbf").stderr


@pytest.mark.parametrize("ending", ["osm.gz", "osm.bz2", "osm.pbf"])
def test_an_extract_gives_the_same_times_however_it_is_packed(street, tmp_path, ending):
    with osmium.SimpleWriter(packed := tmp_path / f"town.{ending}") as writer:
        for item in osmium.FileProcessor(tmp_path / "town.osm"):
            writer.add(item)
    assert street(extract=packed.rename(tmp_path / "download (1)")).stdout == "id,ed\ns,144\n"


def test_a_build_shows_progress_and_says_what_stays_an_estimate(tmp_path, data):
    result = roads("build", river_city(tmp_path), "--county", "Sacramento County", "--data", data)
    assert "Built road times to 6 hospitals" in result.stdout
    assert all(words in result.stderr for words in ("Routing: 100%", "mercy-folsom", "covers only"))


@pytest.mark.parametrize(("county", "cause"), [("kern", "somewhere else"), ("Atlantis", "no hospitals for 'Atlantis'")])
def test_a_build_for_the_wrong_county_is_refused_and_stores_nothing(tmp_path, data, world, county, cause):
    result = roads("build", river_city(tmp_path), "--county", county, "--data", data)
    assert result.exit_code == 1
    assert cause in result.stderr
    assert world.api("admin", "kern").get("/counties/kern/board")["roads"] is None
