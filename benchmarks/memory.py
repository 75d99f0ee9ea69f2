"""A server's memory with every client signed in, holding the board, and following changes."""

from collections.abc import Iterator
from contextlib import ExitStack, closing

from benchmarks import Row, Scale
from benchmarks.support import browsers, sacramento, stage
from benchmarks.support.listeners import Listeners

MOST_MEGABYTES = 500


def run(scale: Scale) -> Iterator[Row]:
    clients, changes = scale.of(toy=(5, 2), small=(1000, 10), full=(5000, 50))
    with stage.installed() as installation, Listeners() as listeners, ExitStack() as stack:
        nurse, *tokens = stage.enroll(installation.seed(), [stage.tablet(sacramento.HOSPITAL), *stage.phones(clients)])
        server = installation.serve()
        sacramento.busy_board(installation, server)
        empty = stage.megabytes(server)
        audience = listeners.join(server.port, tokens)
        sockets_only = stage.megabytes(server)
        # With no proxy in front, a browser also keeps open the connection that it fetched the board on.
        for number, request in enumerate(sacramento.boards(tokens)):
            browsers.seconds_for(link := stack.enter_context(closing(browsers.connect(server.port))), request)
            if number % 500 == 0:
                listeners.idle(0.02)
        for number in range(changes):
            listeners.seconds_to_reach(audience, link, sacramento.status_change(nurse, number))
        full = stage.megabytes(server)
    yield Row(
        f"Memory with {clients:,} clients, each with a socket and an idle HTTP connection",
        f"{full:.0f} MB ({sockets_only:.0f} with sockets alone, {empty:.0f} with no clients)",
        f"at most {MOST_MEGABYTES} MB",
        full <= MOST_MEGABYTES,
    )
