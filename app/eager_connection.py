"""A PostgreSQL connection that keeps the server's one thread while it is in a transaction and answers come quickly.

Under gevent each statement would go behind every other request. A county's lock would then be held for as long as a
dozen such rounds take, and on a busy server its writes would queue faster than they finish.
"""

import select
from typing import Any

import psycopg
from gevent import monkey
from psycopg.abc import PQGen
from psycopg.pq import TransactionStatus
from psycopg.waiting import Ready, Wait

#: After this the wait is an ordinary one, so a statement that meets a lock holds up no other request for longer.
KEEP_MILLISECONDS = 3

_blocking_poll = monkey.get_original("select", "poll")


class EagerConnection(psycopg.Connection[Any]):
    def wait(self, gen: PQGen[Any], *args: Any, **options: Any) -> Any:
        inside = self.pgconn.transaction_status == TransactionStatus.INTRANS
        return super().wait(self._eagerly(gen) if inside else gen, *args, **options)

    def _eagerly(self, steps: PQGen[Any]) -> PQGen[Any]:
        answers, eager = _blocking_poll(), True
        answers.register(self.pgconn.socket, select.POLLIN)
        try:
            wanted = next(steps)
            while True:
                eager = eager and wanted == Wait.R and bool(answers.poll(KEEP_MILLISECONDS))
                wanted = steps.send(Ready.R if eager else (yield wanted))
        except StopIteration as done:
            return done.value
