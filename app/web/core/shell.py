"""The one HTML page behind every screen. It holds no data, so it is public and can be cached offline."""

from flask import render_template

from app.web.core.assets import asset, imported_by


def render_screen(screen: str, title: str) -> str:
    """Starts js/SCREEN/main.js, styled by css/base.css and, if there is one, css/SCREEN.css."""
    entry = f"js/{screen}/main.js"
    styles = [name for name in ("css/base.css", f"css/{screen}.css") if asset(name)]
    return render_template(
        "screen.html",
        screen=screen,
        title=title,
        entry=entry,
        modules=imported_by(entry),
        styles=styles,
        imported_styles=[name for name in imported_by(*styles) if name not in styles],
    )
