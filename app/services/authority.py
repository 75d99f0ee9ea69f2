"""Actions that a county's policy reserves to certain posts."""

from app.domain.operations_rules import Action as ReservedAction
from app.services.core.actor import Context
from app.services.core.errors import Forbidden
from app.services.policies import policy_for


def post_name(post: str) -> str:
    return post.upper() if post in ("mhoac", "dcf") else post.replace("_", " ")


def require_authority(ctx: Context, county_id: str, action: ReservedAction) -> None:
    policy = policy_for(county_id)
    if policy.allows(action, ctx.actor.role, ctx.actor.title):
        return
    if (rule := policy.authority.get(action)) is None:
        raise Forbidden("This county's policy gives no one this action.")
    posts = " or ".join(map(post_name, rule.who))
    raise Forbidden(f"Only the {posts} may do this ({rule.cite}).")
