"""How soon every screen is right again after its server is restarted."""

import time
from collections.abc import Iterator

from benchmarks import Row, Scale
from benchmarks.support import sacramento, stage
from tests.support.crowd import Crowd, Screen
from tests.support.server import Server, wait_for

MOST_SECONDS = 15


def run(scale: Scale) -> Iterator[Row]:
    clients = scale.of(toy=3, small=200, full=1000)
    stops = {"SIGTERM": Server.stop, "`kill -9`": Server.kill}
    with stage.installed() as installation:
        nurse, *tokens = stage.enroll(installation.seed(), [stage.tablet(sacramento.HOSPITAL), *stage.phones(clients)])
        server = installation.serve()
        hospital = server.api_with(nurse)
        with Crowd(Screen([server.url], token) for token in tokens) as crowd:
            wait_for(crowd.all_live, "every screen to connect")
            for name in scale.of(toy=["SIGTERM"], small=list(stops), full=list(stops)):
                stopped = time.monotonic()
                stops[name](server)
                server.start()
                up = time.monotonic()
                hospital.post(f"/facilities/{sacramento.HOSPITAL}/status", {"set": ["advisory"], "comment": name})
                board = hospital.get("/counties/sacramento/board")
                right, live = _when_right(crowd, board["statuses"])
                failed = sum(sent >= up for screen in crowd.screens for sent, _ in screen.failures)
                yield Row(
                    f"{clients:,} clients right again after {name} and a restart",
                    f"{live - stopped:.1f} s from the signal until all are back on their sockets (server up at "
                    f"{up - stopped:.1f} s, every board right at {right - stopped:.1f} s); {failed} failed requests",
                    f"within {MOST_SECONDS} s; no failed request once it is up",
                    live - stopped <= MOST_SECONDS and not failed,
                )


def _when_right(crowd: Crowd, statuses: object) -> tuple[float, float]:
    """When every screen has the change that was made after the restart, and when each also has its socket."""

    def right() -> bool:
        return all(not screen.stale and screen.board["statuses"] == statuses for screen in crowd.screens)

    wait_for(right, "every screen to be right")
    right_at = time.monotonic()
    wait_for(lambda: crowd.all_live() and right(), "every screen to be back")
    return right_at, time.monotonic()
