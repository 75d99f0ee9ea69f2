"""A made-up state: hospitals spread over California's counties by population, and the screens that watch them."""

import asyncio
import itertools
import random
import time
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import aiohttp

from app.factory import opened
from app.jsonio import Json
from app.policies.hospitals import BundledHospital
from app.services import counties
from app.services.core.actor import Context
from benchmarks.support import stage
from geo import places
from geo.counties import county_slugs
from tests.support.crowd import Screen
from tests.support.installation import Installation

#: Stands for the topic of a feed that is also fetched once a minute.
MINUTE = "each minute"
JOIN_AT_ONCE = 20
#: The desk's pause after each fetch of its list of ambulances.
LIST_REST_SECONDS = 0.75
SERVICES = {"stroke": 0.6, "stemi": 0.45, "obstetrics": 0.65, "trauma": 0.22}


def _share_out(total: int, weights: Mapping[str, float]) -> Counter[str]:
    """One each, and each further one to whoever has the most weight for what they hold."""
    shares = Counter(weights.keys())
    for _ in range(total - len(weights)):
        shares[max(weights, key=lambda name: weights[name] / shares[name])] += 1
    return shares


def add_hospitals(installation: Installation, county_count: int, total: int) -> list[BundledHospital]:
    people = {county: sum(town.population for town in places.towns(county)) for county in county_slugs()}
    dice, hospitals = random.Random(1), []
    with opened(installation.settings):
        for county, count in _share_out(total, dict(Counter(people).most_common(county_count))).items():
            own = [
                BundledHospital(
                    id=f"{county}-{number}",
                    **dict.fromkeys(("name", "short_name"), f"{place.town} Hospital {number}"),
                    county=county,
                    address=f"{place.town}, CA {place.name}",
                    lat=dice.gauss(place.lat, 0.01),
                    lon=dice.gauss(place.lon, 0.01),
                    ed_beds=dice.randint(10, 60),
                    capabilities=tuple(name for name, share in SERVICES.items() if dice.random() < share),
                )
                for number, place in enumerate(dice.choices(places.zip_codes(county), k=count))
            ]
            counties.add_county(Context(), county)
            counties.add_hospitals(Context(), county, own)
            hospitals += own
    return hospitals


@dataclass
class Showings:
    """For each county and version: how many screens have shown it, and when the last of them did."""

    screens: Counter[str] = field(default_factory=Counter)
    count: Counter[tuple[str, int]] = field(default_factory=Counter)
    last_at: dict[tuple[str, int], float] = field(default_factory=dict)

    def note(self, screen: Screen, before: int | None) -> None:
        for version in range(before + 1, screen.version + 1) if before else ():
            key = screen.county, version
            count = self.count[key] = self.count[key] + 1
            if count >= self.screens[screen.county]:
                self.last_at[key] = time.monotonic()

    def on_every_screen_at(self, county: str, version: int) -> float:
        return self.last_at.get((county, version), float("inf"))


class Device(Screen):
    """A screen with the feeds of its home page, which it refetches as `useFeed` does: one request at a time each."""

    def __init__(self, urls: Sequence[str], token: str, account: Json, gate: asyncio.Semaphore) -> None:
        super().__init__(urls, token, account["county_id"])
        self.account, self.watched, self.refetches = account, _feeds(account), 0
        self._again: dict[str, bool] = {}
        self._gate = gate

    async def follow(self, http: aiohttp.ClientSession) -> None:
        """Screens come on as fast as the servers take them, and not as a stampede, which is another benchmark."""
        async with asyncio.TaskGroup() as tasks, self._gate:
            tasks.create_task(super().follow(http))
            while not self.live or self._again:
                await asyncio.sleep(0.02)

    def _announced(self, message: Json) -> None:
        before = self.watched and self.version
        super()._announced(message)
        if self.watched and self.version != before:
            self._refetch(message["topics"])

    async def _refresh(self) -> None:
        await super()._refresh()
        self._refetch(set().union(*self.watched.values()))

    def _refetch(self, topics: Collection[str]) -> None:
        for path in (path for path, its_topics in self.watched.items() if not its_topics.isdisjoint(topics)):
            if path not in self._again:
                self.tasks.create_task(self._fetch_latest(path))
            self._again[path] = True

    async def _fetch_latest(self, path: str) -> None:
        while self._again[path]:
            self._again[path] = False
            self.refetches += 1
            await self._get(path)
            if path.endswith("/transports"):
                await asyncio.sleep(LIST_REST_SECONDS)
        del self._again[path]

    async def _poll(self) -> None:
        """Thousands of one-second timers would take the processor from the servers."""
        for turn in itertools.count(random.randrange(12)):
            await asyncio.sleep(random.uniform(4, 6))
            if self.live and turn % 12 == 0:
                self._refetch([MINUTE])
            if not self.live and not self._fetching.locked():
                await self._refresh()


def _feeds(account: Json) -> dict[str, set[str]]:
    """The tablet's and the desk's feeds that a transport or a status sets off while nothing is being routed."""
    county, hospital = f"/counties/{account['county_id']}", account.get("facility_id")
    if hospital:
        return {
            f"/facilities/{hospital}/inbound": {f"inbound:{hospital}"},
            f"/facilities/{hospital}/diversion": {"diversion", MINUTE},
            f"{county}/duties": {"duties", f"duty:{hospital}", f"statuses:{hospital}", MINUTE},
        }
    if account["role"] == "desk":
        return {
            f"{county}/transports": {"transports"},
            f"{county}/routing-queue": {"routing", "orders"},
            f"{county}/escalations": {"diversion", "statuses"},
        }
    return {}


def devices(installation: Installation, hospitals: list[BundledHospital], total: int, urls: list[str]) -> list[Device]:
    """A tablet for each hospital, a desk for each county, and phones in proportion to hospitals."""
    by_county = Counter(hospital.county for hospital in hospitals)
    accounts = [stage.tablet(hospital.id, hospital.county) for hospital in hospitals]
    accounts += [{"role": "desk", "county_id": county, "name": "Desk"} for county in by_county]
    for county, count in _share_out(total - len(accounts), by_county).items():
        accounts += stage.phones(count, county)
    gate = asyncio.Semaphore(JOIN_AT_ONCE)
    signed_in = enumerate(zip(stage.enroll(installation, accounts), accounts, strict=True))
    return [Device(urls[:: -1 if number % 2 else 1], token, account, gate) for number, (token, account) in signed_in]


def by_place(all_devices: list[Device], role: str, place: str) -> dict[str, list[Device]]:
    found = defaultdict(list)
    for device in all_devices:
        if device.account["role"] == role:
            found[device.account[place]].append(device)
    return found
