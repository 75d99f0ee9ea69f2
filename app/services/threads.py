"""Work that would otherwise stall every connection of a gevent worker."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from gevent import monkey
from gevent.threadpool import ThreadPool

R = TypeVar("R")


@cache
def _pool(name: str) -> ThreadPool:
    return ThreadPool(1)


def in_thread(queue: str, work: Callable[..., R], *args: Any) -> R:
    """One job at a time for each queue, so that a flood of them takes one core at most. `work` must not raise."""
    return _pool(queue).apply(work, args) if monkey.is_module_patched("threading") else work(*args)
