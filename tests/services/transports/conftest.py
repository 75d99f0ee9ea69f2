import uuid
from datetime import timedelta

import pytest

from tests.support.world import CAPITOL

HERE = "/counties/sacramento"


class Ambulance:
    """One unit at the State Capitol, where Sutter Sacramento is closest, and the hospitals that it talks to."""

    def __init__(self, world, unit="Medic 1"):
        self.world, self.api, self.id = world, world.api("crew", unit=unit), None

    def ago(self, minutes):
        return (self.world.clock() - timedelta(minutes=minutes)).isoformat()

    def depart(self, *findings, hospital="sutter-sacramento", expect=200, **more):
        self.id = str(uuid.uuid4())
        patients = [{"findings": each} for each in findings or [{}]]
        body = {"id": self.id, "hospital": hospital, "patients": patients, **CAPITOL, **more}
        return self.api.post(f"{HERE}/transports", body, expect=expect)

    def send(self, what, expect=200, **body):
        return self.api.post(f"{HERE}/transports/{self.id}/{what}", body, expect=expect)

    def step(self, step, **more):
        return self.send("steps", step=step, **more)

    def redirect(self, hospital, **more):
        return self.send("redirect", hospital=hospital, override_reason="patient_choice", **CAPITOL, **more)

    def ed(self, step, hospital="sutter-sacramento", expect=200, **more):
        path = f"/facilities/{hospital}/inbound/{self.id}/steps"
        return self.world.hospital(hospital).post(path, {"step": step, **more}, expect=expect)

    def view(self):
        return self.api.get(f"{HERE}/transports/{self.id}")

    def inbound(self, hospital="sutter-sacramento"):
        return self.world.hospital(hospital).get(f"/facilities/{hospital}/inbound")

    def load(self, hospital="sutter-sacramento"):
        load = self.api.get(f"{HERE}/board")["load"][hospital]
        assert len(self.inbound(hospital)["transports"]) == load["inbound"] + load["waiting"]
        return load["inbound"], load["waiting"]


@pytest.fixture
def medic(world):
    return Ambulance(world)


@pytest.fixture
def other(world):
    return Ambulance(world, "Medic 2")
