import random
import time

import pytest

from tests.support.server import wait_for
from tests.support.traffic import busy


@pytest.mark.parametrize("kind", ["single", "cluster"])
def test_kill_9_in_mid_write_loses_and_doubles_nothing(request, kind, full):
    installation = request.getfixturevalue(kind)
    server = installation.serve()
    with busy(installation, [server], pause=0) as (traffic, _):
        for _ in range(50 if full else 1):
            traffic.progress(random.randint(1, 6))
            server.restart()
    assert traffic.cut_short > 0


def test_a_rolling_restart_refuses_no_write(cluster, full):
    servers = [cluster.serve(), cluster.serve()]
    with busy(cluster, servers, screens=100 if full else 6) as (traffic, _):
        for server in servers:
            server.stop()
            traffic.progress()
            server.start()
            assert server.readiness()["ready"]
    assert traffic.refusals == []


def test_sigterm_closes_every_socket_itself_and_exits_cleanly(single, full, within):
    server = single.serve()
    with busy(single, [server], screens=1000 if full else 30, pause=1 if full else 0.1) as (_, crowd):
        began = time.monotonic()
        server.stop()
        within(f"SIGTERM with {len(crowd.screens)} clients", time.monotonic() - began, 5)
        assert server.process.returncode == 0
        assert "SIGKILL" not in server.log.read_text()
        wait_for(lambda: all(screen.stale for screen in crowd.screens), "the screens to mark their board as old")
        server.start()
