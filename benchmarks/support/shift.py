"""A state's crews and hospitals at work. Writes go out on a timetable, whether or not earlier ones were answered."""

import asyncio
import heapq
import random
import time
import uuid
from collections import Counter
from dataclasses import dataclass

import aiohttp
import psycopg

from app.jsonio import Json
from app.policies.hospitals import BundledHospital
from benchmarks.support.state import Device, by_place
from tests.support.crowd import FAILURES
from tests.support.world import CROWDED

#: The rest are the steps of transports.
STATUS_SHARE, DIVERSION_SHARE = 0.09, 0.01
STEPS = ("notified", "shown", "acknowledged", "arrived", "transferred", "closed")
HOSPITAL_STEPS = ("shown", "acknowledged")


@dataclass(frozen=True)
class Write:
    county: str
    due_at: float
    #: The county's version just after the answer. It can be later than the write's own, never earlier.
    version: int


@dataclass
class _Trip:
    id: str
    crew: Device
    hospital: BundledHospital
    step: int = 0
    next_at: float = 0

    def __lt__(self, other: "_Trip") -> bool:
        return self.next_at < other.next_at


class Shift:
    def __init__(self, hospitals: list[BundledHospital], devices: list[Device], step_seconds: float) -> None:
        self.hospitals, self.step_seconds, self.dice = hospitals, step_seconds, random.Random(1)
        self.tablets, self.free_crews = (
            by_place(devices, "facility", "facility_id"),
            by_place(devices, "crew", "county_id"),
        )
        self.writes: list[Write] = []
        self.failures: list[str] = []
        #: The events that must now be in the log, as `logged` counts them.
        self.expected: Counter[tuple[str, str]] = Counter()
        self._trips: list[_Trip] = []
        self._ct_down: set[str] = set()
        self._changing: set[str] = set()

    @staticmethod
    def logged(events: list[Json]) -> Counter[tuple[str, str]]:
        found: Counter[tuple[str, str]] = Counter()
        for event in events:
            if event["kind"].startswith("transport."):
                found[event["kind"], event["subject"]] += 1
            elif event["kind"].startswith("status.") and event["data"]["flag"] == "ct_down":
                found[event["kind"], event["facility_id"]] += 1
            elif event["kind"] in ("diversion.granted", "diversion.refused", "diversion.escalated"):
                found["diversion", event["facility_id"]] += 1
        return found

    async def work(self, database_url: str, per_second: float, seconds: float) -> None:
        connect = psycopg.AsyncConnection.connect(database_url.replace("+psycopg", ""), autocommit=True)
        async with await connect as self.sql, aiohttp.ClientSession() as self.http, asyncio.TaskGroup() as tasks:
            began = time.monotonic()
            for number in range(round(per_second * seconds)):
                due_at = began + number / per_second
                await asyncio.sleep(due_at - time.monotonic())
                tasks.create_task(self._next(due_at))

    async def _next(self, due_at: float) -> None:
        hospital = self.dice.choice(self.hospitals)
        crews = self.free_crews[hospital.county]
        if (draw := self.dice.random()) < DIVERSION_SHARE:
            await self._ask_to_divert(hospital, due_at)
        elif draw < DIVERSION_SHARE + STATUS_SHARE and hospital.id not in self._changing:
            await self._change_status(hospital, due_at)
        elif self._trips and self._trips[0].next_at <= due_at:
            await self._take_step(heapq.heappop(self._trips), due_at)
        elif crews:
            await self._take_step(_Trip(str(uuid.uuid4()), crews.pop(), hospital), due_at)

    async def _change_status(self, hospital: BundledHospital, due_at: float) -> None:
        verb, kind = ("clear", "status.ended") if hospital.id in self._ct_down else ("set", "status.set")
        self._changing.add(hospital.id)
        if await self._post(
            self.tablets[hospital.id][0], f"/facilities/{hospital.id}/status", {verb: ["ct_down"]}, due_at
        ):
            self._ct_down ^= {hospital.id}
            self.expected[kind, hospital.id] += 1
        self._changing.remove(hospital.id)

    async def _ask_to_divert(self, hospital: BundledHospital, due_at: float) -> None:
        if await self._post(self.tablets[hospital.id][0], f"/facilities/{hospital.id}/diversion", CROWDED, due_at):
            self.expected["diversion", hospital.id] += 1

    async def _take_step(self, trip: _Trip, due_at: float) -> None:
        step, hospital = STEPS[trip.step], trip.hospital
        device, path, body = trip.crew, f"/counties/{hospital.county}/transports", {"step": step}
        if step == "notified":
            scene = {"lat": self.dice.gauss(hospital.lat, 0.02), "lon": self.dice.gauss(hospital.lon, 0.02)}
            body = {"id": trip.id, **scene, "hospital": hospital.id, "override_reason": "patient_choice"}
        elif step in HOSPITAL_STEPS:
            device, path = self.tablets[hospital.id][0], f"/facilities/{hospital.id}/inbound/{trip.id}/steps"
        else:
            path += f"/{trip.id}/steps"
        if not await self._post(device, path, body, due_at):
            return
        self.expected[f"transport.{step}", f"transport:{trip.id}"] += 1
        trip.crew.watched = {f"/counties/{hospital.county}/transports/{trip.id}": {f"transport:{trip.id}"}}
        # With equal pauses, the whole state's ambulances would take each kind of step together.
        trip.step, trip.next_at = trip.step + 1, time.monotonic() + self.step_seconds * self.dice.uniform(0.1, 1.9)
        if trip.step < len(STEPS):
            heapq.heappush(self._trips, trip)
        else:
            trip.crew.watched = {}
            self.free_crews[hospital.county].insert(0, trip.crew)

    async def _post(self, device: Device, path: str, body: Json, due_at: float) -> bool:
        headers = {**device.headers, "Idempotency-Key": str(uuid.uuid4())}
        try:
            async with self.http.post(f"{device.urls[0]}/api/v1{path}", json=body, headers=headers) as response:
                text = await response.text()
        except FAILURES as error:
            self.failures.append(repr(error))
            return False
        if not response.ok:
            self.failures.append(text)
            return False
        found = await self.sql.execute("SELECT version FROM county WHERE id = %s", [device.county])
        self.writes.append(Write(device.county, due_at, (await found.fetchone())[0]))
        return True
