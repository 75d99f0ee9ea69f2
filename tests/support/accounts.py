"""A live server's people: a browser with its cookies, and accounts made the way an admin makes them."""

import re

import pyotp

PASSWORD = "lantern gravel onion"
COUNTY = "/counties/sacramento"
CODE = re.compile(r"\b[0-9A-Z]{4}-[0-9A-Z]{4}-[0-9A-Z]{4}\b")


class Browser:
    """A call returns the body, and fails the test unless the status is `expect`."""

    def __init__(self, world, address="192.0.2.1"):
        self.world, self.client = world, world.app.test_client()
        self.client.environ_base |= {"REMOTE_ADDR": address, "HTTP_X_REQUESTED_WITH": "RightDoor"}

    def call(self, method, path, body=None, expect=200, **options):
        self.response = self.client.open(f"/api/v1{path}", method=method, json=body, **options)
        assert self.response.status_code == expect, f"{method} {path}: {self.response.status_code} {self.response.text}"
        return self.response.get_json()

    def get(self, path, **options):
        return self.call("GET", path, **options)

    def post(self, path, body=None, **options):
        return self.call("POST", path, body or {}, **options)

    def put(self, path, body, **options):
        return self.call("PUT", path, body, **options)

    def delete(self, path, **options):
        return self.call("DELETE", path, **options)

    @property
    def token(self):
        return self.client.get_cookie("rightdoor").value

    def sign_in(self, email, password=PASSWORD, **options):
        return self.post("/sign-in", {"email": email, "password": password}, **options)

    def second_factor(self, challenge, secret=None, **options):
        self.secret = secret or challenge["set_up"]["secret"]
        body = {"ticket": challenge["ticket"], "code": pyotp.TOTP(self.secret).at(self.world.clock())}
        return self.post("/sign-in/second-factor", body, **options)

    def accept(self, code):
        """Chooses a password, and sets up two-factor sign-in if it is asked for."""
        answer = self.post("/sign-in/password", {"code": code, "password": PASSWORD})
        if "ticket" in answer:
            self.second_factor(answer)
        self.id = self.get("/me")["account"]["id"]
        return self

    def add_person(self, email, role, county="sacramento", **grant):
        """As an admin. The result is that person's own browser, signed in."""
        body = {"name": email.partition("@")[0].title(), "email": email, "role": role, **grant}
        return Browser(self.world).accept(self.post(f"/counties/{county}/people", body)["code"])

    def device_code(self, role="crew", **grant):
        device = {"role": role, **(grant or {"unit": "Medic 1"})}
        return self.post(f"{COUNTY}/devices", {"devices": [device]})["devices"][0]

    def add_device(self, role="crew", **grant):
        issued, device = self.device_code(role, **grant), Browser(self.world)
        device.post("/sign-in/enroll", {"code": issued["code"]})
        device.id = issued["id"]
        return device
