"""`python -m scripts.pictures [NAME ...]` takes the docs' pictures again."""

import importlib
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.support.browser import Screens, launch
from tests.support.server import Server

names = sys.argv[1:] or sorted(file.stem for file in Path(__file__).parent.glob("[!_]*.py"))
expect.set_options(timeout=60_000)
with sync_playwright() as playwright, launch(playwright) as browser:
    for name in names:
        with TemporaryDirectory() as folder:
            server = Server(Path(folder) / "data")
            screens = Screens(browser, server)
            try:
                server.start()
                importlib.import_module(f"scripts.pictures.{name}").take(screens)
            finally:
                screens.close()
                server.kill()
