"""The fixed words that policies, boards and drills share."""

from typing import Literal, get_args

Capability = Literal["stroke", "stemi", "trauma", "pediatric_trauma", "burn", "obstetrics", "ob_direct"]
Flag = Literal["ct_down", "cath_down", "advisory", "trauma_diversion", "diversion", "internal_disaster"]
Effect = Literal[
    "suspend_diversion", "refuse_diversion", "closest_only", "county_routing", "triage_tags", "code3_transport"
]
Triage = Literal["immediate", "delayed", "minor"]
TraumaStep = Literal["physiologic", "anatomic", "mechanism", "special"]
Role = Literal["crew", "field_officer", "facility", "desk", "coordinator", "regional", "viewer", "admin"]
Title = Literal[
    "incident_commander", "transportation_officer", "county_routing", "communications", "dcf",
    "mhoac", "duty_officer", "duty_chief", "health_officer",
]  # fmt: skip

CAPABILITIES: tuple[Capability, ...] = get_args(Capability)
FLAGS: tuple[Flag, ...] = get_args(Flag)
EFFECTS: tuple[Effect, ...] = get_args(Effect)

ADVISORIES: frozenset[Flag] = frozenset({"ct_down", "cath_down", "advisory"})
SUSPENDABLE: frozenset[Flag] = frozenset({"diversion", "trauma_diversion"})
CLOSED: frozenset[Flag] = frozenset({"diversion", "internal_disaster"})
