"""Road times: against OSRM, and what `rightdoor roads build` and a look-up cost at one and ten times Sacramento."""

import csv
import gzip
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from app.demo.seed import add_counties
from app.factory import opened
from app.models.base import db
from app.services import roads
from app.services.core.actor import Context
from app.settings import Settings
from benchmarks import Row, Scale
from benchmarks.support.extracts import Streets
from geo.roads.table import RoadTable
from tests.support.roads import share_within_a_minute, street_positions
from tests.support.server import ROOT, clean_environment

DATA, COUNTY = ROOT.parent / "shared" / "data" / "roads", "sacramento"
ROADS = [sys.executable, "-m", "app.cli", "roads"]
#: A child's peak memory starts at its parent's, so a small process of its own starts the build and reports on it.
METER = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL); "
    "used = resource.getrusage(resource.RUSAGE_CHILDREN); print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
)


@dataclass(frozen=True)
class Build:
    wall: float
    cpu: float
    megabytes: float
    table: RoadTable
    phone: bytes

    def __str__(self) -> str:
        return f"{self.cpu:.1f} s of CPU ({self.wall:.0f} s wall), {self.megabytes:.0f} MB"


def run(scale: Scale) -> Iterator[Row]:
    if not (extract := DATA / "sacramento-tiger.osm.pbf").exists():
        yield Row("Road times", "not measured: ../shared/data/roads is absent")
        return
    yield from _against_osrm()
    if not (times := scale.of(toy=0, small=2, full=10)):
        return
    streets = Streets.read(extract)
    one = _build(extract)
    yield Row(
        f"Build: Sacramento, {len(streets.lon_lat):,} nodes",
        str(one),
        "under 60 s and 1 GB",
        one.cpu < 60 and one.megabytes < 1000,
    )
    yield from _in_use("Sacramento", one, has_size_limit=True)
    with tempfile.TemporaryDirectory() as folder:
        state = _build(streets.tiled(times, joined=False).write(Path(folder, "state.osm.pbf")))
        ratio = state.megabytes / one.megabytes
        work = f"Build: Sacramento from an extract {times} times its size"
        yield Row(work, f"{state}: {ratio:.2f} × the memory", "at most 1.2 ×", ratio <= 1.2)
        for name, larger, spread in (
            (f"each segment in {times} pieces", streets.detailed(times), 1),
            (f"{times} times the area and streets", streets.tiled(times, joined=True), times),
        ):
            offsets = [streets.offset(copy).tolist() for copy in range(spread)]
            build = _build(larger.write(Path(folder, f"{spread}.osm.pbf")), offsets)
            yield Row(f"Build: {name}, {len(larger.lon_lat):,} nodes", str(build))
            yield from _in_use(name, build, has_size_limit=spread == 1)


def _against_osrm() -> Iterator[Row]:
    lists = ["--from", str(DATA / "baltimore-scenes.csv"), "--to", str(DATA / "baltimore-hospitals.csv")]
    printed = subprocess.check_output([*ROADS, "matrix", str(DATA / "baltimore.osm.pbf"), *lists], text=True, cwd=ROOT)
    ours, osrm = (
        np.array([row[1:] for row in csv.reader(text.splitlines()[1:])], int)
        for text in (printed, (DATA / "baltimore-osrm-seconds.csv").read_text())
    )
    near = float(np.mean(osrm[np.arange(len(osrm)), ours.argmin(axis=1)] - osrm.min(axis=1) <= 30))
    low, median, high = np.percentile(ours / osrm.clip(1), [5, 50, 95]).tolist()
    work = "Baltimore: our nearest hospital is within 30 s of OSRM's best"
    yield Row(work, f"{near:.1%} of {len(ours)} scenes", "at least 97%", near >= 0.97)
    ratios = f"median {median:.3f}; 5th to 95th percentile {low:.2f} to {high:.2f}"
    yield Row("Baltimore: our time over OSRM's", ratios, "median 0.9 to 1.1", 0.9 <= median <= 1.1)


def _build(extract: Path, offsets: Sequence[Sequence[float]] = ((0, 0),)) -> Build:
    """The real command. The hospitals are dealt out over the copies of the county."""
    print(f"building from {extract.name}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings.from_env(Path(folder), demo=True)
        with opened(settings):
            add_counties(Context())
            for number, hospital in enumerate(roads.hospitals_of(COUNTY)):
                east, north = offsets[number % len(offsets)]
                hospital.lon, hospital.lat = hospital.lon + east, hospital.lat + north
            db.session.commit()
        Path(folder, "DEMO").touch()
        command = [sys.executable, "-c", METER, *ROADS, "build", str(extract), "--county", COUNTY, "--data", folder]
        began = time.monotonic()
        done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, env=clean_environment(), check=False)
        wall = time.monotonic() - began
        with opened(settings):
            if done.returncode or not (loaded := roads.current(COUNTY)) or not loaded.table:
                raise RuntimeError(done.stderr)
            cpu, megabytes = map(float, done.stdout.split())
            return Build(wall, cpu, megabytes, loaded.table, roads.gzipped_file(COUNTY, "phone"))


def _in_use(name: str, build: Build, *, has_size_limit: bool) -> Iterator[Row]:
    times = []
    for position in street_positions(build.table):
        began = time.thread_time()
        build.table.seconds_from(position)
        times.append(1000 * (time.thread_time() - began))
    median, slow = np.percentile(times, [50, 99]).tolist()
    yield Row(f"Look-up: {name}", f"median {median:.2f} ms of CPU, 99th percentile {slow:.2f}", "under 1 ms", slow < 1)
    share, kilobytes = (
        share_within_a_minute(build.table, json.loads(gzip.decompress(build.phone))),
        len(build.phone) / 1000,
    )
    target = "at most 500 kB, 99%" if has_size_limit else "99%"
    holds = share >= 0.99 and (kilobytes <= 500 or not has_size_limit)
    yield Row(f"Phone's table: {name}", f"{kilobytes:,.0f} kB; within a minute at {share:.1%}", target, holds)
