"""Redis, the mail server, and the address that phones open. Only what the settings name is contacted."""

import base64
import os
from collections.abc import Iterator

import requests

from app import logs
from app.server.doctor.findings import Finding, ok, problem, warning
from app.services.alerts.mail import connected
from app.settings import Settings
from app.web.core import redis_link

TIMEOUT_SECONDS = 10


def redis(settings: Settings) -> Finding:
    if not settings.redis_url:
        return ok("Redis", "not set; only several servers need it")
    try:
        with redis_link.connect(settings.redis_url, TIMEOUT_SECONDS) as client:
            client.ping()
    except (ValueError, *redis_link.FAILURES) as error:
        return problem("Redis", f"It does not answer. Check REDIS_URL. ({logs.describe(error)})")
    return ok("Redis", "it answers")


def mail(settings: Settings) -> Finding:
    if not settings.smtp_url:
        return warning("Mail", "SMTP_URL is not set, so no alert or invitation is emailed.")
    try:
        with connected(settings.smtp_url) as smtp:
            smtp.noop()
    except (ValueError, OSError) as error:
        return problem("Mail", f"The mail server cannot be used. Check SMTP_URL. ({logs.describe(error)})")
    if settings.mail_from == Settings.mail_from:
        return warning("Mail", f"MAIL_FROM is not set, and most servers refuse mail from {settings.mail_from}.")
    return ok("Mail", "the mail server answers")


def public_address(settings: Settings) -> Iterator[Finding]:
    if not (url := settings.public_url):
        yield warning("Address", "RIGHTDOOR_URL is not set. Emailed links need it, and HTTPS cannot be checked.")
        return
    if url.startswith("http:"):
        yield problem("HTTPS", "RIGHTDOOR_URL is not https. Phones get no GPS and no offline use without it.")
    try:
        answer = requests.get(f"{url}/readyz", timeout=TIMEOUT_SECONDS, allow_redirects=False)
        if not answer.ok or "X-Request-Id" not in answer.headers:
            yield problem("Address", f"{url}/readyz answers {answer.status_code}. Is the server behind it running?")
            return
        yield ok("Address", url)
        if url.startswith("https:") and not settings.proxies:
            yield warning("Proxy", "RIGHTDOOR_PROXIES is 0. Behind a proxy, all users seem to share its address.")
        yield _sockets(url)
    except requests.exceptions.SSLError:
        yield problem("HTTPS", f"The certificate of {url} is expired, for another name, or not trusted here.")
    except requests.RequestException:
        yield problem("Address", f"Nothing answers at {url}. Check RIGHTDOOR_URL, the proxy and the firewall.")


def _sockets(url: str) -> Finding:
    key = base64.b64encode(os.urandom(16)).decode()
    headers = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13", "Sec-WebSocket-Key": key}
    address = f"{url}/socket.io/?EIO=4&transport=websocket"
    with requests.get(address, headers=headers, timeout=TIMEOUT_SECONDS, stream=True, allow_redirects=False) as answer:
        if answer.status_code == 101:
            return ok("WebSockets", "they pass")
    return problem("WebSockets", "They do not pass, so screens must poll. Have the proxy pass Upgrade and Connection.")
