"""An edition is a draft, then scheduled, then in force. Once it has taken effect it never changes."""

from datetime import datetime
from itertools import groupby
from typing import Annotated

from pydantic import ConfigDict, Field
from sqlalchemy import bindparam, select

from app.jsonio import Json
from app.models.base import db
from app.models.policy_edition import PolicyEdition
from app.policies import InvalidFile, policy_from_text
from app.policies.document import MAX_BYTES
from app.policies.loader import policy_from_resolved, resolved_text
from app.services.core.action import Action, command
from app.services.core.actor import Context
from app.services.core.errors import Conflict, Invalid
from app.services.core.heavy import heavy, report
from app.services.core.inputs import Input, Instant
from app.services.core.lookups import get_owned
from app.services.core.sweeps import separately, sweep
from app.services.core.versions import Versioned
from app.services.counties import refresh_board
from app.services.policies import local_time

TOPIC = "editions"
SHOWN_PROBLEMS = 20


class YamlText(Input):
    # Stripping a first blank line would shift every line number.
    model_config = ConfigDict(str_strip_whitespace=False)

    text: Annotated[str, Field(max_length=MAX_BYTES)]


class Schedule(Versioned):
    #: Left out, the edition takes effect now.
    effective_at: Instant | None = None


def load(ctx: Context, county_id: str, file: YamlText) -> Json:
    """Keep a valid policy file as a draft. It changes nothing until it is scheduled."""
    return _keep_draft(ctx, county_id, file.text, _resolved(ctx, file.text))


@heavy(seconds=60, advice="Check the file with: rightdoor policy check")
def _resolved(ctx: Context, text: str) -> str:
    report("Checking the policy")
    try:
        return resolved_text(policy_from_text(text))
    except InvalidFile as invalid:
        count, first = len(invalid.problems), invalid.problems[0].line
        fields = {"text": f"{count} errors, the first on line {first}" if count > 1 else f"1 error, on line {first}"}
        for line, problems in groupby(invalid.problems[:SHOWN_PROBLEMS], key=lambda problem: problem.line):
            fields[f"line {line}"] = ". ".join(problem.what for problem in problems)
        raise Invalid("The policy has errors, and was not loaded.", fields) from None


@command
def _keep_draft(act: Action, county_id: str, source: str, resolved: str) -> Json:
    policy = policy_from_resolved(resolved)
    act.lock(county_id)
    edition = PolicyEdition(
        county_id=county_id, source=source, resolved=resolved, loaded_at=act.now, loaded_by=act.actor.name
    )
    db.session.add(edition)
    db.session.flush()
    record(act, edition, "loaded", "loaded as a draft")
    return {"id": edition.id, "policy": policy.id}


@command
def schedule(act: Action, county_id: str, edition_id: int, when: Schedule) -> Json:
    edition = _not_yet_in_force(act, county_id, edition_id)
    when.require_current({"effective_at": edition.effective_at})
    if when.effective_at and when.effective_at < act.now:
        raise Invalid.field("effective_at", "must not be in the past: decisions already made keep their edition")
    edition.effective_at = when.effective_at or act.now
    if edition.effective_at > act.now:
        record(act, edition, "scheduled", "scheduled")
    _foretell(act, edition, edition.effective_at)
    _announce_due(act, county_id)
    return {"id": edition.id, "effective_at": edition.effective_at}


def _foretell(act: Action, edition: PolicyEdition, at: datetime) -> None:
    act.foretell(
        "Every connected phone, tablet and desk switches to it. One that is offline follows when it reconnects."
    )
    act.foretell("Diversions and orders that are running keep their end times. Past decisions keep their edition.")
    act.foretell("Every screen says that the policy is not confirmed, until you confirm this edition under Set-up.")
    coming = select(PolicyEdition).where(PolicyEdition.county_id == edition.county_id, PolicyEdition.id != edition.id)
    for other in db.session.scalars(coming.where(PolicyEdition.effective_at > act.now)).all():
        assert other.effective_at
        policy, when = policy_from_resolved(other.resolved), local_time(other.county_id, other.effective_at, act.now)
        later = (other.effective_at, other.id) > (at, edition.id)
        outcome = "will then replace this one, unless you call it off" if later else "will hold until this one starts"
        act.foretell(f"{policy.title} ({policy.edition}) is scheduled for {when}, and {outcome}.")


@command
def unschedule(act: Action, county_id: str, edition_id: int) -> None:
    edition = _not_yet_in_force(act, county_id, edition_id)
    if edition.effective_at:
        edition.effective_at = None
        record(act, edition, "unscheduled", "called off, and is a draft again")


@command
def discard(act: Action, county_id: str, edition_id: int) -> None:
    edition = _not_yet_in_force(act, county_id, edition_id)
    record(act, edition, "discarded", "discarded")
    db.session.delete(edition)


def _not_yet_in_force(act: Action, county_id: str, edition_id: int) -> PolicyEdition:
    act.lock(county_id)
    edition = get_owned(PolicyEdition, edition_id, county_id=county_id)
    if edition.effective_at and edition.effective_at <= act.now:
        raise Conflict("This edition has taken effect, and decisions rest on it. To go back, load an earlier file.")
    return edition


def record(act: Action, edition: PolicyEdition, kind: str, what: str) -> None:
    policy = policy_from_resolved(edition.resolved)
    act.log(
        edition.county_id,
        f"policy.{kind}",
        f"Policy edition {what}: {policy.title} ({policy.edition})",
        subject=f"policy_edition:{edition.id}",
        data={"policy": policy.id, "effective_at": edition.effective_at},
        at=edition.effective_at if kind == "in_force" else None,
    )
    act.changed(edition.county_id, topics=[TOPIC])


_DUE = ~PolicyEdition.announced & (PolicyEdition.effective_at <= bindparam("now"))
_WITH_ONE_DUE = select(PolicyEdition.county_id).where(_DUE)


@sweep(every_seconds=1)
def announce_new_editions(ctx: Context) -> None:
    separately(_announce_due, ctx, db.session.scalars(_WITH_ONE_DUE, {"now": ctx.now}))


@command
def _announce_due(act: Action, county_id: str) -> None:
    """Screens see the new policy id on the board, and fetch the policy. No one has confirmed it yet."""
    county = act.lock(county_id)
    for edition in db.session.scalars(
        select(PolicyEdition).where(PolicyEdition.county_id == county_id, _DUE), {"now": act.now}
    ).all():
        edition.announced, county.policy_confirmed_at = True, None
        act.changed(county_id, topics=["set_up"])
        record(act, edition, "in_force", "took effect")
        refresh_board(act, county_id)
