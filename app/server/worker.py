"""The gevent worker, made fit for thousands of idle sockets."""

import functools
import gc
import os
import resource
import socket
import time
from contextlib import suppress
from typing import Any

import gevent
from gevent.pool import Pool
from gevent.server import StreamServer
from gunicorn.sock import ssl_context
from gunicorn.workers.ggevent import GeventWorker

#: For a client that stalls while it sends a body or takes an answer.
STALL_SECONDS = 30


class Worker(GeventWorker):
    def init_process(self) -> None:
        _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        with suppress(ValueError, OSError):  # macOS has a ceiling that it does not report
            resource.setrlimit(resource.RLIMIT_NOFILE, (65_536 if most < 0 else min(most, 65_536), most))
        self._answering = 0
        gevent.config.track_greenlet_tree = False  # a record of who spawned whom, kept for each connection
        super().init_process()

    def run(self) -> None:
        # A full collection walks every socket's objects, and holds up every announcement while it does.
        gc.freeze()
        gc.set_threshold(20_000, 10, 10)
        tls = {"ssl_context": ssl_context(self.cfg)} if self.cfg.is_ssl else {}
        servers = []
        for listener in self.sockets:
            listener.setblocking(True)
            handle = functools.partial(self.handle, listener)
            servers.append(StreamServer(listener, handle, spawn=Pool(self.worker_connections), **tls))
            servers[-1].start()
        while self.alive:
            self.notify()
            gevent.sleep(0.25)
        for server in servers:
            server.close()
        self._finish()

    def _finish(self) -> None:
        """Gunicorn's own worker would wait for every socket and idle connection. Only requests need waiting for."""
        self.wsgi.extensions["hub"].hang_up("The server is stopping.")
        deadline = time.monotonic() + self.cfg.graceful_timeout - 1
        gevent.sleep(0.1)
        while self._answering and time.monotonic() < deadline:
            gevent.sleep(0.02)
        os._exit(0)  # every acknowledged write is committed, and tearing down thousands of greenlets takes seconds

    def notify(self) -> None:
        if self.ppid != os.getppid():  # the master was killed: free the port for the next one
            self.alive = False
        else:
            super().notify()

    def handle(self, listener: Any, client: Any, addr: Any) -> None:
        with suppress(OSError):  # a Unix socket has no such option
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        super().handle(listener, client, addr)

    def handle_request(self, listener_name: Any, req: Any, sock: Any, addr: Any) -> None:
        counts = not req.path.startswith("/socket.io")
        self._answering += counts
        sock.settimeout(STALL_SECONDS)
        try:
            super().handle_request(listener_name, req, sock, addr)
        except TimeoutError:
            raise StopIteration from None
        finally:
            self._answering -= counts
        sock.settimeout(None)
