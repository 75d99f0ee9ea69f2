import resource
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest
import requests

from tests.support.databases import contents
from tests.support.installation import Installation
from tests.support.server import wait_for
from tests.support.traffic import BOARD, busy


def assert_fails_clearly(server, traffic, crowd, database):
    wait_for(lambda: traffic.refusals, "a write to be refused")
    wait_for(lambda: all(screen.stale for screen in crowd.screens), "the screens to mark their board as old")
    assert all(screen.board["hospitals"] for screen in crowd.screens)
    assert {(each["code"], "radio" in each["message"]) for each in traffic.refusals} == {("unavailable", True)}
    assert server.readiness()["database"] == database
    assert requests.get(f"{server.url}/readyz").status_code == 503
    assert requests.get(f"{server.url}/healthz").ok
    assert server.metric("rightdoor_database_up") == 0


def test_when_postgresql_crashes_writes_fail_clearly_and_all_recovers_by_itself(cluster, own_postgres, full, within):
    server = cluster.serve()
    with busy(cluster, [server], pause=0) as (traffic, crowd):
        for _ in range(5 if full else 1):
            traffic.refusals.clear()
            own_postgres.stop()
            began = time.monotonic()
            assert_fails_clearly(server, traffic, crowd, "down")
            within("boards marked as old", time.monotonic() - began, 15)
            own_postgres.start()
            wait_for(crowd.all_live, "the screens to come back")
            traffic.progress()


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux, to limit another process's files")
def test_when_no_file_may_grow_writes_fail_clearly_and_the_board_says_that_it_is_frozen(single):
    server = single.serve()
    with busy(single, [server]) as (traffic, crowd):
        usual = resource.prlimit(server.worker().pid, resource.RLIMIT_FSIZE)
        resource.prlimit(server.worker().pid, resource.RLIMIT_FSIZE, (0, usual[1]))
        assert_fails_clearly(server, traffic, crowd, "cannot_write")
        assert server.api_with(traffic.crew).get(BOARD)["frozen_at"]
        resource.prlimit(server.worker().pid, resource.RLIMIT_FSIZE, usual)
    assert server.readiness()["ready"]


@contextmanager
def small_disk(folder):
    folder.mkdir()
    mount = subprocess.run(["mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", folder], capture_output=True, text=True)
    if mount.returncode:
        pytest.skip(f"a small disk cannot be mounted here: {mount.stderr.strip()}")
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


def test_on_a_disk_that_is_really_full_writes_fail_clearly_and_go_on_when_there_is_room(tmp_path, full):
    if not full:
        pytest.skip("mounts a file system, so only `make faults` runs it")
    with small_disk(tmp_path / "data") as data, Installation(data) as installation:
        server = installation.seed().serve()
        with busy(installation, [server], pause=0) as (traffic, crowd):
            with suppress(OSError):
                (data / "filler").write_bytes(bytes(32 * 2**20))
            assert_fails_clearly(server, traffic, crowd, "cannot_write")
            (data / "filler").unlink()


@pytest.mark.parametrize("kind", ["single", "cluster"])
def test_a_backup_made_among_writes_is_of_one_instant(request, kind, tmp_path):
    installation = request.getfixturevalue(kind)
    with busy(installation, [installation.serve()], screens=1) as (traffic, _):
        before = list(traffic.acknowledged)
        installation.rightdoor("backup", backup := tmp_path / "busy.backup")
    assert traffic.refusals == []
    kept, final = contents(f"sqlite:///{backup}"), installation.rows("event")["event"]
    events = [event for event in kept["event"] if event["county_id"] == "sacramento"]
    assert events == [event for event in final if event["county_id"] == "sacramento"][: len(events)]
    assert len(kept["transport"]) == sum(event["kind"] == "transport.notified" for event in events)
    assert all(mark in repr(events) + repr(kept["diversion_request"]) for mark in before)
