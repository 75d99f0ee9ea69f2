"""The gevent worker, made fit for thousands of idle sockets."""

import resource
from typing import Any

from gunicorn.workers.ggevent import GeventWorker


class Worker(GeventWorker):
    def init_process(self) -> None:
        _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        resource.setrlimit(resource.RLIMIT_NOFILE, (65_536 if most < 0 else min(most, 65_536), most))
        super().init_process()

    def handle_request(self, listener_name: Any, req: Any, sock: Any, addr: Any) -> None:
        # Browsers offer per-message compression, whose buffers would more than double the memory of each socket.
        req.headers = [header for header in req.headers if header[0] != "SEC-WEBSOCKET-EXTENSIONS"]
        super().handle_request(listener_name, req, sock, addr)
