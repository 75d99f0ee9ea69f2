"""Which policy is in force in a county."""

from datetime import datetime

from flask import current_app
from sqlalchemy import bindparam, select

from app.models.base import db
from app.models.policy_edition import PolicyEdition
from app.policies import Policy, bundled_policy
from app.policies.loader import policy_from_resolved
from app.services.core.lookups import get_county

__all__ = ["Policy", "policy_for"]

_IN_FORCE = (
    select(PolicyEdition.resolved)
    .where(PolicyEdition.county_id == bindparam("county"), PolicyEdition.effective_at <= bindparam("at"))
    .order_by(PolicyEdition.effective_at.desc(), PolicyEdition.id.desc())
    .limit(1)
)


def policy_for(county_id: str, at: datetime | None = None) -> Policy:
    """The edition in force now, or at a past time."""
    resolved = db.session.scalar(_IN_FORCE, {"county": county_id, "at": at or current_app.config["CLOCK"]()})
    return policy_from_resolved(resolved) if resolved else bundled_policy(get_county(county_id).policy_name)
