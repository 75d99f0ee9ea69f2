"""Telling other systems of statuses and orders, signed as Standard Webhooks describes."""

import base64
import hmac
import secrets
from typing import Annotated, Literal

from pydantic import Field
from requests import RequestException
from sqlalchemy import bindparam, select, update

from app import jsonio
from app.jsonio import Json
from app.models.alert import Delivery, Webhook
from app.models.base import db
from app.models.event import Event
from app.models.facility import Receiving
from app.services.alerts import outbox, outgoing
from app.services.alerts.queue import Send, TryLater, Undeliverable, channel
from app.services.core import sealing
from app.services.core.action import Action, command, logged
from app.services.core.actor import Context
from app.services.core.errors import Invalid
from app.services.core.inputs import Input
from app.services.core.lookups import get_owned, settings

TOPICS = ("status", "order")
SECRET_PREFIX = "whsec_"


class NewWebhook(Input):
    url: Annotated[str, Field(min_length=1, max_length=2000)]
    topics: Annotated[list[Literal["status", "order"]], Field(min_length=1, max_length=2)]


@command
def add(act: Action, county_id: str, new: NewWebhook) -> Json:
    """The secret is in this answer and is never shown again."""
    act.lock(county_id)
    if problem := outgoing.problem_with(new.url, settings().allowed_networks):
        raise Invalid.field("url", problem)
    secret = SECRET_PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()
    webhook = Webhook(county_id=county_id, url=new.url, secret=sealing.seal(secret), topics=sorted(set(new.topics)))
    db.session.add(webhook)
    db.session.flush()
    _record(act, webhook, "added")
    return {"id": webhook.id, "secret": secret}


@command
def remove(act: Action, county_id: str, webhook_id: int) -> None:
    act.lock(county_id)
    webhook = get_owned(Webhook, webhook_id, county_id=county_id)
    if webhook.removed_at is None:
        webhook.removed_at = act.now
        waiting = (Delivery.channel == "webhook") & (Delivery.target == str(webhook.id)) & Delivery.try_at.is_not(None)
        db.session.execute(update(Delivery).where(waiting).values(state="dropped", try_at=None, payload={}))
        _record(act, webhook, "removed")


@command
def send_test(act: Action, county_id: str, webhook_id: int) -> None:
    act.lock(county_id)
    _enqueue(
        act, get_owned(Webhook, webhook_id, county_id=county_id), {"type": "test", "timestamp": act.now, "data": {}}
    )
    act.changed(county_id, topics=["webhooks"])


def _record(act: Action, webhook: Webhook, what: str) -> None:
    act.log(webhook.county_id, f"webhook.{what}", f"Webhook {webhook.id} {what}", subject=f"webhook:{webhook.id}")
    act.changed(webhook.county_id, topics=["webhooks"])


def listing(county_id: str) -> list[Json]:
    found = db.session.scalars(select(Webhook).filter_by(county_id=county_id, removed_at=None).order_by(Webhook.id))
    return [{"id": w.id, "url": w.url, "topics": w.topics, "recent": _recent(w)} for w in found.all()]


def _recent(webhook: Webhook) -> list[Json]:
    query = select(Delivery).filter_by(channel="webhook", target=str(webhook.id)).order_by(Delivery.id.desc())
    return [outbox.describe(delivery) for delivery in db.session.scalars(query.limit(5))]


def _enqueue(act: Action, webhook: Webhook, message: Json) -> None:
    outbox.enqueue(act, webhook.county_id, "webhook", str(webhook.id), message["type"], message)


_SENDERS = select(Receiving.county_id).where(Receiving.facility_id == bindparam("hospital"))
_CONCERNED = select(Webhook).where(
    (Webhook.county_id == bindparam("county")) | Webhook.county_id.in_(_SENDERS), Webhook.removed_at.is_(None)
)


@logged.connect
def _queue_with_its_cause(act: Action, event: Event) -> None:
    topic = event.kind.partition(".")[0]
    if topic not in TOPICS or event.drill or "starts_at" not in event.data:
        return  # only a change to the status or order itself, not an acknowledgement of one
    for webhook in db.session.scalars(_CONCERNED, {"county": event.county_id, "hospital": event.facility_id}).all():
        if topic in webhook.topics:
            data = {name: value for name, value in event.data.items() if name not in ("authorized_by", "by")}
            _enqueue(
                act, webhook, {"type": event.kind, "timestamp": event.at, "data": data | {"county": event.county_id}}
            )


@channel("webhook", in_order=True)
def prepare(ctx: Context, delivery: Delivery) -> Send:
    webhook = db.session.get_one(Webhook, int(delivery.target))
    if webhook.removed_at:
        raise Undeliverable("The webhook was removed.")
    url, allowed, body = webhook.url, settings().allowed_networks, jsonio.encode(delivery.payload)
    now = ctx.now
    message_id, sent_at = f"msg_{delivery.id}_{delivery.at.timestamp():.0f}", str(int(now.timestamp()))
    key = base64.b64decode(sealing.unseal(webhook.secret).removeprefix(SECRET_PREFIX))
    signature = base64.b64encode(hmac.digest(key, f"{message_id}.{sent_at}.".encode() + body, "sha256")).decode()
    headers = {
        "Content-Type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": sent_at,
        "webhook-signature": f"v1,{signature}",
    }

    def send() -> None:
        with outgoing.GuardedSession(allowed) as session:
            try:
                answer = session.post(url, body, headers=headers)
            except outgoing.AddressRefused as error:
                raise Undeliverable(str(error)) from error
            except RequestException as error:
                raise OSError(outgoing.unreachable("The receiver", error)) from error
        if not 200 <= answer.status_code < 300:
            raise TryLater(f"The receiver answered {answer.status_code}.", outgoing.retry_after(answer, now))

    return send
