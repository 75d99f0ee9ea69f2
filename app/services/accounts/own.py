"""What a person may change about their own sign-in. Each change asks for the password again."""

import pyotp
from sqlalchemy import update

from app.jsonio import Json
from app.models.account import Account, Credential
from app.models.base import db
from app.services.accounts import passwords, sign_in, tickets, two_factor
from app.services.accounts.passwords import Password
from app.services.core.action import Action, command
from app.services.core.actor import Context, Role
from app.services.core.errors import Conflict, Invalid
from app.services.core.inputs import Input


class CurrentPassword(Input):
    current_password: Password


class PasswordChange(CurrentPassword):
    password: Password


def _mine(ctx: Context) -> Account:
    return db.session.get_one(Account, ctx.actor.id)


def _proven(ctx: Context, form: CurrentPassword) -> Account:
    account = _mine(ctx)
    if not passwords.is_right(account.password_hash, form.current_password):
        raise Invalid.field("current_password", "is wrong")
    return account


def describe(ctx: Context) -> Json:
    account = _mine(ctx)
    return {
        "email": account.email,
        "has_password": bool(account.password_hash),
        "two_factor": bool(account.totp_secret),
        "two_factor_required": account.role == Role.ADMIN,
    }


def change_password(ctx: Context, form: PasswordChange) -> None:
    _store_password(ctx, passwords.hash_new(form.password, _proven(ctx, form).email))


@command
def _store_password(act: Action, password_hash: str) -> None:
    account = _mine(act)
    account.password_hash = password_hash
    tickets.withdraw_all(account)
    elsewhere = (Credential.account_id == account.id) & (Credential.id != act.actor.credential_id)
    db.session.execute(update(Credential).where(elsewhere, Credential.revoked_at.is_(None)).values(revoked_at=act.now))
    sign_in.log_own(act, account, "account.password_set", "changed their password")


def begin_two_factor(ctx: Context, form: CurrentPassword) -> Json:
    """The answer is completed like any second factor at sign-in."""
    if _proven(ctx, form).totp_secret:
        raise Conflict("Two-factor sign-in is already on.")
    return _offer(ctx)


@command
def _offer(act: Action) -> Json:
    account, secret = _mine(act), pyotp.random_base32()
    ticket = tickets.issue(act, account, "second_factor", sign_in.SECOND_FACTOR_WITHIN, secret)
    return {"ticket": ticket, "set_up": two_factor.offer(account, secret)}


def end_two_factor(ctx: Context, form: CurrentPassword) -> None:
    if _proven(ctx, form).role == Role.ADMIN:
        raise Conflict("Admins must use two-factor sign-in. To move it to a new phone, have another admin reset it.")
    _forget_secret(ctx)


@command
def _forget_secret(act: Action) -> None:
    account = _mine(act)
    account.totp_secret = account.totp_step = None
    sign_in.log_own(act, account, "account.two_factor_off", "turned off two-factor sign-in")
