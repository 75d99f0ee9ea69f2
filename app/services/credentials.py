"""Issuing, checking and revoking what a cookie or a bearer token carries."""

import hashlib
from datetime import datetime, timedelta
from functools import lru_cache
from typing import Any

from sqlalchemy import Row, bindparam, delete, select, update

from app.models.account import Account, Credential, Ticket
from app.models.base import db
from app.models.county import County
from app.services.core.action import Action, command
from app.services.core.actor import Actor, Role
from app.services.core.direct import Lookup
from app.services.core.errors import Revoked, Unauthenticated
from app.settings import new_secret

#: A person's sign-in outlasts a 24-hour shift. A device's lasts until it is revoked.
PERSON_SIGN_IN = timedelta(hours=26)
#: How long a device that was replaced may keep its unsent steps, to send them if it is enrolled again.
KEEP_UNSENT_WORK = timedelta(days=3)

_BY_HASH = Lookup(
    select(
        *(Account.id, Account.kind, Account.name, Account.role, Account.title, Account.county_id, Account.region),
        *(Account.facility_id, Account.unit, Account.disabled_at, Credential.expires_at, Credential.revoked_at),
        Credential.id.label("credential_id"),
    )
    .join(Credential)
    .where(Credential.token_hash == bindparam("hash"))
)


def digest(token: str) -> str:
    """Tokens are 256 random bits, so a fast hash is enough."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def issue(act: Action, account: Account, lifetime: timedelta | None) -> str:
    token = new_secret()
    db.session.flush()
    expires_at = act.now + lifetime if lifetime else None
    db.session.add(
        Credential(account_id=account.id, token_hash=digest(token), created_at=act.now, expires_at=expires_at)
    )
    return token


def authenticate(token: str, now: datetime) -> Actor:
    row = _BY_HASH.first(hash=digest(token))
    if row is None:
        raise Unauthenticated("Sign in to go on.")
    if row.revoked_at or row.disabled_at:
        raise Revoked("This sign-in was revoked.", {"why": "replaced"} if _just_replaced(row, now) else None)
    if row.expires_at and row.expires_at <= now:
        raise Unauthenticated("Your sign-in has expired. Sign in again.")
    return _actor(row, row.credential_id) if row.region else _actor_in(row)


@lru_cache(maxsize=2048)
def _actor_in(row: Row[*tuple[Any, ...]]) -> Actor:
    """The row was just read, and says all that there is to know of an account that has no region."""
    return _actor(row, row.credential_id)


def _just_replaced(row: Row[*tuple[Any, ...]], now: datetime) -> bool:
    """Whether a device was signed out by the use of a new code, which may have been a slip, and not by an admin."""
    if row.kind != "device" or row.disabled_at or now - row.revoked_at > KEEP_UNSENT_WORK:
        return False
    in_the_same_action = Credential.created_at.between(row.revoked_at, row.revoked_at + timedelta(seconds=5))
    successor = select(Credential.id).where(Credential.account_id == row.id, Credential.id > row.credential_id)
    return db.session.scalars(successor.where(in_the_same_action)).first() is not None


def actor_of(account: Account) -> Actor:
    return _actor(account, None)


def _actor(account: Account | Row[*tuple[Any, ...]], credential_id: int | None) -> Actor:
    counties = None
    if account.county_id:
        counties = frozenset({account.county_id})
    elif account.region:
        counties = frozenset(db.session.scalars(select(County.id).where(County.region == account.region)))
    return Actor(
        name=account.name,
        role=Role(account.role),
        id=account.id,
        kind=account.kind,
        title=account.title,
        county_id=account.county_id,
        region=account.region,
        facility_id=account.facility_id,
        unit=account.unit,
        counties=counties,
        credential_id=credential_id,
    )


def revoke_all(act: Action, account: Account) -> None:
    """Also closes the account's sockets, within seconds, on every server."""
    live = (Credential.account_id == account.id) & Credential.revoked_at.is_(None)
    db.session.execute(update(Credential).where(live).values(revoked_at=act.now))


def disable(act: Action, account: Account) -> None:
    """Accounts are never deleted: the event log refers to them."""
    account.disabled_at = account.disabled_at or act.now
    revoke_all(act, account)
    db.session.execute(delete(Ticket).where(Ticket.account_id == account.id))


@command
def sign_out(act: Action) -> None:
    db.session.execute(update(Credential).where(Credential.id == act.actor.credential_id).values(revoked_at=act.now))
    act.log(act.actor.county_id, "account.signed_out", f"{act.actor.name} signed out")


def ended_between(start: datetime, end: datetime) -> dict[int, bool]:
    """Credentials that stopped working in the period, each with whether it was revoked."""
    ended = Credential.revoked_at.between(start, end) | Credential.expires_at.between(start, end)
    rows = db.session.execute(select(Credential.id, Credential.revoked_at).where(ended))
    return {row.id: row.revoked_at is not None for row in rows}
