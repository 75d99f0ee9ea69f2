"""Processes forked from an interpreter that has already imported the application.

Importing is most of what a server or a command costs to start, and the tests start well over a hundred. Each is still
a process of its own, running the real gunicorn or the real command. Benchmarks and `--full` start theirs cold.
"""

import json
import os
import runpy
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

ROOT = Path(__file__).parents[2]


class Preloaded:
    """Runs `python -m module`. Its interpreter starts when it is first needed."""

    def __init__(self, module):
        self.module, self._parent, self._turn = module, None, threading.Lock()

    def spawn(self, arguments, env, log):
        """In a session of its own, with its output added to the file `log`."""
        log.touch()
        return Forked(self, self.ask({"arguments": list(map(str, arguments)), "env": env, "log": str(log)}))

    def ask(self, request):
        with self._turn:
            if self._parent is None:
                line, pipe = [sys.executable, "-m", __name__, self.module], subprocess.PIPE
                self._parent = subprocess.Popen(line, cwd=ROOT, stdin=pipe, stdout=pipe, text=True)
            print(json.dumps(request), file=self._parent.stdin, flush=True)
            return json.loads(self._parent.stdout.readline())

    def close(self):
        if self._parent:
            self._parent.communicate()


class Forked:
    """As much of `subprocess.Popen` as the tests use."""

    def __init__(self, parent, pid):
        self._parent, self.pid, self.returncode = parent, pid, None

    def poll(self):
        if self.returncode is None:
            self.returncode = self._parent.ask({"poll": self.pid})
        return self.returncode

    def wait(self, timeout=600):
        deadline = time.monotonic() + timeout
        while self.poll() is None:
            assert time.monotonic() < deadline, f"process {self.pid} did not end"
            time.sleep(0.02)
        return self.returncode

    def terminate(self):
        if self.poll() is None:
            os.kill(self.pid, signal.SIGTERM)


def _import_everything(module):
    if module == "gunicorn":
        from gevent import monkey

        # Gunicorn's master needs these four as they are. Its worker patches them.
        monkey.patch_all(os=False, signal=False, subprocess=False, queue=False)

    from tests.support import warm

    warm.up("app.cli" if module == "app.cli" else "app.server.worker")


def _become(module, arguments, env, log):
    os.setsid()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for output in (1, 2):
        os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), output)
    os.environ.clear()
    os.environ.update(env)
    sys.argv = [module, *arguments]
    runpy.run_module(module, run_name="__main__", alter_sys=True)
    sys.exit()


def _answer_requests(module):
    _import_everything(module)
    for request in map(json.loads, sys.stdin):
        if "poll" in request:
            ended, status = os.waitpid(request["poll"], os.WNOHANG)
            answer = os.waitstatus_to_exitcode(status) if ended else None
        elif (answer := os.fork()) == 0:
            _become(module, **request)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    _answer_requests(sys.argv[1])
