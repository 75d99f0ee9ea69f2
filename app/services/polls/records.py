"""What the services of a poll share."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import bindparam, select

from app.domain.poll_rules import Category
from app.models.base import db
from app.models.facility import Facility
from app.models.poll import Poll, PollAnswer
from app.services.core.action import Action
from app.services.core.postgres import keep_plan

#: An unanswered poll stays on the due list this long after it closes: less than a day, so that daily polls do not
#: pile up. A later answer is still kept.
CHASED_FOR = timedelta(hours=12)


def categories_of(poll: Poll) -> dict[str, Category]:
    return {each["key"]: Category(**{k: v for k, v in each.items() if k != "key"}) for each in poll.categories}


def answers_to(poll: Poll) -> list[tuple[PollAnswer, Facility]]:
    query = select(PollAnswer, Facility).join(Facility).where(PollAnswer.poll_id == poll.id)
    return [(answer, facility) for answer, facility in db.session.execute(query.order_by(Facility.short_name))]


def state_of(poll: Poll, answer: PollAnswer, now: datetime) -> str:
    """waiting, missing, on_time or late. The window's last instant is inside it."""
    if answer.answered_at is None:
        return "missing" if now > poll.closes_at else "waiting"
    return "late" if answer.answered_at > poll.closes_at else "on_time"


_STILL_ASKED = keep_plan(
    select(Poll, PollAnswer)
    .join(PollAnswer)
    .join(Facility)
    .where(Facility.retired_at.is_(None), Poll.county_id == bindparam("county"), Poll.closes_at > bindparam("since"))
    .order_by(Poll.closes_at)
)


def still_asked(county_id: str, now: datetime) -> list[tuple[Poll, PollAnswer]]:
    rows = db.session.execute(_STILL_ASKED, {"county": county_id, "since": now - CHASED_FOR})
    return [(poll, answer) for poll, answer in rows]


def note(act: Action, poll: Poll, kind: str, summary: str, facility_id: str | None = None, **data: Any) -> None:
    subject = f"poll:{poll.id}"
    act.log(
        poll.county_id, f"poll.{kind}", summary, facility_id=facility_id, subject=subject, data=data, drill=poll.drill
    )


def parts_of(poll: Poll) -> list[Poll]:
    """A regional poll's row in each county."""
    if poll.regional_id is None:
        return [poll]
    return list(db.session.scalars(select(Poll).filter_by(regional_id=poll.regional_id).order_by(Poll.county_id)))


def changed(act: Action, poll: Poll) -> None:
    """The regional coordinator's screen is connected to one county, and it may be any of those polled."""
    for part in parts_of(poll):
        act.changed(part.county_id, topics=["polls", "duties"])
