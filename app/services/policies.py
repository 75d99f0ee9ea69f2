"""Which policy is in force in a county."""

from datetime import datetime

from flask import current_app
from sqlalchemy import bindparam, select

from app.models.base import db
from app.models.county import County
from app.models.policy_edition import PolicyEdition
from app.policies import Policy, bundled_policy
from app.policies.loader import policy_from_resolved
from app.services.core.lookups import get_county

__all__ = ["Policy", "policy_for"]

_IN_FORCE = (
    select(PolicyEdition.resolved)
    .where(PolicyEdition.county_id == County.id, PolicyEdition.effective_at <= bindparam("at"))
    .order_by(PolicyEdition.effective_at.desc(), PolicyEdition.id.desc())
    .limit(1)
)
_OF_COUNTY = select(County.policy_name, _IN_FORCE.scalar_subquery()).where(County.id == bindparam("county"))


def policy_for(county_id: str, at: datetime | None = None) -> Policy:
    """The edition in force now, or at a past time."""
    found = db.session.execute(_OF_COUNTY, {"county": county_id, "at": at or current_app.config["CLOCK"]()}).first()
    name, resolved = found or (get_county(county_id).policy_name, None)  # which refuses an unknown county
    return policy_from_resolved(resolved) if resolved else bundled_policy(name)
