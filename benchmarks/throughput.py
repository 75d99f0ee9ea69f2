"""Signed-in board and pick requests a second, against a bare Flask route with one indexed SELECT."""

from collections import Counter
from collections.abc import Iterator
from itertools import cycle

from benchmarks import Row, Scale
from benchmarks.support import browsers, sacramento, stage

LEAST = 0.5


def run(scale: Scale) -> Iterator[Row]:
    rounds, seconds = scale.of(toy=(1, 0.05), small=(5, 0.4), full=(10, 0.75))
    with stage.installed() as installation:
        tokens = stage.enroll(installation.seed(), stage.phones(scale.of(toy=5, small=1000, full=1000)))
        ours, bare = installation.serve(), stage.bare_flask(installation, "selector")
        sacramento.busy_board(installation, ours)
        works = {
            "sqlalchemy": (bare, cycle([browsers.request("/sqlalchemy/sacramento", tokens[0])])),
            "Board": (ours, cycle(sacramento.boards(tokens))),
            "sqlite3": (bare, cycle([browsers.request("/sqlite3/sacramento", tokens[0])])),
            "Pick": (ours, cycle(sacramento.picks(tokens))),
        }
        answers, took, cpu = Counter(), Counter(), Counter()
        for server, requests in works.values():
            browsers.hammer(server.port, requests, seconds)
        for _ in range(rounds):
            for name, (server, requests) in works.items():
                before = stage.cpu_seconds(server)
                count, wall = browsers.hammer(server.port, requests, seconds)
                answers[name] += count
                took[name] += wall
                cpu[name] += stage.cpu_seconds(server) - before

    rate = {name: answers[name] / took[name] for name in works}
    said = {name: f"{rate[name]:,.0f} ({cpu[name] / answers[name] * 1000:.2f} ms of CPU each)" for name in works}
    yield Row("Bare Flask route, one SELECT through Flask-SQLAlchemy: requests a second", said["sqlalchemy"])
    yield Row("The same through `sqlite3`, on one open connection", said["sqlite3"])
    for name in ("Board", "Pick"):
        ratio = rate[name] / rate["sqlalchemy"]
        measured = f"{said[name]}: {ratio:.2f} × the bare route, {rate[name] / rate['sqlite3']:.2f} × with `sqlite3`"
        yield Row(f"{name} requests a second", measured, f"at least {LEAST} × the bare route", ratio >= LEAST)
