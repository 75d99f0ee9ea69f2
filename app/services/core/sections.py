"""The board is made of named sections. Each feature supplies its own."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from app import jsonio
from app.models.county import County

Builder = Callable[[County, datetime], Any]

BUILDERS: dict[str, Builder] = {}


def section(name: str) -> Callable[[Builder], Builder]:
    """Every role in the county reads the board, so a section holds no patient data.

    It is rebuilt only when an action names it, so it holds timestamps, never whether something is on now.
    """

    def register(builder: Builder) -> Builder:
        BUILDERS[name] = builder
        return builder

    return register


def build(county: County, names: list[str], now: datetime) -> jsonio.Json:
    return jsonio.plain({name: BUILDERS[name](county, now) for name in names})
