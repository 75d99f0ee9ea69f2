"""The one HTML page behind every screen. It holds no data, so it is public and can be cached offline."""

from flask import render_template

from app.web.core import joined
from app.web.core.assets import asset, imported_by, release


def render_screen(screen: str, title: str) -> str:
    """Starts js/SCREEN/main.js, styled by css/base.css and, if there is one, css/SCREEN.css."""
    entry = f"js/{screen}/main.js"
    styles = [name for name in ("css/base.css", f"css/{screen}.css") if asset(name)]
    is_joined = entry == joined.ENTRY
    return render_template(
        "screen.html",
        screen=screen,
        title=title,
        entry=entry,
        release=None if is_joined else release(),  # the crew app has its service worker
        root=joined.ROOT if is_joined else "/static",
        modules=[name for name in imported_by(entry) if not is_joined or name.startswith(joined.APART)],
        styles=styles,
        imported_styles=[name for name in imported_by(*styles) if name not in styles and not is_joined],
    )
