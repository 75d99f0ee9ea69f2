"""Gunicorn's settings. Sockets need the gevent worker."""

import os

bind = f"127.0.0.1:{os.environ.get('PORT', '8000')}"
worker_class = "app.server.worker.Worker"
# One worker serves a county. More than one needs REDIS_URL, to pass announcements between them.
workers = 1
# The default of 1,000 counts open sockets too, which would then shut out every request.
worker_connections = 20_000
backlog = 4096
graceful_timeout = 3
keepalive = 75
timeout = 120
