"""Putting a message in the queue, in the transaction of its cause."""

from sqlalchemy import select

from app.jsonio import Json
from app.models.alert import Delivery
from app.models.base import db
from app.services.core.action import Action
from app.services.core.lookups import settings


def email_is_set_up() -> bool:
    return settings().smtp_url is not None


def enqueue(
    act: Action,
    county_id: str | None,
    channel: str,
    target: str,
    recipient: str,
    payload: Json,
    *,
    alert_id: int | None = None,
    ref: str | None = None,
) -> Delivery:
    possible = channel != "email" or email_is_set_up()
    delivery = Delivery(
        county_id=county_id,
        alert_id=alert_id,
        ref=ref,
        channel=channel,
        target=target,
        recipient=recipient,
        payload=payload if possible else {},
        state="queued" if possible else "not_set_up",
        at=act.now,
        try_at=act.now if possible else None,
    )
    db.session.add(delivery)
    return delivery


def email(act: Action, county_id: str | None, to: str, title: str, body: str, *, ref: str | None = None) -> Delivery:
    """One email that is no alert, such as a password reset."""
    return enqueue(act, county_id, "email", to, to, {"title": title, "body": body}, ref=ref)


def email_state(ref: str) -> str:
    """What a screen can honestly say of the emails about `ref`: sent, queued, failed, not_set_up or no_recipient."""
    states = set(db.session.scalars(select(Delivery.state).where(Delivery.ref == ref, Delivery.channel == "email")))
    if not states:
        return "no_recipient" if email_is_set_up() else "not_set_up"
    return next((state for state in ("sent", "queued", "not_set_up") if state in states), "failed")


def describe(delivery: Delivery) -> Json:
    fields = ("id", "channel", "recipient", "state", "at", "attempts", "try_at", "error")
    return {name: getattr(delivery, name) for name in fields}
