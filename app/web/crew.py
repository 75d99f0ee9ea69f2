"""What makes the crew's screen an app that installs and starts with no signal."""

import base64
import hashlib
import json

from flask import Response

from app.web.core import joined
from app.web.core.assets import STATIC, Payload, asset, needed_by
from app.web.core.headers import content_security_policy
from app.web.core.panels import PANELS, Panel, add_panels
from app.web.core.routes import Routes
from app.web.core.shell import render_screen

WORKER = "js/crew/device/service-worker.js"
ICONS = ("icons/logo.svg", "icons/icon-192.png")

pages = Routes("Crew app", prefix="")
add_panels(
    Panel("crew", "hospitals", "All hospitals", "js/crew/hospitals.js", icon="hospital", order=10),
    Panel("crew", "map", "Map", "js/crew/map.js", icon="map", order=11),
)


def offline_files() -> dict[str, Payload]:
    """Every file that the crew's screen can come to need, whichever panels this account has."""
    own = (path.relative_to(STATIC).as_posix() for path in sorted((STATIC / "js" / "crew").rglob("*.js")))
    panels = (panel.module for panel in PANELS if panel.screen == "crew")
    names = needed_by(*own, *panels, "css/base.css", "css/crew.css")
    files = {f"{joined.ROOT}/{name}": joined.joined_asset(name) for name in sorted(names) if name != WORKER}
    files |= {f"/static/{name}": asset(name) for name in ICONS}
    return {address: payload for address, payload in files.items() if payload}


@pages.get("/sw.js", scope="public")
def service_worker() -> Response:
    """Its text changes with any file of the app, which is how a browser learns of a release."""
    files = {
        address: "sha256-" + base64.b64encode(hashlib.sha256(payload.body).digest()).decode()
        for address, payload in offline_files().items()
    }
    # The page is kept with its headers, so a change to those is a release too.
    page = render_screen("crew", "Crew") + content_security_policy()
    release = {"id": hashlib.sha256((json.dumps(files) + page).encode()).hexdigest()[:16], "files": files}
    script = f"const RELEASE = {json.dumps(release)};\n{(STATIC / WORKER).read_text()}"
    return Payload(script.encode(), "text/javascript").response()


@pages.get("/manifest.webmanifest", scope="public")
def manifest() -> Response:
    return Payload((STATIC / "manifest.webmanifest").read_bytes(), "application/manifest+json").response()
