"""The crew's app in Chromium at 360x640: its size, a tap, a start with no signal, and Lighthouse."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import FloatRect, Page, expect, sync_playwright

from app.demo.seed import add_counties
from app.discovery import import_all
from app.factory import opened
from app.services.core.actor import Context
from app.settings import Settings
from app.web.core import crew_release
from app.web.crew import offline_files
from benchmarks import Row, Scale
from tests.support.browser import QUIET, Screens, chromium_path, launch
from tests.support.phone import Phone
from tests.support.server import ROOT, Server, clean_environment
from tests.support.world import CAPITOL

SLOWDOWN = 4
#: How long a finger rests on the glass. The clock starts when it lifts.
PRESS_MS = 80
EXTRACTS = ROOT.parent / "shared" / "data" / "roads"
MAP_AND_ROADS = re.compile("/api/.*/(geography|roads/)")
CATEGORIES = ("performance", "accessibility", "best-practices")
#: Notes when the frame with each new answer has been drawn: since the tap, or for the first, since navigation began.
STOPWATCH = """
    window.answers = [];
    let [since, shown] = [0, null];
    addEventListener("click", ({ timeStamp }) => (since = timeStamp), true);
    new MutationObserver(() => {
        const name = document.querySelector(".answer:has(.minutes) h2")?.textContent;
        if (!name || name === shown) return;
        shown = name;
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => answers.push(performance.now() - since);
        requestAnimationFrame(() => port2.postMessage(null));
    }).observe(document, { subtree: true, childList: true, characterData: true });
"""
#: Takes each tap from the app, and only changes the hospital's name. What is then measured is the browser's own work.
BARE_TAP = """() => addEventListener("click", (event) => {
    event.stopPropagation();
    const name = document.querySelector(".answer h2").firstChild;
    name.data = name.data === "One hospital" ? "Another" : "One hospital";
}, true)"""


@dataclass(frozen=True)
class Scene:
    county: str
    name: str
    position: dict[str, float]
    #: A tile that changes the hospital from here in one tap.
    tile: str


#: The most hospitals and routes of any bundled county. The targets are for it.
LOS_ANGELES = Scene("los-angeles", "Los Angeles", {"lat": 34.0239, "lon": -118.172}, "STEMI")
#: A small county, but one for which there are road times.
SACRAMENTO = Scene("sacramento", "Sacramento", CAPITOL, "Burn")


def run(scale: Scale) -> Iterator[Row]:
    expect.set_options(timeout=60_000)
    import_all("app.web")  # declares the panels, whose modules are files of the app
    with TemporaryDirectory() as folder:
        data = Path(folder) / "data"
        data.mkdir()
        with opened(Settings.from_env(data, demo=True)):
            add_counties(Context())
        by_road = scale.name == "full" and build_roads(data)
        yield Row("Phone: Sacramento's minutes", "by road" if by_road else "straight-line estimates: no extract used")
        bundled = any(name.startswith("js/chunks/") for name in crew_release.current().files)
        yield Row("Phone: served from", "the bundle" if bundled else "its sources: run `make bundle`")
        runs, rounds = scale.of(toy=1, small=1, full=3), scale.of(toy=1, small=3, full=7)
        server = Server(data)
        try:
            server.start()
            with sync_playwright() as playwright, launch(playwright) as browser:
                screens = Screens(browser, server)
                yield from size(screens)
                yield from speed(screens, LOS_ANGELES, False, runs, rounds)
                if by_road:
                    yield from speed(screens, SACRAMENTO, True, runs, rounds)
            yield from lighthouse(server, runs)
        finally:
            server.kill()


def build_roads(data: Path) -> bool:
    extract = next(EXTRACTS.glob("sacramento*.osm*"), None)
    if extract:
        (data / "DEMO").touch()
        command = ["-m", "app.cli", "roads", "build", str(extract), "--county", "sacramento", "--data", str(data)]
        subprocess.run([sys.executable, *command], cwd=ROOT, env=clean_environment(), stdout=sys.stderr, check=True)
    return bool(extract)


def size(screens: Screens) -> Iterator[Row]:
    page, fetched = screens.blank("phone", position=LOS_ANGELES.position, service_workers="block"), []
    page.on("requestfinished", lambda request: fetched.append(request))
    page.goto(screens.server.seat_url("crew", LOS_ANGELES.county))
    Phone(page).live()
    page.wait_for_load_state("networkidle")
    sizes = [(each.url, each.sizes()["responseBodySize"] / 1000) for each in fetched]
    total = sum(kb for url, kb in sizes if not MAP_AND_ROADS.search(url))
    data = sum(kb for url, kb in sizes if "/api/" in url and not MAP_AND_ROADS.search(url))
    yield Row("Phone: first visit, gzipped", f"{total:.1f} kB, of which data {data:.1f}", "100 kB", total <= 100)
    kept = sum(len(payload.gzipped) for payload in offline_files().values()) / 1000
    yield Row("Phone: all files kept for use offline, with the map's", f"{kept:.0f} kB")
    page.context.close()


def slowed(page: Page) -> Page:
    page.add_init_script(STOPWATCH)
    devtools = page.context.new_cdp_session(page)
    devtools.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    devtools.send("ServiceWorker.enable")
    devtools.send("ServiceWorker.stopAllWorkers")
    return page


def answer_times(page: Page, count: int) -> list[float]:
    """Asks seldom, so that asking takes little from what is measured."""
    while len(times := page.evaluate("answers")) < count:
        assert page.evaluate("performance.now()") < 120_000, "the answer did not change"
        page.wait_for_timeout(250)
    return list(times)


def six_taps(page: Page, tile: FloatRect, press: int = PRESS_MS) -> list[float]:
    page.evaluate("answers.length = 0")
    for count in range(1, 7):
        page.mouse.click(tile["x"] + 30, tile["y"] + 30, delay=press)
        page.wait_for_timeout(300)
        times = answer_times(page, count)
    return times


def starts_and_taps(screens: Screens, scene: Scene, by_road: bool, rounds: int) -> tuple[float, ...]:
    """One run. Each round opens the installed app with no signal, and turns a tile on and off three times."""
    first = Phone(screens.open("crew", scene.county, position=scene.position)).installed()
    first.sees("by road" if by_road else "estimate")
    context, address = first.context, first.page.url
    first.page.wait_for_load_state("networkidle")
    first.offline().page.close()
    starts, first_taps, taps, instant, bare = [], [], [], [], []
    for _ in range(rounds):
        page = slowed(context.new_page())
        page.goto(address, wait_until="commit")
        page.wait_for_timeout(1500)
        starts.append(answer_times(page, 1)[0])
        tile = Phone(page).sees("by road" if by_road else "estimate").button(scene.tile).bounding_box()
        times = six_taps(page, tile)
        first_taps.append(times[0])
        taps += times
        instant += six_taps(page, tile, press=0)
        page.evaluate(BARE_TAP)
        bare += six_taps(page, tile)
        page.close()
    context.close()
    slow = sorted(taps)[int(len(taps) * 0.9)]
    return median(taps), slow, median(first_taps), median(instant), median(bare), median(starts), max(starts)


def speed(screens: Screens, scene: Scene, by_road: bool, runs: int, rounds: int) -> Iterator[Row]:
    each = [starts_and_taps(screens, scene, by_road, rounds) for _ in range(runs)]
    tap, slow, first, instant, bare, start, slowest = map(median, zip(*each, strict=True))
    name = f"Phone, {scene.name}"
    measured = f"median {tap:.0f} ms, 90th percentile {slow:.0f}, first after a start {first:.0f}"
    yield Row(f"{name}: tap to answer, {runs} x {rounds * 6} taps", measured, "25 and 40 ms", tap <= 25 and slow <= 40)
    yield Row(f"{name}: a tap that lifts at once, so that nothing is done during it", f"median {instant:.0f} ms")
    yield Row(f"{name}: a tap that only changes the hospital's name", f"median {bare:.0f} ms")
    measured = f"median {start:.0f} ms, slowest {slowest:.0f}"
    yield Row(f"{name}: offline start to answer, {runs} x {rounds} starts", measured, "600 ms", start <= 600)


def lighthouse(server: Server, runs: int) -> Iterator[Row]:
    """A first visit on its default slow 4G. It has no GPS, so the scene is in the address."""
    script = Path(__file__).parent / "support" / "lighthouse.js"
    address = server.seat_url("crew", LOS_ANGELES.county, unit="Medic 2")
    scene = "{lat},{lon},East Los Angeles".format(**LOS_ANGELES.position)
    options = {"address": address, "scene": scene, "flags": QUIET, "runs": runs}
    output = subprocess.check_output(
        ["node", script, json.dumps(options)], cwd=ROOT, env={**os.environ, "CHROME_PATH": chromium_path()}
    )
    reports = json.loads(output)
    for name in CATEGORIES:
        scores = [round(report["scores"][name] * 100) for report in reports]
        yield Row(f"Phone: Lighthouse {name}", f"median {median(scores)} of {scores}", "95", median(scores) >= 95)
    for name in reports[0]["times"]:
        yield Row(f"Phone: Lighthouse {name}", f"{median(report['times'][name] for report in reports):.0f} ms")
