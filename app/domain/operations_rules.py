"""The parts of a policy about directing the system: who may do what, orders, routing, activations and rotation."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from app.domain.conditions import Condition
from app.domain.parts import Amount, AtLeastOne, Cited, Count, Heading, Part, Positive, Switch, Text
from app.domain.vocabulary import Effect, Role, Title

OrderCode = Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9_-]{0,19}$")]

Action = Literal[
    "issue_order",
    "issue_health_officer_order",
    "suspend_policy",
    "declare_mci",
    "open_all",
    "route_patients",
    "authorize_alert",
    "declare_activation",
    "declare_agency_activation",
    "authorize_rotation",
    "direct_traffic",
    "confirm_saturation",
    "declare_surge_event",
    "set_surge_level",
    "open_county_poll",
    "open_regional_poll",
    "open_daily_poll",
    "request_status",
]


class Authority(Cited):
    who: Annotated[tuple[Literal[Role, Title], ...], Field(min_length=1)]
    """Roles, or titles within a role. A designee is an account that has been given the title."""


class StandardOrder(Cited):
    title: Heading
    instruction: Text
    """What a crew is to do."""
    effects: tuple[Effect, ...]
    """What changes in RightDoor. With none, the order is a notice."""
    numbered: Switch = False
    """Whether people in this county know the order by its code."""


class Spreading(Cited):
    """How the desk's suggestions share out casualties: each figure makes a hospital count as that much farther."""

    filling_minutes: Amount
    """A full hospital against an empty one, for patients who can wait."""
    trauma_center_minutes: Amount
    """A trauma center, for patients who can wait; twice for the nearest that still has immediate beds."""
    unreported_minutes: Amount
    """A hospital that has given no casualty capacity, and as much again for each patient sent to it."""


class Routing(Cited):
    """How a crew asks for a destination while the county routes patients."""

    call_sign: Heading
    channel: Heading | None = None
    """The radio channel to fall back on."""
    sentence: Annotated[
        str, Field(min_length=1, max_length=300, pattern=r"^([^{}\x00-\x1f]|\{(call_sign|unit|patients|closest)\})*$")
    ]
    """What to say on the radio. It may hold {call_sign}, {unit}, {patients} and {closest}."""
    answer_seconds: AtLeastOne
    """With no answer in this time, the phone says to use the radio."""
    spreading: Spreading


class ActivationLevel(Part):
    level: AtLeastOne
    patients_under: AtLeastOne | None = None
    """Left out, any number fits."""
    ambulances_up_to: AtLeastOne | None = None
    sends_ambulances: Count | None = None
    """Left out, the agency coordinates the response."""
    sends_supervisors: Count | None = None
    county_routes: Switch = False
    agency_only: Switch = False
    """Never suggested, and never set from the field."""


class Activations(Cited):
    levels: Annotated[tuple[ActivationLevel, ...], Field(min_length=1)]
    """Lowest first. The suggested level is the first that fits both counts."""


class Rotation(Cited):
    ordinary_when: Condition
    """The patients who get the ordinary recommendation, and not the next hospital's turn. So does any fallback."""
    reevaluate_hours: Positive
    """Offered when rotation is authorized; the duty officer may set another time."""


class ReferenceEntry(Part):
    name: Text
    text: Text | None = None


class ReferenceSection(Cited):
    """A table or list on the crew's offline reference page."""

    title: Heading
    entries: tuple[ReferenceEntry, ...]


class Contact(Cited):
    name: Heading
    phone: Heading | None = None
    when: Text
    """When to call."""
