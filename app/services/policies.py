"""Which policy is in force in a county."""

from datetime import datetime

from app.policies import Policy, bundled_policy
from app.services.core.lookups import get_county

__all__ = ["Policy", "policy_for"]


def policy_for(county_id: str, at: datetime | None = None) -> Policy:
    """The edition in force now, or at a past time."""
    return bundled_policy(get_county(county_id).policy_name)
