"""The first admin, and the way back in for one who is locked out. Both need access to the server itself."""

import hmac

from sqlalchemy import delete, select

from app.jsonio import Json
from app.models.account import Account
from app.models.base import db
from app.models.county import Fact
from app.services import credentials
from app.services.accounts import passwords, sign_in, tickets
from app.services.accounts.codes import RESET_WITHIN, NewPassword
from app.services.core import schema
from app.services.core.action import Action, command
from app.services.core.actor import Context, Role
from app.services.core.errors import Conflict, Invalid
from app.services.core.inputs import Input, Name
from app.services.core.lookups import settings

_CODE = "set_up_code"


class FirstAdmin(NewPassword):
    name: Name
    email: sign_in.Email


class Recovery(Input):
    email: sign_in.Email
    name: Name | None = None


def is_needed() -> bool:
    admin = select(Account.id).filter_by(role=Role.ADMIN, kind="person").limit(1)
    return not settings().demo and db.session.scalar(admin) is None


def set_up_code() -> str | None:
    """Kept in the database, so that every worker prints the same one."""
    return schema.fact(_CODE, tickets.new_code()) if is_needed() else None


def create(ctx: Context, form: FirstAdmin) -> Json:
    if not is_needed():
        raise Conflict("This server has been set up. Sign in instead.")
    known = db.session.get(Fact, _CODE)
    if known is None or not hmac.compare_digest(tickets.code_digest(known.value), tickets.code_digest(form.code)):
        raise Invalid("That is not the code that the server printed when it started.", {"code": "not accepted"})
    return _create(ctx, form, passwords.hash_new(form.password, form.email))


@command
def _create(act: Action, form: FirstAdmin, password_hash: str) -> Json:
    if not db.session.connection().execute(delete(Fact).where(Fact.key == _CODE)).rowcount or not is_needed():
        raise Conflict("This server has been set up. Sign in instead.")
    account = _new_admin(act, form.name, form.email)
    account.password_hash = password_hash
    sign_in.log_own(act, account, "account.added", "became the first admin")
    return sign_in.first_factor_passed(act, account)


def _new_admin(act: Action, name: str, email: str) -> Account:
    db.session.add(account := Account(kind="person", name=name, email=email, role=Role.ADMIN, created_at=act.now))
    return account


@command
def recover(act: Action, who: Recovery) -> Json:
    """A code with which the admin chooses a password and sets up two-factor sign-in afresh. With a name, an
    address that has no account becomes an admin of the whole installation."""
    account = db.session.scalar(select(Account).filter_by(email=who.email))
    if account is None and who.name is None:
        raise Invalid(f"No account has the address {who.email}. To create an admin, give --name too.")
    if account and account.role != Role.ADMIN:
        raise Conflict(f"{who.email} is not an admin. An admin can reset that account from the admin screen.")
    account = account or _new_admin(act, who.name or who.email, who.email)
    db.session.flush()
    account.disabled_at = account.password_hash = account.totp_secret = account.totp_step = None
    credentials.revoke_all(act, account)
    tickets.withdraw_all(account)
    summary = f"{account.name} was given an admin's code at the command line"
    act.log(account.county_id, "account.recovered", summary, subject=f"account:{account.id}")
    return {"name": account.name, "code": tickets.issue(act, account, "password", RESET_WITHIN)}
