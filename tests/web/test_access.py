"""Closed by default: every role against every route and socket event, across hospitals and counties."""

import re

import pytest

from app.factory import create_app
from app.models.base import db
from app.models.county import County
from app.services.core.actor import Role
from app.services.core.schema import WrongDatabase
from app.settings import Settings
from app.web.core.access import Access
from app.web.core.routes import Routes
from tests.support.world import Caller

OWN, NEXT_DOOR, FAR = "methodist", "uc-davis", "kern-medical"


def routes(world):
    for rule in world.app.url_map.iter_rules():
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            yield method, rule.rule, getattr(world.app.view_functions[rule.endpoint], "access", None)


def guarded(world):
    return [(method, path, access) for method, path, access in routes(world) if access.scope != "public"]


def status_of(world, token, method, path, county="sacramento", facility=OWN):
    path = path.replace("<county>", county).replace("<facility>", facility)
    path = re.sub(r"<any\(\s*['\"]?([\w.-]+)[^>]*>", r"\1", path)
    headers = {"Authorization": f"Bearer {token}"} if token else {"X-Requested-With": "RightDoor"}
    # An unknown key, so that a caller who is let in changes nothing where the route takes a body.
    body = None if method == "GET" else {"not_a_field": 1}
    return (
        world.app.test_client()
        .open(re.sub(r"<[^>]+>", "999999", path), method=method, json=body, headers=headers)
        .status_code
    )


def token_of(world, role):
    return world.token(role, facility=OWN if role == Role.FACILITY else None)


def test_every_route_and_socket_handler_declares_who_may_call_it(world):
    assert [path for _, path, access in routes(world) if not isinstance(access, Access)] == []
    hub = world.app.extensions["hub"]
    assert {space: set(events) for space, events in hub.socketio.server.handlers.items()} == {"/": set(hub.handlers)}
    assert hub.socketio.server.namespace_handlers == {}
    assert all(access.roles for _, access in hub.handlers.values())


@pytest.mark.parametrize(("path", "roles"), [("/counties/<county>/new", ()), ("/new", (Role.ADMIN,))])
def test_a_route_cannot_be_declared_without_roles_and_scope(path, roles):
    with pytest.raises(TypeError, match="must declare"):
        Routes("New").get(path, *roles)


def test_no_guarded_route_answers_without_a_sign_in(world):
    assert "/api/v1/counties/<county>/board" in [path for _, path, _ in guarded(world)]
    for token in (None, "made-up"):
        assert [(m, path) for m, path, _ in guarded(world) if status_of(world, token, m, path) != 401] == []


@pytest.mark.parametrize("role", Role)
def test_a_role_reaches_only_its_own_routes_in_its_own_county_and_hospital(world, role):
    with world.services():  # the demo has one region; this puts Kern outside it
        db.session.get_one(County, "kern").region = "South"
        db.session.commit()
    token, wrong = token_of(world, role), []
    for method, path, access in guarded(world):
        attempts = [{}] if role not in access.roles or access.scope == "installation" else []
        if "<county>" in path:
            attempts.append({"county": "kern"})
        if "<facility>" in path:
            attempts.append({"facility": FAR})
            attempts += [{"facility": NEXT_DOOR}] if role == Role.FACILITY else []
        wrong += [(method, path, at) for at in attempts if status_of(world, token, method, path, **at) != 403]
        if method == "GET" and {} not in attempts and status_of(world, token, method, path) in (401, 500):
            wrong.append((method, path, "own"))
    assert wrong == []


def test_a_viewer_can_change_nothing_but_their_own_account(world):
    writes = {path for method, path, access in guarded(world) if method != "GET" and Role.VIEWER in access.roles}
    own = {path for _, path, access in guarded(world) if access.scope == "self"}
    assert writes - own == {"/api/v1/counties/<county>/pick"}  # which stores nothing


@pytest.mark.parametrize("role", [role for role in Role if role != Role.REGIONAL])
def test_a_socket_joins_only_its_own_county(world, role):
    caller = Caller(None, token_of(world, role))
    assert world.listen(caller).is_connected()
    assert not world.listen(caller, "kern").is_connected()


def test_a_socket_needs_a_sign_in_and_the_sites_own_origin(world):
    socketio, auth = world.app.extensions["hub"].socketio, {"county": "sacramento"}
    signed_in = {"Authorization": f"Bearer {world.token('crew')}"}
    assert not socketio.test_client(world.app, auth=auth).is_connected()
    assert not socketio.test_client(
        world.app, auth=auth, headers=signed_in | {"Origin": "https://other.example"}
    ).is_connected()
    assert socketio.test_client(world.app, auth=auth, headers=signed_in | {"Origin": "http://localhost"}).is_connected()


def test_a_socket_is_put_out_when_its_sign_in_ends(world):
    crew = world.api("crew")
    socket = world.listen(crew)
    crew.post("/sign-out")
    with world.services():
        world.app.extensions["hub"].tick(world.system)
    assert not socket.is_connected()


def test_a_regions_socket_is_put_out_when_the_county_leaves_the_region(world):
    regional = world.api("regional")
    stays, leaves = world.listen(regional), world.listen(regional, "kern")
    with world.services():
        db.session.get_one(County, "kern").region = "South"
        db.session.commit()
        world.app.extensions["hub"].tick(world.system)
    assert (stays.is_connected(), leaves.is_connected()) == (True, False)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 403),
        ({"X-Requested-With": "RightDoor", "Origin": "https://other.example"}, 403),
        ({"X-Requested-With": "RightDoor", "Origin": "null"}, 403),
        ({"X-Requested-With": "RightDoor", "Origin": "http://localhost"}, 200),
    ],
)
def test_another_site_cannot_write_with_the_users_cookie(world, headers, status):
    browser = world.app.test_client()
    seat = browser.get(f"/demo/enter?county=sacramento&role=facility&facility={OWN}").location.partition("?")[2]
    response = browser.post(f"/api/v1/facilities/{OWN}/status?{seat}", json={"set": ["ct_down"]}, headers=headers)
    assert response.status_code == status


def test_pages_allow_no_inline_script_and_nothing_from_another_origin(world):
    policy = world.app.test_client().get("/hospital").headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    assert "unsafe" not in policy


def test_demo_sign_in_does_not_exist_on_a_live_server(tmp_path):
    app = create_app(Settings(tmp_path, f"sqlite:///{tmp_path}/rightdoor.db"), async_mode="threading")
    assert [rule.rule for rule in app.url_map.iter_rules() if "demo" in rule.rule] == []
    with pytest.raises(WrongDatabase, match="live database"):
        create_app(Settings.from_env(tmp_path, demo=True), async_mode="threading")


def test_a_demo_database_cannot_be_served_live(data):
    with pytest.raises(WrongDatabase, match="demo database"):
        create_app(Settings(data, f"sqlite:///{data}/rightdoor.db"), async_mode="threading")
