"""Each county's changes, in the order of their versions.

A screen that sees a version skipped fetches everything. If a whole county did so each time that one server's
announcement overtook another's, the fetches would delay further announcements, and the servers would not recover.
"""

from collections import defaultdict

from app.jsonio import Json


class Sequence:
    def __init__(self) -> None:
        #: By county: the latest version that the sockets were told of.
        self.told: dict[str, int] = {}
        self._early: dict[str, dict[int, Json]] = defaultdict(dict)

    def take(self, message: Json, *, wait: bool) -> list[Json]:
        """What can be sent now. With `wait`, a change that came before the one it follows is kept back for it."""
        county_id, version = message["county"], message["version"]
        if wait and county_id in self.told and version > self.told[county_id] + 1:
            self._early[county_id][version] = message
            return []
        return [message, *self.skip_to(county_id, version)]

    def skip_to(self, county_id: str, version: int) -> list[Json]:
        """Stop waiting for anything up to `version`. Returns the changes kept back that follow on from it."""
        told, early = max(version, self.told.get(county_id, 0)), self._early[county_id]
        for overtaken in [kept for kept in early if kept <= told]:
            del early[overtaken]
        ready = []
        while told + 1 in early:
            ready.append(early.pop(told := told + 1))
        self.told[county_id] = told
        return ready
