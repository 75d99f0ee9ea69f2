"""Simulated bed polls. The rows are written in one transaction, so that the demo starts in seconds."""

import random
from datetime import datetime, timedelta

from app.domain.duties import deadline_on
from app.models.base import db
from app.models.duty import DutyRecord
from app.models.facility import Facility
from app.models.poll import Poll, PollAnswer
from app.services.core.action import Action, command
from app.services.core.lookups import own_hospitals
from app.services.policies import Policy, policy_for
from app.services.polls import answers, beds, opening

#: Days before the end, and the cause of each county poll.
COUNTY_POLLS = {23: "drill", 12: "surge", 4: "surge"}
ON_TIME, ANSWERED = 0.85, 0.97


@command
def add_polls(act: Action, county_id: str, start: datetime, end: datetime, dice: random.Random) -> None:
    policy, hospitals = policy_for(county_id), own_hospitals(county_id)
    latest = {}
    for poll in _polls(act, county_id, policy, start, end):
        db.session.add(poll)
        db.session.flush()
        for hospital in hospitals:
            db.session.add(row := _answer(poll, hospital, dice))
            duty = answers.duty_of(poll, hospital.id)
            facts = {name: getattr(duty, name) for name in ("key", "kind", "title", "facility_id", "due_at")}
            db.session.add(DutyRecord(county_id=county_id, done_at=row.answered_at, done_by=row.by, **facts))
            if row.answered_at and not poll.drill:
                latest[hospital] = row.beds, row.answered_at
    for hospital, (counts, at) in latest.items():
        beds.remember(act, hospital, counts, at)


def _polls(act: Action, county_id: str, policy: Policy, start: datetime, end: datetime) -> list[Poll]:
    """Oldest first. Today's daily poll is left to open by itself."""
    polls = []
    for back in range((end - start).days - 1, 0, -1):
        day = end.astimezone(policy.zone).date() - timedelta(days=back)
        if daily := policy.polls.daily:
            at = deadline_on(day, daily.at, policy.zone)
            polls.append(poll := opening.new_poll(county_id, opening.NewPoll(kind="daily"), at, act.actor.name))
            poll.day = day
        if policy.polls.county and (cause := COUNTY_POLLS.get(back)) in policy.polls.causes:
            at = deadline_on(day, "15:20", policy.zone)
            polls.append(opening.new_poll(county_id, opening.NewPoll(cause=cause), at, act.actor.name))
    for poll in polls:
        poll.close_announced = True
    return polls


def _answer(poll: Poll, hospital: Facility, dice: random.Random) -> PollAnswer:
    row, luck = PollAnswer(poll_id=poll.id, facility_id=hospital.id, beds={}), dice.random()
    if luck < ANSWERED:
        share = dice.uniform(0.05, 0.9) if luck < ON_TIME else dice.uniform(1.05, 1.6)
        row.answered_at, row.by = poll.opened_at + (poll.closes_at - poll.opened_at) * share, poll.opened_by
        row.spoke_with = "House supervisor" if share > 1.3 else None
        most = 2 + (hospital.licensed_beds or 0) // 60
        row.beds = {
            c["key"]: next(iter(c["choices"])) if c["choices"] else dice.randint(0, most) for c in poll.categories
        }
    return row
