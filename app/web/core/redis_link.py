"""A Redis client that fails fast. Redis only speeds things up, so nothing waits long for it."""

import hashlib

import redis
from flask import Flask
from redis.backoff import NoBackoff
from redis.retry import Retry

FAILURES = (redis.RedisError, OSError)


def connect(url: str, timeout: float) -> redis.Redis:
    # The one retry replaces a connection that a restart of Redis has closed.
    retry = Retry(NoBackoff(), 1, supported_errors=(redis.ConnectionError,))
    return redis.Redis.from_url(url, socket_timeout=timeout, socket_connect_timeout=timeout, retry=retry)


def prefix(app: Flask) -> str:
    """Keeps installations that share one Redis apart: its channels ignore the database number."""
    return "rightdoor-" + hashlib.sha256(app.config["INSTALLATION"].encode()).hexdigest()[:12]
