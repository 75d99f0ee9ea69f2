"""Hands the process over to gunicorn."""

import os
import sys
from pathlib import Path
from typing import NoReturn

from app.settings import Settings

INSTALLED_IN = Path(__file__).parents[2]


def become_gunicorn(settings: Settings, host: str, port: int) -> NoReturn:
    """A fresh interpreter, because gevent must patch the standard library before the application is imported."""
    environment = {
        **os.environ,
        "RIGHTDOOR_DATA": str(settings.data_dir),
        "RIGHTDOOR_DEMO": "1" if settings.demo else "0",
        "RIGHTDOOR_LISTENING": f"http://{address(host, port)}",
    }
    options = ["--config", "python:app.server.config", "--pythonpath", str(INSTALLED_IN), "--bind", address(host, port)]
    sys.stdout.flush()
    os.execve(sys.executable, [sys.executable, "-P", "-m", "gunicorn", *options, "wsgi:app"], environment)


def address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
