"""Holds what people enter to the words of the county's policy."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import cast

from sqlalchemy import select

from app.domain.board import facts_of
from app.domain.loads import unit_key
from app.domain.patient import Patient
from app.domain.screen_rules import StatusRule
from app.domain.vocabulary import UnitLevel
from app.models.base import db
from app.models.directory import Unit
from app.models.facility import Facility
from app.models.policy_edition import PolicyEdition
from app.policies import Policy
from app.policies.loader import policy_from_resolved
from app.services.authority import post_name
from app.services.core.actor import Actor
from app.services.core.errors import Invalid
from app.services.core.lookups import get_county, senders_of
from app.services.policies import policy_for, starting_policy


def check_findings(policy: Policy, patients: Mapping[str, Patient], now: datetime) -> None:
    """Refuse findings that the policy does not have, or that are out of range. `patients` is by place in the body."""
    if found := {f"{at}.{name}": why for at, each in patients.items() for name, why in policy.complaints(each, now)}:
        raise Invalid.of(found)


def check_reported(county_id: str, patients: Mapping[str, Patient], now: datetime) -> None:
    """As `check_findings`, for a write. A phone may have queued it under an earlier edition, so a finding that any
    edition of the county allowed is kept. So is a time that is ahead, since the phone's clock may be wrong."""
    policy = policy_for(county_id)
    wrong = {(at, name): why for at, patient in patients.items() for name, why in policy.complaints(patient)}
    for earlier in _editions(county_id, now) if wrong else ():
        still = {(at, name) for at, patient in patients.items() for name, _ in earlier.complaints(patient)}
        wrong = {place: why for place, why in wrong.items() if place in still}
    if wrong:
        raise Invalid.of({f"{at}.{name}": why for (at, name), why in wrong.items()})


def _editions(county_id: str, now: datetime) -> Iterator[Policy]:
    taken_effect = (
        select(PolicyEdition.resolved).filter_by(county_id=county_id).where(PolicyEdition.effective_at <= now)
    )
    yield from map(policy_from_resolved, db.session.scalars(taken_effect))
    county = get_county(county_id)
    yield starting_policy(county.policy_name, county.fips)


def unit_levels(county_id: str) -> dict[str, UnitLevel]:
    """By the `unit_key` of each call sign."""
    units = db.session.execute(select(Unit.call_sign, Unit.level).filter_by(county_id=county_id))
    return {unit_key(name): cast(UnitLevel, level) for name, level in units}


def unit_level(county_id: str, call_sign: str | None, levels: Mapping[str, UnitLevel] | None = None) -> UnitLevel:
    """An ambulance whose level is not on record counts as ALS."""
    if not call_sign:
        return "als"
    return (unit_levels(county_id) if levels is None else levels).get(unit_key(call_sign), "als")


@dataclass(frozen=True)
class KnownStatus:
    """A status of one hospital, with the policy that declares it."""

    rule: StatusRule
    policy: Policy
    facility: Facility

    @property
    def is_offered(self) -> bool:
        its = self.facility
        facts = facts_of(its.capabilities, its.stays_open_for, its.levels)
        return self.policy.destination.holds(self.rule.offered_to, facts)

    def forbidden_to(self, actor: Actor) -> str | None:
        """Why this person may not set it, if they may not."""
        who = self.rule.set_by
        if who is None or actor.role is None or actor.role in who or actor.title in who:
            return None
        return f"Only the {' or '.join(map(post_name, who))} may set {self.rule.label} ({self.rule.cite})."


def statuses_at(facility: Facility) -> dict[str, KnownStatus]:
    """Those of the hospital's own county, then any others of the counties that list it as receiving their patients."""
    known: dict[str, KnownStatus] = {}
    for policy in map(policy_for, (facility.county_id, *senders_of(facility.id))):
        for flag, rule in policy.statuses.items():
            known.setdefault(flag, KnownStatus(rule, policy, facility))
    return known
