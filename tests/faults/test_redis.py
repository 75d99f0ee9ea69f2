import time
import uuid

import requests

from tests.support.server import wait_for
from tests.support.sockets import Socket
from tests.support.traffic import busy


def seconds_to_show(server, traffic, crowd):
    """From sending a write to one server until the screens of both show it."""
    comment, began = str(uuid.uuid4()), time.monotonic()
    hospital = server.api_with(traffic.hospitals["methodist"])
    hospital.post("/facilities/methodist/status", {"set": ["ct_down"], "comment": comment})
    wait_for(lambda: all(comment in str(screen.board["statuses"]) for screen in crowd.screens), "the screens")
    return time.monotonic() - began


def test_screens_stay_right_while_redis_hangs_stops_and_comes_back(cluster, redis, within):
    cluster.env["RIGHTDOOR_WRITES_PER_MINUTE"] = "100000"  # so that each write asks Redis
    servers = [cluster.serve(), cluster.serve()]

    def redis_is(state):
        wait_for(lambda: all(server.readiness()["redis"] == state for server in servers), f"Redis to be {state}")

    with busy(cluster, servers) as (traffic, crowd):
        for fault, mend in ((redis.hang, redis.resume), (redis.stop, redis.start)):
            redis_is("ok")
            fault()
            redis_is("down")
            assert all(server.readiness()["ready"] for server in servers)
            within(f"screens right after Redis's {fault.__name__}", seconds_to_show(servers[0], traffic, crowd), 15)
            mend()
        redis_is("ok")
    assert traffic.refusals == []
    assert {screen.connections for screen in crowd.screens} == {1}


def test_servers_share_announcements_and_rate_limits_and_need_no_redis_for_their_own(cluster, redis):
    cluster.env["RIGHTDOOR_WRITES_PER_MINUTE"] = "3"
    servers = [cluster.serve(), cluster.serve()]
    wait_for(lambda: all(server.readiness()["redis"] == "ok" for server in servers))
    crew, token = cluster.token("crew"), cluster.token("facility", facility="uc-davis")
    near, far = (Socket(server.url).sign_in(crew) for server in servers)
    path = "/facilities/uc-davis/status"

    servers[0].api_with(token).post(path, {"set": ["ct_down"]})
    assert near.next("changed") == far.next("changed")

    servers[1].api_with(token).post(path, {"clear": ["ct_down"]})
    servers[0].api_with(token).post(path, {"clear": ["ct_down"]})
    refused = requests.post(f"{servers[1].url}/api/v1{path}", json={}, headers={"Authorization": f"Bearer {token}"})
    assert (refused.status_code, refused.json()["error"]["code"]) == (429, "rate_limited")
    assert 0 < int(refused.headers["Retry-After"]) <= 60
    assert near.next("changed")["sections"]["statuses"] == []

    redis.hang()
    servers[0].api_with(cluster.token("desk")).post(path, {"set": ["cath_down"]})
    assert [status["flag"] for status in near.next("changed")["sections"]["statuses"]] == ["cath_down"]
