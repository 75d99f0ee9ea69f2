from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest
from geopy.distance import geodesic

from app.domain.diversion import DiversionRequest, Situation, decide, lookback, preview
from app.policies import bundled_policy
from tests.support.boards import NOW, at, board, hospital, order, policy_with, spell

RULES = bundled_policy("sacramento").diversion
CROWDED = {"ed_patients": 36, "boarders": 8, "nedocs": 220}
CROWDED |= {"administrator": "On call", "ed_director": "On call", "mhoac_consulted": True}
OTHERS = [hospital(id, able, lat=39 + n) for n, (id, able) in enumerate({"a": "", "b": "", "t": "trauma"}.items())]


def ask(*things, me=None, rules=RULES, now=NOW, mci=False, **figures):
    me = me or hospital("me")
    return decide(rules, Situation(board(me, *OTHERS, *things), me, now, mci), DiversionRequest(**CROWDED | figures))


def only(decision):
    (failure,) = decision.failures
    return failure


def test_a_request_that_meets_every_rule_is_granted_two_hours():
    assert ask().as_json() == {
        "outcome": "granted",
        "failures": [],
        "minutes": 120,
        "ends_at": at(120).isoformat(),
        "suspends_until": None,
    }


def test_each_failed_criterion_gives_its_figures_and_section():
    decision = ask(ed_patients=35, nedocs=219.9, boarders=7, administrator="  ", mhoac_consulted=False)
    assert (decision.outcome, decision.minutes) == ("refused", None)
    assert [(f.rule, f.cite[-5:], f.sentence, f.figures) for f in decision.failures] == [
        (
            *("census", "F.1.a", "ED patients: 35. It takes 36 to be more than 175% of 20 ED beds."),
            {"given": 35, "needed": 36, "ed_beds": 20},
        ),
        ("nedocs", "F.1.b", "The NEDOCS score is 219.9; it must be at least 220.", {"given": 219.9, "needed": 220}),
        (
            *("boarding", "F.1.c", "Boarders: 7. It takes 8 to be at least 40% of 20 ED beds."),
            {"given": 7, "needed": 8, "ed_beds": 20},
        ),
        (
            *("approval", "F.1.d", "Still needed: the senior administrator's name and consultation with the MHOAC."),
            {"missing": ["administrator", "mhoac_consulted"]},
        ),
    ]


@pytest.mark.parametrize("beds", range(1, 90, 2))
def test_shares_of_beds_are_exact(beds):
    me, patients, boarders = hospital("me", ed_beds=beds), beds * 7 // 4 + 1, -(-beds * 2 // 5)
    assert ask(me=me, ed_patients=patients, boarders=boarders).rules == []
    assert ask(me=me, ed_patients=patients - 1, boarders=boarders - 1).rules == ["census", "boarding"]


def test_a_figure_that_was_not_given_fails_its_rule():
    decision = ask(ed_patients=None, boarders=None, nedocs=None, ed_director=None)
    assert decision.rules == ["census", "nedocs", "boarding", "approval"]
    assert "not given" in decision.failures[0].sentence


def test_the_request_gives_the_bed_count_only_where_it_is_unknown():
    unknown = hospital("me", ed_beds=None)
    assert ask(me=unknown).rules == ["census", "boarding"]
    assert ask(me=unknown, ed_beds=20).outcome == "granted"
    assert ask(ed_beds=1, ed_patients=2).rules == ["census"]


@pytest.mark.parametrize(("flag", "end"), [("diversion", 30), ("internal_disaster", None)])
def test_already_closed_is_reported_alone(flag, end):
    failure = only(ask(spell("me", flag, end=end), order("refuse_diversion"), mci=True, nedocs=0))
    assert (failure.rule, failure.clears_at) == ("already_closed", at(end))
    assert failure.sentence == f"me is already on {flag.replace('_', ' ')}."


def test_the_gap_runs_from_the_end_of_the_last_diversion():
    history = [spell("me", "diversion", -400, -300), spell("me", "diversion", -60, -45), spell("me", "ct_down", -9, -1)]
    failure = only(ask(*history))
    assert (failure.rule, failure.clears_at) == ("reopen_gap", at(75))
    assert failure.figures == {"open_minutes": 45, "needed_minutes": 120}
    assert failure.sentence == "The last diversion ended 45 min ago; the ED must stay open for 2 hours."
    assert ask(spell("me", "diversion", 0, 0)).rules == ["reopen_gap"]
    assert ask(*history, now=at(75)).outcome == "granted"


def test_the_daily_limit_clears_when_the_oldest_diversion_starts_to_slide_out():
    history = [spell("me", "diversion", start, start + 120) for start in (-1000, -700, -400)]
    failure = only(ask(*history))
    assert (failure.rule, failure.clears_at) == ("daily_limit", at(440))
    assert failure.figures == {"used_minutes": 360, "limit_minutes": 360}
    assert failure.sentence == "All 6 hours of diversion allowed in any 24 hours are used."


def test_a_grant_can_be_a_fraction_of_a_minute():
    history = [spell("me", "diversion", start, start + 119.75) for start in (-1000, -700, -400)]
    assert ask(*history).minutes == 0.75


def test_a_grant_is_elapsed_time_across_a_change_of_the_clocks():
    before_the_change = at(330).astimezone(ZoneInfo("America/Los_Angeles"))
    assert ask(now=before_the_change).ends_at == at(450)


@pytest.mark.parametrize(
    ("statuses", "clears", "opening_all_helps"),
    [
        ([("a", "diversion", 50), ("b", "diversion", 20)], 20, True),
        ([("a", "diversion", 50), ("b", "diversion", 20), ("t", "diversion", 90)], 50, True),
        ([("a", "diversion", 50), ("b", "diversion", 20), ("b", "internal_disaster", None)], 50, True),
        ([("a", "internal_disaster", None), ("b", "internal_disaster", None)], None, False),
    ],
)
def test_the_system_limit_escalates_and_says_when_it_clears(statuses, clears, opening_all_helps):
    decision = ask(*(spell(id, flag, end=end) for id, flag, end in statuses))
    failure = only(decision)
    assert (decision.outcome, failure.rule) == ("escalated", "system_limit")
    assert (failure.clears_at, failure.cleared_by_open_all) == (at(clears), opening_all_helps)
    assert failure.figures == {"closed": sorted({id for id, _, _ in statuses}), "max_closed": 2}
    assert failure.sentence.endswith(" are closed; at most 2 hospitals may be at a time.")


def test_only_a_request_that_meets_the_criteria_is_escalated_whatever_else_fails():
    closed = [spell("a", "diversion"), spell("b", "diversion")]
    assert ask(*closed, boarders=0).outcome == "refused"
    decision = ask(*closed, order("refuse_diversion", end=40), mci=True)
    assert (decision.outcome, decision.rules) == ("escalated", ["system_limit", "mci", "ordered_open"])
    assert [(f.cleared_by_open_all, f.clears_at) for f in decision.failures[1:]] == [(False, None), (False, at(40))]


def test_the_trauma_limit_counts_only_other_trauma_centers_on_diversion():
    me = hospital("me", "trauma")
    failure = only(ask(spell("t", "diversion"), me=me))
    assert failure.sentence == "t is closed; at most 1 trauma center may be at a time."
    for status in (spell("t", "internal_disaster"), spell("t", "trauma_diversion"), spell("a", "diversion")):
        assert ask(status, me=me).outcome == "granted"
    assert ask(spell("t", "diversion")).outcome == "granted"


@pytest.mark.parametrize("bearing", [0, 45, 90, 200])
def test_the_radius_includes_two_miles_exactly(bearing):
    def with_a_neighbor(miles):
        point = geodesic(miles=miles).destination((38.5, -121.4), bearing)
        return ask(hospital("near", lat=point.latitude, lon=point.longitude), spell("near", "diversion", end=15))

    failure = only(with_a_neighbor(2))
    assert (failure.clears_at, failure.figures) == (at(15), {"miles": {"near": 2}, "radius_miles": 2})
    assert failure.sentence == "near (2.0 mi) is closed; only one hospital within 2 miles may be."
    assert with_a_neighbor(2.0001).outcome == "granted"


def test_outside_hospitals_and_their_orders_count_toward_no_limit():
    outside = [hospital(id, "trauma", county="next") for id in "xy"]
    things = [*outside, spell("x", "diversion"), spell("y", "diversion"), order("refuse_diversion", county="next")]
    assert ask(*things, me=hospital("me", "trauma")).outcome == "granted"


def test_the_form_is_told_of_limits_before_any_figure_is_typed():
    me = hospital("me")
    assert preview(RULES, Situation(board(me), me, NOW)).minutes == 120
    assert preview(RULES, Situation(board(me), me, NOW, named_in_mci=True)).rules == ["mci"]


def test_with_no_limits_a_diversion_has_no_end():
    decision = ask(spell("a", "diversion"), spell("b", "diversion"), rules=bundled_policy("kern").diversion, nedocs=0)
    assert (decision.outcome, decision.minutes, decision.ends_at) == ("granted", None, None)


def test_one_diversion_too_many_suspends_them_all():
    rules = bundled_policy("san-francisco").diversion
    two = [spell("a", "diversion"), spell("b", "diversion")]
    assert ask(*two, spell("t", "internal_disaster"), rules=rules).suspends_until is None
    decision = ask(*two, spell("t", "diversion"), rules=rules)
    assert (decision.outcome, decision.minutes, decision.ends_at) == ("granted", 0, NOW)
    assert decision.suspends_until == at(240)


def test_history_is_needed_as_far_back_as_the_longest_rule():
    gap_only = policy_with("diversion: {reopen_gap: {hours: 3, cite: Test}}").diversion
    found = [lookback(rules) for rules in (RULES, gap_only, bundled_policy("kern").diversion)]
    assert found == [timedelta(hours=24), timedelta(hours=3), timedelta()]


def test_only_the_limits_that_the_policy_names_escalate():
    assert ask(spell("me", "diversion", -60, -45)).outcome == "refused"
    assert ask(mci=True, rules=bundled_policy("kern").diversion).outcome == "refused"


def test_an_internal_disaster_is_named_before_a_diversion():
    failure = only(ask(spell("me", "diversion", end=30), spell("me", "internal_disaster")))
    assert (failure.sentence, failure.clears_at) == ("me is already on internal disaster.", None)


def test_a_diversion_that_has_not_ended_starts_no_gap_and_uses_time_until_now():
    assert ask(spell("me", "diversion", 5, None), spell("me", "diversion", 5, 10)).outcome == "granted"
    me = hospital("me")
    situation = Situation(board(me, spell("me", "diversion", -30)), me, NOW)
    assert situation.allowance(RULES.daily_limit).used == timedelta(minutes=30)
    assert situation.others_closed(["diversion"]) == {}


def test_the_radius_gives_miles_to_the_hundredth():
    failure = only(ask(hospital("near", lat=38.517), spell("near", "diversion")))
    assert failure.figures["miles"] == {"near": 1.17}
