"""What Prometheus can read of this process. No label holds anything that a user typed."""

from prometheus_client import Counter, Gauge, Histogram

REQUESTS = Histogram(
    "rightdoor_request_seconds",
    "Time to answer a request",
    ["method", "route", "status"],
    buckets=(0.005, 0.025, 0.1, 0.25, 1, 5),
)
SOCKETS = Gauge("rightdoor_sockets", "Signed-in sockets")
CHANGES = Counter("rightdoor_changes", "Changes committed by this server")
CATCH_UPS = Counter("rightdoor_catch_ups", "Times that a change was found in the database before it was announced")
CUT_OFF = Counter("rightdoor_sockets_cut_off", "Sockets closed for breaking a limit", ["reason"])
REDIS_UP = Gauge("rightdoor_redis_up", "1 while this server hears from Redis")
DATABASE_UP = Gauge("rightdoor_database_up", "1 while the database can be read and written")
