"""The pages that people open."""

from flask import redirect
from werkzeug import Response

from app.services.core.errors import Unauthenticated
from app.services.core.lookups import settings
from app.web.core import access
from app.web.core.panels import screens_of
from app.web.core.routes import Routes
from app.web.core.shell import render_screen

pages = Routes("Screens", prefix="")


@pages.get("/", scope="public")
def home() -> Response | str:
    if settings().demo:
        return render_screen("demo", "Demo")
    try:
        return redirect(f"/{screens_of(access.identify())[0]}")
    except Unauthenticated:
        return redirect("/sign-in")


@pages.get("/<any(crew, hospital, desk, agency, admin):name>", scope="public")
def screen(name: str) -> str:
    return render_screen(name, name.title())


@pages.get("/healthz", scope="public")
def healthz() -> dict[str, str]:
    """The process is up. It says nothing of the database."""
    return {"status": "ok"}
