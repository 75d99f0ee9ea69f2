"""Sending one email over SMTP."""

import smtplib
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from email.message import EmailMessage
from email.utils import format_datetime, parseaddr
from urllib.parse import unquote, urlsplit

from app.models.alert import Delivery
from app.services.alerts.outgoing import TIMEOUT_SECONDS
from app.services.alerts.queue import Send, Undeliverable, channel
from app.services.core.actor import Context
from app.services.core.lookups import settings

DEFAULT_PORTS = {"smtp": 587, "smtps": 465, "smtp+plain": 25}


@channel("email")
def prepare(ctx: Context, delivery: Delivery) -> Send:
    url, sender = settings().smtp_url, settings().mail_from
    if url is None:
        raise Undeliverable("No mail server is set up.")
    message = EmailMessage()
    message["From"], message["To"] = sender, delivery.target
    message["Subject"] = " ".join(
        f"RightDoor: {delivery.payload['title']}".split()
    )  # a line break would end the header
    message["Date"] = format_datetime(delivery.at)
    # The same on every try, so that a mail program can drop a copy.
    message["Message-ID"] = f"<{delivery.id}.{delivery.at.timestamp():.0f}@{parseaddr(sender)[1].partition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(delivery.payload["body"])
    return lambda: _send(url, message)


@contextmanager
def connected(url: str) -> Iterator[smtplib.SMTP]:
    server = urlsplit(url)
    host, port = str(server.hostname), server.port or DEFAULT_PORTS[server.scheme]
    smtp = (
        smtplib.SMTP_SSL(host, port, timeout=TIMEOUT_SECONDS, context=ssl.create_default_context())
        if server.scheme == "smtps"
        else smtplib.SMTP(host, port, timeout=TIMEOUT_SECONDS)
    )
    with smtp:
        if server.scheme == "smtp":
            smtp.starttls(context=ssl.create_default_context())
        if server.username:
            smtp.login(unquote(server.username), unquote(server.password or ""))
        yield smtp


def _send(url: str, message: EmailMessage) -> None:
    with connected(url) as smtp:
        try:
            smtp.send_message(message)
        except smtplib.SMTPRecipientsRefused as error:
            if all(code >= 500 for code, _ in error.recipients.values()):
                raise Undeliverable("The mail server does not accept this address.") from error
            raise
