"""Web Push: a browser's subscription, and sending to it."""

import base64
from email.utils import parseaddr
from typing import Annotated
from urllib.parse import urlsplit

from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from pydantic import Field
from requests import RequestException
from sqlalchemy import delete, select

from app import jsonio
from app.models.alert import Delivery, PushSubscription
from app.models.base import db
from app.services.alerts import outgoing
from app.services.alerts.queue import Send, Undeliverable, channel
from app.services.core.action import Action, command
from app.services.core.actor import Context
from app.services.core.errors import Invalid
from app.services.core.inputs import Input
from app.services.core.lookups import settings
from app.services.core.schema import fact

#: A push service keeps the message this long for a device that is off.
KEEP_SECONDS = 4 * 3600


class Endpoint(Input):
    endpoint: Annotated[str, Field(min_length=1, max_length=2000)]


class Subscription(Endpoint):
    p256dh: Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]{87}=?$")]
    auth: Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]{22}(==)?$")]


def _private_key() -> ec.EllipticCurvePrivateKey:
    """The installation's VAPID key, made on first use."""
    fresh = ec.generate_private_key(ec.SECP256R1()).private_numbers().private_value
    return ec.derive_private_key(int(fact("vapid_key", f"{fresh:x}"), 16), ec.SECP256R1())


def public_key() -> str:
    point = _private_key().public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
    return base64.urlsafe_b64encode(point).decode().rstrip("=")


@command
def subscribe(act: Action, subscription: Subscription) -> None:
    if problem := outgoing.problem_with(subscription.endpoint, settings().allowed_networks):
        raise Invalid.field("endpoint", problem)
    # One browser is one sign-in: it replaces what the sign-in had, and what that browser had under an earlier one.
    mine = PushSubscription.credential_id == act.actor.credential_id
    db.session.execute(delete(PushSubscription).where(mine | (PushSubscription.endpoint == subscription.endpoint)))
    owner = {"account_id": act.actor.id, "credential_id": act.actor.credential_id}
    db.session.add(PushSubscription(**owner, **subscription.model_dump()))


@command
def unsubscribe(act: Action, which: Endpoint) -> None:
    mine = (PushSubscription.account_id == act.actor.id) & (PushSubscription.endpoint == which.endpoint)
    db.session.execute(delete(PushSubscription).where(mine))


@channel("push")
def prepare(ctx: Context, delivery: Delivery) -> Send:
    from py_vapid import Vapid  # these two bring in aiohttp, which a server that never pushes need not load
    from pywebpush import WebPushException, webpush

    payload, target = jsonio.dumps(delivery.payload), delivery.target
    key = Vapid(_private_key())
    found = db.session.scalars(select(PushSubscription).filter_by(endpoint=target)).first()
    if found is None:
        raise Undeliverable("Notifications were turned off on this device.")
    info: jsonio.Json = {"endpoint": found.endpoint, "keys": {"p256dh": found.p256dh, "auth": found.auth}}
    allowed, url = settings().allowed_networks, settings().public_url or ""
    contact = f"mailto:{parseaddr(settings().mail_from)[1]}"
    if url.startswith("https://") and contact.endswith("@localhost"):
        contact = f"https://{urlsplit(url).hostname}"

    def send() -> None:
        with outgoing.GuardedSession(allowed) as session:
            try:
                webpush(
                    info,
                    payload,
                    vapid_private_key=key,
                    vapid_claims={"sub": contact},
                    ttl=KEEP_SECONDS,
                    headers={"Urgency": "high"},
                    requests_session=session,
                )
            except WebPushException as error:
                if getattr(error.response, "status_code", None) in (404, 410):
                    raise Undeliverable("This device no longer takes notifications.") from error
                raise
            except outgoing.AddressRefused as error:
                raise Undeliverable(str(error)) from error
            except RequestException as error:  # its text holds the endpoint, which is a secret
                raise OSError(f"The push service did not answer ({type(error).__name__}).") from error

    return send
