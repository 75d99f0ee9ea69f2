"""What each release left behind must open whole. `make fixtures` adds this release's."""

import gzip
import json
from datetime import datetime

import pytest
from sqlalchemy import select

from app.models.base import Base, db
from tests.support import sample
from tests.support.databases import differences_from_the_models
from tests.support.server import ROOT
from tests.support.traffic import BOARD
from tests.support.world import Caller, Clock

RELEASES = sorted(ROOT.glob("tests/fixtures/releases/*/"))
CHANGED = "A released migration was edited. Add a new one; or, before the release, run `make fixtures`."


def test_a_release_is_kept():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
@pytest.mark.parametrize(("file", "kind"), [("db", "sqlite"), ("backup", "sqlite"), ("backup", "postgres")])
def test_an_earlier_release_opens_whole_and_goes_on_working(empty, rightdoor, release, file, kind):
    installation, expected = empty(kind), json.loads((release / "expected.json").read_text())
    installation.settings.make_data_dir()
    unpacked = installation.data / f"rightdoor.{file}"
    unpacked.write_bytes(gzip.decompress((release / f"{unpacked.name}.gz").read_bytes()))
    if file == "backup":
        rightdoor(installation, "restore", unpacked)
        expected["rows"]["event"] += 1

    with sample.world_on(installation.settings, Clock(datetime.fromisoformat(expected["at"]))) as world:
        assert differences_from_the_models(installation.settings.database_url) == [], CHANGED
        with world.services():
            tables = Base.metadata.tables
            found = {name: len(db.session.execute(select(tables[name])).all()) for name in expected["rows"]}
        assert found == expected["rows"]

        crew, hospital = (Caller(world._send, expected["tokens"][who]) for who in ("crew", "hospital"))
        assert sorted([each["hospital"], each["flag"]] for each in crew.get(BOARD)["statuses"]) == expected["statuses"]
        transport = f"{sample.COUNTY}/transports/{sample.TRANSPORT}"
        assert sample.NOTE in str(crew.get(transport))
        crew.post(f"{transport}/steps", {"step": "transferred"})
        hospital.post("/facilities/methodist/status", {"clear": ["ct_down"]})
        world.sweep(hours=3)
        assert crew.get(BOARD)["statuses"] == []
