"""Which panels a screen has. A feature declares its own, beside its routes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from app.services.core.actor import Actor, Role
from app.services.policies import Policy

Slot = Literal["tab", "home", "banner"]

#: Each screen and who works at it. An account opens on the first that it may use.
SCREENS: dict[str, tuple[Role, ...]] = {
    "crew": (Role.CREW, Role.FIELD_OFFICER),
    "hospital": (Role.FACILITY,),
    "desk": (Role.DESK, Role.COORDINATOR),
    "admin": (Role.ADMIN,),
    "agency": (Role.COORDINATOR, Role.DESK, Role.REGIONAL, Role.VIEWER, Role.ADMIN),
}


@dataclass(frozen=True)
class Panel:
    screen: str
    id: str
    label: str
    #: A path under static/. Its default export is the component.
    module: str
    slot: Slot = "tab"
    icon: str | None = None
    #: Lowest first.
    order: int = 50
    #: Empty: everyone who works at the screen.
    roles: tuple[Role, ...] = ()
    #: For a part that a county turns on in its policy.
    when: Callable[[Policy, Actor], object] = lambda policy, actor: True


PANELS: list[Panel] = []


def add_panels(*panels: Panel) -> None:
    PANELS.extend(panels)


def screens_of(actor: Actor) -> list[str]:
    return [screen for screen, roles in SCREENS.items() if actor.role in roles]


def panels_for(screen: str, actor: Actor, policy: Policy) -> list[Panel]:
    mine = (p for p in PANELS if p.screen == screen and actor.role in (p.roles or SCREENS[screen]))
    return sorted((p for p in mine if p.when(policy, actor)), key=lambda panel: (panel.order, panel.id))
