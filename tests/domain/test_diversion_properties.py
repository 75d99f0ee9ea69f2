"""No sequence of requests breaks a limit, and the sliding window gives away all that it can."""

from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from app.domain.allowance import allowance
from app.domain.board import Span
from app.domain.diversion import Situation, preview
from app.policies import bundled_policy
from tests.support.boards import NOW, at, board, hospital, spell
from tests.support.diversion_limits import HOSPITALS, STEPS, assert_within_limits

SEEDED = settings(max_examples=200, derandomize=True, deadline=None, database=None)
WINDOW = 24


def longest_by_counting(used, limit, start):
    """Minute by minute: how long a diversion from `start` can run with every window within the limit."""
    used, length = set(used), 0
    while len({*used, start + length} & set(range(start + length + 1 - WINDOW, start + length + 1))) <= limit:
        used.add(start + length)
        length += 1
    return length


@SEEDED
@given(st.lists(st.tuples(st.integers(-30, 0), st.integers(0, 8)), max_size=5), st.integers(1, 12))
def test_the_allowance_is_what_counting_minutes_gives(stretches, limit):
    history = [Span(starts_at=at(start), ends_at=at(start + length)) for start, length in stretches]
    used = {minute for start, length in stretches for minute in range(start, min(start + length, 0))}

    found = allowance(history, timedelta(minutes=limit), timedelta(minutes=WINDOW), NOW)

    assert found.used == timedelta(minutes=len([minute for minute in used if minute >= -WINDOW]))
    if found.used <= timedelta(minutes=limit):
        assert found.longest == timedelta(minutes=longest_by_counting(used, limit, 0))
    else:
        assert not found.longest
    if found.longest:
        assert found.returns_at is None
    else:
        within = (m for m in range(WINDOW + 1) if len(used & set(range(m - WINDOW, m))) <= limit)
        assert found.returns_at == at(next(m for m in within if longest_by_counting(used, limit, m)))


@SEEDED
@given(STEPS)
def test_no_sequence_of_requests_breaks_a_limit(steps):
    rules = bundled_policy("sacramento").diversion
    hospitals = {id: hospital(id, able, lat=lat) for id, (lat, able) in HOSPITALS.items()}
    minute, diversions = 0, []
    for wait, id, action in steps:
        minute += wait
        if action == "reopen":
            diversions = [(h, start, min(end, minute) if h == id else end) for h, start, end in diversions]
            continue
        statuses = [spell(h, "diversion", start, end) for h, start, end in diversions]
        here = board(*hospitals.values(), *statuses)
        decision = preview(rules, Situation(here, hospitals[id], at(minute)))
        if decision.outcome == "granted":
            diversions.append((id, minute, minute + decision.minutes))
        for failure in decision.failures:
            then = preview(rules, Situation(here, hospitals[id], failure.clears_at))
            just_before = preview(rules, Situation(here, hospitals[id], failure.clears_at - timedelta(seconds=1)))
            assert failure.rule in just_before.rules
            assert failure.rule not in then.rules

    assert_within_limits(diversions)
