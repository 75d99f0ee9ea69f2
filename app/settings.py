"""What an operator can set, read once from the environment."""

import os
import secrets
from dataclasses import dataclass
from ipaddress import ip_network
from pathlib import Path
from urllib.parse import urlsplit


@dataclass(frozen=True)
class Settings:
    data_dir: Path
    database_url: str
    redis_url: str | None = None
    #: The address that users open, such as https://ems.example.org. Links in emails and QR codes use it.
    public_url: str | None = None
    #: How many reverse proxies stand in front, and so how far X-Forwarded-* headers are believed.
    proxies: int = 0
    #: smtp://user:password@host:587 (STARTTLS), smtps://… (TLS), or smtp+plain://… for a relay that has neither.
    smtp_url: str | None = None
    mail_from: str = "rightdoor@localhost"
    #: Networks of the operator's own that webhooks and push may reach, such as 10.1.0.0/16.
    allowed_networks: tuple[str, ...] = ()
    demo: bool = False

    @classmethod
    def from_env(cls, data_dir: Path | str | None = None, *, demo: bool | None = None) -> "Settings":
        env = os.environ
        folder = Path(data_dir or env.get("RIGHTDOOR_DATA") or "data").resolve()
        sqlite = f"sqlite:///{folder / 'rightdoor.db'}"
        if env.get("RIGHTDOOR_DEMO") == "1" if demo is None else demo:
            # Whatever the environment says, the demo stays away from a live system's database and Redis.
            return cls(folder, sqlite, demo=True)
        proxies = env.get("RIGHTDOOR_PROXIES") or "0"
        if not proxies.isdecimal():
            raise ValueError(f"RIGHTDOOR_PROXIES must be a whole number, not {proxies!r}.")
        return cls(
            data_dir=folder,
            database_url=with_driver(env.get("DATABASE_URL") or sqlite),
            redis_url=env.get("REDIS_URL") or None,
            public_url=env.get("RIGHTDOOR_URL", "").rstrip("/") or None,
            proxies=int(proxies),
            smtp_url=_checked_smtp_url(env.get("SMTP_URL")),
            mail_from=env.get("MAIL_FROM") or cls.mail_from,
            allowed_networks=_checked_networks(env.get("RIGHTDOOR_ALLOWED_NETWORKS", "")),
        )

    def make_data_dir(self) -> None:
        self.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)


def _checked_smtp_url(url: str | None) -> str | None:
    if url and (urlsplit(url).scheme not in ("smtp", "smtps", "smtp+plain") or not urlsplit(url).hostname):
        raise ValueError("SMTP_URL must start with smtp://, smtps:// or smtp+plain://, and name a host.")
    return url or None


def _checked_networks(text: str) -> tuple[str, ...]:
    try:
        return tuple(str(ip_network(each, strict=False)) for each in text.replace(",", " ").split())
    except ValueError as error:
        raise ValueError(f"RIGHTDOOR_ALLOWED_NETWORKS: {error}.") from error


def with_driver(url: str) -> str:
    """Hosts hand out postgres:// addresses; SQLAlchemy wants the driver named."""
    scheme, _, rest = url.partition("://")
    return f"postgresql+psycopg://{rest}" if scheme in ("postgres", "postgresql") else url


def new_secret() -> str:
    return secrets.token_urlsafe(32)
