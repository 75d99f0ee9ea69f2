"""Crews and hospitals that keep writing through a fault, and the promises that must hold after it."""

import random
import threading
import time
import uuid
from collections import Counter
from contextlib import contextmanager
from datetime import timedelta
from itertools import combinations

import requests

from geo.distance import miles
from tests.support.crowd import Crowd, Screen
from tests.support.server import wait_for
from tests.support.world import CAPITOL, CROWDED

BOARD = "/counties/sacramento/board"
HOSPITALS = ("uc-davis", "sutter-sacramento", "mercy-general", "mercy-san-juan", "kaiser-south-sacramento", "methodist")


def assert_no_diversion_limit_broken(rows):
    """SCEMSA 5060.16, stated apart from the code that enforces it. Returns the number of diversions."""
    places = {row["id"]: (row["lat"], row["lon"]) for row in rows["facility"]}
    spells = [row for row in rows["status"] if row["flag"] == "diversion" and row["county_id"] == "sacramento"]
    for spell in spells:
        assert spell["ends_at"] - spell["starts_at"] <= timedelta(hours=2)
        closed = [s["facility_id"] for s in spells if s["starts_at"] <= spell["starts_at"] < s["ends_at"]]
        assert len(closed) <= 2
        assert all(miles(places[a], places[b]) > 2 for a, b in combinations(closed, 2))
    for first, second in combinations(spells, 2):
        if first["facility_id"] == second["facility_id"]:
            assert second["starts_at"] - first["ends_at"] >= timedelta(hours=2)
    return len(spells)


class Traffic:
    """Like a device, each writer sends a write again, under the same key, until a server answers it."""

    def __init__(self, installation, servers, pause):
        self.installation, self.servers, self.pause = installation, servers, pause
        self.acknowledged, self.refusals, self.unexpected, self.cut_short = [], [], [], 0
        self.hospitals = {id: installation.token("facility", facility=id) for id in HOSPITALS}
        self.crew = installation.token("crew")
        self._over = threading.Event()
        kinds = (self._depart, self._advise, self._divert)
        self._threads = [threading.Thread(target=self._repeat, args=[kind], daemon=True) for kind in kinds]

    def start(self):
        for thread in self._threads:
            thread.start()

    def finish(self):
        self._over.set()
        wait_for(lambda: not any(thread.is_alive() for thread in self._threads), "the last writes")

    def progress(self, writes=5):
        goal = len(self.acknowledged) + writes
        wait_for(lambda: len(self.acknowledged) >= goal, "more writes to be acknowledged")

    def _repeat(self, kind):
        while not self._over.wait(self.pause):
            mark = str(uuid.uuid4())
            if kind(mark, random.choice(HOSPITALS)):
                self.acknowledged.append(mark)

    def _depart(self, mark, hospital):
        body = {"id": mark, **CAPITOL, "hospital": hospital, "override_reason": "patient_choice"}
        return self._post(self.crew, "/counties/sacramento/transports", body)

    def _advise(self, mark, hospital):
        body = {"set": ["advisory"], "comment": mark}
        return self._post(self.hospitals[hospital], f"/facilities/{hospital}/status", body)

    def _divert(self, mark, hospital):
        if random.random() < 0.05:
            self._post(self.hospitals[hospital], f"/facilities/{hospital}/status", {"clear": ["diversion"]})
        return self._post(self.hospitals[hospital], f"/facilities/{hospital}/diversion", CROWDED | {"comment": mark})

    def _post(self, token, path, body):
        headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": str(uuid.uuid4())}
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline:
            try:
                url = f"{random.choice(self.servers).url}/api/v1{path}"
                response = requests.post(url, json=body, headers=headers, timeout=60)
                if response.status_code != 503:
                    if not response.ok:
                        self.unexpected.append(response.text)
                    return response.ok
                self.refusals.append(response.json()["error"])
            except requests.RequestException as error:
                self.cut_short += "refused" not in str(error)
            time.sleep(0.1)
        self.unexpected.append(f"no answer to {path}")
        return False

    def assert_each_write_is_there_once(self):
        rows = self.installation.rows("event", "diversion_request", "status", "facility", "transport")
        events = rows["event"]
        found = Counter(row["figures"]["comment"] for row in rows["diversion_request"])
        found.update(e["subject"].removeprefix("transport:") for e in events if e["kind"] == "transport.notified")
        advisories = [e for e in events if e["kind"].startswith("status.") and e["data"].get("flag") == "advisory"]
        found.update(e["data"]["comment"] for e in advisories)
        assert self.unexpected == []
        assert found == Counter(self.acknowledged)
        assert len(rows["transport"]) == sum(e["kind"] == "transport.notified" for e in events)
        diversions = assert_no_diversion_limit_broken(rows)
        assert diversions > 0
        print(f"\n{len(found)} writes, {self.cut_short} tries cut short, {diversions} diversions")


def _wrong_on_screens(crowd, callers):
    boards = [caller.get(BOARD) for caller in callers]
    wrong = {part for board in boards for s in crowd.screens for part in board if s.board.get(part) != board[part]}
    return wrong if crowd.all_live() else {"not live", *wrong}


@contextmanager
def busy(installation, servers, screens=6, pause=0.1):
    """Writers and screens for the block. After it, every promise is checked."""
    urls = [server.url for server in servers]
    tokens = installation.crews(screens)
    crowd = Crowd(Screen(urls[n % len(urls) :] + urls[: n % len(urls)], token) for n, token in enumerate(tokens))
    traffic = Traffic(installation, servers, pause)
    with crowd:
        wait_for(crowd.all_live, "every screen to connect")
        traffic.start()
        try:
            traffic.progress()
            yield traffic, crowd
            traffic.progress()
        finally:
            traffic.finish()
        callers = [server.api_with(traffic.crew) for server in servers]
        try:
            wait_for(lambda: not _wrong_on_screens(crowd, callers), "every screen to be right")
        except AssertionError as error:
            error.add_note(f"Wrong: {_wrong_on_screens(crowd, callers)}")
            raise
    traffic.assert_each_write_is_there_once()
    stored = {row["id"] for row in installation.rows("status")["status"] if row["phase"] != "ended"}
    assert {status["id"] for status in crowd.screens[0].board["statuses"]} == stored
