import stat
from pathlib import Path

import pytest

from app.factory import opened
from app.services.core.revisions import WrongDatabase
from tests.support import sample
from tests.support.databases import contents, execute, put_a_row_in_each_empty_table
from tests.support.traffic import BOARD
from tests.support.world import Caller


def lasting(rows):
    """Without what a restore changes on purpose."""
    return rows | {
        "county": [row | {"version": None} for row in rows["county"]],
        "fact": [row for row in rows["fact"] if row["key"] != "installation"],
        "event": [row for row in rows["event"] if row["kind"] != "database.restored"],
    }


def assert_still_works(installation, tokens):
    with sample.world_on(installation.settings) as world:
        world.clock.advance(minutes=30)
        hospital = Caller(world._send, tokens["hospital"])
        hospital.post("/facilities/methodist/status", {"set": ["cath_down"]})
        assert {"ct_down", "cath_down"} <= {status["flag"] for status in hospital.get(BOARD)["statuses"]}


@pytest.mark.parametrize("source", ["sqlite", "postgres"])
@pytest.mark.parametrize("target", ["sqlite", "postgres"])
def test_a_restored_backup_holds_every_value_of_every_table(used, empty, rightdoor, source, target):
    first, second = used(source), empty(target)
    put_a_row_in_each_empty_table(first.settings.database_url)
    backup = Path(rightdoor(first, "backup").strip())
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600 and list(backup.parent.iterdir()) == [backup]

    rightdoor(second, "restore", backup)

    before, after = first.rows(), second.rows()
    assert all(before.values())
    assert lasting(after) == lasting(before)
    assert min(row["version"] for row in after["county"]) > max(row["version"] for row in before["county"])


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
def test_a_restore_replaces_data_only_when_told_to_and_not_in_use_and_saves_it_first(used, rightdoor, kind):
    installation = used(kind)
    backup, earlier = rightdoor(installation, "backup").strip(), installation.rows()
    installation.token("viewer")
    later = installation.rows()

    assert "Add --replace" in rightdoor(installation, "restore", backup, status=1)
    with opened(installation.settings):
        assert "Stop it first" in rightdoor(installation, "restore", backup, "--replace", status=1)
    assert installation.rows() == later

    rightdoor(installation, "restore", backup, "--replace")
    (saved,) = installation.data.glob("backups/*before-restore.backup")
    assert lasting(installation.rows()) == lasting(earlier)
    assert contents(f"sqlite:///{saved}") == later
    assert_still_works(installation, installation.tokens_of)


def test_a_bad_backup_is_refused_and_changes_nothing(used, rightdoor, tmp_path):
    installation = used()
    before, good = installation.rows(), Path(rightdoor(installation, "backup").strip())
    for name, content in {"cut": good.read_bytes()[:-50_000], "empty": b"", "text": b"county,hospital\n" * 99}.items():
        (tmp_path / name).write_bytes(content)
        assert "Nothing was changed" in rightdoor(installation, "restore", tmp_path / name, "--replace", status=1)
    execute(f"sqlite:///{good}", "UPDATE fact SET value = 'demo' WHERE key = 'mode'")
    assert "backup of a demo" in rightdoor(installation, "restore", good, "--replace", status=1)
    execute(f"sqlite:///{good}", "UPDATE alembic_version SET version_num = '9999'")
    assert "newer than this RightDoor" in rightdoor(installation, "restore", good, "--replace", status=1)
    assert installation.rows() == before


def test_a_backup_overwrites_no_file_and_makes_no_empty_database(used, empty, rightdoor):
    installation, mistyped = used(), empty()
    assert "already exists" in rightdoor(installation, "backup", installation.data / "rightdoor.db", status=1)
    assert "There is no database" in rightdoor(mistyped, "backup", status=1)
    assert not mistyped.data.exists()


def test_a_county_moves_to_postgresql_whole_stays_signed_in_and_cannot_go_on_in_two_places(used, empty, rightdoor):
    old, new = used(), empty("postgres")
    before = old.rows()
    occupied = used("postgres").settings.database_url
    assert "already holds data" in rightdoor(old, "move-to-postgres", occupied, status=1)

    rightdoor(old, "move-to-postgres", new.settings.database_url.replace("+psycopg", ""))

    assert new.rows() == before | {"fact": lasting(before)["fact"]}
    assert_still_works(new, old.tokens_of)
    with pytest.raises(WrongDatabase, match="moved to PostgreSQL"), opened(old.settings):
        pass
