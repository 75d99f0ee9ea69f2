"""Devices, tokens, revoking, and how far an admin's hand reaches."""

from tests.support.accounts import COUNTY, Browser
from tests.support.world import Caller

KERN = "/counties/kern"


def token(admin, role, **grant):
    made = admin.post(f"{COUNTY}/tokens", {"name": "Hospital system", "role": role, **grant})
    caller = Caller(admin.world._send, made["token"])
    caller.id = made["id"]
    return caller


def test_an_enrollment_code_works_once_and_soon_expires_but_the_device_stays_signed_in(world, admin):
    issued, late, phone = admin.device_code(), admin.device_code(unit="Medic 2"), Browser(world)
    code = {"code": issued["code"]}
    assert issued["link"].endswith(f"/sign-in#code={issued['code']}")
    assert phone.post("/sign-in/code", code)["name"] == "Medic 1"
    phone.post("/sign-in/password", code | {"password": "meadow copper violin"}, expect=422)
    assert phone.post("/sign-in/enroll", code) == {"screens": ["crew"]}
    Browser(world).post("/sign-in/enroll", code, expect=422)
    world.clock.advance(minutes=15)
    Browser(world).post("/sign-in/enroll", {"code": late["code"]}, expect=422)
    world.clock.advance(days=900)
    assert phone.get("/me")["account"]["unit"] == "Medic 1"


def test_a_replacement_signs_the_old_device_out_only_when_it_enrolls(world, admin):
    old = admin.add_device("facility", facility="methodist")
    lost, code = (admin.post(f"{COUNTY}/accounts/{old.id}/code")["code"] for _ in range(2))
    old.get("/me")
    Browser(world).post("/sign-in/enroll", {"code": lost}, expect=422)
    Browser(world).post("/sign-in/enroll", {"code": code})
    old.get("/me", expect=401)


def test_revoking_a_device_person_or_token_ends_its_requests_and_closes_its_socket(world, admin, desk):
    kept = world.listen(admin)
    for caller in (admin.add_device(), desk, token(admin, "viewer")):
        socket = world.listen(caller)
        assert socket.is_connected()
        admin.delete(f"{COUNTY}/accounts/{caller.id}")
        assert caller.get(f"{COUNTY}/board", expect=401)["error"]["code"] == "revoked"
        with world.services():
            world.app.extensions["hub"].tick(world.system)
        assert not socket.is_connected()
        assert not world.listen(caller).is_connected()
    desk.sign_in("desk@example.org", expect=422)
    assert kept.is_connected()


def test_retiring_a_hospital_revokes_its_tablet_and_its_unused_codes(world, admin):
    tablet, spare = (
        admin.add_device("facility", facility="methodist"),
        admin.device_code("facility", facility="methodist"),
    )
    admin.delete(f"{COUNTY}/facilities/methodist")
    tablet.get("/me", expect=401)
    Browser(world).post("/sign-in/enroll", {"code": spare["code"]}, expect=422)


def test_a_token_keeps_to_its_role_hospital_and_lifetime_and_is_shown_once(world, admin):
    feed, change = token(admin, "facility", facility="methodist", valid_days=1), {"set": ["ct_down"]}
    feed.post("/facilities/methodist/status", change)
    feed.post("/facilities/uc-davis/status", change, expect=403)
    feed.get(f"{KERN}/board", expect=403)
    assert feed.token not in str(admin.get(f"{COUNTY}/accounts?kind=token"))
    admin.post(f"{COUNTY}/accounts/{feed.id}/code", expect=409)
    world.clock.advance(days=1)
    feed.get(f"{COUNTY}/board", expect=401)


def test_neither_a_token_nor_a_device_can_become_a_way_to_manage_accounts(admin, desk):
    script = token(admin, "admin")
    script.post(f"{COUNTY}/tokens", {"name": "Another", "role": "admin"}, expect=403)
    script.post(f"{COUNTY}/people", {"name": "A", "email": "a@example.org", "role": "admin"}, expect=403)
    script.post(f"{COUNTY}/accounts/{desk.id}/code", expect=403)
    admin.post(f"{COUNTY}/devices", {"devices": [{"role": "admin", "name": "Tablet"}]}, expect=422)


def test_a_county_admin_cannot_reach_or_grant_beyond_the_county(admin):
    for county in (COUNTY, KERN):
        admin.put(f"{county}/settings", {"region": "Valley"})
    local = admin.add_person("local@example.org", "admin")
    wider = [admin, admin.add_person("region@example.org", "regional", scope="region")]
    wider.append(admin.add_person("kern@example.org", "viewer", "kern"))
    person = {"name": "New", "email": "new@example.org", "role": "admin"}
    for scope in ("region", "installation"):
        local.post(f"{COUNTY}/people", person | {"scope": scope}, expect=403)
        local.post(f"{COUNTY}/tokens", {"name": "New", "role": "viewer", "scope": scope}, expect=403)
        local.put(f"{COUNTY}/people/{local.id}", person | {"scope": scope}, expect=403)
    local.post(f"{COUNTY}/people", person | {"role": "facility", "facility": "kern-medical"}, expect=404)
    local.post(f"{COUNTY}/receiving", {"hospital": "kern-medical"})
    local.post(f"{COUNTY}/devices", {"devices": [{"role": "facility", "facility": "kern-medical"}]}, expect=403)
    for other in wider:
        local.post(f"{COUNTY}/accounts/{other.id}/code", {"reset_two_factor": True}, expect=404)
        local.put(f"{COUNTY}/people/{other.id}", person, expect=404)
        local.delete(f"{COUNTY}/accounts/{other.id}", expect=404)
    local.put(f"{COUNTY}/settings", {"region": "Another"}, expect=403)
    local.post("/counties", {"county": "Yolo"}, expect=403)
    assert [each["id"] for each in local.get(f"{COUNTY}/accounts?kind=person")["accounts"]] == [local.id]


def test_an_admin_cannot_remove_or_demote_themselves(admin):
    admin.delete(f"{COUNTY}/accounts/{admin.id}", expect=409)
    admin.put(f"{COUNTY}/people/{admin.id}", {"name": "IT", "email": "it@example.org", "role": "viewer"}, expect=409)


def test_units_and_contacts_are_kept_by_county(admin):
    assert admin.post(f"{COUNTY}/units", {"call_signs": ["Medic 1", "MEDIC 1", "Medic 2"]}) == {"added": 2}
    phone = admin.add_device(unit="medic 1")
    first, _ = admin.get(f"{COUNTY}/units")["units"]
    assert first["accounts"] == 1
    admin.delete(f"{COUNTY}/units/{first['id']}", expect=409)
    admin.delete(f"{COUNTY}/accounts/{phone.id}")
    admin.delete(f"{KERN}/units/{first['id']}", expect=404)
    admin.delete(f"{COUNTY}/units/{first['id']}")
    admin.post(f"{COUNTY}/contacts", {"name": "Duty officer"}, expect=422)
    contact = admin.post(f"{COUNTY}/contacts", {"name": "Duty officer", "phone": "916-555-0100"})
    admin.delete(f"{KERN}/contacts/{contact['id']}", expect=404)
    assert [each["phone"] for each in admin.get(f"{COUNTY}/contacts")["contacts"]] == ["916-555-0100"]
