"""Gunicorn's settings. Sockets need the gevent worker."""

import os

from gunicorn.glogging import Logger

from app import logs

bind = f"127.0.0.1:{os.environ.get('PORT', '8000')}"
worker_class = "app.server.worker.Worker"
# One worker serves a county. For more, run more servers: each then has its own /readyz and /metrics.
workers = 1
# The default of 1,000 counts open sockets too, which would then shut out every request.
worker_connections = 20_000
backlog = 4096
graceful_timeout = 4
keepalive = 75
timeout = 120
# It has one default path for each user, which several servers would take from each other.
control_socket_disable = True
loglevel = "warning" if os.environ.get("RIGHTDOOR_DEMO") == "1" else "info"


class JsonLogger(Logger):
    def setup(self, cfg: object) -> None:
        super().setup(cfg)
        for handler in self.error_log.handlers:
            handler.setFormatter(logs.JsonLines())


logger_class = JsonLogger
