"""Many screens without browsers. Each follows the board by the steps and timings of app/static/js/core/live.js."""

import asyncio
import functools
import random
import resource
import threading
import time
from contextlib import suppress

import aiohttp
import orjson
import uvloop

from app.services.core.sections import merged
from tests.support import plain_socket

FAILURES = (aiohttp.ClientError, OSError)


class _Announcement(dict):
    """Real screens each have a processor. These share one with the servers, so equal boards are merged once."""

    _before = _after = None

    def applied_to(self, board):
        if board is not self._before and board != self._before:
            self._before, self._after = board, merged(board, self)
        return self._after


@functools.lru_cache(256)
def _announcement(text):
    return _Announcement(orjson.loads(text[2:])[1])


def allow_many_sockets():
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 65_536) if most > 0 else 65_536, most))


class Screen:
    """`urls` are tried in turn, as a load balancer would. `feeds` maps a topic to the path that it refetches."""

    def __init__(self, urls, token, county="sacramento", feeds=None):
        self.urls, self.county, self.feeds = list(urls), county, feeds or {}
        self.headers = {"Authorization": f"Bearer {token}"}
        self.board, self.connected, self.stale = None, False, True
        #: When each request that failed was sent, and how it failed.
        self.failures = []
        self.connections = 0
        self.on_board = lambda screen, before: None
        self._polled, self._fetching = time.monotonic(), asyncio.Lock()

    @property
    def version(self):
        return self.board and self.board["version"]

    @property
    def live(self):
        return self.connected and not self.stale

    async def follow(self, http):
        self.http = http
        async with asyncio.TaskGroup() as self.tasks:
            self.tasks.create_task(self._poll())
            self._attempts = 0
            while True:
                with suppress(*FAILURES):
                    await plain_socket.listen(self.urls[0], self.headers, self._hear)
                if self.connected:
                    self.connected, self.stale = False, True
                    self._polled = time.monotonic() - 5 + 2 * random.random()
                self.urls.append(self.urls.pop(0))
                await asyncio.sleep(min(2**self._attempts * random.uniform(0.5, 1.5), 8))
                self._attempts = min(self._attempts + 1, 5)

    def _hear(self, text):
        if text.startswith(b"42"):
            return self._announced(_announcement(text))
        if text == b"2":
            return b"3"
        if text.startswith(b"0"):
            return b"40" + orjson.dumps({"county": self.county})
        if not text.startswith(b"40"):
            raise ConnectionError("the server refused or closed the socket")
        self.connected, self._attempts, self.connections = True, 0, self.connections + 1
        self.tasks.create_task(self._refresh())
        return None

    def _announced(self, message):
        mine, version, sections = self.version, message.get("version"), message.get("sections")
        if mine is None or not self.connected:
            return
        if sections is not None and version == mine + 1:
            self._show(message.applied_to(self.board))
            for path in self.feeds and {self.feeds[topic] for topic in message["topics"] if topic in self.feeds}:
                self.tasks.create_task(self._get(path))
        elif version != mine and not (sections is not None and version < mine):
            self.tasks.create_task(self._refresh())

    async def _poll(self):
        while True:
            await asyncio.sleep(1)
            if not self.live and time.monotonic() - self._polled >= 5 and not self._fetching.locked():
                await self._refresh()

    async def _refresh(self):
        async with self._fetching:
            before, self._polled = self.board, time.monotonic()
            fetched = await self._get(f"/counties/{self.county}/board")
            if fetched and (self.board is before or fetched["version"] >= self.version):
                self._show(fetched)
            self.stale = not fetched or "frozen_at" in fetched
        for path in set(self.feeds.values()) if fetched else ():
            await self._get(path)

    def _show(self, board):
        before, self.board = self.version, board
        self.on_board(self, before)

    async def _get(self, path):
        sent = time.monotonic()
        try:
            url, timeout = f"{self.urls[0]}/api/v1{path}", aiohttp.ClientTimeout(8)
            async with self.http.get(url, headers=self.headers, timeout=timeout, raise_for_status=True) as response:
                return orjson.loads(await response.read())
        except FAILURES as error:
            self.failures.append((sent, f"{type(error).__name__} {getattr(error, 'status', '')}"))
            return None


class Crowd:
    """Runs screens in a thread of their own, for as long as its `with` block lasts."""

    def __init__(self, screens):
        self.screens = list(screens)
        self._thread = threading.Thread(target=lambda: uvloop.run(self._run()), daemon=True)
        self._over = threading.Event()

    def __enter__(self):
        allow_many_sockets()
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._over.set()
        self._thread.join()

    async def _run(self):
        async with aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=0)) as http:
            tasks = []
            for screen in self.screens:
                tasks.append(asyncio.create_task(screen.follow(http)))
                await asyncio.sleep(0.003)
            while not self._over.is_set():
                await asyncio.sleep(0.1)
            while tasks:  # a request that times out just then takes the cancellation for its own
                for task in tasks:
                    task.cancel()
                _, tasks = await asyncio.wait(tasks, timeout=1)

    def all_live(self):
        return all(screen.live for screen in self.screens)

    def all_show(self, board):
        return all(screen.live and screen.board == board for screen in self.screens)
