import json
from datetime import timedelta

import pytest

from app.policies import bundled_names, bundled_policy, bundled_text
from app.policies.loader import policy_from_resolved, resolved_text
from app.services.counties import add_county
from app.services.editions.trials import bundled_drills
from app.services.policies import policy_for
from tests.support.world import CAPITOL, CROWDED, START

COUNTY = "/counties/sacramento"
EDITIONS = f"{COUNTY}/policy/editions"
ORIGINAL = bundled_policy("sacramento").id
ONE_HOUR = bundled_text("sacramento").replace("grant: {hours: 2", "grant: {hours: 1").replace("1 July 2021", "2027")


@pytest.fixture
def admin(world):
    return world.api("admin")


@pytest.fixture
def draft(admin):
    return f"{EDITIONS}/{admin.post(EDITIONS, {'text': ONE_HOUR})['id']}"


def granted_minutes(world, hospital):
    return world.hospital(hospital).post(f"/facilities/{hospital}/diversion", CROWDED)["minutes"]


def in_hours(hours):
    return {"effective_at": (START + timedelta(hours=hours)).isoformat()}


@pytest.mark.parametrize("name", bundled_names())
def test_a_policy_is_kept_whole_without_the_one_it_extends(name):
    assert policy_from_resolved(resolved_text(bundled_policy(name))).as_json() == bundled_policy(name).as_json()


def test_a_file_with_errors_is_refused_line_by_line_and_not_kept(admin):
    text = "\n\n" + ONE_HOUR.replace("timezone", "timezon")
    assert admin.post(EDITIONS, {"text": text}, expect=422)["error"]["fields"] == {
        "text": "1 error, on line 6",
        "line 6": "timezon: unknown key; did you mean timezone?",
    }
    assert admin.get(EDITIONS)["editions"] == []


def test_a_draft_shows_what_it_changes_and_changes_nothing(world, admin, draft):
    edition = admin.get(draft)
    assert edition["changed_sentences"] == [
        {
            "where": "Going on diversion",
            "before": "A diversion ends by itself after 2 hours.",
            "after": "A diversion ends by itself after 1 hour.",
        }
    ]
    assert [change["where"] for change in edition["changed_values"]] == ["edition", "diversion.grant.hours"]
    assert (edition["state"], granted_minutes(world, "methodist")) == ("draft", 120)
    admin.get(f"{COUNTY}/policy/sentences?id={edition['policy']}", expect=404)


def test_another_countys_file_is_pointed_out(admin, draft):
    other = admin.get(f"{EDITIONS}/{admin.post(EDITIONS, {'text': bundled_text('kern')})['id']}")
    assert [(w["line"], w["message"]) for w in other["warnings"]] == [(1, "is Kern, but this county is Sacramento")]
    assert admin.get(draft)["warnings"] == []


def test_an_edition_takes_effect_at_its_time_with_no_one_acting_and_screens_are_told(world, admin, draft):
    crew = world.api("crew")
    new = admin.get(draft)["policy"]
    admin.put(f"{draft}/schedule", in_hours(1))
    phone = world.listen(crew)
    world.sweep(minutes=59)
    assert crew.get(f"{COUNTY}/policy")["id"] == ORIGINAL

    world.clock.advance(minutes=1)
    assert granted_minutes(world, "methodist") == 60
    world.sweep()
    world.sweep()

    told = [m["args"][0]["sections"] for m in phone.get_received() if m["name"] == "changed"]
    assert [sections["about"]["policy"]["id"] for sections in told if "about" in sections] == [new]
    assert crew.get(f"{COUNTY}/policy")["id"] == crew.post(f"{COUNTY}/pick", CAPITOL)["policy"] == new
    assert world.api("crew", "kern").get("/counties/kern/policy")["id"] == bundled_policy("kern").id


def test_past_decisions_keep_their_edition(world, admin, draft):
    assert granted_minutes(world, "methodist") == 120
    world.clock.advance(minutes=5)
    admin.put(f"{draft}/schedule", {})

    with world.services():
        assert (policy_for("sacramento", START).id, policy_for("sacramento").id != ORIGINAL) == (ORIGINAL, True)
    (running,) = admin.get(f"{COUNTY}/board")["statuses"]
    assert running["ends_at"] == in_hours(2)["effective_at"]
    then = world.api("viewer").get(f"{COUNTY}/policy/sentences?id={ORIGINAL}")
    assert (then["in_force"], "after 2 hours" in str(then["sections"])) == (False, True)
    admin.delete(draft, expect=409)
    admin.delete(f"{draft}/schedule", expect=409)
    admin.put(f"{draft}/schedule", in_hours(9), expect=409)


def test_an_edition_cannot_be_backdated(admin, draft):
    assert "effective_at" in admin.put(f"{draft}/schedule", in_hours(-1), expect=422)["error"]["fields"]


def test_a_scheduled_edition_can_be_called_off_and_discarded(world, admin, draft):
    admin.put(f"{draft}/schedule", in_hours(1))
    assert admin.get(draft)["state"] == "scheduled"
    admin.delete(f"{draft}/schedule")
    world.sweep(hours=2)
    assert admin.get(EDITIONS)["in_force"]["policy"] == ORIGINAL
    admin.delete(draft)
    admin.get(draft, expect=404)


def test_going_back_is_loading_the_earlier_file(admin, draft):
    admin.put(f"{draft}/schedule", {})
    again = admin.post(EDITIONS, {"text": bundled_text("sacramento")})["id"]
    admin.put(f"{EDITIONS}/{again}/schedule", {})
    overview = admin.get(EDITIONS)
    assert [edition["state"] for edition in overview["editions"]] == ["in_force", "replaced"]
    assert overview["in_force"]["policy"] == admin.get(f"{COUNTY}/board")["about"]["policy"]["id"] == ORIGINAL


def test_another_countys_edition_is_not_found(world, draft):
    world.api("admin", "kern").delete(draft.replace("sacramento", "kern"), expect=404)


def test_drills_run_against_the_edition_and_touch_no_live_status(world):
    with world.services():
        add_county(world.system, "yolo")
    admin, editions = world.api("admin", "yolo"), "/counties/yolo/policy/editions"
    url = f"{editions}/{admin.post(editions, {'text': ONE_HOUR})['id']}"
    step = json.dumps({"divert": {"hospital": "a", **CROWDED}, "expect": {"minutes": 120}})
    own = f"county: yolo\nhospitals: [{{id: a, lat: 0, lon: 0}}]\ndrills: [{{name: Ours, steps: [{step}]}}]"

    assert "give a drill file" in admin.post(f"{url}/drills", {}, expect=422)["error"]["fields"]["text"]
    result = admin.post(f"{url}/drills", {"text": own})

    assert result["passed"] is admin.get(url)["drills_passed"] is False
    assert "your-drills.yaml:3: step 1 (divert, minute 0): minutes: expected 120, got 60" in result["report"]
    assert admin.get("/counties/yolo/board")["statuses"] == []


def test_a_county_gets_its_own_bundled_drills_and_no_others():
    assert list(bundled_drills("san-francisco")) == ["san-francisco-edges.yaml", "san-francisco-replay.yaml"]
    assert bundled_drills("san") == {}


def test_the_schema_is_public(world):
    assert world.app.test_client().get("/api/v1/policy-schema.json").json["title"] == "RightDoor county policy"
