"""Draws the installed app's PNG icons from the logo. Run `python -m scripts.app_icons` after changing the logo."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

ICONS = Path(__file__).parents[1] / "app" / "static" / "icons"
#: A launcher may crop a maskable icon to a circle, so its logo is inset on a full background.
STYLES = {"icon": "", "icon-maskable": "background:#12469b;padding:10vw"}

with sync_playwright() as playwright:
    page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    for kind, size in (("icon", 192), ("icon", 512), ("icon-maskable", 512)):
        page.set_viewport_size({"width": size, "height": size})
        page.set_content(f'<body style="margin:0;display:grid;{STYLES[kind]}">{(ICONS / "logo.svg").read_text()}')
        page.screenshot(path=ICONS / f"{kind}-{size}.png", omit_background=True)
