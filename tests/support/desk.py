"""A county's desk and its ambulances, through the API of a `world` or a `server`."""

import uuid

from playwright.sync_api import expect

from tests.support.clicks import front

#: The SAP Center. Valley Medical is the nearest trauma center, then Regional San Jose; O'Connor is the nearest ED.
ARENA = {"lat": 37.3327, "lon": -121.9012}
MODESTO = {"lat": 37.6391, "lon": -120.9969}
RED, YELLOW, GREEN = {"triage": "immediate", "trauma": "physiologic"}, {"triage": "delayed"}, {"triage": "minor"}
LEVEL_3 = {"patients": 60, "staging": "North parking lot"}


class Desk:
    def __init__(self, host, county="santa-clara", scene=ARENA):
        self.host, self.county, self.scene, self.path = host, county, scene, f"/counties/{county}"
        self.api = self.seat("desk")

    def seat(self, role, **seat):
        return self.host.api(role, self.county, **seat)

    def get(self, path, by=None, **options):
        return (by or self.api).get(f"{self.path}/{path}", **options)

    def post(self, path, body=None, by=None, **options):
        return (by or self.api).post(f"{self.path}/{path}", body, **options)

    def order(self, code, **more):
        return self.post("orders", {"code": code, **more}, by=self.seat("coordinator"))

    def status(self, hospital, **change):
        return self.host.hospital(hospital).post(f"/facilities/{hospital}/status", change)

    def divert(self, hospital, **figures):
        return self.host.hospital(hospital).post(f"/facilities/{hospital}/diversion", figures)

    def flags(self):
        return {(status["hospital"], status["flag"]) for status in self.get("board")["statuses"]}

    def pick(self, **findings):
        return self.post("pick", {**self.scene, "patients": [findings]})

    def mci(self, capacities, name="Stand collapse", **more):
        """A level 3 activation and an MCI. `capacities` is {hospital: (immediate, delayed, minor) or None}."""
        body = {"name": name, **self.scene, "activation": LEVEL_3, "mci": {"hospitals": list(capacities)}, **more}
        incident = self.post("incidents", body)["id"]
        for hospital, figures in capacities.items():
            if figures:
                self.report(incident, hospital, *figures)
        return incident

    def report(self, incident, hospital, immediate, delayed, minor, **options):
        body = {"immediate": immediate, "delayed": delayed, "minor": minor}
        return self.host.hospital(hospital).put(f"/facilities/{hospital}/mcis/{incident}/capacity", body, **options)

    def ask(self, unit, *findings, **more):
        patients = [{"findings": each} for each in findings or [YELLOW]]
        body = {"id": str(uuid.uuid4()), **self.scene, "patients": patients, **more}
        return self.post("route-requests", body, by=self.seat("crew", unit=unit))

    def suggestions(self):
        return {request["unit"]: request["suggestion"] for request in self.get("routing-queue")["waiting"]}

    def assign(self, request, hospital, expect=200, by=None, **more):
        return self.post(f"route-requests/{request['id']}/assign", {"hospital": hospital, **more}, by, expect=expect)

    def confirm(self, request, hospital, expect=200, **more):
        crew = self.seat("crew", unit=request["unit"])
        return self.post(f"route-requests/{request['id']}/confirm", {"hospital": hospital, **more}, crew, expect=expect)

    def route(self, unit, *findings, **more):
        """Asks, takes the suggestion and confirms. Gives the hospital."""
        request = self.ask(unit, *findings, **more)
        hospital = self.suggestions()[unit]["hospital"]
        self.assign(request, hospital)
        self.confirm(request, hospital)
        return hospital

    def inbound(self, hospital):
        notices = self.host.hospital(hospital).get(f"/facilities/{hospital}/inbound")["transports"]
        return [notice["unit"] for notice in notices]


class Keyboard:
    """A dispatcher who never touches the mouse."""

    def __init__(self, page):
        self.page, self.press = page, page.keyboard.press

    def tab_to(self, role, name):
        target = front(self.page).get_by_role(role, name=name).first
        expect(target).to_be_visible()
        for _ in range(200):
            if target.evaluate("(element) => element === document.activeElement"):
                return self
            self.press("Tab")
        raise AssertionError(f"Tab never reaches {name}")

    def use(self, *names):
        for name in names:
            self.tab_to("button", name).press("Enter")

    def type(self, label, text):
        self.tab_to("textbox", label).page.keyboard.type(text)

    def send(self):
        self.press("Control+Enter")
        expect(self.page.locator("dialog[open]")).to_have_count(0)

    def selected(self, *texts):
        """Waits until the selected request says all this, and has stood still long enough to take a key."""
        request = self.page.locator(".request[aria-current]:not([aria-busy])")
        for text in texts:
            request = request.filter(has_text=text)
        expect(request).to_be_visible()
        return self
